"""What is particular to the records of a fire that is run by grades. See sgo/commands/rules.py."""

import hashlib
import json
from collections.abc import Callable
from datetime import datetime, timedelta

from django.db.models import F
from django.utils.translation import gettext as _

from atalaia.doctrine.conventions import conventions_of
from atalaia.errors import Conflict, Invalid
from atalaia.grades.structure import Structure, levels_of, team_of
from atalaia.grades.tables import grades_of
from atalaia.inputs.names import fold
from atalaia.resources.authorities import authority_of
from atalaia.resources.commands.effort import relieve_crews
from atalaia.resources.commands.reinforcement import request_reinforcement
from atalaia.resources.commands.requests import decide
from atalaia.sgo.board import Board
from atalaia.sgo.commands import rules
from atalaia.sgo.commands.writing import Edit
from atalaia.sgo.forms import Values
from atalaia.timeline.picture import Json

LONGEST_SHIFT_HOURS = 24  # ours: more is a slip of the finger


def _structure(edit: Edit) -> Structure | None:
    return Structure.of(Board(edit.occurrence), edit.occurrence.phase)


def team(edit: Edit) -> None:
    """Its units follow a change of name, and are let go with it."""
    board, name, was = Board(edit.occurrence), edit.after["name"], edit.before.get("name")
    others = (one["values"]["name"] for one in board.of("team") if one["key"] != edit.record.key)
    if not edit.removed and fold(name) in map(fold, others):
        raise Conflict(_("The name “%(name)s” is in use.") % {"name": name}, code="name_in_use")
    edit.write()
    for unit in board.units if was and (edit.removed or name != was) else ():
        if unit["group"] == was:
            edit.also(
                "assignment", str(unit["dispatch"]), unit=unit["unit"], group=None if edit.removed else name
            )


def assignment(edit: Edit) -> None:
    """A sector takes more than its usual teams only with a reason, and never more than the most."""
    key, structure = edit.after.get("place", ""), _structure(edit)
    if not structure or key not in structure.board.forms["sector"].keys:
        rules.assignment(edit)
        return
    before = len(structure.teams_in(key))
    rules.assignment(edit)
    after, limits = Structure(Board(edit.occurrence), structure.grade), structure.profile.data["sectors"]
    if (count := len(after.teams_in(key))) <= before:
        return
    named = {"name": after.board.name({"kind": "sector", "key": key, "values": {}})}
    if count > limits["most_teams"]:
        message = _("%(name)s already has %(count)s teams, the most allowed. Open another sector.")
        raise Conflict(message % {**named, "count": limits["most_teams"]}, code="sector_full")
    if count > limits["usual_teams"] and not after.board.values("sector", key).get("justification"):
        message = _(
            "%(name)s already has %(count)s teams. Give it a reason to have more, or open another sector."
        )
        raise Conflict(message % {**named, "count": limits["usual_teams"]}, code="reason_required")


def sector(edit: Edit) -> None:
    """Notes how long the two chiefs of a relief were together."""
    changes, before = edit.changes, edit.before
    if "successor" in edit.form.fields:
        if changes.get("commander") and before.get("commander"):
            since = (
                datetime.fromisoformat(before["successor_at"]) if "successor_at" in before else edit.moment
            )
            changes |= {
                "overlap": max(edit.moment - since, timedelta()) // timedelta(minutes=1),
                "successor": None,
            }
        if "successor" in changes:
            changes["successor_at"] = changes["successor"] and edit.moment.isoformat(timespec="seconds")
    rules.sector(edit)


def zone(edit: Edit) -> None:
    board, grades = Board(edit.occurrence), grades_of(edit.occurrence.profile)
    divided = [key for key, grade in grades.items() if grade.zones_like]
    if edit.is_new and edit.occurrence.phase not in divided:
        message = _("A fire is divided into zones at grade %(grade)s. Declare it first.")
        raise Conflict(message % {"grade": ", ".join(divided)}, code="grade_needed")
    rules.place(edit)
    # A sector is in one zone, and the unified command in one place: the latest word stands.
    for other in (one for one in board.of("zone") if one["key"] != edit.record.key):
        kept = [
            key
            for key in other["values"].get("sectors", [])
            if key not in (edit.changes.get("sectors") or ())
        ]
        unified = None if edit.changes.get("unified") else other["values"].get("unified")
        edit.also("zone", other["key"], sectors=kept or None, unified=unified)


def seal_of(number: str, values: Values) -> str:
    """SHA-256 of the occurrence's number and a plan's own words, as JSON with sorted keys and no spaces."""
    return hashlib.sha256(
        json.dumps([number, values], sort_keys=True, separators=(",", ":")).encode()
    ).hexdigest()


def plan(edit: Edit) -> None:
    """Where plans are signed, it is the director who validates and signs, so there must be one."""
    if "signed_at" in edit.form.fields and (edit.changes.get("approved_at") or edit.changes.get("signed_at")):
        board = Board(edit.occurrence)
        if not (director := board.values("cos", "cos").get("name")):
            message = _("First name the %(post)s, who validates and signs it.")
            raise Conflict(message % {"post": board.forms["cos"].label}, code="director_needed")
        if edit.changes.get("signed_at"):
            if edit.after["signed_at"] < edit.after["approved_at"]:
                raise Invalid(_("A plan is signed after it is validated."), "signed_at")
            fields = edit.form.fields
            text = {
                name: v for name, v in edit.after.items() if not (fields[name].derived or fields[name].later)
            }
            edit.changes |= {"signed_by": director, "seal": seal_of(edit.occurrence.number, text)}
    rules.pea(edit)


def _units_called(board: Board, who: str) -> list[Json]:
    profile, committed = board.occurrence.profile, [*board.present(), *board.coming]
    return [unit for unit in committed if fold(who) in (fold(unit["unit"]), fold(team_of(profile, unit)))]


def relief(edit: Edit) -> None:
    """It reaches the operations centre as a request. Once confirmed, the crews' hours start again."""
    occurrence, board, who = edit.occurrence, Board(edit.occurrence), edit.after["who"]
    units, done = _units_called(board, who), edit.changes.get("done_at") and not edit.before.get("done_at")
    if "who" in edit.changes and not (units and fold(who)):
        raise Invalid(_("No team or unit here is called “%(name)s”.") % {"name": who}, "who")
    if edit.is_new and not done:
        asked = {"kind": edit.record.kind, "key": edit.record.key, "values": edit.after}
        text = " · ".join(
            filter(None, [board.name(asked), board.say(asked, "site"), board.say(asked, "wanted_at")])
        )
        edit.changes["request"] = request_reinforcement(
            edit.actor, occurrence.number, {}, text, edit.moment
        ).pk
    edit.write()
    if done and units:
        at = datetime.fromisoformat(edit.after["done_at"])
        relieve_crews(edit.actor, [unit["dispatch"] for unit in units], happened_at=at)
    waiting = occurrence.force_requests.filter(pk=edit.after.get("request", 0), closed_at=None)
    for request in waiting if done or edit.removed else ():
        outcome = "filled" if done else "cancelled"
        decide(edit.actor, request, outcome, max(edit.moment, request.level_since), closes=outcome)


def longer_shift(edit: Edit) -> None:
    """It moves the relief clocks that are running. A crew that starts later has the usual hours."""
    occurrence, profile = edit.occurrence, edit.occurrence.profile
    allowed, clock = profile.data["longer_shifts"], profile.clocks[conventions_of(profile).relief_clock]
    if not edit.is_new:
        raise Conflict(_("An order that has been given no longer changes. Give a new one."), code="final")
    level = max(levels_of(Board(occurrence))[-1:], default=0)
    if level < allowed["from_level"] and profile.is_higher_phase(allowed["from_grade"], occurrence.phase):
        limits = {"level": allowed["from_level"], "grade": allowed["from_grade"]}
        raise Conflict(
            _("Shifts are lengthened only at level %(level)s or grade %(grade)s.") % limits,
            code="not_allowed",
        )
    authority = authority_of(profile, allowed["ordered_by"])
    authority.require_or_relayed(edit.actor.access, occurrence, edit.after.get("relayed_from", ""))
    length, limits = (
        timedelta(hours=edit.after["hours"]),
        {"minimum": clock.minutes // 60 + 1, "maximum": LONGEST_SHIFT_HOURS},
    )
    if not limits["minimum"] <= edit.after["hours"] <= limits["maximum"]:
        raise Invalid(_("It must be between %(minimum)s and %(maximum)s.") % limits, "hours")
    occurrence.deadlines.filter(rule=clock.name, met_at=None, raised_at=None).update(
        due_at=F("started_at") + length,
        warn_at=F("started_at") + length - timedelta(minutes=clock.warn_minutes),
    )
    edit.write()


RULES: dict[str, Callable[[Edit], None]] = {
    **{rule.__name__: rule for rule in (team, assignment, sector, zone, relief, longer_shift)},
    "pea": plan,
}
