"""One search for fires, units and places. Here, since it reaches across the apps below."""

from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import urlencode

from django.db.models import Q
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import FULL_ACCESS, Action
from atalaia.errors import Invalid
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import search_occurrences
from atalaia.inputs.names import fold
from atalaia.resources.queries import call_sign_key, search_units
from atalaia.resources.rows import unit_json
from atalaia.territory.coordinates import looks_like_coordinates, parse_coordinates
from atalaia.territory.places import search_places
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.picture import Json

OF_EACH_KIND = 5


class Sought(Shape):
    q = serializers.CharField(max_length=200, help_text="A number, place, call sign, base or coordinates.")


class FindingShape(Shape):
    kind = serializers.CharField(help_text="occurrence, unit or place.")
    key = serializers.CharField(help_text="Its number, its call sign, or what to send as `position`.")
    name = serializers.CharField()
    detail = serializers.CharField()
    state = serializers.CharField(allow_null=True, help_text="An occurrence's state, or a unit's status.")
    path = serializers.CharField(help_text="The screen that shows it.")


class Search(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[Sought], responses=FindingShape(many=True))
    def get(self, request: Request) -> Response:
        """Up to five of each kind. Open fires come first; outside your area only those are found."""
        typed = self.read(Sought, request.query_params)["q"]
        finders = (_fires, _units, _places) if fold(typed) else ()
        return self.page_of([finding for find in finders for finding in find(self.actor, typed)], list)


def _fires(actor: Actor, typed: str) -> Iterator[Json]:
    def is_own(fire: Occurrence) -> bool:
        return actor.access.allows(Action.VIEW, fire.areas)

    # The map shows every open fire to everyone.
    burning = search_occurrences(replace(actor, access=FULL_ACCESS), q=typed, open=True)
    found = sorted(burning.defer("forces", "reported"), key=is_own, reverse=True)[:OF_EACH_KIND]
    if room := OF_EACH_KIND - len(found):
        found += search_occurrences(actor, q=typed, open=False)[:room]
    zone = actor.profile().zone
    for fire in found:
        path = f"/occurrences/{fire.number}/" if is_own(fire) else f"/map/?area=&fire={fire.number}"
        detail = f"{fire.number} · {fire.alerted_at.astimezone(zone):%d/%m/%Y}"
        yield _finding("occurrence", fire.number, fire.place, detail, path, fire.state)


def _units(actor: Actor, typed: str) -> Iterator[Json]:
    # The very call sign, and Braga's before Bragança's. Folded words hold nothing that a pattern would read.
    named = Q(key=call_sign_key(typed)) | Q(base__key__regex=rf"\m{fold(typed)}\M")
    found = search_units(actor, q=typed).alias(named=named).order_by("-named", "key")
    for unit in map(unit_json, found[:OF_EACH_KIND]):
        path = f"/units/?{urlencode({'q': unit['unit'], 'area': unit['subregion_code'] or ''})}"
        yield _finding("unit", unit["unit"], unit["unit"], unit["base"], path, unit["status"])


def _places(actor: Actor, typed: str) -> Iterator[Json]:
    if not looks_like_coordinates(typed):
        for place in search_places(
            typed, OF_EACH_KIND, actor.access.subregions or frozenset(), home=actor.territory.code
        ):
            yield _place(place.label, place.municipality.subregion.name, place.point)
        return
    try:
        point = parse_coordinates(typed)
    except Invalid:
        return  # half typed, or an occurrence's number
    yield _place(point.as_radio(), "", point)


def _place(name: str, detail: str, point: Point) -> Json:
    query = urlencode({"area": "", "point": f"{point.latitude},{point.longitude}", "name": name})
    return _finding("place", name, name, detail, f"/map/?{query}")


def _finding(kind: str, key: str, name: str, detail: str, path: str, state: str | None = None) -> Json:
    return {"kind": kind, "key": key, "name": name, "detail": detail, "state": state, "path": path}
