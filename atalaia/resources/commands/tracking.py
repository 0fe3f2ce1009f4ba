"""Vehicles' keys, and the positions that they report. A position is not a log entry."""

import hashlib
import secrets
from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db import connection
from django.utils import timezone

from atalaia.accounts.access import Action
from atalaia.resources import facts
from atalaia.resources.models import Fix, Tracker, Unit
from atalaia.resources.queries import find_units
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Workspace

# A fix from further ahead than this is dropped: kept, it would hide every true one until then.
DEVICE_CLOCK_SKEW = timedelta(minutes=2)
KEY_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that can be misread, since it is typed into a phone
KEY_LENGTH = 20


def hash_key(key: str) -> str:
    return hashlib.sha256(key.strip().lower().encode(errors="replace")).hexdigest()


def _own_unit(actor: Actor, call_sign: str) -> Unit:
    (unit,) = find_units(actor, [call_sign], lock=True)
    actor.access.require(Action.COORDINATE, [unit.base.subregion])
    return unit


@command
def issue_tracker_key(actor: Actor, call_sign: str) -> str:
    """It is shown this once. Any earlier key of the unit stops working."""
    unit, key = (
        _own_unit(actor, call_sign),
        "".join(secrets.choice(KEY_LETTERS) for _each in range(KEY_LENGTH)),
    )
    Tracker.objects.update_or_create(unit=unit, defaults={"key_hash": hash_key(key)})
    record(actor, facts.TrackerChanged(unit.call_sign, revoked=False), touches={"units": [unit.call_sign]})
    return key


@command
def revoke_tracker_key(actor: Actor, call_sign: str) -> None:
    """Its last position goes too, as whoever held the key may not have been in the vehicle."""
    unit = _own_unit(actor, call_sign)
    Fix.objects.filter(unit=unit).delete()
    if Tracker.objects.filter(unit=unit).delete()[0]:
        record(actor, facts.TrackerChanged(unit.call_sign, revoked=True), touches={"units": [unit.call_sign]})


def save_fixes(workspace: Workspace, fixes: Iterable[tuple[int, Point, datetime]]) -> int:
    """Each is a unit's id, a point and the device's time. Returns how many were newer than what was known."""
    return len(save_newer_fixes(workspace, fixes))


def save_newer_fixes(workspace: Workspace, fixes: Iterable[tuple[int, Point, datetime]]) -> set[int]:
    """The units whose fix was newer than what was known, and not from the future."""
    real_now, now = timezone.now(), workspace.now()
    rows = [
        (unit, *point, at, now - max(real_now - at, timedelta()), real_now)
        for unit, point, at in sorted(fixes)
        if at <= real_now + DEVICE_CLOCK_SKEW
    ]
    if not rows:
        return set()
    with connection.cursor() as cursor:  # the ORM's upsert cannot take a condition
        cursor.execute(
            """
            INSERT INTO resources_fix AS known
                (unit_id, latitude, longitude, device_time, taken_at, received_at)
            SELECT * FROM unnest(
                %s::bigint[], %s::float8[], %s::float8[],
                %s::timestamptz[], %s::timestamptz[], %s::timestamptz[]
            )
            ON CONFLICT (unit_id) DO UPDATE SET
                latitude = excluded.latitude, longitude = excluded.longitude,
                device_time = excluded.device_time, taken_at = excluded.taken_at,
                received_at = excluded.received_at
            WHERE known.device_time < excluded.device_time
            RETURNING unit_id
            """,
            [list(column) for column in zip(*rows, strict=True)],
        )
        return {unit for (unit,) in cursor.fetchall()}
