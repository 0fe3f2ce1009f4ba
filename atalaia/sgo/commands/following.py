"""What the PCO's records do when something happens to their occurrence. See config/wiring/sgo.py."""

from collections.abc import Callable
from datetime import datetime

from atalaia.doctrine import guia
from atalaia.doctrine.conventions import conventions_of
from atalaia.doctrine.states import ENDED, State
from atalaia.incidents.commands import upkeep
from atalaia.incidents.commands.deadlines import meet_clock, start_clock
from atalaia.incidents.facts import Merged, PositGiven, StateChanged
from atalaia.incidents.models import Occurrence
from atalaia.resources.commands.reinforcement import request_reinforcement
from atalaia.sgo.advice import unfinished
from atalaia.sgo.board import Board
from atalaia.sgo.cleaning import LINE
from atalaia.sgo.commands import rules
from atalaia.sgo.commands.writing import Edit, about
from atalaia.sgo.facts import LeftOpen
from atalaia.sgo.forms.profiled import forms_of
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import Corrected
from atalaia.timeline.log import record
from atalaia.timeline.models import Entry

# Each is given a locked occurrence whose course has changed, or that has been merged away.
COURSE_FOLLOWERS: list[Callable[[Occurrence], None]] = []


def _locked(actor: Actor, number: str) -> Occurrence:
    """The command that recorded the fact holds its lock already."""
    occurrence = Occurrence.objects.get(workspace=actor.workspace, number=number)
    occurrence.workspace = actor.workspace
    return occurrence


def act_on_guia(actor: Actor, entry: Entry, fact: PositGiven) -> None:
    """“Assumo COS” names the first COS, and PEÇO is a request for reinforcement."""
    needs, words = guia.requests_in(fact.guia)
    if actor.historic or not (needs or words or fact.guia.get("cos")):
        return
    occurrence = _locked(actor, entry.occurrence)
    edit = Edit.of(actor, occurrence, "cos", "cos", entry.happened_at)
    if fact.guia.get("cos") and edit.is_new:
        edit.changes["name"] = fact.guia["cos"][:LINE]
        rules.cos(edit)
    if (needs or words) and not occurrence.ended_at:
        own = conventions_of(occurrence.profile).requested
        needs = {own[name]: fact.guia[name] for name in own if fact.guia.get(name)}
        request_reinforcement(actor, entry.occurrence, needs=needs, text=words, happened_at=entry.happened_at)


def follow_state(actor: Actor, entry: Entry, fact: StateChanged | Corrected) -> None:
    if actor.historic or (isinstance(fact, Corrected) and not fact.true_time):
        return
    occurrence = _locked(actor, entry.occurrence)
    if rules.has_clock(occurrence, "perimeter_check"):
        _time_perimeter_check(occurrence)
    for follower in COURSE_FOLLOWERS:
        follower(occurrence)
    if occurrence.ended_at:
        _stop_clocks(occurrence)
        closes = isinstance(fact, StateChanged) and fact.state == occurrence.state
        if closes and (left := {(one["kind"], one["key"]) for one in unfinished(Board(occurrence))}):
            records = [about(one) for one in occurrence.records.order_by("pk") if (one.kind, one.key) in left]
            record(actor, LeftOpen(records), occurrence.number, entry.happened_at)
    elif isinstance(fact, StateChanged) and fact.previous in ENDED:
        _resume_clocks(occurrence)


def _stop_clocks(occurrence: Occurrence) -> None:
    for rule, subject in (rules.relief_clock(occurrence), rules.plan_clock(occurrence)):
        meet_clock(occurrence, rule, subject, occurrence.state_since)


def _resume_clocks(occurrence: Occurrence) -> None:
    """It was ended by mistake: the same COS and the same plan carry on."""
    for rule, subject in (rules.relief_clock(occurrence), rules.plan_clock(occurrence)):
        if last := occurrence.deadlines.filter(rule=rule, subject=subject).order_by("round").last():
            last.met_at = None
            last.save(update_fields=["met_at"])


def extinguished_since(occurrence: Occurrence, *also: str) -> datetime | None:
    """When it was last put out, if it still is. `also` are further states that count as that."""
    since = None
    for step in sorted(upkeep.steps_of(occurrence), key=lambda step: step.at):
        if step.state in (State.EXTINGUISHED, State.WATCH, *also):
            since = since or step.at
        elif step.state != State.CLOSED and not step.implied:
            since = None
    return since


def _time_perimeter_check(occurrence: Occurrence) -> None:
    """It runs from when the fire was last extinguished, and closing the fire does not stop it."""
    since, runs = extinguished_since(occurrence), occurrence.deadlines.filter(rule="perimeter_check")
    if since and runs.filter(started_at=since, silent=False).exists():
        return
    runs.filter(met_at=None).update(silent=True, met_at=occurrence.workspace.now())
    if since:
        start_clock(occurrence, "perimeter_check", rules.TO, since)
        checks = occurrence.records.filter(kind="perimeter_check", created_at__gte=since)
        if check := checks.order_by("created_at", "pk").first():
            meet_clock(occurrence, "perimeter_check", rules.TO, check.created_at)


def carry_records_over(actor: Actor, entry: Entry, fact: Merged) -> None:
    """The survivor's own structure and plans stand. Everything else of the duplicate's is copied to it."""
    duplicate, survivor = _locked(actor, fact.duplicate), _locked(actor, fact.into)
    _stop_clocks(duplicate)
    meet_clock(duplicate, "perimeter_check", rules.TO, entry.happened_at)
    for follower in COURSE_FOLLOWERS:
        follower(duplicate)
    forms = forms_of(survivor.profile)
    copied = duplicate.records.filter(
        removed=False, kind__in=forms.keys() - {"pea", "handover", "final_report"}
    )
    for one in copied.order_by("pk"):
        edit = Edit.of(actor, survivor, one.kind, one.key, entry.happened_at)
        if edit.is_new:
            edit.changes = {n: v for n, v in (one.values | one.personal).items() if n in edit.form.fields}
            edit.write()
            if one.kind == "cos":
                rules.start_relief(edit, one.values["since"])
