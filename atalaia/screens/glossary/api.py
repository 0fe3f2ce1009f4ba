from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.doctrine.glossary import glossary
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape


class TermShape(Shape):
    acronym = serializers.CharField()
    full = serializers.CharField(help_text="Its expansion, in the language of its text.")
    gloss = serializers.CharField(help_text="Ours, in the reader's language. Blank if `full` says it.")
    citation = serializers.CharField(source="source", help_text="Blank if no doctrine text spells it out.")


class Glossary(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=TermShape(many=True))
    def get(self, request: Request) -> Response:
        """What each acronym stands for. One with several meanings has a row for each."""
        terms = glossary(self.actor.workspace.shelf(), self.actor.profile())
        return self.page_of(terms, lambda page: list(TermShape(page, many=True).data))
