from dataclasses import replace

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.exercises.commands.planning import create_exercise, edit_exercise
from atalaia.exercises.lists import PLAN_FIELDS, ExercisePlan
from atalaia.exercises.models import Exercise
from atalaia.exercises.queries import find_exercise, open_to, parts_of, rights_of
from atalaia.exercises.real_period import scenario_from_period
from atalaia.exercises.scenario_file import bundled_scenario, bundled_scenarios, ground_of
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import PeriodEdge, Shape, optional_text
from atalaia.timeline.picture import Json

TIMES = ("started_at", "ended_at", "really_started_at", "really_ended_at")


class ExerciseShape(ExercisePlan):
    id = serializers.IntegerField(help_text="What the header Atalaia-Exercise takes.")
    now = serializers.DateTimeField(help_text="Its own clock.")
    parts = serializers.ListField(child=serializers.CharField(), help_text="Yours in it.")
    rights = serializers.ListField(child=serializers.CharField(), help_text="Yours in it.")

    class Meta:
        model = Exercise
        fields = ("id", "status", "now", "parts", "rights", *TIMES, *ExercisePlan.Meta.fields)


class NewExercise(ExercisePlan):
    name = serializers.CharField(max_length=200, required=False, help_text="Default: the scenario's.")
    scenario = optional_text(40)
    period_from = PeriodEdge(help_text="With period_to: make the script from what was recorded then.")
    period_to = PeriodEdge(last=True)
    area = optional_text(100)

    class Meta:
        model = Exercise
        fields = (*ExercisePlan.Meta.fields, "scenario", "period_from", "period_to", "area")


def exercise_json(actor: Actor, exercise: Exercise) -> Json:
    return {
        "id": exercise.pk,
        "name": exercise.workspace.name,
        "now": exercise.workspace.now(),
        "parts": sorted(parts_of(actor, exercise)),
        "rights": sorted(rights_of(actor, exercise)),
        **{
            name: getattr(exercise, name) for name in ("status", "speed", "listed_only", *TIMES, *PLAN_FIELDS)
        },
    }


class Exercises(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=ExerciseShape(many=True))
    def get(self, request: Request) -> Response:
        """Those that you may enter, newest first."""
        found = open_to(self.actor.access).select_related("workspace").order_by("-pk")
        return self.page_of(found, lambda page: [exercise_json(self.actor, exercise) for exercise in page])

    @extend_schema(request=NewExercise, responses={201: ExerciseShape})
    def post(self, request: Request) -> Response:
        """Make one: empty, from a bundled scenario, or from a recorded period. You become its director."""
        self.actor = replace(self.actor, workspace=live_workspace())
        plan = self.read(NewExercise)
        key, start, end, area = (
            plan.pop(name, None) for name in ("scenario", "period_from", "period_to", "area")
        )
        if bool(start) != bool(end) or (key and start):
            raise Invalid(_("Give either a scenario, or both ends of a period."), "period_from")
        scenario = bundled_scenario(key) if key else None
        if start:
            scenario = scenario_from_period(self.actor, start, end, area or "")
        return Response(exercise_json(self.actor, create_exercise(self.actor, plan, scenario)), status=201)


class OneExercise(Endpoint):
    requires = {"GET": Action.VIEW, "PATCH": Action.REPORT}

    @extend_schema(responses=ExerciseShape)
    def get(self, request: Request, id: int) -> Response:
        return Response(exercise_json(self.actor, find_exercise(self.actor, id)))

    @extend_schema(request=ExercisePlan, responses=ExerciseShape)
    def patch(self, request: Request, id: int) -> Response:
        """Change the plan. Only the fields sent are touched."""
        shape = ExercisePlan(data=request.data, partial=True)
        shape.is_valid(raise_exception=True)
        return Response(exercise_json(self.actor, edit_exercise(self.actor, id, dict(shape.validated_data))))


class BundledScenarioShape(Shape):
    scenario = serializers.CharField()
    name = serializers.CharField()
    aim = serializers.CharField()
    territory = serializers.CharField(help_text="Where it is played.")


class Scenarios(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=BundledScenarioShape(many=True))
    def get(self, request: Request) -> Response:
        """Those that come with the product."""
        listed = [
            {"scenario": key, "name": s["name"], "aim": s["aim"], "territory": ground_of(s["bases"])}
            for key, s in bundled_scenarios().items()
        ]
        return self.page_of(listed, list)
