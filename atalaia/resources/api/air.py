"""The air board, flights, and what the aircraft and machines at a fire call for."""

from dataclasses import asdict

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.queries import find_occurrence
from atalaia.resources.api.fields import counts, strings
from atalaia.resources.api.roster import UnitShape
from atalaia.resources.boards import air_board
from atalaia.resources.commands.air import clear_condition, land, take_off
from atalaia.resources.conditions import CLEARABLE, conditions_of
from atalaia.resources.models import Mission, Sortie
from atalaia.resources.queries import call_sign_key
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import NumberField, Shape, Write, optional_text
from atalaia.timeline.picture import Json


class AircraftShape(UnitShape):
    airborne_since = serializers.DateTimeField(allow_null=True)
    mission = serializers.CharField(allow_null=True)
    sorties = serializers.IntegerField(help_text="Today, as are the three that follow.")
    drops = serializers.IntegerField()
    flight_minutes = serializers.IntegerField(help_text="Of the flights that have ended.")
    fuel_litres = serializers.FloatField()


class CmaShape(Shape):
    name = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    subregion_code = serializers.CharField(allow_null=True)
    planned = counts("By type, for today.")
    sunrise = serializers.DateTimeField(allow_null=True)
    sunset = serializers.DateTimeField(allow_null=True)
    aircraft = AircraftShape(many=True)


class AirBoard(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=CmaShape(many=True))
    def get(self, request: Request) -> Response:
        return self.page_of(air_board(self.actor.workspace, self.actor.profile()), list)


class SortieShape(Shape):
    id = serializers.IntegerField()
    unit = serializers.CharField()
    occurrence = serializers.CharField(allow_null=True)
    mission = serializers.CharField()
    took_off_at = serializers.DateTimeField()
    landed_at = serializers.DateTimeField(allow_null=True)
    drops = serializers.IntegerField()
    fuel_litres = serializers.FloatField(allow_null=True)
    refuelled_at = serializers.CharField()


def sortie_json(sortie: Sortie) -> Json:
    kept = ("id", "mission", "took_off_at", "landed_at", "drops", "fuel_litres", "refuelled_at")
    number = sortie.dispatch.occurrence.number if sortie.dispatch else None
    return {
        "unit": sortie.unit.call_sign,
        "occurrence": number,
        **{name: getattr(sortie, name) for name in kept},
    }


class SortieFilters(Shape):
    unit = optional_text(60)
    occurrence = optional_text(40)


class NewSortie(Write):
    unit = serializers.CharField(max_length=60)
    mission = serializers.ChoiceField(
        Mission.values, required=False, help_text="Default: what its type would be doing."
    )


class Sorties(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.REPORT}

    @extend_schema(parameters=[SortieFilters], responses=SortieShape(many=True))
    def get(self, request: Request) -> Response:
        """Latest first."""
        filters = self.read(SortieFilters, request.query_params)
        found = Sortie.objects.filter(unit__workspace=self.actor.workspace).select_related(
            "unit", "dispatch__occurrence"
        )
        if filters.get("unit"):
            found = found.filter(unit__key=call_sign_key(filters["unit"]))
        if filters.get("occurrence"):
            found = found.filter(dispatch__occurrence=find_occurrence(self.actor, filters["occurrence"]))
        return self.page_of(found.order_by("-pk"), lambda page: list(map(sortie_json, page)))

    @extend_schema(request=NewSortie, responses={201: SortieShape})
    def post(self, request: Request) -> Response:
        """A take-off."""
        body = self.read(NewSortie)
        return Response(sortie_json(take_off(self.actor, body.pop("unit"), **body)), status=201)


class NewLanding(Write):
    unit = serializers.CharField(max_length=60)
    drops = serializers.IntegerField(required=False, min_value=0, max_value=500)
    fuel_litres = NumberField(required=False, min_value=0, max_value=100_000)
    refuelled_at = optional_text(200)
    released = serializers.BooleanField(default=False, help_text="It is back at base, and free again.")


class Landings(Endpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=NewLanding, responses=SortieShape)
    def post(self, request: Request) -> Response:
        body = self.read(NewLanding)
        return Response(sortie_json(land(self.actor, body.pop("unit"), **body)))


class ForceConditionShape(Shape):
    condition = serializers.CharField()
    text = serializers.CharField()
    citation = serializers.CharField()
    met = serializers.BooleanField()
    units = strings("Those that bring it about.")


class NewClearance(Write):
    condition = serializers.ChoiceField(CLEARABLE)
    text = optional_text()
    priority_parish = serializers.BooleanField(default=False)


class Conditions(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.REPORT}

    @extend_schema(responses=ForceConditionShape(many=True))
    def get(self, request: Request, number: str) -> Response:
        """What the doctrine asks for, given the forces sent."""
        return self.page_of(
            conditions_of(find_occurrence(self.actor, number)), lambda page: list(map(asdict, page))
        )

    @extend_schema(request=NewClearance, responses=ForceConditionShape(many=True))
    def post(self, request: Request, number: str) -> Response:
        """Record the COSREPC's decision on a further ATI aircraft, or who was named."""
        clear_condition(self.actor, number, **self.read(NewClearance))
        return self.get(request, number)
