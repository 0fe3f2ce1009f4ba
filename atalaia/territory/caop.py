"""Reads DGT's Carta Administrativa Oficial de Portugal, as GeoJSON."""

import re
from collections import defaultdict
from typing import Any

import shapely
from django.utils.translation import gettext as _
from pyproj import Transformer
from pyproj.exceptions import CRSError
from shapely.errors import ShapelyError
from shapely.geometry import mapping, shape
from shapely.geometry.base import BaseGeometry

from atalaia.errors import Invalid
from atalaia.inputs.records import Record
from atalaia.inputs.text import decode, parse_json
from atalaia.territory.divisions import ALL_MUNICIPALITIES, TERRITORIES
from atalaia.territory.models import Boundary

# Level, code length, and the names that the code and the name have had in successive editions.
LAYOUTS = (
    (Boundary.Level.PARISH, 6, ("dtmnfr", "dicofre"), ("freguesia",)),
    (Boundary.Level.MUNICIPALITY, 4, ("dtmn", "dico"), ("municipio", "concelho")),
)
REACH = 3  # degrees beyond what a territory's map shows: the Selvagens are part of Funchal


def read_boundaries(data: bytes) -> list[Boundary]:
    """Unsaved rows. Features that share a code, such as a parish's exclaves, are joined."""
    document = parse_json(decode(data))
    features = document.get("features") if isinstance(document, dict) else None
    if not features or not isinstance(features, list):
        raise Invalid(_("This is not a GeoJSON file with features."))
    transformer = _to_degrees(document.get("crs"))
    parts: dict[tuple[Boundary.Level, str], list[BaseGeometry]] = defaultdict(list)
    names = {}
    for number, feature in enumerate(features, start=1):
        place = _("feature %(number)s") % {"number": number}
        record = Record.of(place, feature.get("properties") if isinstance(feature, dict) else None)
        try:
            level, code, name = _identify(record)
            outline = _polygon(feature.get("geometry"), transformer)
            _check_position(outline, code)
            parts[level, code].append(outline)
        except Invalid as error:
            raise Invalid(record.explain(error)) from None
        names[level, code] = name
    return [
        Boundary(level=level, code=code, name=names[level, code], geometry=mapping(shapely.union_all(shapes)))
        for (level, code), shapes in parts.items()
    ]


def _identify(record: Record) -> tuple[Boundary.Level, str, str]:
    for level, length, code_columns, name_columns in LAYOUTS:
        for column in code_columns:
            if written := record.text(column):
                code = written.upper().zfill(length)
                if len(code) != length or code[:4] not in ALL_MUNICIPALITIES:
                    message = _("“%(code)s” is in no mainland municipality, nor in one of Madeira.")
                    raise Invalid(message % {"code": written}, column)
                name = next(filter(None, map(record.text, name_columns)), "")
                if not name:
                    raise Invalid(_("A value is required."), name_columns[0])
                return level, code, name
    raise Invalid(_("It has neither a municipality code (dtmn) nor a parish code (dtmnfr)."))


def _to_degrees(crs: Any) -> Transformer | None:
    """DGT publishes in PT-TM06, and GIS programs say so in the file when they keep it."""
    if crs is None:
        return None
    try:
        name = re.sub(r".*/EPSG/0/", "EPSG:", crs["properties"]["name"])
        return Transformer.from_crs(name, 4326, always_xy=True)
    except (CRSError, KeyError, TypeError):
        raise Invalid(_("Its coordinate system is not known. Export it in WGS 84 (EPSG:4326).")) from None


def _polygon(geometry: Any, transformer: Transformer | None) -> BaseGeometry:
    try:
        outline = shapely.force_2d(shape(geometry))
    except (ShapelyError, AttributeError, KeyError, IndexError, TypeError, ValueError):
        outline = shapely.Point()
    if outline.is_empty or outline.geom_type not in ("Polygon", "MultiPolygon"):
        raise Invalid(_("Its geometry is not a polygon."), "geometry")
    if transformer:
        outline = shapely.transform(outline, transformer.transform, interleaved=False)  # type: ignore[arg-type]
    return shapely.make_valid(outline, method="structure", keep_collapsed=False)


def _check_position(outline: BaseGeometry, code: str) -> None:
    south, west, north, east = TERRITORIES[ALL_MUNICIPALITIES[code[:4]].territory].bounds
    if not shapely.box(west - REACH, south - REACH, east + REACH, north + REACH).contains(outline.envelope):
        message = _("It lies outside mainland Portugal and Madeira. Export it in WGS 84 (EPSG:4326).")
        raise Invalid(message, "geometry")
