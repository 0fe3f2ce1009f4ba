"""Fields that the routes for forces share."""

from rest_framework import serializers

from atalaia.timeline.api.fields import ComingTime as ComingTime

MAX_NAMES = 500


def names(*, required: bool = False) -> serializers.ListField:
    """Call signs, or names of groups."""
    return serializers.ListField(
        child=serializers.CharField(max_length=60), required=required, max_length=MAX_NAMES
    )


def strings(help_text: str = "") -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text)


def counts(help_text: str = "") -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(), help_text=help_text)
