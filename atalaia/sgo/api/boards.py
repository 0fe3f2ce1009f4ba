from collections.abc import Callable
from dataclasses import asdict

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.doctrine.conventions import conventions_of
from atalaia.doctrine.profile import Profile
from atalaia.incidents.api.shapes import OccurrenceShape
from atalaia.incidents.queries import find_occurrence, timeline_of
from atalaia.incidents.rows import occurrence_rows
from atalaia.sgo import advice, drafts
from atalaia.sgo.api.records import BoardMoment, RecordShape
from atalaia.sgo.board import Board
from atalaia.sgo.forms import CELLS, STAFF, Field
from atalaia.sgo.forms.profiled import forms_of, symbols_of
from atalaia.sgo.models import Clash
from atalaia.sgo.queries import record_json
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.frames import entry_json
from atalaia.timeline.picture import Json
from atalaia.timeline.queries import in_true_order

LOG_LINES = 100
# What higher apps add for the profiles that have their tables. See config/wiring/.
MORE_VOCABULARY: list[Callable[[Profile], Json]] = []
MORE_ON_BOARD: list[Callable[[Board], Json]] = []


def _field_json(field: Field) -> Json:
    worded = {name: str(words) for name in ("label", "part", "step") if (words := getattr(field, name))}
    return vars(field) | worded | {"options": {key: str(label) for key, label in field.options.items()}}


def vocabulary(profile: Profile | None = None) -> Json:
    """The forms, the symbols and the organisation chart, in the reader's language."""
    added = (source(profile) for source in MORE_VOCABULARY) if profile else ()
    return {
        **{name: value for more in added for name, value in more.items()},
        "command": asdict(conventions_of(profile)),
        "forms": {
            kind: vars(form)
            | {
                "label": str(form.label),
                "keys": {key: str(label) for key, label in form.keys.items()},
                "fields": {name: _field_json(field) for name, field in form.fields.items()},
            }
            for kind, form in forms_of(profile).items()
        },
        "symbols": {
            name: asdict(symbol) | {"label": str(symbol.label)}
            for name, symbol in symbols_of(profile).items()
        },
        "staff": STAFF,
        "cells": CELLS,
    }


class Forms(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """Every kind of record with its fields and citation, the SITAC's symbols, and the posts."""
        return Response(vocabulary())


class FormsOfOccurrence(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, number: str) -> Response:
        """As sgo/forms/, but as this occurrence's profile words them, with its own forms and grades."""
        return Response(vocabulary(find_occurrence(self.actor, number).profile))


class AdviceShape(Shape):
    text = serializers.CharField()
    citation = serializers.CharField()
    kind = serializers.CharField(help_text="With key and values, the record that would put it right.")
    key = serializers.CharField()
    values = serializers.DictField()
    step = serializers.CharField(allow_null=True, help_text="The step of that record that would.")
    condition = serializers.CharField(allow_null=True, help_text="If it is one of the forces' conditions.")


def _listed(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text)


class BoardShape(Shape):
    now = serializers.DateTimeField()
    at = serializers.DateTimeField(allow_null=True, help_text="The past moment asked for.")
    speed = serializers.FloatField()
    occurrence = OccurrenceShape(help_text="As it is now, whatever the moment asked for.")
    cos = serializers.CharField(allow_null=True, help_text="Named, or else the chief of the first team.")
    records = RecordShape(many=True)
    units = _listed("Every dispatch, with its strength, status and place.")
    conflicts = _listed("Each with its id, the record as it stands, and what was proposed.")
    lacking = AdviceShape(many=True, help_text="For the declared phase, or the suggested one if higher.")
    warnings = AdviceShape(many=True)
    still_open = AdviceShape(many=True)
    drafts = serializers.DictField(help_text="A handover and a PEA, filled in from the record.")
    last_guia = serializers.DictField(help_text="The answers of the latest POSIT that had any.")
    duties_shown = serializers.ListField(
        child=serializers.CharField(),
        allow_null=True,
        help_text="Under grades: the duties that the record shows done.",
    )
    final_report = serializers.DictField(
        allow_null=True, help_text="Where the profile has one: as final-report/."
    )
    log = _listed("The latest entries, newest first.")


def _conflicts(board: Board) -> list[Json]:
    waiting = Clash.objects.filter(
        record__occurrence=board.occurrence, record__kind__in=board.forms, settled_at=None
    )
    return [
        {
            "id": clash.pk,
            "record": record_json(clash.record, personal=board.personal),
            "proposed": {
                name: value
                for name, value in clash.proposed.items()
                if (field := board.forms[clash.record.kind].fields.get(name))
                and (board.personal or not field.personal)
            },
            "removed": clash.removed,
            "author": clash.author,
            "happened_at": clash.happened_at,
        }
        for clash in waiting.select_related("record").order_by("pk")
    ]


class WholeBoard(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[BoardMoment], responses=BoardShape)
    def get(self, request: Request, number: str) -> Response:
        """Everything that the command post holds on an occurrence: all that a tablet needs."""
        workspace, fire = self.actor.workspace, find_occurrence(self.actor, number)
        at = self.read(BoardMoment, request.query_params).get("at")
        board = Board(fire, at, personal=self.actor.access.allows(Action.REPORT))
        entries = timeline_of(fire).filter(happened_at__lte=at) if at else timeline_of(fire)
        phase = fire.profile.phase_for(fire.forces["present"]) if fire.outgrown_since else fire.phase
        guias = [entry.payload["guia"] for entry in board.posits if entry.payload.get("guia")]
        return Response(
            {
                **{name: value for source in MORE_ON_BOARD for name, value in source(board).items()},
                "occurrence": occurrence_rows(workspace, [fire])[fire.number].full,
                "cos": drafts.cos_name(board) or None,
                "records": board.records,
                "units": board.units,
                "conflicts": _conflicts(board),
                "lacking": advice.lacking(board, phase),
                "warnings": advice.warnings(board),
                "still_open": advice.still_open(board),
                "drafts": {"handover": drafts.draft_handover(board), "pea": drafts.draft_pea(board)},
                "last_guia": guias[-1] if guias else {},
                "log": [entry_json(entry) for entry in in_true_order(entries, newest_first=True)[:LOG_LINES]],
                "now": workspace.now(),
                "at": at,
                "speed": workspace.clock_speed,
            }
        )
