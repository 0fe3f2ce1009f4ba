"""Keeps each ground crew's relief clock in line with its dispatch, whatever changed."""

from collections import Counter
from datetime import timedelta

from atalaia.doctrine.conventions import conventions_of
from atalaia.incidents.models import Deadline, Occurrence
from atalaia.resources.models import Dispatch

RULE = "relief_12h"


def move_relief_clocks(occurrence: Occurrence, dispatches: list[Dispatch]) -> None:
    """For a locked occurrence and all its dispatches. Aircraft have none: daylight limits them."""
    rule = occurrence.profile.clocks.get(conventions_of(occurrence.profile).relief_clock)
    if rule is None or occurrence.nature not in occurrence.profile.rural_natures:
        rule = None
    moved, starting = [], []
    for dispatch in dispatches:
        clock, off_duty_at = dispatch.relief_clock, dispatch.left_at or dispatch.ended_at
        if clock and clock.occurrence_id != occurrence.pk:  # its fire was merged into this one
            clock.silent, clock.met_at = True, clock.met_at or occurrence.workspace.now()
            moved.append(clock)
            clock = None
        if clock is None:
            if rule and not off_duty_at and not dispatch.strength["aircraft"]:
                starting.append(dispatch)
            continue
        shift = timedelta() if clock.raised_at else dispatch.crew_since - clock.started_at
        if shift or clock.met_at != off_duty_at:
            clock.started_at, clock.warn_at, clock.due_at = (
                at + shift for at in (clock.started_at, clock.warn_at, clock.due_at)
            )
            clock.met_at = off_duty_at
            moved.append(clock)
    Deadline.objects.bulk_create(
        moved,
        update_conflicts=True,
        update_fields=["started_at", "warn_at", "due_at", "met_at", "silent"],
        unique_fields=["id"],
    )
    if rule and starting:
        rounds = Counter(occurrence.deadlines.filter(rule=rule.name).values_list("subject", flat=True))
        clocks = Deadline.objects.bulk_create(
            Deadline(
                workspace_id=occurrence.workspace_id,
                occurrence=occurrence,
                rule=rule.name,
                subject=dispatch.unit.call_sign,
                round=rounds[dispatch.unit.call_sign] + 1,
                started_at=dispatch.crew_since,
                warn_at=dispatch.crew_since + timedelta(minutes=rule.minutes - rule.warn_minutes),
                due_at=dispatch.crew_since + timedelta(minutes=rule.minutes),
            )
            for dispatch in starting
        )
        for dispatch, clock in zip(starting, clocks, strict=True):
            dispatch.relief_clock = clock
        Dispatch.objects.bulk_update(starting, ["relief_clock"])
