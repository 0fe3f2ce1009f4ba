from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.api.occurrences import OccurrenceEndpoint
from atalaia.incidents.api.shapes import OccurrenceShape
from atalaia.sgo.commands.phases import declare_phase
from atalaia.timeline.api.fields import Write, optional_text


class Declaration(Write):
    phase = serializers.CharField(max_length=10)
    reason = optional_text()
    relayed_from = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=200,
        help_text="Who gave the order, where a grade is another authority's to declare.",
    )


class Phase(OccurrenceEndpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=Declaration, responses=OccurrenceShape)
    def post(self, request: Request, number: str) -> Response:
        """Record the SGO phase that the COS has declared, or the grade that its authority has."""
        return self.answer(declare_phase(self.actor, number, **self.read(Declaration)))
