"""Reads a fire's outline from KML, KMZ, GPX, GeoJSON or a zipped shapefile, whatever the file is called."""

import re
import struct
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any
from xml.etree.ElementTree import Element, ParseError

import pyproj
import shapefile
import shapely
from defusedxml import ElementTree
from django.utils.translation import gettext as _
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from atalaia.errors import Invalid
from atalaia.inputs.text import decode, parse_json
from atalaia.inputs.times import STAMP as STAMP
from atalaia.inputs.times import time_in_name as time_in_name
from atalaia.sgo.forms import Values
from atalaia.sgo.geometry import area_of, simplified

MAX_UNPACKED = 30 * 2**20
MAX_READ_POINTS = 200_000
BROKEN = (
    ValueError, TypeError, LookupError, AttributeError, EOFError, OSError, RuntimeError, OverflowError,
    struct.error, zlib.error, zipfile.BadZipFile, ParseError, shapefile.ShapefileException,
    shapely.errors.ShapelyError,
)  # fmt: skip


def read_outline(content: bytes) -> Values:
    """Everything that the file encloses, as one GeoJSON geometry."""
    try:
        shapes = list(_from_archive(content) if content.startswith(b"PK") else _from_text(content))
        if not shapes:
            raise Invalid(_("There is no polygon or closed track in this file."))
        if shapely.get_num_coordinates(shapes).sum() > MAX_READ_POINTS:
            raise Invalid(_("An outline may have %(limit)s points at most.") % {"limit": MAX_READ_POINTS})
        if not (abs(shapely.get_coordinates(shapes)) <= (180, 90)).all():
            raise Invalid(_("Its coordinates are not in degrees, and it does not say what they are in."))
        return simplified(shapely.union_all([area_of(shapely.force_2d(one)) for one in shapes]))
    except Invalid as error:
        raise Invalid(error, "file") from None
    except BROKEN:
        message = _("This is not a whole KML, KMZ, GPX, GeoJSON or zipped shapefile.")
        raise Invalid(message, "file") from None


def _from_archive(content: bytes) -> Iterator[BaseGeometry]:
    archive = zipfile.ZipFile(BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
        raise Invalid(_("Unpacked, it may be %(limit)s MB at most.") % {"limit": MAX_UNPACKED // 2**20})
    names = {name.lower(): name for name in archive.namelist() if "__MACOSX" not in name}
    for lower, name in names.items():
        if lower.endswith((".kml", ".gpx", ".geojson")):
            yield from _from_text(archive.read(name))
        elif lower.endswith(".shp"):
            projection = names.get(f"{lower[:-4]}.prj")
            system = decode(archive.read(projection)) if projection else None
            for one in shapefile.Reader(shp=BytesIO(archive.read(name))).iterShapes():
                if one.shapeType != shapefile.NULL:
                    yield from _in_degrees(list(_from_geojson(one.__geo_interface__)), system)


def _from_text(content: bytes) -> Iterator[BaseGeometry]:
    text = decode(content).strip()
    if text.startswith("{"):
        document = parse_json(text)
        system = (document.get("crs") or {}).get("properties", {}).get("name")
        yield from _in_degrees(list(_from_geojson(document)), system)
        return
    root = ElementTree.fromstring(_without_pasted_document(text))
    polygons = root.findall(".//{*}Polygon")
    for polygon in polygons:
        outer, inner = (
            polygon.findall(f"{{*}}{side}BoundaryIs//{{*}}coordinates") for side in ("outer", "inner")
        )
        yield shapely.Polygon(_kml_points(outer[0]), [_kml_points(ring) for ring in inner])
    if not polygons:
        for line in root.findall(".//{*}LineString/{*}coordinates"):
            yield from _enclosed(_kml_points(line))
    for path, point in (("trk", "trkpt"), ("rte", "rtept")):
        for track in root.findall(f"{{*}}{path}"):
            points = track.findall(f".//{{*}}{point}")
            yield from _enclosed([(float(one.attrib["lon"]), float(one.attrib["lat"])) for one in points])


def _without_pasted_document(text: str) -> str:
    """A published outline has been seen with another fire's whole file pasted into one of its placemarks."""
    start = text.find("<?xml", 1)
    pasted, _end, rest = text[start:].partition("</kml>")
    return text[:start] + rest if start > 0 and "<kml" in pasted and "</kml>" in rest else text


def _kml_points(element: Element) -> list[tuple[float, float]]:
    tuples = (one.split(",") for one in re.sub(r", +", ",", element.text or "").split())
    return [(float(x), float(y)) for x, y, *_height in tuples]


def _enclosed(points: Sequence[Sequence[float]]) -> Iterator[BaseGeometry]:
    """A track walked round a fire ends near where it began. One that does not is a road, not an outline."""
    if len(points) >= 4:
        line = shapely.LineString(points)
        if shapely.Point(points[0]).distance(shapely.Point(points[-1])) <= line.length / 3:
            yield shapely.Polygon(points)


def _from_geojson(node: Any) -> Iterator[BaseGeometry]:
    for inner in node.get("features") or node.get("geometries") or filter(None, [node.get("geometry")]):
        yield from _from_geojson(inner)
    if node["type"] in ("Polygon", "MultiPolygon"):
        yield shape(node)
    elif node["type"] == "LineString":
        yield from _enclosed(node["coordinates"])


def _in_degrees(shapes: list[BaseGeometry], system: str | None) -> list[BaseGeometry]:
    if not system:
        return shapes
    convert: Any = pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True).transform
    return [shapely.transform(one, convert, interleaved=False) for one in shapes]
