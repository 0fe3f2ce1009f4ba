from typing import Any

from rest_framework import serializers

from atalaia.timeline.api.fields import ComingTime, Write


def places(**options: Any) -> serializers.ListField:
    words = "Codes or names of municipalities, sub-regions or regions; or `country`."
    return serializers.ListField(
        child=serializers.CharField(max_length=80), max_length=400, help_text=words, **options
    )


def objects(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text)


class ScopedWrite(Write):
    territory = places()
    starts_at = ComingTime(hours_past=12, help_text="Now, if not given.")
    ends_at = ComingTime(required=True, allow_null=False)


class ScopedChange(Write):
    territory = places(required=False)
    starts_at = ComingTime(hours_past=12)
    ends_at = ComingTime()
