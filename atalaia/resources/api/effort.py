"""Time on task, relief, meals and fuel."""

from datetime import datetime, timedelta

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.queries import find_occurrence
from atalaia.resources.api.dispatches import DispatchShape
from atalaia.resources.api.fields import MAX_NAMES
from atalaia.resources.commands.demobilisation import release_initial_attack
from atalaia.resources.commands.effort import relieve_crews, supply_crews
from atalaia.resources.commands.roster import MAX_CREW
from atalaia.resources.models import Dispatch
from atalaia.resources.rows import dispatch_json
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import NumberField, Write, optional_text
from atalaia.timeline.picture import Json


class EffortShape(DispatchShape):
    minutes_on_task = serializers.IntegerField(help_text="Of its present crew, until it left the scene.")
    relief_due_at = serializers.DateTimeField(allow_null=True)
    relief_warn_at = serializers.DateTimeField(allow_null=True)
    meals = serializers.FloatField()
    last_meal_at = serializers.DateTimeField(allow_null=True)
    meal_due_at = serializers.DateTimeField(allow_null=True, help_text="By a setting of our own.")
    fuel_litres = serializers.FloatField()


def effort_json(dispatch: Dispatch, now: datetime, between_meals: timedelta) -> Json:
    off_duty_at = dispatch.left_at or dispatch.ended_at
    clock = None if off_duty_at else dispatch.relief_clock
    meals = [supply for supply in dispatch.supplies.all() if supply.kind == "meal"]
    last_meal_at = max((meal.happened_at for meal in meals), default=None)
    return dispatch_json(dispatch) | {
        "minutes_on_task": max(int(((off_duty_at or now) - dispatch.crew_since).total_seconds() // 60), 0),
        "relief_due_at": clock.due_at if clock else None,
        "relief_warn_at": clock.warn_at if clock else None,
        "meals": sum(meal.quantity for meal in meals),
        "last_meal_at": last_meal_at,
        "meal_due_at": max(last_meal_at or dispatch.crew_since, dispatch.crew_since) + between_meals
        if clock
        else None,
        "fuel_litres": sum(supply.quantity for supply in dispatch.supplies.all() if supply.kind == "fuel"),
    }


class Effort(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=EffortShape(many=True))
    def get(self, request: Request, number: str) -> Response:
        """Each dispatch, with its crew's time on task, next relief, meals and fuel."""
        occurrence = find_occurrence(self.actor, number)
        now, hours = occurrence.workspace.now(), occurrence.profile.setting("meal_hours")
        dispatches = occurrence.dispatches.select_related("unit__base", "unit__group", "relief_clock")
        return self.page_of(
            dispatches.prefetch_related("supplies").order_by("pk"),
            lambda page: [effort_json(dispatch, now, timedelta(hours=hours)) for dispatch in page],
        )


class ForCrews(Write):
    dispatches = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**62),
        min_length=1,
        max_length=MAX_NAMES,
        help_text="All of one occurrence.",
    )
    text = optional_text()


class NewRelief(ForCrews):
    crew = serializers.IntegerField(
        required=False, min_value=0, max_value=MAX_CREW, help_text="If it changes."
    )


class Reliefs(Endpoint):
    requires = {"POST": Action.REPORT}
    pagination_class = None

    @extend_schema(request=NewRelief, responses=DispatchShape(many=True))
    def post(self, request: Request) -> Response:
        """Fresh crews take over these vehicles."""
        body = self.read(NewRelief)
        return Response(list(map(dispatch_json, relieve_crews(self.actor, body.pop("dispatches"), **body))))


class NewSupply(ForCrews):
    kind = serializers.ChoiceField(["meal", "fuel"])
    quantity = NumberField(
        required=False, min_value=0.1, max_value=100_000, help_text="For each: litres, or meals (one a head)."
    )


class Supplies(Endpoint):
    requires = {"POST": Action.REPORT}
    pagination_class = None

    @extend_schema(request=NewSupply, responses=DispatchShape(many=True))
    def post(self, request: Request) -> Response:
        body = self.read(NewSupply)
        return Response(list(map(dispatch_json, supply_crews(self.actor, body.pop("dispatches"), **body))))


class InitialAttackRelease(Endpoint):
    requires = {"POST": Action.REPORT}
    pagination_class = None

    @extend_schema(request=Write, responses=DispatchShape(many=True))
    def post(self, request: Request, number: str) -> Response:
        """Send home the ESF, the ATI helicopters and the UEPS ground teams."""
        return Response(
            list(map(dispatch_json, release_initial_attack(self.actor, number, **self.read(Write))))
        )
