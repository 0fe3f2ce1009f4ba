"""NASA FIRMS active-fire CSV, from VIIRS or MODIS. Its times are UTC."""

import re
from datetime import UTC, datetime, time

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.exchange.formats.ipma import read_degrees
from atalaia.exchange.readings import Rows
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record, parse_decimal
from atalaia.inputs.tables import read_table, refuse_month_first
from atalaia.inputs.times import parse_clock, parse_day
from atalaia.risk.models import HotSpot

# VIIRS gives a word or its initial, and MODIS a percentage. Anything else is unknown.
CONFIDENCE = {written: word for word in ("low", "nominal", "high") for written in (word, word[0])}


def read_hot_spots(data: bytes) -> Rows[HotSpot]:
    table = read_table(data, lambda header: {"latitude", "longitude", "acqdate", "acqtime"} <= header)
    if table is None:
        raise Invalid(_("This is not the kind of file that this source takes."))
    refuse_month_first(table[1], "acq_date")
    rows = Rows[HotSpot]().read(table[1], _hot_spot)
    rows.newest = max((spot.at for spot in rows.items), default=None)
    return rows


def _parse_acquired(text: str) -> time:
    """0030 is written 30 by the area API, and by any spreadsheet."""
    whole = re.fullmatch(r"(\d{1,4})(?:[.,]0)?", text)
    return parse_clock(whole[1].zfill(4) if whole else text)


def _hot_spot(record: Record) -> HotSpot:
    latitude, longitude = read_degrees(record)
    day, clock = record.required("acq_date", parse_day), record.required("acq_time", _parse_acquired)
    confidence = fold(record.text("confidence"))
    return HotSpot(
        latitude=latitude,
        longitude=longitude,
        at=datetime.combine(day, clock, UTC),
        satellite=record.text("satellite", 20),
        confidence=confidence if re.fullmatch(r"\d{1,3}", confidence) else CONFIDENCE.get(confidence, ""),
        power=record.optional("frp", parse_decimal),
    )
