"""Fields and bodies that many routes share."""

import math
from collections.abc import Callable
from datetime import date, datetime, time, tzinfo
from typing import Any, TypeVar

from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from atalaia.errors import Invalid
from atalaia.inputs.times import parse_clock, parse_coming_time, parse_day, parse_period_edge, parse_time
from atalaia.territory.coordinates import check_point
from atalaia.territory.divisions import MAINLAND
from atalaia.territory.places import Position, resolve_position
from atalaia.territory.points import Point

T = TypeVar("T")

MAX_TEXT = 10_000


class Shape(serializers.Serializer[Any]):
    """Describes a body or an answer. Commands do the saving."""


@extend_schema_field(OpenApiTypes.DATETIME)
class TimeField(serializers.CharField):
    """ISO 8601 with an offset, or a time as an operator types it. Blank is the same as absent."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"required": False, "allow_null": True, "max_length": 60, **kwargs})

    def run_validation(self, data: Any = serializers.empty) -> datetime | None:
        text = super().run_validation(None if data == "" else data)
        if text is None:
            return None
        actor = self.context["actor"]
        try:
            return self.read(text, actor.workspace.now(), actor.profile().zone)
        except Invalid as error:
            error.field = self.field_name
            raise

    def read(self, text: str, now: datetime, zone: tzinfo) -> datetime:
        return parse_time(text, now=now, zone=zone)


class ComingTime(TimeField):
    """A time that is still ahead: at 23:50, "0030" is in forty minutes."""

    def __init__(self, *, hours_past: int = 2, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.hours_past = hours_past

    def read(self, text: str, now: datetime, zone: tzinfo) -> datetime:
        return parse_coming_time(text, now=now, zone=zone, hours_past=self.hours_past)


class PeriodEdge(TimeField):
    """Takes a day alone too, and then the period holds all of that day."""

    def __init__(self, *, last: bool = False, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.last = last

    def read(self, text: str, now: datetime, zone: tzinfo) -> datetime:
        return parse_period_edge(text, now=now, zone=zone, last=self.last)


class DayField(serializers.DateField):
    """2024-09-17, 17/09/2024, or the day of a GDH."""

    def to_internal_value(self, value: Any) -> date:
        return _typed(value, parse_day, super().to_internal_value)


class ClockField(serializers.TimeField):
    """A time of day: 14:32, 1432 or 14h32."""

    def to_internal_value(self, value: Any) -> time:
        return _typed(value, parse_clock, super().to_internal_value)


def _typed(value: Any, parse: Callable[[str], T], strict: Callable[[Any], T]) -> T:
    """ISO 8601 as DRF reads it, and failing that as people write it."""
    try:
        return strict(value)
    except serializers.ValidationError:
        try:
            return parse(str(value).strip())
        except Invalid as error:
            raise serializers.ValidationError(str(error)) from None


class NumberField(serializers.FloatField):
    """Finite, and with a decimal comma if it comes as text."""

    def to_internal_value(self, data: Any) -> float:
        value = super().to_internal_value(data.replace(",", ".") if isinstance(data, str) else data)
        if isinstance(data, bool) or not math.isfinite(value):
            self.fail("invalid")
        return value


def optional_text(limit: int = MAX_TEXT) -> serializers.CharField:
    return serializers.CharField(max_length=limit, required=False, allow_blank=True)


class Write(Shape):
    happened_at = TimeField(help_text="When it happened, if not now.")


class Located(Shape):
    """Leaves a `Position` under `position`, whichever way it was given."""

    position_required = True

    latitude = NumberField(required=False, min_value=-90, max_value=90)
    longitude = NumberField(required=False, min_value=-180, max_value=180)
    position = serializers.CharField(required=False, max_length=200, help_text="Coordinates or a place name.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        pair = {name: attrs.pop(name) for name in ("latitude", "longitude") if name in attrs}
        typed = attrs.pop("position", None)
        if len(pair) == 1:
            missing = "longitude" if "latitude" in pair else "latitude"
            raise Invalid(_("Latitude and longitude go together."), missing)
        if bool(pair) == bool(typed) and (pair or self.position_required):
            raise Invalid(_("Give either a position, or latitude and longitude."), "position")
        try:
            if pair or typed:
                home = self.context["actor"].territory.code if typed and "actor" in self.context else MAINLAND
                attrs["position"] = (
                    Position(check_point(Point(**pair))) if pair else resolve_position(typed, home)
                )
        except Invalid as error:
            error.field = "latitude" if pair else "position"
            raise
        return attrs


class EntryShape(Shape):
    cursor = serializers.IntegerField()
    kind = serializers.CharField()
    occurrence = serializers.CharField(allow_null=True)
    text = serializers.CharField()
    author = serializers.CharField()
    author_role = serializers.CharField(allow_null=True)
    happened_at = serializers.DateTimeField()
    recorded_at = serializers.DateTimeField()
    true_time = serializers.DateTimeField(help_text="happened_at, or the time a correction gave it.")
    late = serializers.BooleanField()
    historic = serializers.BooleanField()
    retimable = serializers.BooleanField()
    corrects = serializers.IntegerField(allow_null=True)
    corrected_by = serializers.ListField(child=serializers.IntegerField())

    def get_fields(self) -> dict[str, Any]:
        return {**super().get_fields(), "data": serializers.DictField(help_text="The typed payload.")}
