"""The national fire feed, as fogos.pt publishes it."""

from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.exchange.formats import values
from atalaia.exchange.readings import Reading, Sighting, Snapshot
from atalaia.inputs.records import Record


def read(document: dict[str, Any], seen_at: datetime | None) -> Reading:
    rows = document.get("data")
    if document.get("success") is False or not isinstance(rows, list):
        raise Invalid(_("The feed answered with an error instead of a list."))
    if not rows:
        return values.empty_reading()
    # Columns match without their punctuation, so the database's own `_id` would be taken for `id`.
    rows = [{k: v for k, v in row.items() if k != "_id"} if isinstance(row, dict) else row for row in rows]
    records = [Record.of(_("item %(number)s") % {"number": n}, row) for n, row in enumerate(rows, start=1)]
    seen_at = seen_at or values.latest_time(records, lambda record: _time(record, "updated"))
    return values.read_snapshot(Snapshot("fogospt", seen_at), records, "id", _sighting)


def _sighting(record: Record) -> Sighting:
    point = values.read_point(record, "lat", "lng")
    return Sighting(
        state=record.required("status", values.parse_state),
        nature=record.required("naturezaCode", values.parse_nature),
        latitude=point.latitude,
        longitude=point.longitude,
        locality=record.text("freguesia") or record.text("concelho"),
        alerted_at=_time(record, "dateTime").isoformat(),
        personnel=record.optional("man", values.parse_head_count),
        vehicles=record.optional("terrain", values.parse_head_count),
        aircraft=record.optional("aerial", values.parse_head_count),
    )


def _time(record: Record, column: str) -> datetime:
    nested = record.raw(column)
    seconds = Record.of(record.place, {column: nested.get("sec") if isinstance(nested, dict) else nested})
    return seconds.required(column, values.epoch_parser(1))
