"""Fields and bodies that many routes share."""

import math
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from atalaia.errors import Invalid
from atalaia.inputs.times import parse_time
from atalaia.territory.coordinates import check_point
from atalaia.territory.divisions import MAINLAND
from atalaia.territory.places import Position, resolve_position
from atalaia.territory.points import Point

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
            return parse_time(text, now=actor.workspace.now(), zone=actor.profile().zone)
        except Invalid as error:
            error.field = self.field_name
            raise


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
