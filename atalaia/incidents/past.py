"""The picture at a past moment, worked out from the log alone."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, ClassVar

from django.db.models import Q, QuerySet

from atalaia.doctrine.forces import Engagement, count_forces
from atalaia.doctrine.states import ENDED, Step, follow
from atalaia.incidents.models import Occurrence
from atalaia.timeline.facts import KINDS, Corrected, Fact
from atalaia.timeline.models import Entry, Workspace
from atalaia.timeline.queries import entries_of, true_times

ALERT_CORRECTED = "occurrence.alert_time_corrected"  # by name, as `facts` is built on this module


@dataclass
class Past:
    """One occurrence as the entries so far describe it."""

    values: dict[str, Any] = field(default_factory=dict)  # by Occurrence field name
    steps: list[Step] = field(default_factory=list)
    engagements: dict[int, Engagement] = field(default_factory=dict)


Pasts = defaultdict[str, Past]


@dataclass(frozen=True)
class Replayable(Fact):
    """A fact that changes what the map shows."""

    # True if it says how things were from the start, whenever it was learnt.
    retroactive: ClassVar[bool] = False

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        raise NotImplementedError


def occurrences_at(workspace: Workspace, at: datetime, *, recorded: bool = False) -> list[Occurrence]:
    """Unsaved copies of the occurrences that were open then, as they were then.

    With `recorded`, as the screens showed them then: whatever was written or corrected later is left out.
    """
    open_then = (Q(ended_at=None) | Q(ended_at__gt=at)) & Q(opened_at__lte=at)
    if recorded:  # one may have been shown as open until a later entry said otherwise
        later = Entry.objects.filter(workspace=workspace, recorded_at__gt=at, historic=False)
        backdated = later.filter(Q(happened_at__lte=at) | Q(kind__in=[Corrected.kind, ALERT_CORRECTED]))
        open_then |= Q(number__in=list(backdated.values_list("occurrence", flat=True).distinct()))
    present = list(Occurrence.objects.filter(open_then, workspace=workspace))
    return [copy for copy, _past in _as_then(workspace, present, at, recorded) if copy.state not in ENDED]


def one_occurrence_at(
    today: Occurrence, at: datetime, *, recorded: bool = False
) -> tuple[Occurrence | None, Past]:
    """Even if it had ended by then. None if it had not begun."""
    begun = recorded or today.opened_at <= at
    found = _as_then(today.workspace, [today] if begun else [], at, recorded)
    return found[0] if found else (None, Past())


def _as_then(
    workspace: Workspace, present: list[Occurrence], at: datetime, recorded: bool
) -> list[tuple[Occurrence, Past]]:
    absorbed = Occurrence.objects.filter(merged_into__in=present).values_list("number", flat=True)
    entries = entries_of(workspace, {*(today.number for today in present), *absorbed})
    pasts = _replay(entries.filter(recorded_at__lte=at) if recorded else entries, at)
    alert_times = {}
    if recorded:
        corrections = entries.filter(kind=ALERT_CORRECTED, recorded_at__gt=at).order_by("-cursor")
        alert_times = dict(corrections.values_list("occurrence", "payload__before"))
    known = []
    for today in present:
        past = pasts[today.number]
        if "nature" in past.values:
            alerted_at = (
                datetime.fromisoformat(t) if (t := alert_times.get(today.number)) else today.alerted_at
            )
            known.append((_copy(workspace, today, alerted_at, past), past))
    return known


def _replay(entries: QuerySet[Entry], at: datetime) -> Pasts:
    kinds = {name: kind for name, kind in KINDS.items() if issubclass(kind, Replayable)}
    retroactive = [name for name, kind in kinds.items() if kind.retroactive]
    retimed = true_times(entries.filter(kind=Corrected.kind))
    relevant = entries.filter(
        Q(happened_at__lte=at) | Q(cursor__in=retimed) | Q(kind__in=retroactive), kind__in=kinds
    )
    rows = relevant.values_list("cursor", "happened_at", "kind", "occurrence", "payload")
    ordered = sorted(
        (kind not in retroactive, retimed.get(cursor, when), cursor, kind, number, payload)
        for cursor, when, kind, number, payload in rows
    )
    pasts: Pasts = defaultdict(Past)
    for timed, when, _cursor, kind, number, payload in ordered:
        if when <= at or not timed:
            kinds[kind](**payload).replay(pasts, number, when)
    return pasts


def _copy(workspace: Workspace, today: Occurrence, alerted_at: datetime, past: Past) -> Occurrence:
    course = follow(alerted_at, past.steps)
    return Occurrence(
        workspace=workspace,
        number=today.number,
        profile_name=today.profile_name,
        profile_version=today.profile_version,
        areas=today.areas,
        feed=today.feed,
        taken_over=today.taken_over,
        state=course.state,
        state_since=course.since,
        reactivations=course.reactivations,
        controlled_at=course.first_controlled_at,
        forces=count_forces(past.engagements.values()),
        **{"alerted_at": alerted_at, "last_news_at": course.since, **past.values},
    )
