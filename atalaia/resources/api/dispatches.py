"""Sending units, their five times, and who should go."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.incidents.queries import find_occurrence
from atalaia.resources.api.fields import names
from atalaia.resources.commands.dispatching import dispatch_units, report_status
from atalaia.resources.commands.roster import MAX_CREW
from atalaia.resources.models import Status
from atalaia.resources.recommendation import Candidate, recommend
from atalaia.resources.rows import dispatch_json
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import NumberField, Shape, Write
from atalaia.timeline.picture import Json


class DispatchShape(Shape):
    id = serializers.IntegerField()
    occurrence = serializers.CharField()
    unit = serializers.CharField()
    type = serializers.CharField()
    base = serializers.CharField()
    crew = serializers.IntegerField()
    status = serializers.CharField(help_text="dispatched, en_route, on_scene, returning or at_base.")
    group = serializers.CharField(allow_null=True)
    lent_by = serializers.CharField(allow_null=True, help_text="The title of its own profile, if another.")
    equivalent = serializers.CharField(allow_null=True, help_text="For a lent unit, the rough type here.")
    level = serializers.CharField(help_text="Who demobilises it: subregional, regional or national.")
    crew_since = serializers.DateTimeField(help_text="Its dispatch, or its latest relief.")
    leave_at = serializers.DateTimeField(allow_null=True, help_text="Set by an approved demobilisation.")
    dispatched_at = serializers.DateTimeField()
    departed_at = serializers.DateTimeField(allow_null=True)
    arrived_at = serializers.DateTimeField(allow_null=True)
    left_at = serializers.DateTimeField(allow_null=True)
    returned_at = serializers.DateTimeField(allow_null=True)
    ended_at = serializers.DateTimeField(allow_null=True, help_text="When the unit became free again.")
    km = serializers.FloatField(allow_null=True)
    pump_hours = serializers.FloatField(allow_null=True)
    equipment_hours = serializers.FloatField(allow_null=True)


class NewDispatchShape(DispatchShape):
    dispatches = DispatchShape(
        many=True, help_text="All that this request made. The other fields are the first's."
    )


class Order(Write):
    unit = serializers.CharField(max_length=60, required=False)
    units = names()
    groups = names()
    crew = serializers.IntegerField(required=False, min_value=0, max_value=MAX_CREW)
    divert = serializers.BooleanField(default=False, help_text="Take it off the fire it is engaged at.")


class Dispatches(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=DispatchShape(many=True))
    def get(self, request: Request, number: str) -> Response:
        dispatches = (
            find_occurrence(self.actor, number)
            .dispatches.select_related("unit__base", "unit__group")
            .order_by("pk")
        )
        return self.page_of(dispatches, lambda page: list(map(dispatch_json, page)))

    @extend_schema(request=Order, responses={201: NewDispatchShape})
    def post(self, request: Request, number: str) -> Response:
        """Dispatch one `unit`, or several `units` and `groups`: all go, or none. 409 if one is engaged."""
        body = self.read(Order)
        call_signs = [*filter(None, [body.pop("unit", None)]), *body.pop("units", [])]
        if not call_signs and not body.get("groups"):
            raise Invalid(_("Say which unit goes."), "unit")
        made = list(map(dispatch_json, dispatch_units(self.actor, number, call_signs, **body)))
        return Response(made[0] | {"dispatches": made}, status=201)


class NewStatus(Write):
    status = serializers.ChoiceField(Status.values[1:])
    km = NumberField(required=False, min_value=0, max_value=100_000)
    pump_hours = NumberField(required=False, min_value=0, max_value=10_000)
    equipment_hours = NumberField(required=False, min_value=0, max_value=10_000)


class DispatchStatus(Endpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=NewStatus, responses=DispatchShape)
    def post(self, request: Request, id: int) -> Response:
        """Record one of the five times. A time already recorded is changed by correcting its entry."""
        body: dict[str, Any] = self.read(NewStatus)
        status, happened_at = body.pop("status"), body.pop("happened_at", None)
        return Response(
            dispatch_json(report_status(self.actor, [id], status, usage=body, happened_at=happened_at)[0])
        )


class CandidateShape(Shape):
    unit = serializers.CharField()
    type = serializers.CharField()
    base = serializers.CharField()
    crew = serializers.IntegerField()
    distance_km = serializers.FloatField(help_text="In a straight line.")
    estimated_minutes = serializers.IntegerField(help_text="From the straight line and our own speeds.")
    known_from = serializers.CharField(help_text="Its position's source: base, post, fix or last_fire.")
    reason = serializers.CharField()


class RecommendationShape(Shape):
    units = CandidateShape(many=True)
    near_misses = CandidateShape(many=True)
    shortfalls = serializers.ListField(child=serializers.CharField())


def candidate_json(candidate: Candidate) -> Json:
    unit = candidate.unit
    described = {"unit": unit.call_sign, "type": unit.type, "base": unit.base.name, "crew": unit.crew}
    return described | {
        "distance_km": round(candidate.distance_km, 1),
        "estimated_minutes": candidate.minutes,
        "known_from": candidate.known_from,
        "reason": candidate.reason,
    }


class Recommendation(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=RecommendationShape)
    def get(self, request: Request, number: str) -> Response:
        """What the doctrine's first dispatch still lacks, from the units free now."""
        result = recommend(find_occurrence(self.actor, number))
        return Response(
            {
                "units": list(map(candidate_json, result.units)),
                "near_misses": list(map(candidate_json, result.near_misses)),
                "shortfalls": result.shortfalls,
            }
        )
