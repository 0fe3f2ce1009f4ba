"""Tells the occurrence formats apart by their content."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.exchange.formats import arcgis, fogospt, icnf
from atalaia.exchange.readings import Reading
from atalaia.inputs.tables import read_table
from atalaia.inputs.text import decode, parse_json
from atalaia.inputs.times import time_in_name


def read_occurrences(name: str, data: bytes, seen_at: datetime | None = None) -> Reading:
    """`seen_at` is when a snapshot was taken. Failing that its name tells, and failing that its content."""
    seen_at = seen_at or time_in_name(name)
    text = "" if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) else decode(data).lstrip()
    if text.startswith(("{", "[")):
        document = parse_json(text)
        if isinstance(document, dict) and "features" in document:
            return arcgis.read_json(document, seen_at)
        if isinstance(document, dict) and ("data" in document or "success" in document):
            return fogospt.read(document, seen_at)
    elif table := read_table(data, lambda header: arcgis.is_header(header) or icnf.is_header(header)):
        header, records = table
        return icnf.read(header, records) if icnf.is_header(header) else arcgis.read(records, seen_at)
    raise Invalid(_("This is not a fogos.pt snapshot, an ANEPC ArcGIS layer or an ICNF register."))
