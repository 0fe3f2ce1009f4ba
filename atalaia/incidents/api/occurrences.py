from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.doctrine.states import State
from atalaia.incidents.api.shapes import OccurrenceShape
from atalaia.incidents.commands.merging import dismiss_duplicate, merge_occurrences
from atalaia.incidents.commands.occurrences import edit_occurrence, register_occurrence
from atalaia.incidents.commands.states import change_state
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import find_occurrence, search_occurrences
from atalaia.incidents.rows import occurrence_rows
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Located, PeriodEdge, Shape, TimeField, Write, optional_text
from atalaia.timeline.picture import Json


class OccurrenceEndpoint(Endpoint):
    """For routes that answer with occurrences."""

    def describe(self, occurrences: list[Occurrence]) -> list[Json]:
        return [row.full for row in occurrence_rows(self.actor.workspace, occurrences).values()]

    def answer(self, occurrence: Occurrence, status: int = 200) -> Response:
        return Response(self.describe([occurrence])[0], status=status)


class Filters(Shape):
    q = serializers.CharField(required=False, allow_blank=True, max_length=200, help_text="Number or place.")
    state = serializers.MultipleChoiceField(choices=State.choices, required=False)
    nature = serializers.ListField(child=serializers.CharField(max_length=10), required=False)
    area = serializers.CharField(required=False, allow_blank=True, help_text="A region or sub-region.")
    municipality = serializers.CharField(required=False, allow_blank=True, help_text="Its name or code.")
    open = serializers.BooleanField(required=False, allow_null=True)
    alerted_from = PeriodEdge(help_text="A time, or a day from its start.")
    alerted_to = PeriodEdge(last=True, help_text="A time, or a day to its end.")
    exceeded = serializers.CharField(required=False, allow_blank=True, help_text="A clock it ran past.")


class Registration(Located, Write):
    nature = serializers.CharField(max_length=10)
    alerted_at = TimeField(help_text="Default: happened_at, or now.")
    locality = optional_text(200)
    text = optional_text()
    rekindles = serializers.CharField(
        required=False, allow_blank=True, max_length=40, help_text="A closed fire."
    )


class Occurrences(OccurrenceEndpoint):
    requires = {"GET": Action.VIEW, "POST": Action.REPORT}

    @extend_schema(
        operation_id="occurrences_list", parameters=[Filters], responses=OccurrenceShape(many=True)
    )
    def get(self, request: Request) -> Response:
        """Search the occurrences in your area, newest first. Without filters, closed ones too."""
        return self.page_of(
            search_occurrences(self.actor, **self.read(Filters, request.query_params)), self.describe
        )

    @extend_schema(request=Registration, responses={201: OccurrenceShape})
    def post(self, request: Request) -> Response:
        """Register an occurrence. A likely duplicate is created and flagged."""
        body: dict[str, Any] = self.read(Registration)
        happened_at = self.actor.moment(body.pop("happened_at", None))
        body["alerted_at"] = body.get("alerted_at") or happened_at
        return self.answer(register_occurrence(self.actor, **body), 201)


class Edit(Located, Write):
    position_required = False

    nature = serializers.CharField(max_length=10, required=False)
    alerted_at = TimeField()
    locality = optional_text(200)
    text = optional_text()


class OneOccurrence(OccurrenceEndpoint):
    requires = {"GET": Action.VIEW, "PATCH": Action.REPORT}

    @extend_schema(responses=OccurrenceShape)
    def get(self, request: Request, number: str) -> Response:
        return self.answer(find_occurrence(self.actor, number))

    @extend_schema(request=Edit, responses=OccurrenceShape)
    def patch(self, request: Request, number: str) -> Response:
        """Correct the nature, position, locality or alert time. Only the fields sent are touched."""
        return self.answer(edit_occurrence(self.actor, number, **self.read(Edit)))


class NewState(Write):
    state = serializers.ChoiceField(State.choices)
    reason = optional_text()


class OccurrenceState(OccurrenceEndpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=NewState, responses=OccurrenceShape)
    def post(self, request: Request, number: str) -> Response:
        """Change the state. A step back, other than a reactivation, needs a reason."""
        return self.answer(change_state(self.actor, number, **self.read(NewState)))


class Merging(Write):
    into = serializers.CharField(max_length=40)
    text = optional_text()


class Merge(OccurrenceEndpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=Merging, responses=OccurrenceShape)
    def post(self, request: Request, number: str) -> Response:
        """Merge this occurrence into another, and answer with the one that carries on."""
        return self.answer(merge_occurrences(self.actor, number, **self.read(Merging)))


class Distinct(OccurrenceEndpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=Write, responses=OccurrenceShape)
    def post(self, request: Request, number: str) -> Response:
        """Say that it is not a duplicate after all."""
        return self.answer(dismiss_duplicate(self.actor, number, **self.read(Write)))
