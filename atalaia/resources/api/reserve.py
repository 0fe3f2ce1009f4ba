from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.resources.reserve import free_strength, planned_strength
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, TimeField, optional_text


class ReserveFilters(Shape):
    area = optional_text(100)
    at = TimeField(help_text="A past moment, for which only the plan is known.")


class ReserveShape(Shape):
    free = serializers.DictField(
        allow_null=True, help_text="personnel, vehicles and aircraft. Null with no roster, or for the past."
    )
    planned = serializers.DictField(
        allow_null=True, help_text="The same, with the name of the `plan`. Null for an area."
    )


class Reserve(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[ReserveFilters], responses=ReserveShape)
    def get(self, request: Request) -> Response:
        """The forces free to send, and those that the directive plans for the day."""
        asked, workspace = self.read(ReserveFilters, request.query_params), self.actor.workspace
        area, at, profile = asked.get("area", ""), asked.get("at"), self.actor.profile()
        day = (at or workspace.now()).astimezone(profile.zone).date()
        return Response(
            {
                "free": None if at else free_strength(workspace, area),
                "planned": None if area else planned_strength(profile, day),
            }
        )
