"""ANEPC's occurrence layer on ArcGIS: CSV, GeoJSON or Esri JSON."""

from datetime import UTC, datetime
from typing import Any

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.exchange.formats import values
from atalaia.exchange.readings import Reading, Sighting, Snapshot
from atalaia.inputs.records import Record

parse_milliseconds = values.epoch_parser(1000)


def is_header(columns: set[str]) -> bool:
    return {"numero", "estadoocorrencia"} <= columns


def read_json(document: dict[str, Any], seen_at: datetime | None) -> Reading:
    if not isinstance(document["features"], list):
        raise Invalid(_("The feed answered with an error instead of a list."))
    records = [
        Record.of(
            _("feature %(number)s") % {"number": number},
            feature.get("properties") or feature.get("attributes") if isinstance(feature, dict) else None,
        )
        for number, feature in enumerate(document["features"], start=1)
    ]
    # A layer longer than one page says so at the top, or among a GeoJSON's properties.
    holders = [holder for holder in (document, document.get("properties")) if isinstance(holder, dict)]
    return read(records, seen_at, partial=any(holder.get("exceededTransferLimit") for holder in holders))


def read(records: list[Record], seen_at: datetime | None, *, partial: bool = False) -> Reading:
    if not records:
        return values.empty_reading()
    if not any(is_header(set(record.values)) for record in records):
        raise Invalid(_("This is not a fogos.pt snapshot, an ANEPC ArcGIS layer or an ICNF register."))
    snapshot = Snapshot("arcgis", seen_at or _time_of_data(records), partial=partial)
    return values.read_snapshot(snapshot, records, "Numero", _sighting)


def _sighting(record: Record) -> Sighting:
    point = values.read_point(record, "Latitude", "Longitude")
    return Sighting(
        state=record.required("EstadoOcorrencia", values.parse_state),
        nature=record.required("CodNatureza", values.parse_nature),
        latitude=point.latitude,
        longitude=point.longitude,
        locality=record.text("Freguesia") or record.text("Concelho"),
        alerted_at=record.required("DataOcorrencia", parse_milliseconds).isoformat(),
        personnel=record.optional("Operacionais", values.parse_head_count),
        vehicles=record.optional("MeiosTerrestres", values.parse_head_count),
        aircraft=record.optional("MeiosAereos", values.parse_head_count),
    )


def _time_of_data(records: list[Record]) -> datetime:
    latest = values.latest_time(records, lambda record: record.required("DataDosDados", parse_milliseconds))
    # Unlike DataOcorrencia, this is Lisbon's wall clock written as if it were UTC: in summer it is
    # an hour ahead of DataOcorrencia plus DuracaoMinutos, and in winter it equals it.
    return latest.replace(tzinfo=values.LISBON).astimezone(UTC)
