"""The values that the feeds have in common, and the loop that reads a snapshot's rows."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from atalaia.doctrine.states import State
from atalaia.errors import Invalid
from atalaia.exchange.readings import Reading, Sighting, Snapshot
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record, parse_decimal, parse_whole
from atalaia.inputs.times import plausible
from atalaia.inputs.times import time_in_name as time_in_name
from atalaia.territory.coordinates import check_point
from atalaia.territory.points import Point

LISBON = ZoneInfo("Europe/Lisbon")

# By label: the numeric codes differ between feeds and years.
STATES = {
    "alerta": State.ALERTED,
    "despacho": State.DISPATCHED,
    "em despacho": State.DISPATCHED,
    "despacho de 1o alerta": State.DISPATCHED,
    "despacho de 1 alerta": State.DISPATCHED,
    "chegada ao to": State.ON_SCENE,
    "em curso": State.ACTIVE,
    "em resolucao": State.CONTROLLED,
    "conclusao": State.EXTINGUISHED,
    "em conclusao": State.EXTINGUISHED,
    "vigilancia": State.WATCH,
    "encerrada": State.CLOSED,
    "finalizado": State.CLOSED,
    "falso alarme": State.FALSE_ALARM,
    "falso alerta": State.FALSE_ALERT,
}


def parse_number(text: str) -> str:
    """An occurrence's number is opaque, but it goes into addresses, and spreadsheets damage long ones."""
    _refuse_rounded(text)
    if re.fullmatch(r"\d{1,3}(\.\d{3}){2,}", text):
        message = _("“%(value)s” was grouped in thousands by a spreadsheet. Use the original file.")
        raise Invalid(message % {"value": text[:40]})
    number = re.sub(r"(?<=\d)[.,]0+$", "", text)
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,39}", number):
        raise Invalid(_("“%(value)s” is not an occurrence number.") % {"value": text[:40]})
    return number


def parse_state(text: str) -> str:
    if fold(text) not in STATES:
        raise Invalid(_("“%(value)s” is not a known state.") % {"value": text[:40]})
    return STATES[fold(text)].value


def parse_nature(text: str) -> str:
    code = parse_whole(text)
    if not 1000 <= code <= 9999:
        raise Invalid(_("“%(code)s” is not one of ANEPC's nature codes.") % {"code": text})
    return str(code)


def parse_head_count(text: str) -> int | None:
    count = parse_whole(text)
    if not -1 <= count <= 100_000:
        raise Invalid(_("“%(value)s” is not a head count.") % {"value": text})
    return None if count == -1 else count


def epoch_parser(per_second: int) -> Callable[[str], datetime]:
    def parse(text: str) -> datetime:
        _refuse_rounded(text)
        seconds = parse_whole(text) / per_second
        if not 10**8 < seconds < 10**10:
            raise Invalid(_("“%(value)s” is not an epoch time.") % {"value": text})
        return plausible(datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=seconds))

    return parse


def read_point(record: Record, latitude: str, longitude: str) -> Point:
    point = Point(record.required(latitude, parse_decimal), record.required(longitude, parse_decimal))
    try:
        return check_point(point)
    except Invalid as error:
        raise Invalid(error, f"{latitude}, {longitude}") from None


def read_snapshot(
    snapshot: Snapshot, records: list[Record], number_column: str, read_row: Callable[[Record], Sighting]
) -> Reading:
    reading = Reading([snapshot])
    for record in records:
        number = None
        try:
            number = record.required(number_column, parse_number)
            sighting = read_row(record)
            if datetime.fromisoformat(sighting.alerted_at) > snapshot.seen_at + timedelta(hours=2):
                raise Invalid(_("Its alert is later than the snapshot."))
            if snapshot.sightings.setdefault(number, sighting) != sighting:
                raise Invalid(
                    _("%(number)s is listed twice, differently.") % {"number": number}, number_column
                )
        except Invalid as error:
            reading.bad_rows.append(record.explain(error))
            if number:
                snapshot.unreadable.add(number)
            else:
                snapshot.partial = True
    if not snapshot.sightings:
        raise Invalid(_("None of its rows can be read.") + " " + reading.bad_rows[0])
    return reading


def latest_time(records: list[Record], read_time: Callable[[Record], datetime]) -> datetime:
    """When a snapshot was taken, going by its rows."""
    times = []
    for record in records:
        with suppress(Invalid):
            times.append(read_time(record))
    if not times:
        raise Invalid(
            _("Nothing says when it was taken. Name it like 2024-09-17T151255Z.json, or use --seen-at.")
        )
    return max(times)


def empty_reading() -> Reading:
    """An empty answer is more often a fault than a country with no fires, so it ends nothing."""
    return Reading(doubts=[_("It lists no occurrences, so it was left out.")])


def _refuse_rounded(text: str) -> None:
    if re.fullmatch(r"\d[.,]\d+E\+?\d+", text, re.IGNORECASE):
        raise Invalid(_("“%(value)s” was rounded by a spreadsheet. Use the original file.") % {"value": text})
