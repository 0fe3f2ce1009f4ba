from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db.models import DateTimeField, OuterRef, QuerySet, Subquery
from django.db.models.fields.json import KT
from django.db.models.functions import Cast, Coalesce

from atalaia.doctrine.profile import Profile
from atalaia.timeline.facts import KINDS
from atalaia.timeline.frames import entry_json, in_own_words
from atalaia.timeline.models import Entry, Workspace
from atalaia.timeline.picture import Json

LATE = timedelta(minutes=2)


def entries_of(workspace: Workspace, numbers: Iterable[str]) -> QuerySet[Entry]:
    return Entry.objects.filter(workspace=workspace, occurrence__in=list(numbers))


def in_true_order(entries: QuerySet[Entry], *, newest_first: bool) -> QuerySet[Entry]:
    """By when things happened, with corrected times in force."""
    corrections = Entry.objects.filter(workspace=OuterRef("workspace"), corrects=OuterRef("cursor"))
    retimed = corrections.exclude(payload__true_time=None).order_by("-cursor")
    true_time = Subquery(
        retimed.annotate(at=Cast(KT("payload__true_time"), DateTimeField())).values("at")[:1]
    )
    ordered = entries.alias(true_time=Coalesce(true_time, "happened_at")).order_by("true_time", "cursor")
    return ordered.reverse() if newest_first else ordered


def true_times(entries: Iterable[Entry]) -> dict[int, datetime]:
    """By cursor, the latest time that the corrections among these entries give to another."""
    corrections = sorted((entry for entry in entries if entry.corrects), key=lambda entry: entry.cursor)
    return {
        entry.payload["cursor"]: datetime.fromisoformat(entry.payload["true_time"])
        for entry in corrections
        if entry.payload["true_time"]
    }


def describe_entries(
    workspace: Workspace, entries: list[Entry], profiles: dict[str, Profile] | None = None
) -> list[Json]:
    """Each entry as first written, with what has been said of it since. `profiles` is for a mixed list."""
    cursors = [entry.cursor for entry in entries]
    corrections = list(Entry.objects.filter(workspace=workspace, corrects__in=cursors).order_by("cursor"))
    return describe_with(corrections, entries, profiles)


def describe_with(
    corrections: list[Entry], entries: list[Entry], profiles: dict[str, Profile] | None = None
) -> list[Json]:
    retimed = true_times(corrections)
    return [
        (in_own_words(entry, profiles) if profiles else entry_json(entry))
        | {
            "late": not entry.historic and entry.recorded_at - entry.happened_at > LATE,
            "retimable": KINDS[entry.kind].retimable,
            "corrected_by": [other.cursor for other in corrections if other.corrects == entry.cursor],
            "true_time": retimed.get(entry.cursor, entry.happened_at),
            "data": entry.payload,
        }
        for entry in entries
    ]
