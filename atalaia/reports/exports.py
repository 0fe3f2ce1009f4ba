"""Occurrences, and one occurrence's log, for spreadsheets and for GIS."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import orjson
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.states import State
from atalaia.documents.downloads import XLSX
from atalaia.documents.pages import mark_of
from atalaia.documents.spreadsheets import NOT_IN_XML, Sheet, write_csv, write_workbook
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import search_occurrences, timeline_of
from atalaia.reports.measures import perimeter_areas
from atalaia.sgo.models import Record
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import fact_of
from atalaia.timeline.picture import Json
from atalaia.timeline.queries import true_times

TABLES = {"xlsx": XLSX, "csv": "text/csv; charset=utf-8"}
MEDIA_TYPES = TABLES | {"geojson": "application/geo+json", "kml": "application/vnd.google-earth.kml+xml"}

# The key is the column's name for programs and GIS. The label is its heading for Excel.
COLUMNS = {
    "number": gettext_lazy("Number"),
    "nature": gettext_lazy("Nature code"),
    "nature_name": gettext_lazy("Nature"),
    "state": gettext_lazy("State"),
    "place": gettext_lazy("Place"),
    "municipality": gettext_lazy("Municipality"),
    "subregion": gettext_lazy("Sub-region"),
    "latitude": "Latitude",
    "longitude": "Longitude",
    "alerted_at": gettext_lazy("Alert"),
    "first_dispatch_at": gettext_lazy("First dispatch"),
    "first_arrival_at": gettext_lazy("First arrival"),
    "controlled_at": gettext_lazy("First controlled"),
    "ended_at": gettext_lazy("Ended at"),
    "phase": gettext_lazy("Phase"),
    "reactivations": gettext_lazy("Reactivations"),
    "hectares": "ha",
    "merged_into": gettext_lazy("Merged with"),
    "source": gettext_lazy("Known from"),
    "mark": gettext_lazy("Exercise or synthetic"),
}


def _rows(actor: Actor, occurrences: QuerySet[Occurrence], *, in_words: bool) -> Iterator[Json]:
    zone, mark, areas = actor.profile().zone, mark_of(actor.workspace), perimeter_areas(occurrences)
    for fire in occurrences.select_related("merged_into").iterator(chunk_size=2000):
        municipality = ALL_MUNICIPALITIES.get(fire.municipality_code)
        times = {name: getattr(fire, name) for name in COLUMNS if name.endswith("_at")}
        if fire.end_unknown:  # the time that it was closed at is only a stand-in
            times |= {"controlled_at": None, "ended_at": None}
        worked_out = {
            "nature_name": str(NATURES[fire.nature].name) if fire.nature in NATURES else "",
            "state": str(State(fire.state).label) if in_words else fire.state,
            "municipality": municipality.name if municipality else "",
            "subregion": municipality.subregion.name if municipality else "",
            "hectares": areas.get(fire.pk) if fire.burned_hectares is None else fire.burned_hectares,
            "merged_into": fire.merged_into.number if fire.merged_into else "",
            "source": fire.feed or "Atalaia",
            "mark": mark,
            **{name: at and at.astimezone(zone) for name, at in times.items()},
        }
        yield {name: worked_out[name] if name in worked_out else getattr(fire, name) for name in COLUMNS}


def export_occurrences(actor: Actor, filters: Json, kind: str, plain: bool = False) -> bytes:
    """`plain` asks for a CSV for programs and QGIS, in place of one for Excel."""
    occurrences = search_occurrences(actor, **filters).reverse()
    for_people = kind == "xlsx" or (kind == "csv" and not plain)
    rows = _rows(actor, occurrences, in_words=for_people)
    if kind in TABLES:
        headings = [str(label) if for_people else name for name, label in COLUMNS.items()]
        sheet = Sheet(
            _("Occurrences"), headings, (list(row.values()) for row in rows), mark_of(actor.workspace)
        )
        return write_workbook([sheet]) if kind == "xlsx" else write_csv(sheet, for_excel=for_people)
    outlines = Record.objects.filter(occurrence__in=occurrences.values("pk"), kind="perimeter", removed=False)
    latest = dict(
        outlines.order_by("values__observed_at", "pk").values_list("occurrence__number", "values__geometry")
    )
    features = []
    for row in rows:
        point = {"type": "Point", "coordinates": [row["longitude"], row["latitude"]]}
        features += [(shape, row) for shape in (point, latest.get(row["number"])) if shape]
    return _geojson(features) if kind == "geojson" else _kml(features, mark_of(actor.workspace))


def _geojson(features: list[tuple[Json, Json]]) -> bytes:
    listed = [{"type": "Feature", "geometry": shape, "properties": row} for shape, row in features]
    return orjson.dumps(
        {"type": "FeatureCollection", "features": listed}, option=orjson.OPT_OMIT_MICROSECONDS
    )


def _child(parent: Element, tag: str, value: Any = None, **attributes: str) -> Element:
    child = SubElement(parent, tag, attributes)
    if value is not None:
        written = value.isoformat(timespec="seconds") if isinstance(value, datetime) else str(value)
        child.text = NOT_IN_XML.sub("", written)
    return child


def _kml(features: list[tuple[Json, Json]], mark: str) -> bytes:
    """With a schema, so that QGIS reads each column and its type. Points and outlines are two layers."""
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _child(root, "Document")
    _child(document, "name", " · ".join(filter(None, [mark, "Atalaia"])))
    schema = _child(document, "Schema", name="occurrences", id="occurrences")
    types = {"latitude": "double", "longitude": "double", "hectares": "double", "reactivations": "int"}
    for name in COLUMNS:
        _child(schema, "SimpleField", name=name, type=types.get(name, "string"))
    folders: dict[str, Element] = {}
    for shape, row in features:
        layer = "occurrences" if shape["type"] == "Point" else "perimeters"
        if layer not in folders:
            folders[layer] = _child(document, "Folder")
            _child(folders[layer], "name", layer)
        placemark = _child(folders[layer], "Placemark")
        _child(placemark, "name", " · ".join(filter(None, [mark, row["place"]])))
        data = _child(_child(placemark, "ExtendedData"), "SchemaData", schemaUrl="#occurrences")
        for name, value in row.items():
            if value not in (None, ""):
                _child(data, "SimpleData", value, name=name)
        _kml_shape(placemark, shape)
    written: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return written


def _kml_shape(placemark: Element, shape: Json) -> None:
    def write(parent: Element, points: list[list[float]]) -> None:
        _child(parent, "coordinates", " ".join(f"{point[0]},{point[1]}" for point in points))

    if shape["type"] == "Point":
        write(_child(placemark, "Point"), [shape["coordinates"]])
        return
    several = _child(placemark, "MultiGeometry")
    for rings in [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]:
        polygon = _child(several, "Polygon")
        for place, ring in enumerate(rings):
            write(
                _child(_child(polygon, "innerBoundaryIs" if place else "outerBoundaryIs"), "LinearRing"), ring
            )


def export_timeline(occurrence: Occurrence, kind: str, plain: bool = False) -> bytes:
    entries = list(timeline_of(occurrence).order_by("cursor"))
    retimed, zone, mark = true_times(entries), occurrence.profile.zone, mark_of(occurrence.workspace)
    columns = {
        "cursor": _("No."),
        "occurrence": _("Occurrence"),
        "happened_at": _("Happened at"),
        "true_time": _("Corrected to"),
        "recorded_at": _("Recorded at"),
        "author": _("Author"),
        "kind": _("Type"),
        "text": _("Description"),
        "mark": COLUMNS["mark"],
    }
    rows = (
        [
            entry.cursor,
            entry.occurrence,
            *(
                at and at.astimezone(zone)
                for at in (entry.happened_at, retimed.get(entry.cursor), entry.recorded_at)
            ),
            entry.author,
            entry.kind,
            fact_of(entry).sentence(),
            mark,
        ]
        for entry in entries
    )
    sheet = Sheet(
        _("Fita do tempo"), [name if plain else str(label) for name, label in columns.items()], rows, mark
    )
    return write_workbook([sheet]) if kind == "xlsx" else write_csv(sheet, for_excel=not plain)
