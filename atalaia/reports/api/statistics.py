from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.api.occurrences import Filters
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import search_occurrences
from atalaia.reports.measures import FALSE, MEASURES, Fire
from atalaia.reports.presence import presence_of, thinned
from atalaia.reports.statistics import GROUPINGS, OUTCOMES, fires_behind, statistics_of
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, optional_text
from atalaia.timeline.picture import Json


class Selecting(Endpoint):
    """Takes the same filters as `occurrences/`, and so covers only the caller's own area."""

    requires = {"GET": Action.VIEW}

    def selection(self) -> QuerySet[Occurrence]:
        return search_occurrences(self.actor, **self.read(Filters, self.request.query_params))


class Grouping(Shape):
    by = serializers.ChoiceField(GROUPINGS, default="month")


class StatisticsShape(Shape):
    by = serializers.CharField()
    false_alarms = serializers.IntegerField(help_text="Left out of every figure.")
    measures = serializers.ListField(
        child=serializers.DictField(),
        help_text="name, label, unit, definition, value, counted, lacking, and whether it is shown.",
    )
    groups = serializers.ListField(
        child=serializers.DictField(), help_text="key, label, and by measure its value, counted and lacking."
    )
    clocks = serializers.ListField(
        child=serializers.DictField(), help_text="rule, and its runs met, missed, running and lacking."
    )


class Statistics(Selecting):
    @extend_schema(parameters=[Filters, Grouping], responses=StatisticsShape)
    def get(self, request: Request) -> Response:
        """Each measure, with its definition and how many records lacked the data."""
        by = self.read(Grouping, request.query_params)["by"]
        return Response(statistics_of(self.actor.workspace, self.selection(), by, self.actor.profile()))


class Behind(Grouping):
    measure = serializers.ChoiceField(list(MEASURES), default="occurrences")
    key = optional_text(100)
    lacking = serializers.BooleanField(default=False, help_text="Those that lacked the data.")
    rule = optional_text(40)
    outcome = serializers.ChoiceField(OUTCOMES, default="missed", help_text="Of the clock `rule`.")


class FireBehindShape(Shape):
    number = serializers.CharField()
    place = serializers.CharField()
    state = serializers.CharField()
    alerted_at = serializers.DateTimeField()
    value = serializers.FloatField(allow_null=True)


class FiresBehind(Selecting):
    @extend_schema(parameters=[Filters, Behind], responses=FireBehindShape(many=True))
    def get(self, request: Request) -> Response:
        """The occurrences behind a figure, the worst first."""
        found = fires_behind(
            self.actor.workspace,
            self.selection(),
            profile=self.actor.profile(),
            **self.read(Behind, request.query_params),
        )
        return self.page_of(found, _describe)


def _describe(page: list[tuple[Fire, Any]]) -> list[Json]:
    places = {
        one.pk: one.place for one in Occurrence.objects.filter(pk__in=[fire.pk for fire, _value in page])
    }
    return [
        {
            "number": f.number,
            "place": places[f.pk],
            "state": f.state,
            "alerted_at": f.alerted_at,
            "value": value,
        }
        for f, value in page
    ]


class PresenceShape(Shape):
    definition = serializers.CharField()
    counted = serializers.IntegerField()
    lacking = serializers.IntegerField()
    points = serializers.ListField(
        child=serializers.DictField(), help_text="at, personnel, vehicles and aircraft. Every peak is kept."
    )


class ForcesOverTime(Selecting):
    @extend_schema(parameters=[Filters], responses=PresenceShape)
    def get(self, request: Request) -> Response:
        """The forces present at the selected occurrences, over time."""
        fires = self.selection().filter(merged_into=None).exclude(state__in=FALSE)
        curve, counted = presence_of(self.actor.workspace, fires)
        return Response(
            {
                "definition": _(
                    "Units on scene, or a feed's count where it is greater. Never those travelling."
                ),
                "counted": len(counted),
                "lacking": fires.count() - len(counted),
                "points": [point._asdict() for point in thinned(curve, 200)],
            }
        )
