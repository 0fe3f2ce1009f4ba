"""The catalogue, the board and the coverage."""

from dataclasses import asdict

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.api.settings import WhichProfile, in_profile
from atalaia.resources.api.fields import counts, names
from atalaia.resources.boards import force_board
from atalaia.resources.coverage import ati_coverage
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, optional_text

CATALOGUE = (
    "unit_types",
    "group_types",
    "periods",
    "by_subregion",
    "planned_groups",
    "support",
    "cma",
    "bal",
    "refuelling",
)


class Catalogue(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[WhichProfile], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """The doctrine's types, planned strength, CMA, BAL and refuelling sites."""
        data = in_profile(self).profile().data
        return Response({name: data.get(name, {}) for name in CATALOGUE})


class StandingShape(Shape):
    rostered = serializers.IntegerField(help_text="The sum of the six that follow.")
    available = serializers.IntegerField()
    requested = serializers.IntegerField()
    travelling = serializers.IntegerField()
    present = serializers.IntegerField()
    returning = serializers.IntegerField()
    unavailable = serializers.IntegerField()


class TypeStandingShape(StandingShape):
    type = serializers.CharField()
    planned = serializers.IntegerField(allow_null=True, help_text="Null where the annexes give no figure.")


class SubregionStandingShape(StandingShape):
    subregion_code = serializers.CharField()


class GroupStandingShape(Shape):
    type = serializers.CharField()
    planned = serializers.IntegerField(allow_null=True)
    formed = serializers.IntegerField()


class ForceBoardShape(Shape):
    level = serializers.CharField(help_text="The engagement level, which follows the date.")
    planned = serializers.DictField(
        child=serializers.IntegerField(), allow_null=True, help_text="For the country only."
    )
    rostered = counts()
    total = StandingShape()
    types = TypeStandingShape(many=True)
    subregions = SubregionStandingShape(many=True)
    groups = GroupStandingShape(many=True)


class BoardFilters(Shape):
    area = optional_text(100)


class Board(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[BoardFilters], responses=ForceBoardShape)
    def get(self, request: Request) -> Response:
        """Planned, available and engaged."""
        return Response(
            force_board(
                self.actor.workspace,
                profile=self.actor.profile(),
                **self.read(BoardFilters, request.query_params),
            )
        )


class CoverShape(Shape):
    code = serializers.CharField()
    municipality = serializers.CharField()
    subregion_code = serializers.CharField()
    ground_minutes = serializers.IntegerField(
        allow_null=True, help_text="The estimate for the nearest free VCI."
    )
    ground = serializers.BooleanField(help_text="Whether that is within 20 minutes.")
    air = serializers.BooleanField(help_text="Whether a free ATI helicopter has it in range, in daylight.")
    lost = serializers.BooleanField(help_text="Whether it has a cover now that it would lose by `without`.")
    opened = serializers.BooleanField(help_text="Whether it lacks a cover only because units are engaged.")


class HelicopterCoverShape(Shape):
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()


class CoverageShape(Shape):
    municipalities = CoverShape(many=True)
    helicopters = HelicopterCoverShape(many=True)
    radius_km = serializers.IntegerField()


class CoverageFilters(Shape):
    without = names()


class AtiCoverage(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[CoverageFilters], responses=CoverageShape)
    def get(self, request: Request) -> Response:
        """At each municipality's seat. `without` shows what sending those units would uncover."""
        coverage = ati_coverage(
            self.actor.workspace,
            **self.read(CoverageFilters, request.query_params),
            profile=self.actor.profile(),
        )
        return Response(
            asdict(coverage) | {"helicopters": [point._asdict() for point in coverage.helicopters]}
        )
