"""The outlines in force, official where loaded and built-in otherwise, and what lies at a point."""

import gzip
import json
import threading
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import shapely
from django.db.models import Max
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from atalaia.territory.divisions import (
    ALL_MUNICIPALITIES,
    DATA,
    MAINLAND,
    MUNICIPALITIES,
    TERRITORIES,
    Municipality,
)
from atalaia.territory.models import Boundary
from atalaia.territory.points import Point

# In degrees. A point this close to an outline, on a beach or in a sliver between two, belongs to it.
BUILT_IN_TOLERANCE = 0.004
OFFICIAL_TOLERANCE = 0.0006


@dataclass(frozen=True)
class Location:
    municipality: Municipality | None
    parish: str = ""


@dataclass(frozen=True)
class Outline:
    code: str
    name: str
    geometry: BaseGeometry


class Layer:
    def __init__(self, outlines: list[Outline], tolerance: float) -> None:
        self.outlines = outlines
        self.tolerance = tolerance
        self.tree = shapely.STRtree([outline.geometry for outline in outlines])

    def at(self, point: Point) -> Outline | None:
        spot = shapely.Point(point.longitude, point.latitude)
        found = self.tree.query(spot, predicate="intersects")
        if not len(found):
            found = self.tree.query_nearest(spot, max_distance=self.tolerance)
        return self.outlines[int(found.min())] if len(found) else None


@cache
def built_in(territory: str = MAINLAND) -> dict[str, Any]:
    """The file that scripts/build_territory.py writes."""
    data: dict[str, Any] = json.loads(gzip.decompress((DATA / f"{territory}.json.gz").read_bytes()))
    return data


class Atlas:
    def __init__(self, version: int) -> None:
        self.version = version
        parishes = _stored(Boundary.Level.PARISH)
        official = {outline.code: outline for outline in _stored(Boundary.Level.MUNICIPALITY)}
        self.is_official = official.keys() >= MUNICIPALITIES.keys()
        outlines = {
            code: Outline(code, ALL_MUNICIPALITIES[code].name, shape(geometry))
            for territory in TERRITORIES
            for code, geometry in built_in(territory)["municipalities"].items()
            if code not in official
        }
        self.parishes = Layer(parishes, OFFICIAL_TOLERANCE)
        tolerance = OFFICIAL_TOLERANCE if self.is_official else BUILT_IN_TOLERANCE
        self.municipalities = Layer([*official.values(), *outlines.values()], tolerance)
        self._still_built_in = Layer(list(outlines.values()), BUILT_IN_TOLERANCE)
        self._official_codes = set(official)

    def locate(self, point: Point) -> Location:
        outline = self.municipalities.at(point) or self._still_built_in.at(point)
        parish = self.parishes.at(point)
        code = outline.code if outline else ""
        if parish and code not in self._official_codes:
            code = parish.code[:4]  # an official parish knows better than a built-in municipality
        return Location(
            ALL_MUNICIPALITIES.get(code), parish.name if parish and parish.code[:4] == code else ""
        )

    @cached_property
    def outlines_by_code(self) -> dict[str, BaseGeometry]:
        """The mainland's."""
        return {code: outline for code, outline in self.all_outlines.items() if code in MUNICIPALITIES}

    @cached_property
    def all_outlines(self) -> dict[str, BaseGeometry]:
        return {outline.code: outline.geometry for outline in self.municipalities.outlines}


def _stored(level: Boundary.Level) -> list[Outline]:
    rows = Boundary.objects.filter(level=level).order_by("code").iterator(chunk_size=100)
    return [Outline(row.code, row.name, shape(row.geometry)) for row in rows]


_loaded: Atlas | None = None
_loading = threading.Lock()


def current_atlas() -> Atlas:
    """Kept in memory. An import gives its rows new ids, which is how every process notices."""
    global _loaded
    version = Boundary.objects.aggregate(latest=Max("id"))["latest"] or 0
    with _loading:
        if _loaded is None or _loaded.version != version:
            _loaded = Atlas(version)
        return _loaded
