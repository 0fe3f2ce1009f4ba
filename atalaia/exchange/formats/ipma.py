"""IPMA's open data: fire danger (RCM), warnings, stations and hourly observations. Its times are UTC."""

import re
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any

from django.utils.translation import gettext as _

from atalaia.doctrine.profile import load_profile
from atalaia.errors import Invalid
from atalaia.exchange.formats.values import LISBON
from atalaia.exchange.readings import Rows
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record, parse_decimal, parse_whole
from atalaia.inputs.text import decode, parse_json
from atalaia.inputs.times import parse_day, parse_moment
from atalaia.risk.models import Danger, Observation, Station, WeatherWarning
from atalaia.territory.divisions import ALL_MUNICIPALITIES

UNKNOWN = -99
LEVELS = ("green", "yellow", "orange", "red")
# The mainland's warning areas are its districts. For the islands', see their profile.
DISTRICTS = {area: row["covers"][0] for area, row in load_profile().data["warning_areas"].items()}
AREAS = " ".join(DISTRICTS)
# Each measure's field, and the range outside which an instrument is at fault.
MEASURES = {
    "temperature": ("temperatura", -40, 55),
    "humidity": ("humidade", 0, 100),
    "wind": ("intensidadeVentoKM", 0, 300),
    "wind_from": ("idDireccVento", 0, 9),
    "rain": ("precAcumulada", 0, 300),
}


def _wrong_file() -> Invalid:
    return Invalid(_("This is not the kind of file that this source takes."))


def _numbered(items: Any) -> Iterator[tuple[str, Any]]:
    if not isinstance(items, list):
        raise _wrong_file()
    for number, item in enumerate(items, start=1):
        yield _("item %(number)s") % {"number": number}, item


def _object(value: Any, key: str) -> dict[str, Any]:
    inner = value.get(key) if isinstance(value, dict) else None
    return inner if isinstance(inner, dict) else {}


def read_danger(data: bytes) -> Rows[Danger]:
    document = parse_json(decode(data))
    if not isinstance(document, dict) or not isinstance(document.get("local"), dict):
        raise _wrong_file()
    head = Record.of("", document)
    day = head.required("dataPrev", parse_day)
    records = [
        Record.of(code[:20], {**_object(place, "data"), "dico": code})
        for code, place in document["local"].items()
    ]
    classes = Rows[tuple[str, int | None]]().read(records, _danger_class)
    known = {code: value for code, value in classes.items if value}
    forecast = Danger(day=day, run=head.optional("dataRun", parse_day) or day, classes=known)
    return Rows([forecast] if known else [], classes.faults, datetime.combine(day, time(), LISBON))


def _danger_class(record: Record) -> tuple[str, int | None]:
    code, value = record.text("dico").zfill(4), record.optional("rcm", parse_whole)
    if code not in ALL_MUNICIPALITIES:
        raise Invalid(_("There is no municipality with this code."))
    if value not in (None, UNKNOWN, 1, 2, 3, 4, 5):
        raise Invalid(_("“%(value)s” is out of range.") % {"value": value}, "rcm")
    return code, None if value == UNKNOWN else value


def read_warnings(data: bytes) -> Rows[WeatherWarning]:
    records = [Record.of(place, item) for place, item in _numbered(parse_json(decode(data)))]
    rows = Rows[WeatherWarning]().read(records, _warning)
    rows.newest = max((warning.ends_at for warning in rows.items), default=None)
    return rows


def _warning(record: Record) -> WeatherWarning:
    area, level = record.required("idAreaAviso", fold).upper(), record.required("awarenessLevelID", fold)
    if not re.fullmatch("[A-Z]{3}", area):
        raise Invalid(
            _("“%(value)s” is not one of IPMA's warning areas.") % {"value": area[:40]}, "idAreaAviso"
        )
    if level not in LEVELS:
        raise Invalid(_("Use one of: %(values)s.") % {"values": ", ".join(LEVELS)}, "awarenessLevelID")
    return WeatherWarning(
        area=area,
        district=DISTRICTS.get(area, ""),
        hazard=record.required("awarenessTypeName", str),
        level=level,
        text=record.text("text", 5000),
        starts_at=record.required("startTime", parse_moment),
        ends_at=record.required("endTime", parse_moment),
    )


def read_stations(data: bytes) -> Rows[Station]:
    """The list of stations, or the list of forecast places, which has the same use and no observations."""
    document = parse_json(decode(data))
    items = document.get("features", document.get("data")) if isinstance(document, dict) else document
    return Rows[Station]().read((Record.of(place, _flat(item)) for place, item in _numbered(items)), _station)


def _flat(item: Any) -> Any:
    if not isinstance(item, dict):
        return item
    if "globalIdLocal" in item:
        return {**item, "idEstacao": f"L{item['globalIdLocal']}", "localEstacao": item.get("local")}
    position = _object(item, "geometry").get("coordinates")
    pair = zip(("longitude", "latitude"), position if isinstance(position, list) else [], strict=False)
    return _object(item, "properties") | dict(pair)


def _station(record: Record) -> Station:
    code = record.text("idEstacao", 20)
    if not code:
        raise Invalid(_("A value is required."), "idEstacao")
    latitude, longitude = read_degrees(record)
    return Station(
        code=code, name=record.text("localEstacao") or code, latitude=latitude, longitude=longitude
    )


def read_degrees(record: Record) -> tuple[float, float]:
    latitude, longitude = (record.required(name, parse_decimal) for name in ("latitude", "longitude"))
    if abs(latitude) > 90 or abs(longitude) > 180:
        raise Invalid(_("Latitude goes up to 90 degrees, and longitude up to 180."))
    return latitude, longitude


def read_observations(data: bytes) -> Rows[Observation]:
    document = parse_json(decode(data))
    if not isinstance(document, dict) or not all(isinstance(hour, dict) for hour in document.values()):
        raise _wrong_file()
    records = [
        Record.of(
            f"{hour[:20]}, {code[:20]}",
            values | {"hour": hour, "code": code} if isinstance(values, dict) else values,
        )
        for hour, stations in document.items()
        for code, values in stations.items()
        if values is not None  # the station did not report
    ]
    rows = Rows[Observation]()
    rows.read(records, lambda record: _observation(record, rows.faults))
    rows.newest = max((observation.at for observation in rows.items), default=None)
    return rows


def _observation(record: Record, faults: list[str]) -> Observation:
    observation = Observation(station=record.text("code", 20), at=record.required("hour", parse_moment))
    for name, (field, least, most) in MEASURES.items():
        try:
            value = record.optional(field, parse_decimal)
            if value is not None and value != UNKNOWN:
                if not least <= value <= most:
                    raise Invalid(_("“%(value)s” is out of range.") % {"value": value}, field)
                setattr(observation, name, value)
        except Invalid as error:  # one broken instrument does not lose the others
            faults.append(record.explain(error))
    # 0 is no direction, 1 and 9 are north, and 2 to 8 go clockwise from north-east.
    observation.wind_from = (int(observation.wind_from) - 1) % 8 * 45 if observation.wind_from else None
    return observation
