"""Reads a roster from CSV or xlsx."""

import re

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record, parse_decimal, parse_whole
from atalaia.inputs.tables import find_columns, read_table
from atalaia.resources.commands.roster import RosterLine, check_line
from atalaia.resources.queries import call_sign_key
from atalaia.territory.coordinates import check_point, parse_coordinates
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

HEADERS = {
    "unit": ("unit", "callsign", "unidade", "indicativo", "meio", "unidad"),
    "type": ("type", "tipo", "tipologia"),
    "entity": ("entity", "entidade", "entidad"),
    "base": ("base", "quartel"),
    "latitude": ("latitude", "lat", "latitud"),
    "longitude": ("longitude", "lon", "long", "lng", "longitud"),
    "crew": (
        "crew",
        "guarnicao",
        "tripulacao",
        "efetivo",
        "efectivo",
        "efetivos",
        "operacionais",
        "elementos",
        "equipa",
        "dotacion",
    ),
}
REQUIRED = ("unit", "type", "base", "latitude", "longitude")


def read_roster(workspace: Workspace, data: bytes) -> list[RosterLine]:
    """Every line, or a refusal that names the first bad row and counts the others."""
    lines, faults = check_roster(workspace, data)
    if faults:
        raise Invalid(
            faults[0] + " " + _("Rows with faults: %(count)s. Nothing was changed.") % {"count": len(faults)}
        )
    return lines


def check_roster(workspace: Workspace, data: bytes) -> tuple[list[RosterLine], list[str]]:
    """The sound lines, and each fault with its row, column and cause."""
    header, records = read_table(data, lambda header: len(find_columns(header, HEADERS)) >= 3) or (set(), [])
    columns = {column: column for column in HEADERS} | find_columns(header, HEADERS)
    if missing := [column for column in REQUIRED if columns[column] not in header]:
        raise Invalid(_("These columns are missing: %(columns)s.") % {"columns": ", ".join(missing)})
    lines: dict[str, RosterLine] = {}
    bases: dict[str, Point | None] = {}
    faults = []
    for record in records:
        try:
            line = _read_line(record, columns)
            check_line(workspace, line)
            if lines.setdefault(call_sign_key(line.unit), line) != line:
                raise Invalid(_("%(unit)s is listed twice, differently.") % {"unit": line.unit}, "unit")
            if bases.setdefault(fold(line.base), line.point) != line.point:
                raise Invalid(
                    _("The base “%(base)s” has two different positions.") % {"base": line.base}, "latitude"
                )
        except Invalid as error:
            faults.append(record.explain(error))
    if not lines and not faults:
        raise Invalid(_("There are no rows under the header."))
    return list(lines.values()), faults


def _read_line(record: Record, columns: dict[str, str]) -> RosterLine:
    point = _read_point(record, columns["latitude"], columns["longitude"])
    record.text(columns["unit"], limit=60)
    return RosterLine(
        unit=record.required(columns["unit"], str),
        type=record.required(columns["type"], lambda text: text.upper().replace(" ", "-")),
        base=record.required(columns["base"], str),
        point=point,
        entity=record.text(columns["entity"]),
        crew=record.optional(columns["crew"], parse_whole),
    )


def _read_point(record: Record, *axes: str) -> Point:
    """Decimal degrees, or degrees and minutes as in the DECIR's annexes."""
    written = " ".join(record.required(axis, str) for axis in axes)
    in_minutes = re.search(r"[°º'′]|\b[NWO]\b|\d[NWO]\b", written)
    point = None if in_minutes else Point(*(record.required(axis, parse_decimal) for axis in axes))
    try:
        return check_point(point) if point else parse_coordinates(written)
    except Invalid as error:
        raise Invalid(error, "latitude, longitude") from None
