"""Reports, exports and the inquiry bundle."""

from collections.abc import Mapping
from datetime import date
from typing import TypeVar

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from atalaia.accounts.access import Action
from atalaia.documents.aside import make_aside
from atalaia.documents.downloads import PDF, Download, as_file, attachment
from atalaia.errors import Invalid, NotFound
from atalaia.incidents.api.occurrences import Filters
from atalaia.incidents.queries import find_occurrence, search_occurrences, timeline_of
from atalaia.reports.bundle import make_bundle, stretch_of
from atalaia.reports.exports import MEDIA_TYPES, TABLES, export_occurrences, export_timeline
from atalaia.reports.papers import accidents, area, occurrence
from atalaia.resources.models import Dispatch
from atalaia.timeline.api.fields import DayField, Shape, optional_text

T = TypeVar("T")

OF_AN_OCCURRENCE = {
    "occurrence": occurrence.occurrence_report,
    "large-fire": occurrence.large_fire_report,
    "rpap": accidents.personal_accidents_report,
    "rpav": accidents.vehicle_accidents_report,
}
OF_AN_AREA = {"briefing": area.briefing, "handover": area.handover, "rcdm": area.mission_control}


def _chosen(name: str, known: Mapping[str, T]) -> T:
    if name not in known:
        raise NotFound(
            _("“%(value)s” is not one of: %(known)s.") % {"value": name[:40], "known": ", ".join(known)}
        )
    return known[name]


class File(Download):
    requires = {"GET": Action.VIEW}


class OccurrenceReport(File):
    @extend_schema(responses=as_file(PDF))
    def get(self, request: Request, number: str, name: str) -> HttpResponse:
        """`occurrence`, `large-fire`, `rpap` or `rpav`."""
        fire = find_occurrence(self.actor, number)
        # A doctrine with a final report of its own has no use for the DECIR's forms.
        own = "final_report" in fire.profile.data
        known = {key: make for key, make in OF_AN_OCCURRENCE.items() if key == "occurrence" or not own}
        content = make_aside(timeline_of(fire).count(), _chosen(name, known), self.actor, fire)
        return attachment(fire.workspace, f"{name} {number}.pdf", content, PDF)


class ReportCoverage(Shape):
    area = optional_text(100)
    hours = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=24 * 31,
        help_text="Default: 24 for a briefing, 12 for a shift.",
    )
    day = DayField(required=False, help_text="Of an RCDM. Default: today.")

    def validate_day(self, day: date) -> date:
        if not 1970 <= day.year <= 2999:
            raise Invalid(
                _("It must be between %(minimum)s and %(maximum)s.") % {"minimum": 1970, "maximum": 2999},
                "day",
            )
        return day


class AreaReport(File):
    @extend_schema(parameters=[ReportCoverage], responses=as_file(PDF))
    def get(self, request: Request, name: str) -> HttpResponse:
        """`briefing`, `handover` or `rcdm`, for an area within your own."""
        covered = area.Coverage(self.actor, **self.read(ReportCoverage, request.query_params))
        # An open fire costs about ten rows of a table, and a dispatch one.
        rows = 10 * covered.fires.filter(ended_at=None).count()
        if name == "rcdm":
            rows = Dispatch.objects.filter(occurrence__workspace=self.actor.workspace).count()
        content = make_aside(rows, _chosen(name, OF_AN_AREA), covered)
        stamp = f"{covered.day or covered.now.astimezone(covered.zone):%Y-%m-%d}"
        return attachment(self.actor.workspace, f"{name} {stamp}.pdf", content, PDF)


class CsvDialect(Shape):
    plain = serializers.BooleanField(
        default=False, help_text="A CSV with commas, points and ISO times, in place of one for Excel."
    )


class OccurrencesExport(File):
    @extend_schema(parameters=[Filters, CsvDialect], responses=as_file(*MEDIA_TYPES.values()))
    def get(self, request: Request, kind: str) -> HttpResponse:
        """Every occurrence that the filters select, as `xlsx`, `csv`, `geojson` or `kml`."""
        media_type, filters = _chosen(kind, MEDIA_TYPES), self.read(Filters, request.query_params)
        plain = self.read(CsvDialect, request.query_params)["plain"]
        rows = search_occurrences(self.actor, **filters).count()
        content = make_aside(rows, export_occurrences, self.actor, filters, kind, plain)
        return attachment(self.actor.workspace, f"occurrences.{kind}", content, media_type)


class TimelineExport(File):
    @extend_schema(parameters=[CsvDialect], responses=as_file(*TABLES.values()))
    def get(self, request: Request, number: str, kind: str) -> HttpResponse:
        """Its whole fita do tempo, as `xlsx` or `csv`."""
        fire = find_occurrence(self.actor, number)
        media_type, plain = _chosen(kind, TABLES), self.read(CsvDialect, request.query_params)["plain"]
        content = make_aside(timeline_of(fire).count(), export_timeline, fire, kind, plain)
        return attachment(fire.workspace, f"timeline {number}.{kind}", content, media_type)


class Bundle(File):
    @extend_schema(responses=as_file("application/zip"))
    def get(self, request: Request, number: str) -> HttpResponse:
        """Its whole record and attachments, with a program that checks them."""
        fire = find_occurrence(self.actor, number)
        content = make_aside(stretch_of(fire).count(), make_bundle, self.actor, fire)
        return attachment(fire.workspace, f"inquiry {number}.zip", content, "application/zip")
