"""An exercise's lists. The API, the screens, spreadsheets and scenario files all read this one table."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import DateField, QuerySet, TimeField
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from atalaia.exercises import models
from atalaia.exercises.terms import Right
from atalaia.inputs.names import fold
from atalaia.timeline.api.fields import ClockField, DayField


@extend_schema_field(OpenApiTypes.STR)
class PlainChoice(serializers.ChoiceField):
    """Letter case and spaces do not count, and its refusal lists what may be written."""

    def to_internal_value(self, data: Any) -> Any:
        by_fold = {fold(str(choice)): choice for choice in self.choices}
        return super().to_internal_value(by_fold.get(fold(data), data) if isinstance(data, str) else data)

    def fail(self, key: str, **kwargs: Any) -> Any:
        if key == "invalid_choice":
            known = {"value": str(kwargs["input"])[:40], "known": ", ".join(map(str, self.choices))}
            raise serializers.ValidationError(_("“%(value)s” is not one of: %(known)s.") % known)
        return super().fail(key, **kwargs)


class ModelShape(serializers.ModelSerializer[Any]):
    serializer_choice_field = PlainChoice
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        DateField: DayField,
        TimeField: ClockField,
    }

    def to_internal_value(self, data: Any) -> Any:
        """A box left empty on a form or in a spreadsheet means no value."""
        if isinstance(data, dict):
            nullable = {name for name, field in self.fields.items() if field.allow_null}
            data = {name: None if value == "" and name in nullable else value for name, value in data.items()}
        return super().to_internal_value(data)


@dataclass(frozen=True)
class Listing:
    name: str
    title: str | Promise
    model: Any
    fields: tuple[str, ...]
    read: Right = Right.SEE
    write: Right = Right.PLAN
    results: tuple[str, ...] = ()  # filled in by play, never typed
    order: tuple[str, ...] = ()

    @cached_property
    def shape(self) -> type[ModelShape]:
        named = {"fields": ["id", *self.fields, *self.results], "read_only_fields": self.results}
        meta = type("Meta", (), {"model": self.model, "validators": [], **named})
        return type(f"Exercise{self.model.__name__}Line", (ModelShape,), {"Meta": meta})

    def rows(self, exercise: models.Exercise) -> QuerySet[Any]:
        rows: QuerySet[Any] = self.model.objects.filter(exercise=exercise).order_by(*self.order, "pk")
        return rows

    def in_order(self, exercise: models.Exercise) -> list[Any]:
        rows = list(self.rows(exercise))
        by_code = "code" in self.fields and not self.order
        return sorted(rows, key=lambda row: code_order(row.code)) if by_code else rows


def code_order(code: str) -> str:
    """3.2 comes before 3.10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), code)


_SECRET = Right.READ_SCRIPT
LISTS = {
    listing.name: listing
    for listing in (
        Listing("objectives", _("Objectives"), models.Objective, ("code", "text")),
        Listing(
            "participants", _("Participants"), models.Participant, ("part", "entity", "account", "tasks")
        ),
        # The record of a planning meeting may well give the script away.
        Listing(
            "meetings",
            _("Planning meetings"),
            models.Meeting,
            ("day", "title", "record"),
            _SECRET,
            order=("day",),
        ),
        Listing(
            "timetable", _("Timetable"), models.Milestone, ("day", "time", "title"), order=("day", "time")
        ),
        Listing(
            "hazards",
            _("Safety matrix"),
            models.Hazard,
            ("title", "likelihood", "gravity", "mitigation", "likelihood_after", "gravity_after"),
        ),
        Listing(
            "ldoc",
            _("LDOC, occurrences"),
            models.ScriptedOccurrence,
            ("code", "title", "position", "nature", "entities", "text"),
            _SECRET,
            results=("number",),
        ),
        Listing(
            "linc",
            _("LINC, incidents"),
            models.Inject,
            ("code", "occurrence", "minute", "effect", "value", "recipient", "text"),
            _SECRET,
            results=("fired_at", "fired_by", "unplanned", "hitch"),
            order=("minute",),
        ),
        Listing(
            "lae",
            _("LAE, expected actions"),
            models.ExpectedAction,
            ("code", "incident", "text", "evidence", "value", "within", "objective", "entity"),
            _SECRET,
        ),
        Listing(
            "findings", _("Debriefing"), models.Finding, ("topic", "entity", "text"), _SECRET, Right.EVALUATE
        ),
        Listing(
            "corrections",
            _("Corrective actions"),
            models.Correction,
            ("text", "owner", "due_on", "done_on"),
            write=Right.EVALUATE,
            order=("due_on",),
        ),
    )
}
SCRIPT = ("ldoc", "linc", "lae")
IN_A_SCENARIO = ("objectives", "hazards", *SCRIPT)

# Those of the exercise itself that a planner types, and that a scenario carries.
PLAN_FIELDS = (
    "kind", "purpose", "scope", "start_time", "simulated_units",
    "aim", "situation", "safety", "communications",
)  # fmt: skip


class ExercisePlan(ModelShape):
    name = serializers.CharField(max_length=200, label=_("Name"))

    class Meta:
        model = models.Exercise
        fields = ("name", "speed", "listed_only", *PLAN_FIELDS)

    def validate_speed(self, speed: float) -> float:
        if not 1 <= speed <= models.MAX_SPEED:  # a NaN passes the model's own limits
            limits = {"minimum": 1, "maximum": models.MAX_SPEED}
            raise serializers.ValidationError(_("It must be between %(minimum)s and %(maximum)s.") % limits)
        return speed
