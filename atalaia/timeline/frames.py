"""What is sent down the socket: a stretch of the log, read once and cut to fit each kind of viewer."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils import translation

from atalaia.accounts.access import Access, Action
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.wording import speaking
from atalaia.timeline.facts import fact_of
from atalaia.timeline.models import Entry, Workspace
from atalaia.timeline.picture import Json, Row, registry, touched_by

BETWEEN_CURSORS = """
    SELECT * FROM timeline_entry WHERE workspace_id = %s AND cursor > %s AND cursor <= %s ORDER BY cursor
"""


class View(NamedTuple):
    """Screens with the same view get the same bytes."""

    cursor: int
    access: Access
    language: str
    collections: tuple[str, ...]


def entry_json(entry: Entry) -> Json:
    return {
        "cursor": entry.cursor,
        "kind": entry.kind,
        "occurrence": entry.occurrence or None,
        "text": fact_of(entry).sentence(),
        "author": entry.author,
        "author_role": entry.author_role or None,
        "happened_at": entry.happened_at,
        "recorded_at": entry.recorded_at,
        "historic": entry.historic,
        "corrects": entry.corrects,
    }


def in_own_words(entry: Entry, profiles: dict[str, Profile]) -> Json:
    """For lists that mix occurrences: each entry is worded as its own occurrence's doctrine has it."""
    with speaking(profiles.get(entry.occurrence)):
        return entry_json(entry)


@dataclass
class Stretch:
    end: int
    entries: list[Entry]
    areas: dict[str, list[str]]
    rows: dict[str, dict[str, Row]]
    profiles: dict[str, Profile] = field(default_factory=dict)

    @classmethod
    def read(cls, workspace: Workspace, after: int, end: int, collections: Collection[str]) -> "Stretch":
        if after >= end:
            return cls(end, [], {}, {})
        entries = list(Entry.objects.raw(BETWEEN_CURSORS, [workspace.pk, after, end]))
        rows = {}
        for name in collections:
            if keys := {key for entry in entries for key in touched_by(entry, name)}:
                rows[name] = registry.sources[name].load(workspace, keys)
        numbers = {entry.occurrence for entry in entries}
        areas = registry.occurrence_areas(workspace, numbers)
        return cls(end, entries, areas, rows, registry.occurrence_profiles(workspace, numbers))

    def frame(self, view: View) -> Json:
        entries = [entry for entry in self.entries if entry.cursor > view.cursor]
        with translation.override(view.language):
            readable = (entry for entry in entries if self._may_read(view.access, entry))
            events = [in_own_words(entry, self.profiles) for entry in readable]
        changes: dict[str, dict[str, Json | None]] = {}
        for name in view.collections:
            for key in dict.fromkeys(key for entry in entries for key in touched_by(entry, name)):
                row = self.rows[name].get(key)
                changes.setdefault(name, {})[key] = row.seen_by(view.access) if row else None
        return {"cursor": max(self.end, view.cursor), "events": events, "changes": changes}

    def _may_read(self, access: Access, entry: Entry) -> bool:
        return access.allows(Action.VIEW, self.areas.get(entry.occurrence, []) if entry.occurrence else None)
