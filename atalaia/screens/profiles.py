"""What a page's scripts are told of the doctrine profiles and the territories."""

from functools import lru_cache
from typing import Any

from django.utils.translation import get_language

from atalaia.doctrine.conventions import conventions_of
from atalaia.doctrine.profile import ClockRule, Profile
from atalaia.doctrine.wording import messages_of, terms_of
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor


def describe_profiles(actor: Actor) -> dict[str, Any]:
    own, versions = actor.profile(), actor.workspace.shelf().every_version()
    described = {f"{one.name} {one.version}": _describe(one, get_language()) for one in versions}
    in_force = actor.workspace.shelf().in_force() | {own.name: own}
    described |= {name: _describe(one, get_language()) for name, one in in_force.items()}
    rules = own.clocks.dormant | own.clocks
    return {
        "profile": own.name,
        "profiles": {key: one for key, one in described.items() if " " not in key or _differs(key, in_force)},
        "territory": actor.territory.code,
        "territories": {
            code: {"name": one.name, "bounds": _corners(*one.bounds), "regions": list(one.regions)}
            for code, one in TERRITORIES.items()
        },
        "bounds": _bounds(actor),
        "zone": own.zone.key,
        "phases": {name: str(phase.needs) for one in (*versions, own) for name, phase in one.phases.items()},
        "clocks": {name: _clock(rule) for name, rule in rules.items()},
    }


def _differs(key: str, in_force: dict[str, Profile]) -> bool:
    name, _space, version = key.partition(" ")
    return name not in in_force or in_force[name].version != version


@lru_cache(maxsize=64)
def _describe(profile: Profile, language: str) -> dict[str, Any]:
    return {
        "name": profile.name,
        "title": profile.title,
        "territory": profile.territory,
        "capabilities": profile.data["capabilities"],
        "writes_gdh": not conventions_of(profile).time_format,
        "levels": list(profile.levels),
        "citations": profile.data["citations"],
        "terms": terms_of(profile),
        "messages": messages_of(profile),
        "phases": [
            {"name": phase.name, "needs": str(phase.needs), "citation": phase.citation}
            for phase in profile.phases.values()
        ],
        "clocks": {name: _clock(rule) for name, rule in profile.clocks.items()},
        "types": list(profile.unit_types),
        "equivalents": {code: row["equivalent"] for code, row in profile.guests.items()},
        "groups": list(profile.data["group_types"]),
        "usualNeeds": profile.data["mobilisation"].get("usual_needs", []),
    }


def _clock(rule: ClockRule) -> dict[str, Any]:
    return {
        "label": str(rule.label),
        "title": str(rule.title),
        "length": rule.length,
        "citation": rule.citation,
        "actions": list(map(str, rule.actions)),
        "priority": rule.priority,
        "ours": bool(rule.ours),
    }


def _bounds(actor: Actor) -> list[list[float]]:
    if (outline := actor.profile().outline).is_empty:
        return _corners(*actor.territory.bounds)
    west, south, east, north = outline.bounds
    return _corners(south, west, north, east)


def _corners(south: float, west: float, north: float, east: float) -> list[list[float]]:
    return [[south, west], [north, east]]
