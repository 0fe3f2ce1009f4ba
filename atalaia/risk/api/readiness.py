from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.risk import mad, mobilisation
from atalaia.risk.api.fields import ScopedChange, ScopedWrite, objects, places
from atalaia.risk.commands import readiness as commands
from atalaia.risk.models import Assessment, Readiness
from atalaia.risk.queries import find, readiness_json
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, Write, optional_text


def three_scores(*names: str) -> serializers.ListField:
    score = serializers.IntegerField(min_value=1, max_value=5)
    return serializers.ListField(
        child=score, min_length=3, max_length=3, required=False, help_text=", ".join(names)
    )


class MadScores(Shape):
    """Leaves them in order under `scores`."""

    hazard = three_scores(*mad.FORESEEN[:3])
    severity = three_scores(*mad.FORESEEN[3:])
    unusual = three_scores(*mad.UNUSUAL)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = {name: attrs.pop(name) for name in ("hazard", "severity", "unusual") if name in attrs}
        if list(given) not in (["hazard", "severity"], ["unusual"]):
            field = "unusual" if "unusual" in given else "severity" if "hazard" in given else "hazard"
            raise Invalid(_("Give either hazard and severity, or unusual: three scores each."), field)
        return attrs | {"scores": [score for scores in given.values() for score in scores]}


class MadResult(Shape):
    gp = serializers.FloatField(allow_null=True, help_text="Null for an unusual occurrence, like gs.")
    gs = serializers.FloatField(allow_null=True)
    rpc = serializers.FloatField()
    classes = serializers.DictField(help_text="The regulation's word for the class of gp, gs and rpc.")
    readiness = serializers.CharField(help_text="normal, or I to IV.")
    extra_percent = serializers.IntegerField()
    response_hours = serializers.IntegerField(allow_null=True)
    public = serializers.CharField(help_text="What the public is to be told.")
    citation = serializers.CharField()
    tipping_points = objects("Each parameter and score that would give another readiness.")


class Mad(Endpoint):
    requires = {"POST": Action.VIEW}
    open_to_all = True  # it writes nothing, so an observer may use it

    @extend_schema(request=MadScores, responses=MadResult)
    def post(self, request: Request) -> Response:
        """Work out the MAD. It keeps and declares nothing."""
        return Response(mad.evaluate(self.read(MadScores)["scores"], self.actor.profile()))


class NewAssessment(MadScores, ScopedWrite):
    title = serializers.CharField(max_length=200)
    text = optional_text()


class AssessmentShape(serializers.ModelSerializer[Assessment]):
    class Meta:
        model = Assessment
        exclude = ("workspace",)


class Assessments(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=AssessmentShape(many=True))
    def get(self, request: Request) -> Response:
        """Kept assessments, newest first."""
        rows = Assessment.objects.filter(workspace=self.actor.workspace).order_by("-pk")
        return self.page_of(rows, lambda page: [AssessmentShape(row).data for row in page])

    @extend_schema(request=NewAssessment, responses={201: AssessmentShape})
    def post(self, request: Request) -> Response:
        """Keep an assessment, with its author, area and period."""
        kept = commands.keep_assessment(self.actor, **self.read(NewAssessment))
        return Response(AssessmentShape(kept).data, status=201)


class Ratification(Write):
    reason = optional_text()


class ReadinessDecision(Ratification):
    urgent = serializers.BooleanField(required=False, help_text="Binds at once, and awaits ratification.")


class NewReadiness(ReadinessDecision, ScopedWrite):
    level = serializers.CharField(max_length=10, help_text="I to IV.")
    assessment = serializers.IntegerField(required=False, allow_null=True)


class ReadinessChange(ReadinessDecision, ScopedChange):
    level = serializers.CharField(max_length=10, required=False)


class ReadinessShape(Shape):
    id = serializers.IntegerField()
    level = serializers.CharField()
    territory = places()
    municipalities = serializers.ListField(child=serializers.CharField())
    starts_at = serializers.DateTimeField()
    ends_at = serializers.DateTimeField()
    due_at = serializers.DateTimeField(help_text="When the extra forces are due.")
    extra_percent = serializers.IntegerField()
    reason = serializers.CharField()
    assessment = serializers.IntegerField(allow_null=True)
    declared_by = serializers.CharField()
    awaits_ratification = serializers.BooleanField()
    cancelled_at = serializers.DateTimeField(allow_null=True)


class ReadinessEndpoint(Endpoint):
    requires = {"POST": Action.COORDINATE}

    def answer(self, readiness: Readiness, status: int = 200) -> Response:
        return Response(readiness_json(readiness, self.actor.workspace), status=status)


class Declarations(ReadinessEndpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=ReadinessShape(many=True))
    def get(self, request: Request) -> Response:
        """Every EPE, newest first."""
        rows = Readiness.objects.filter(workspace=self.actor.workspace).order_by("-pk")
        return self.page_of(rows, lambda page: [readiness_json(row, self.actor.workspace) for row in page])

    @extend_schema(request=NewReadiness, responses={201: ReadinessShape})
    def post(self, request: Request) -> Response:
        """Declare an EPE. For a commander whose area holds all of it."""
        return self.answer(commands.declare_readiness(self.actor, **self.read(NewReadiness)), 201)


class OneDeclaration(ReadinessEndpoint):
    requires = {"PATCH": Action.COORDINATE}

    @extend_schema(request=ReadinessChange, responses=ReadinessShape)
    def patch(self, request: Request, id: str) -> Response:
        """Change its level, area or period."""
        return self.answer(commands.change_readiness(self.actor, id, **self.read(ReadinessChange)))


class CancelReadiness(ReadinessEndpoint):
    @extend_schema(request=ReadinessDecision, responses=ReadinessShape)
    def post(self, request: Request, id: str) -> Response:
        """Cancel an EPE."""
        return self.answer(commands.cancel_readiness(self.actor, id, **self.read(ReadinessDecision)))


class RatifyReadiness(ReadinessEndpoint):
    @extend_schema(request=Ratification, responses=ReadinessShape)
    def post(self, request: Request, id: str) -> Response:
        """Record that the coordination centre has ratified an urgent decision."""
        return self.answer(commands.ratify_readiness(self.actor, id, **self.read(Ratification)))


class ForcesConfirmation(Write):
    entity = serializers.CharField(max_length=200)
    subregion = serializers.CharField(max_length=80)
    confirmed = serializers.IntegerField(min_value=0, max_value=100_000)
    mobilisable = serializers.IntegerField(min_value=0, max_value=100_000, required=False)


class ObligationShape(Shape):
    entity = serializers.CharField()
    subregion = serializers.CharField()
    mobilisable = serializers.IntegerField()
    owed = serializers.IntegerField()
    confirmed = serializers.IntegerField()
    confirmed_at = serializers.DateTimeField(allow_null=True)
    due_at = serializers.DateTimeField()
    overdue = serializers.BooleanField()


class OwedForces(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=ObligationShape(many=True))
    def get(self, request: Request, id: str) -> Response:
        """The teams that each entity in the caller's area owes, against those it has confirmed."""
        rows = mobilisation.obligations(self.actor.workspace, find(Readiness, self.actor, id))
        return self.page_of(
            [r for r in rows if self.actor.access.allows(Action.VIEW, [r["subregion"]])], list
        )

    @extend_schema(request=ForcesConfirmation, responses=ObligationShape)
    def post(self, request: Request, id: str) -> Response:
        """Confirm an entity's extra teams, and optionally how many it can mobilise."""
        return Response(commands.confirm_readiness_forces(self.actor, id, **self.read(ForcesConfirmation)))


class PrePositioningShape(Shape):
    applies = serializers.BooleanField(help_text="From EPE II.")
    armed_patrol = serializers.BooleanField(help_text="From EPE III.")
    danger_known = serializers.BooleanField()
    proposals = objects(
        "municipality, danger, teams, within_km, latitude, longitude, to_base, unit, base, distance_km."
    )


class PrePositioning(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=PrePositioningShape)
    def get(self, request: Request, id: str) -> Response:
        """Where danger is high and cover thin, and which team could go there."""
        return Response(mobilisation.pre_positioning(self.actor.workspace, find(Readiness, self.actor, id)))
