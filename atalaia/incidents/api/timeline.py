from functools import partial
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.doctrine import guia
from atalaia.doctrine.states import State
from atalaia.incidents.commands.entries import add_note, correct_entry, give_posit
from atalaia.incidents.queries import find_occurrence, timeline_of
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import MAX_TEXT, EntryShape, Shape, TimeField, Write, optional_text
from atalaia.timeline.models import Entry
from atalaia.timeline.queries import describe_entries, describe_with, in_true_order


class EntryEndpoint(Endpoint):
    """For routes that answer with the entry they wrote."""

    requires = {"POST": Action.REPORT}

    def answer(self, entry: Entry) -> Response:
        return Response(describe_with([], [entry])[0], status=201)


class Reading(Shape):
    kind = optional_text(60)
    order = serializers.ChoiceField(
        ["cursor", "time", "-time"], default="cursor", help_text="As recorded, or by true time."
    )


class Timeline(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[Reading], responses=EntryShape(many=True))
    def get(self, request: Request, number: str) -> Response:
        """The fita do tempo, with that of any occurrence merged into this one."""
        asked = self.read(Reading, request.query_params)
        entries = timeline_of(find_occurrence(self.actor, number)).order_by("cursor")
        if asked.get("kind"):
            entries = entries.filter(kind=asked["kind"])
        if asked["order"] != "cursor":
            entries = in_true_order(entries, newest_first=asked["order"] == "-time")
        return self.page_of(entries, partial(describe_entries, self.actor.workspace))


class NewPosit(Write):
    text = optional_text()
    state = serializers.ChoiceField(State.choices, required=False, help_text="Also changes the state.")

    def get_fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = super().get_fields()
        sent = getattr(self, "initial_data", None)  # building all fifty was a tenth of a POSIT's cost
        for name in (*guia.ALL_BOXES, *guia.ALL_FIGURES, *guia.LINES):
            if sent is None or name in sent:
                fields[name] = _guia_field(name)
        return fields


def _guia_field(name: str) -> Any:
    if figure := guia.ALL_FIGURES.get(name):
        return serializers.IntegerField(required=False, min_value=figure.minimum, max_value=figure.maximum)
    if box := guia.ALL_BOXES.get(name):
        one = serializers.ChoiceField(list(box.options), required=False)
        return serializers.ListField(child=one, required=False, max_length=20) if box.multiple else one
    return optional_text(500)


class Posits(EntryEndpoint):
    @extend_schema(request=NewPosit, responses={201: EntryShape})
    def post(self, request: Request, number: str) -> Response:
        """Give a POSIT, in words, in the fields of the guia de comando, or both."""
        body = self.read(NewPosit)
        text, state, happened_at = (
            body.pop("text", ""),
            body.pop("state", None),
            body.pop("happened_at", None),
        )
        answers = {name: answer for name, answer in body.items() if answer not in ("", [])}
        return self.answer(
            give_posit(self.actor, number, text, answers, state=state, happened_at=happened_at)
        )


class NewNote(Write):
    text = serializers.CharField(max_length=MAX_TEXT)


class Notes(EntryEndpoint):
    @extend_schema(request=NewNote, responses={201: EntryShape})
    def post(self, request: Request, number: str) -> Response:
        """Write a free entry."""
        return self.answer(add_note(self.actor, number, **self.read(NewNote)))


class NewCorrection(NewNote):
    true_time = TimeField(help_text="When the corrected entry really happened.")


class Corrections(EntryEndpoint):
    @extend_schema(request=NewCorrection, responses={201: EntryShape})
    def post(self, request: Request, number: str, cursor: int) -> Response:
        """Correct an entry. The original stays."""
        return self.answer(correct_entry(self.actor, number, cursor, **self.read(NewCorrection)))
