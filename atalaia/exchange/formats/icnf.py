"""ICNF's register of rural fires (SGIF)."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.exchange.formats import values
from atalaia.exchange.readings import FinishedFire, Reading
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record, column_key, parse_decimal
from atalaia.inputs.tables import refuse_month_first
from atalaia.inputs.times import localise, parse_clock, parse_day

REQUIRED = ("NCCO", "DATAALERTA", "HORAALERTA", "LAT", "LON", "TIPO")


def is_header(columns: set[str]) -> bool:
    return {"ncco", "dataalerta"} <= columns


def read(header: set[str], records: list[Record]) -> Reading:
    if missing := [column for column in REQUIRED if column_key(column) not in header]:
        raise Invalid(_("These columns are missing: %(columns)s.") % {"columns": ", ".join(missing)})
    if not records:
        return values.empty_reading()
    refuse_month_first(records, "DATAALERTA")
    reading, fires = Reading(), dict[str, FinishedFire]()
    for record in records:
        try:
            fire = _fire(record, reading.doubts)
            if fires.setdefault(fire.number, fire) != fire:
                raise Invalid(_("%(number)s is listed twice, differently.") % {"number": fire.number}, "NCCO")
        except Invalid as error:
            reading.bad_rows.append(record.explain(error))
    if not fires:
        raise Invalid(_("None of its rows can be read.") + " " + reading.bad_rows[0])
    reading.fires = list(fires.values())
    return reading


def _fire(record: Record, doubts: list[str]) -> FinishedFire:
    number, point = record.required("NCCO", values.parse_number), values.read_point(record, "LAT", "LON")
    alerted_at = _time(record, "DATAALERTA", "HORAALERTA")
    if alerted_at is None:
        raise Invalid(_("A value is required."), "DATAALERTA")
    arrived_at = _time(record, "DATA1INTERVENCAO", "HORA1INTERVENCAO")
    extinguished_at = _time(record, "DATAEXTINCAO", "HORAEXTINCAO")
    if extinguished_at and extinguished_at < alerted_at:
        raise Invalid(_("It was extinguished before its alert."), "DATAEXTINCAO")
    if arrived_at and not alerted_at <= arrived_at <= (extinguished_at or arrived_at):
        doubt = _("The first intervention is not between the alert and the extinction, so it was left out.")
        doubts.append(record.explain(Invalid(doubt, "HORA1INTERVENCAO")))
        arrived_at = None
    if not (36 < point.latitude < 43 and -10 < point.longitude < -6):
        doubt = _("%(point)s is far from Portugal. It was kept as written.") % {"point": point.as_decimal()}
        doubts.append(record.explain(Invalid(doubt, "LAT, LON")))
    return FinishedFire(
        feed="icnf",
        number=number,
        nature=_nature(record),
        point=point,
        locality=record.text("FREGUESIA") or record.text("CONCELHO"),
        alerted_at=alerted_at,
        arrived_at=arrived_at,
        extinguished_at=extinguished_at,
        false_alarm=fold(record.text("FALSOALARME")) in ("1", "1 0", "true", "sim")
        or fold(record.text("TIPO")) == "falso alarme",
        burned_hectares=record.optional("AREATOTAL", parse_decimal),
    )


def _nature(record: Record) -> str:
    """ICNF has no nature codes. Ours: farmland if it says so, else stand or scrub, by area burned."""
    kind = fold(record.required("TIPO", str))
    if kind in ("agricola", "queima"):
        return "3105" if kind == "agricola" else "3111"
    if kind not in ("florestal", "queimada", "falso alarme"):
        raise Invalid(_("“%(value)s” is not a known kind of fire.") % {"value": record.text("TIPO")}, "TIPO")
    stand, scrub = (record.optional(column, parse_decimal) or 0 for column in ("AREAPOV", "AREAMATO"))
    return "3101" if stand > scrub else "3103"


def _time(record: Record, day_column: str, clock_column: str) -> datetime | None:
    day = record.optional(day_column, parse_day)
    if day is None:
        return None
    try:
        return localise(day, record.required(clock_column, parse_clock), values.LISBON)
    except Invalid as error:
        raise Invalid(error, clock_column) from None
