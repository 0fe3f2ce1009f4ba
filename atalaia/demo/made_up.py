"""Contacts and weather for any territory's demo. The weather goes in through the real readers."""

from typing import Any

from atalaia.exchange.sources.commands import load_source
from atalaia.exchange.sources.fetching import Answer
from atalaia.territory.places import Place
from atalaia.timeline.actors import Actor
from atalaia.timeline.api.encoding import to_json


def contact(name: str, role: str, place: str, channel: str = "email") -> dict[str, Any]:
    address = {"channel": channel, "address": f"{role}.{place}@example.invalid", "phone": "000000000"}
    return {"name": f"{name} (demo)", "role": role, "territory": [place], **address}


def load_answer(actor: Actor, source: str, content: Any) -> None:
    body = content if isinstance(content, bytes) else to_json(content)
    load_source(actor, source, Answer([body]), file_name="demo")


def load_stations(actor: Actor, seats: list[Place]) -> dict[str, Place]:
    """One at each seat. Returns them by their codes."""
    stations = {seat.municipality.code: seat for seat in seats}
    listed = [
        {
            "properties": {"idEstacao": code, "localEstacao": f"{seat.name} (demo)"},
            "geometry": {"coordinates": seat.point[::-1]},
        }
        for code, seat in stations.items()
    ]
    load_answer(actor, "ipma_stations", listed)
    return stations
