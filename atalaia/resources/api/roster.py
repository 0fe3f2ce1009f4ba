"""Units, bases and entities."""

from django.db.models import Count
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.attachments.released import FileParser as FileParser
from atalaia.attachments.uploads import MAX_TABLE_BYTES as MAX_ROSTER_BYTES  # noqa: F401 (a released name)
from atalaia.attachments.uploads import TableParser, content_of
from atalaia.resources.api.fields import names
from atalaia.resources.commands.readiness import preposition, set_availability
from atalaia.resources.commands.roster import (
    MAX_CREW,
    RosterLine,
    preview_units,
    rename_entity,
    save_base,
    save_units,
)
from atalaia.resources.models import Availability, Base, BaseKind, Unit
from atalaia.resources.queries import find_units, search_units
from atalaia.resources.roster_file import check_roster, read_roster
from atalaia.resources.rows import unit_json
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Located, Shape, Write, optional_text
from atalaia.timeline.picture import Json


class UnitShape(Shape):
    unit = serializers.CharField()
    type = serializers.CharField()
    entity = serializers.CharField()
    base = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    subregion_code = serializers.CharField(allow_null=True)
    crew = serializers.IntegerField()
    status = serializers.CharField(
        help_text="available, unavailable, dispatched, en_route, on_scene or returning."
    )
    free = serializers.BooleanField(help_text="Whether it can be dispatched.")
    status_since = serializers.DateTimeField(allow_null=True)
    availability = serializers.CharField(help_text="ready, inop, off_duty or retired.")
    availability_reason = serializers.CharField()
    prepositioned_at = serializers.CharField(allow_null=True)
    group = serializers.CharField(allow_null=True)
    tracked = serializers.BooleanField(help_text="Whether it has a tracking key.")
    dispatch = serializers.IntegerField(allow_null=True)
    occurrence = serializers.CharField(allow_null=True)


class UnitFilters(Shape):
    q = optional_text(200)
    type = optional_text(20)
    area = optional_text(100)
    free = serializers.BooleanField(required=False, allow_null=True)


class NewUnit(Located):
    position_required = False

    unit = serializers.CharField(max_length=60)
    type = serializers.CharField(max_length=20)
    base = serializers.CharField(max_length=200)
    entity = optional_text(200)
    crew = serializers.IntegerField(required=False, min_value=0, max_value=MAX_CREW)


class Units(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(parameters=[UnitFilters], responses=UnitShape(many=True))
    def get(self, request: Request) -> Response:
        units = search_units(self.actor, **self.read(UnitFilters, request.query_params))
        return self.page_of(units, lambda page: list(map(unit_json, page)))

    @extend_schema(request=NewUnit, responses={200: UnitShape, 201: UnitShape})
    def post(self, request: Request) -> Response:
        """Add a unit, or update the one with this call sign. The position is its base's."""
        body = self.read(NewUnit)
        position = body.pop("position", None)
        change = save_units(self.actor, [RosterLine(point=position.point if position else None, **body)])
        return Response(
            unit_json(find_units(self.actor, [body["unit"]])[0]), status=201 if change.added else 200
        )


class NewAvailability(Write):
    units = names(required=True)
    availability = serializers.ChoiceField(Availability.values)
    reason = optional_text(200)


class UnitAvailability(Endpoint):
    requires = {"POST": Action.COORDINATE}
    pagination_class = None

    @extend_schema(request=NewAvailability, responses=UnitShape(many=True))
    def post(self, request: Request) -> Response:
        """INOP needs a reason."""
        body = self.read(NewAvailability)
        return Response(list(map(unit_json, set_availability(self.actor, body.pop("units"), **body))))


class NewPosting(Write):
    units = names()
    groups = names()
    base = serializers.CharField(max_length=200, required=False, allow_blank=True, help_text="Blank ends it.")


class Prepositioning(Endpoint):
    requires = {"POST": Action.COORDINATE}
    pagination_class = None

    @extend_schema(request=NewPosting, responses=UnitShape(many=True))
    def post(self, request: Request) -> Response:
        """Have units or groups wait at an LEE, a BAL or another base."""
        body = self.read(NewPosting)
        units = preposition(self.actor, body.pop("units", []), body.pop("base", None), **body)
        return Response(list(map(unit_json, units)))


class UploadOptions(Shape):
    preview = serializers.BooleanField(default=False, help_text="Say what would change, and change nothing.")


class RosterChangeShape(Shape):
    saved = serializers.BooleanField()
    added = serializers.ListField(child=serializers.CharField())
    updated = serializers.ListField(child=serializers.CharField())
    unchanged = serializers.IntegerField()
    faults = serializers.ListField(child=serializers.CharField(), help_text="Row, column and cause of each.")


class RosterUpload(Endpoint):
    requires = {"POST": Action.COORDINATE}
    parser_classes = [TableParser]

    @extend_schema(
        parameters=[UploadOptions],
        request={"application/octet-stream": OpenApiTypes.BINARY},
        responses=RosterChangeShape,
    )
    def post(self, request: Request) -> Response:
        """The body is the CSV or xlsx file. One bad row refuses it all; a preview lists every fault."""
        content = content_of(request)
        preview, faults = self.read(UploadOptions, request.query_params)["preview"], list[str]()
        if preview:
            lines, faults = check_roster(self.actor.workspace, content)
            change = preview_units(self.actor, lines)
        else:
            lines = read_roster(self.actor.workspace, content)
            change = save_units(self.actor, lines)
        unchanged = len({line.unit for line in lines} - {*change.added, *change.updated})
        return Response({"saved": not preview, **change.payload(), "unchanged": unchanged, "faults": faults})


class BaseShape(Shape):
    name = serializers.CharField()
    kind = serializers.CharField(help_text="station, cma, bal, lee or zrr.")
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    subregion_code = serializers.CharField(allow_null=True)


class NewBase(Located):
    position_required = False

    name = serializers.CharField(max_length=200)
    kind = serializers.ChoiceField(BaseKind.values, required=False)
    was = serializers.CharField(max_length=200, required=False, help_text="Its present name, to rename it.")


def base_json(base: Base) -> Json:
    return {
        "name": base.name,
        "kind": base.kind,
        **base.point._asdict(),
        "subregion_code": base.subregion or None,
    }


class Bases(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=BaseShape(many=True))
    def get(self, request: Request) -> Response:
        bases = Base.objects.filter(workspace=self.actor.workspace).order_by("key")
        return self.page_of(bases, lambda page: list(map(base_json, page)))

    @extend_schema(request=NewBase, responses=BaseShape)
    def post(self, request: Request) -> Response:
        """Add a base, or change the one with this name."""
        body = self.read(NewBase)
        position = body.pop("position", None)
        return Response(base_json(save_base(self.actor, point=position.point if position else None, **body)))


class EntityShape(Shape):
    name = serializers.CharField()
    units = serializers.IntegerField()


class NewEntityName(Shape):
    was = serializers.CharField(max_length=200)
    name = serializers.CharField(max_length=200)


class Entities(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=EntityShape(many=True))
    def get(self, request: Request) -> Response:
        """An entity exists for as long as a unit names it."""
        named = Unit.objects.filter(workspace=self.actor.workspace).exclude(entity="")
        counts = named.values_list("entity").annotate(Count("pk")).order_by("entity")
        return self.page_of(counts, lambda page: [{"name": name, "units": units} for name, units in page])

    @extend_schema(request=NewEntityName, responses=EntityShape)
    def post(self, request: Request) -> Response:
        """Rename one, on all its units."""
        body = self.read(NewEntityName)
        rename_entity(self.actor, **body)
        units = Unit.objects.filter(workspace=self.actor.workspace, entity=body["name"])
        return Response({"name": body["name"], "units": units.count()})
