from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.incidents.queries import likely_duplicates
from atalaia.incidents.rows import summary_json
from atalaia.territory.atlas import current_atlas
from atalaia.territory.coordinates import looks_like_coordinates, parse_coordinates
from atalaia.territory.places import search_places
from atalaia.territory.points import Point
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.picture import Json


class PlaceQuery(Shape):
    q = serializers.CharField(max_length=200, help_text="Part of a name, or coordinates.")
    nature = serializers.CharField(max_length=10, default="3103", help_text="For finding likely duplicates.")


class PlaceShape(Shape):
    name = serializers.CharField()
    position = serializers.CharField(help_text="What to send as `position` to mean this place.")
    kind = serializers.CharField(help_text="municipality, town, parish or coordinates.")
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    municipality = serializers.CharField(allow_null=True)
    subregion = serializers.CharField(allow_null=True)
    in_area = serializers.BooleanField()
    nearby = serializers.ListField(child=serializers.DictField(), help_text="Likely duplicates.")


class Places(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[PlaceQuery], responses=PlaceShape(many=True))
    def get(self, request: Request) -> Response:
        """What typed text could mean, your area first. Doubtful coordinates get a 400 with a question."""
        query = self.read(PlaceQuery, request.query_params)
        if looks_like_coordinates(query["q"]):
            try:
                point = parse_coordinates(query["q"])
            except Invalid as error:
                error.field = "q"
                raise
            found = [self._describe(point.as_radio(), query["q"], "coordinates", point, query["nature"])]
        else:
            own = self.actor.access.subregions or frozenset()
            places = search_places(query["q"], prefer=own, home=self.actor.territory.code)
            found = [self._describe(p.name, p.label, p.kind, p.point, query["nature"]) for p in places]
        return self.page_of(found, list)

    def _describe(self, name: str, position: str, kind: str, point: Point, nature: str) -> Json:
        municipality = current_atlas().locate(point).municipality
        nearby = likely_duplicates(self.actor.workspace, point, nature)
        return {
            "name": name,
            "position": position,
            "kind": kind,
            **point._asdict(),
            "municipality": municipality.name if municipality else None,
            "subregion": municipality.subregion.name if municipality else None,
            "in_area": not municipality
            or self.actor.access.allows(Action.VIEW, [municipality.subregion.code]),
            "nearby": [summary_json(occurrence) | {"distance_km": round(km, 1)} for occurrence, km in nearby],
        }
