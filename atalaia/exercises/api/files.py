"""Scenario files and spreadsheets. A file is sent as the request's whole body."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.attachments.released import WholeBody as WholeBody
from atalaia.attachments.uploads import MAX_TABLE_BYTES as MAX_BYTES  # noqa: F401 (a released name)
from atalaia.attachments.uploads import TableParser, content_of
from atalaia.documents.downloads import XLSX, Download, as_file, attachment
from atalaia.exercises.api.plans import ExerciseShape, exercise_json
from atalaia.exercises.commands.planning import create_exercise, replace_script
from atalaia.exercises.queries import find_exercise
from atalaia.exercises.scenario_file import read_scenario, write_scenario
from atalaia.exercises.script_sheets import read_script, write_script
from atalaia.exercises.terms import Right

A_FILE = {"application/octet-stream": OpenApiTypes.BINARY}


class FileEndpoint(Download):
    parser_classes = [TableParser]

    def sent_file(self) -> bytes:
        return content_of(self.request)


class ScenarioImport(FileEndpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=A_FILE, responses={201: ExerciseShape})
    def post(self, request: Request) -> Response:
        """Make an exercise from a scenario file."""
        exercise = create_exercise(self.actor, {}, read_scenario(self.sent_file()))
        return Response(exercise_json(self.actor, exercise), status=201)


class ScenarioExport(Download):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=as_file("application/octet-stream"))
    def get(self, request: Request, id: int) -> HttpResponse:
        """Its plan and script as one JSON file."""
        exercise = find_exercise(self.actor, id, Right.READ_SCRIPT)
        name = f"{exercise.workspace.name}.scenario.json"
        return attachment(exercise.workspace, name, write_scenario(exercise), "application/json")


class ScriptSheets(FileEndpoint):
    requires = {"GET": Action.VIEW, "POST": Action.REPORT}

    @extend_schema(responses=as_file(XLSX))
    def get(self, request: Request, id: int) -> HttpResponse:
        """LDOC, LINC and LAE as a workbook."""
        exercise = find_exercise(self.actor, id, Right.READ_SCRIPT)
        return attachment(exercise.workspace, f"{exercise.workspace.name}.xlsx", write_script(exercise), XLSX)

    @extend_schema(request=A_FILE, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request, id: int) -> Response:
        """Replace the lists that a workbook or CSV holds. Answers with the number of lines in each."""
        find_exercise(self.actor, id, Right.PLAN)
        lines = read_script(self.sent_file())
        replace_script(self.actor, id, lines)
        return Response({name: len(listed) for name, listed in lines.items()})
