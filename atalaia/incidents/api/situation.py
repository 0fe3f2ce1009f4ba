from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.incidents.api.shapes import PictureShape, SituationShape
from atalaia.incidents.models import Occurrence
from atalaia.incidents.past import occurrences_at
from atalaia.incidents.queries import profiles_of
from atalaia.incidents.rows import load_open_occurrences, past_rows, totals_json
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import EntryShape, Shape, TimeField
from atalaia.timeline.models import Entry
from atalaia.timeline.picture import DEFAULT_COLLECTIONS, Json, latest_cursor, load_picture, registry
from atalaia.timeline.queries import describe_entries


class Moment(Shape):
    at = TimeField(help_text="A past moment. Default: now.")


class Situation(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[Moment], responses=SituationShape)
    def get(self, request: Request) -> Response:
        """The occurrences open at a moment, and their totals."""
        workspace, asked = self.actor.workspace, self.read(Moment, request.query_params).get("at")
        at, cursor = self.actor.moment(asked, "at"), latest_cursor(workspace)
        rows = (
            past_rows(occurrences_at(workspace, at), at) if asked else load_open_occurrences(workspace, None)
        )
        listed = [row.seen_by(self.actor.access) or {} for row in rows.values()]
        situation = {"cursor": cursor, "at": at, "synthetic": workspace.synthetic, "occurrences": listed}
        return Response(situation | {"totals": totals_json(listed)})


class Wanted(Shape):
    collections = serializers.CharField(default=",".join(DEFAULT_COLLECTIONS), help_text="Comma-separated.")


class Picture(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[Wanted], responses=PictureShape)
    def get(self, request: Request) -> Response:
        """What a screen loads before it follows the socket from `cursor`."""
        names = self.read(Wanted, request.query_params)["collections"].split(",")
        if set(names) - set(registry.sources):
            raise Invalid(
                _("The collections are: %(names)s.") % {"names": ", ".join(registry.sources)}, "collections"
            )
        return Response(load_picture(self.actor.workspace, self.actor.access, set(names)))


class Events(Endpoint):
    requires = {"GET": Action.VIEW}
    WINDOW = 2000

    @extend_schema(responses=EntryShape(many=True))
    def get(self, request: Request) -> Response:
        """What changed in your area, newest first, within the last 2,000 entries. Never history."""
        workspace, subregions = self.actor.workspace, self.actor.access.subregions
        recent = Entry.objects.filter(
            workspace=workspace, cursor__gt=latest_cursor(workspace) - self.WINDOW, historic=False
        )
        if subregions is not None:
            own = Occurrence.objects.filter(workspace=workspace, areas__overlap=sorted(subregions))
            recent = recent.filter(occurrence__in=own.values("number"))

        def describe(page: list[Entry]) -> list[Json]:
            numbers = {entry.occurrence for entry in page}
            return describe_entries(workspace, page, profiles_of(workspace, numbers))

        return self.page_of(recent.order_by("-cursor"), describe)
