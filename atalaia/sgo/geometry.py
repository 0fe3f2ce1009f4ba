"""Shapes that come from outside, checked before anything is worked out from them."""

from typing import Any

import shapely
from django.utils.translation import gettext as _
from shapely.geometry import mapping, shape
from shapely.geometry.base import BaseGeometry

from atalaia.errors import Invalid
from atalaia.sgo.forms import Values
from atalaia.territory.atlas import current_atlas
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.territory.points import WGS84, Point

MAX_POINTS = 5000
MAX_KM = 300  # from the occurrence: further than that, it is another fire or swapped coordinates
DEPTHS = {"Point": 0, "LineString": 1, "Polygon": 2, "MultiPolygon": 3}


def clean_geometry(value: Any) -> Values:
    """GeoJSON with only its type and coordinates, to about 10 cm."""
    count = 0

    def walk(nested: Any, depth: int) -> list[Any]:
        nonlocal count
        if not isinstance(nested, list | tuple) or not nested:
            raise ValueError
        if depth:
            return [walk(inner, depth - 1) for inner in nested]
        if (count := count + 1) > MAX_POINTS:
            raise Invalid(_("A drawing may have %(limit)s points at most.") % {"limit": MAX_POINTS})
        x, y = nested[:2]
        if not (-180 <= x <= 180 and -90 <= y <= 90):
            raise ValueError
        return [round(float(x), 6), round(float(y), 6)]

    try:
        cleaned = {"type": value["type"], "coordinates": walk(value["coordinates"], DEPTHS[value["type"]])}
        shape(cleaned)
    except (TypeError, KeyError, ValueError, shapely.errors.ShapelyError):
        message = _("This is not a GeoJSON point, line or polygon in longitude and latitude.")
        raise Invalid(message) from None
    return cleaned


def require_near(geometry: Values, point: Point) -> None:
    west, south, east, north = shape(geometry).bounds
    km = max(point.km_to(Point(south, west)), point.km_to(Point(north, east)))
    if km > MAX_KM:
        message = _("It reaches %(km)s km from this occurrence. Check that it is the right one.")
        raise Invalid(message % {"km": round(km)}, "geometry")


def area_of(geometry: BaseGeometry) -> BaseGeometry:
    """What it encloses, even if the line crosses itself, as one drawn by finger often does."""
    mended = shapely.make_valid(geometry, method="structure", keep_collapsed=False)
    area = shapely.union_all([p for p in shapely.get_parts(mended) if p.geom_type.endswith("Polygon")])
    if area.is_empty:
        raise Invalid(_("This encloses no area."), "geometry")
    return area


def simplified(area: BaseGeometry) -> Values:
    """With as much detail as a record may hold."""
    for tolerance in (0, *(0.00001 * 2**step for step in range(9))):
        simpler = area.simplify(tolerance) if tolerance else area
        if shapely.get_num_coordinates(simpler) <= MAX_POINTS:
            break
    return clean_geometry(mapping(simpler))


def measure(geometry: Values) -> Values:
    area, layer = area_of(shape(geometry)), current_atlas().municipalities
    metres = WGS84.geometry_area_perimeter(shapely.orient_polygons(area))[0]
    touched = (layer.outlines[int(index)].code for index in layer.tree.query(area, predicate="intersects"))
    return {
        "hectares": round(metres / 10_000, 1),
        "municipalities": sorted(ALL_MUNICIPALITIES[code].name for code in touched) or None,
    }
