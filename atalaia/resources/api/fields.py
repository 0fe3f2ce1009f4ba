"""Fields that the routes for forces share."""

from datetime import datetime, timedelta
from typing import Any

from rest_framework import serializers

from atalaia.inputs.times import parse_time
from atalaia.timeline.api.fields import TimeField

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


class ComingTime(TimeField):
    """A time that is still ahead: at 23:50, "0030" is in forty minutes."""

    def run_validation(self, data: Any = serializers.empty) -> datetime | None:
        moment, workspace = super().run_validation(data), self.context["actor"].workspace
        if moment and moment < workspace.now() - timedelta(hours=2):
            # Read again a day later. Text that names its own day gives the same answer.
            return parse_time(
                str(data), now=moment + timedelta(days=1), zone=self.context["actor"].profile().zone
            )
        return moment
