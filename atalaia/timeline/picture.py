"""The live picture: named collections of keyed rows, which screens load once and then keep up to date.

A screen is never told how to apply an entry. It is sent the present form of each row that the entry
touched, so one that follows the socket holds exactly what a fresh load would give it.
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import Any

from atalaia.accounts.access import Access, Action
from atalaia.doctrine.profile import Profile
from atalaia.timeline.models import Entry, LogHead, Workspace

Json = dict[str, Any]


@dataclass(frozen=True)
class Row:
    """Holds codes, never translated words: one row serves every language."""

    full: Json
    areas: list[str] | None = None  # who may see all of it; None for everyone
    summary: Json | None = None  # what everyone else may see

    def seen_by(self, access: Access) -> Json | None:
        return self.full if access.allows(Action.VIEW, self.areas) else self.summary


@dataclass(frozen=True)
class Source:
    # Given keys, the rows that exist among them. Given None, all the rows.
    load: Callable[[Workspace, Collection[str] | None], dict[str, Row]]
    keyed_by_occurrence: bool = False


@dataclass
class Registry:
    """Filled in by config/wiring/, since these rows belong to the apps above."""

    sources: dict[str, Source]
    occurrence_areas: Callable[[Workspace, Collection[str]], dict[str, list[str]]]
    occurrence_profiles: Callable[[Workspace, Collection[str]], dict[str, Profile]] = lambda *_asked: {}


registry = Registry({}, lambda workspace, numbers: {})
DEFAULT_COLLECTIONS = ("occurrences", "alarms")


def latest_cursor(workspace: Workspace) -> int:
    return LogHead.objects.filter(workspace=workspace).values_list("cursor", flat=True).first() or 0


def load_picture(workspace: Workspace, access: Access, collections: Iterable[str]) -> Json:
    # The cursor is read first. A row may then be newer than it, which is harmless; older would not be.
    cursor = latest_cursor(workspace)
    loaded = {}
    for name in collections:
        rows = registry.sources[name].load(workspace, None)
        loaded[name] = {key: seen for key, row in rows.items() if (seen := row.seen_by(access))}
    return {"cursor": cursor, "now": workspace.now(), "speed": workspace.clock_speed, "collections": loaded}


def touched_by(entry: Entry, collection: str) -> list[str]:
    keys: list[str] = entry.touches.get(collection, [])
    if registry.sources[collection].keyed_by_occurrence:
        return [*filter(None, [entry.occurrence]), *entry.touches.get("occurrences", []), *keys]
    return keys
