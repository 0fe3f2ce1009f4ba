"""Fills a benchmark's database through the ordinary commands. It runs inside `atalaia shell`."""

import random
from datetime import timedelta

from django.utils import timezone

from atalaia.accounts.access import FULL_ACCESS
from atalaia.accounts.commands import create_user, issue_token
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.incidents.commands.states import change_state
from atalaia.resources.commands.roster import RosterLine, save_units
from atalaia.resources.commands.tracking import hash_key, save_fixes
from atalaia.resources.models import Tracker, Unit
from atalaia.territory.places import Position
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.bulk import refresh_statistics


def print_tokens(count: int) -> None:
    for index in range(count):
        print(issue_token(create_user(FULL_ACCESS, f"screen{index}", "operator"), "benchmark")[1])


def tracked_vehicles(count: int) -> None:
    """Vehicle N reports with the key `keyN`."""
    actor = Actor.system(live_workspace())
    save_units(
        actor,
        [
            RosterLine(f"ECIN {n}", "ECIN", f"Base {n // 8}", Point(38 + n // 8 % 300 / 100, -8))
            for n in range(count)
        ],
    )
    units = Unit.objects.order_by("pk")
    Tracker.objects.bulk_create(
        Tracker(unit=unit, key_hash=hash_key(f"key{n}")) for n, unit in enumerate(units)
    )


def report_positions() -> None:
    chance, units = random.Random(0), Unit.objects.order_by("pk").values_list("pk", flat=True)
    points = (Point(chance.uniform(37.4, 41.7), chance.uniform(-8.7, -7.3)) for _unit in units)
    save_fixes(live_workspace(), [(pk, at, timezone.now()) for pk, at in zip(units, points, strict=True)])


def open_fires(count: int, due_within: int = 0) -> None:
    """All dispatched to. With `due_within`, a tenth are not, and their 2-minute clocks fall due over that
    many seconds, starting a little after this returns."""
    actor, chance = Actor.system(live_workspace()), random.Random(0)
    waiting = count // 10 if due_within else 0
    for index in range(count):
        point = Point(round(chance.uniform(37.4, 41.7), 5), round(chance.uniform(-8.5, -7.5), 5))
        if index < count - waiting:
            change_state(actor, register_occurrence(actor, "3103", Position(point)).number, "dispatched")
        else:
            ago = timedelta(seconds=max(105 - chance.uniform(0, due_within), 0))
            register_occurrence(actor, "3103", Position(point), alerted_at=actor.workspace.now() - ago)
        if index % 300 == 100:
            refresh_statistics()
    refresh_statistics()
