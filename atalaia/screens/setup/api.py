from collections import Counter

from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.attachments.uploads import UploadParser, content_of
from atalaia.errors import Invalid
from atalaia.incidents.commands.boundaries import load_boundaries
from atalaia.screens.setup.checklist import progress
from atalaia.territory.caop import read_boundaries
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.models import LIVE


class StepShape(Shape):
    step = serializers.CharField(help_text="accounts, roster, contacts, boundaries or lesson.")
    done = serializers.BooleanField()
    count = serializers.IntegerField(
        help_text="Other accounts, units, contacts, outlines or exercises begun."
    )


class Checklist(Endpoint):
    requires = {"GET": Action.ADMINISTER}

    @extend_schema(responses=StepShape(many=True))
    def get(self, request: Request) -> Response:
        """The steps of the set-up, in order."""
        steps = [
            {"step": step, "done": count > 0, "count": count} for step, count in progress(self.actor).items()
        ]
        return self.page_of(steps, list)


class BoundaryParser(UploadParser):
    limit = 100 * 2**20


class LoadedBoundariesShape(Shape):
    municipalities = serializers.IntegerField()
    parishes = serializers.IntegerField()
    moved = serializers.IntegerField(help_text="Open occurrences that were placed anew.")


class Boundaries(Endpoint):
    requires = {"POST": Action.ADMINISTER}
    parser_classes = [BoundaryParser]

    @extend_schema(request={"application/octet-stream": OpenApiTypes.BINARY}, responses=LoadedBoundariesShape)
    def post(self, request: Request) -> Response:
        """The body is CAOP municipalities or parishes as GeoJSON. Only those it covers are replaced."""
        self.actor.access.require_over(Action.ADMINISTER, "")
        if self.actor.workspace.pk != LIVE:
            raise Invalid(_("Boundaries are shared with the real world. Leave the exercise to load them."))
        boundaries = read_boundaries(content_of(request))
        levels, moved = Counter(one.level for one in boundaries), load_boundaries(self.actor, boundaries)
        return Response(
            {"municipalities": levels["municipality"], "parishes": levels["parish"], "moved": moved}
        )
