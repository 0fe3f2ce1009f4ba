from django.db.models import F
from django.http import HttpResponse
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.documents.downloads import PDF, Download, as_file, attachment
from atalaia.final_report.layer import perimeter_shapefile
from atalaia.final_report.paper import print_report
from atalaia.final_report.parts import Report, report_json
from atalaia.incidents.models import Deadline
from atalaia.incidents.queries import find_occurrence, search_occurrences
from atalaia.sgo.board import Board
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.picture import Json

ZIP = "application/zip"


class FinalReportShape(Shape):
    title = serializers.CharField()
    citation = serializers.CharField()
    figures = serializers.DictField(
        help_text="The areas, level and accidents that decide which parts are owed."
    )
    values = serializers.DictField(help_text="Written through records/final_report/.")
    due_at = serializers.DateTimeField(allow_null=True)
    met_at = serializers.DateTimeField(allow_null=True)
    has_perimeter = serializers.BooleanField()
    parts = serializers.ListField(
        child=serializers.DictField(),
        help_text="Each with whether it is owed, why, by whom, and what it lacks.",
    )


class FinalReport(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=FinalReportShape)
    def get(self, request: Request, number: str) -> Response:
        """The fire's final report as it stands."""
        return Response(report_json(Report.of(Board(find_occurrence(self.actor, number)))))


class Paper(Download):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=as_file(PDF))
    def get(self, request: Request, number: str) -> HttpResponse:
        """The final report as a PDF."""
        fire = find_occurrence(self.actor, number)
        return attachment(fire.workspace, f"{fire.number} report.pdf", print_report(fire), PDF)


class Layer(Download):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=as_file(ZIP))
    def get(self, request: Request, number: str) -> HttpResponse:
        """The latest perimeter as a zipped shapefile."""
        fire = find_occurrence(self.actor, number)
        content = perimeter_shapefile(Report.of(Board(fire)))
        return attachment(fire.workspace, f"{fire.number} perimeter.zip", content, ZIP)


class ReportDueShape(Shape):
    occurrence = serializers.CharField()
    place = serializers.CharField()
    due_at = serializers.DateTimeField()


def _due_json(deadlines: list[Deadline]) -> list[Json]:
    return [
        {"occurrence": d.occurrence.number, "place": d.occurrence.place, "due_at": d.due_at}
        for d in deadlines
    ]


class ReportsDue(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=ReportDueShape(many=True))
    def get(self, request: Request) -> Response:
        """The fires in your area whose report is still to be handed in, the most pressing first."""
        # Only a report's clock has the fire itself for its subject.
        running = Deadline.objects.filter(
            occurrence__in=search_occurrences(self.actor),
            subject=F("occurrence__number"),
            met_at=None,
            silent=False,
        )
        return self.page_of(running.select_related("occurrence").order_by("due_at", "pk"), _due_json)


ONE = "occurrences/<str:number>/final-report"
urlpatterns = [
    path("final-reports/", ReportsDue.as_view()),
    path(f"{ONE}/", FinalReport.as_view()),
    path(f"{ONE}/pdf/", Paper.as_view()),
    path(f"{ONE}/shapefile/", Layer.as_view()),
]
