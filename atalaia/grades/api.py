from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import Invalid, NotFound
from atalaia.grades.shapes import structure_json
from atalaia.grades.structure import Structure
from atalaia.grades.tables import grades_of
from atalaia.incidents.queries import find_occurrence
from atalaia.sgo.board import Board
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, optional_text


def _listed(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text)


class GradeChoice(Shape):
    grade = optional_text(10)


class StructureShape(Shape):
    grade = serializers.CharField()
    name = serializers.CharField()
    attack = serializers.CharField()
    citation = serializers.CharField()
    declared_by = serializers.CharField()
    charts = _listed(
        "The fire's own, then one for each zone: its head, sectors, and posts with their holders."
    )
    teams = _listed("Each with its chief, units and places.")
    sectors = _listed("Each with its chief and teams.")
    duties = _listed("Of this grade and those below. state is pending, done, not_needed or shown.")


class FireStructure(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[GradeChoice], responses=StructureShape)
    def get(self, request: Request, number: str) -> Response:
        """The charts, teams, sectors and duties at the fire's grade, or as they would be at another."""
        fire = find_occurrence(self.actor, number)
        if not (grades := grades_of(fire.profile)):
            raise NotFound(_("This occurrence's doctrine has no grades."))
        grade = self.read(GradeChoice, request.query_params).get("grade") or fire.phase or next(iter(grades))
        if grade not in grades:
            raise Invalid(_("The phases are: %(phases)s.") % {"phases": ", ".join(grades)}, "grade")
        return Response(structure_json(Structure(Board(fire), grades[grade])))


urlpatterns = [path("occurrences/<str:number>/structure/", FireStructure.as_view())]
