"""Raising clocks, on time or early, and acknowledging them."""

from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, NotFound
from atalaia.incidents import facts
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import AWAITING_SWEEP, UNACKNOWLEDGED, Deadline, Occurrence
from atalaia.incidents.queries import find_occurrence
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Workspace

SWEEP_BATCH = 100


@command
def raise_due_deadlines(workspace: Workspace) -> int:
    """Raises one batch, and returns how many. It waits for no lock: what is busy is next second's work."""
    due = (
        Deadline.objects.filter(AWAITING_SWEEP, workspace=workspace, due_at__lte=workspace.now())
        .select_related("occurrence")
        .select_for_update(skip_locked=True, no_key=True, of=("self", "occurrence"))
        .order_by("due_at", "pk")[:SWEEP_BATCH]
    )
    for deadline in due:
        deadline.occurrence.workspace = workspace
        _raise(Actor.system(workspace), deadline, deadline.due_at)
    return len(due)


def start_clock(
    occurrence: Occurrence, rule: str, subject: str, started_at: datetime, due_at: datetime | None = None
) -> None:
    """Times something within a locked occurrence: a crew, a plan. `subject` is shown with the alarm.

    Any run of it so far is met at `started_at`. Call it inside a command that records a fact.
    """
    meet_clock(occurrence, rule, subject, started_at)
    if (timed := occurrence.profile.clocks.get(rule)) is None:
        return
    due_at = due_at or started_at + timedelta(minutes=timed.minutes)
    occurrence.deadlines.create(
        workspace=occurrence.workspace,
        rule=rule,
        subject=subject,
        round=occurrence.deadlines.filter(rule=rule, subject=subject).count() + 1,
        started_at=started_at,
        warn_at=max(due_at - timedelta(minutes=timed.warn_minutes), started_at),
        due_at=due_at,
    )


def meet_clock(occurrence: Occurrence, rule: str, subject: str, met_at: datetime) -> None:
    occurrence.deadlines.filter(rule=rule, subject=subject, met_at=None).update(met_at=met_at)


def raise_overdue(occurrence: Occurrence) -> None:
    """For a locked occurrence that has just come back to life past some of its limits."""
    now = occurrence.workspace.now()
    for deadline in occurrence.deadlines.filter(AWAITING_SWEEP, due_at__lte=now).order_by("due_at", "pk"):
        _raise(Actor.system(occurrence.workspace), deadline, now)


@command
def foresee_deadline(
    actor: Actor, number: str, rule: str, *, text: str = "", happened_at: datetime | None = None
) -> Deadline:
    """Raises a clock now, because the limit is expected to be reached. It is not raised again."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT)
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    upkeep.take_over(occurrence)
    upkeep.settle(occurrence)
    deadline = _latest(occurrence, rule)
    if deadline.raised_at:
        raise Conflict(_("That clock has already been raised."), code="already_raised")
    if deadline.met_at:
        raise Conflict(_("That clock has been met, so there is nothing to foresee."), code="already_met")
    deadline.foreseen = moment < deadline.due_at
    _raise(actor, deadline, moment, text)
    return deadline


@command
def acknowledge_deadline(
    actor: Actor, number: str, rule: str, *, text: str = "", happened_at: datetime | None = None
) -> Deadline:
    """Acknowledges every waiting round of the rule. If someone else got there first, theirs stands."""
    occurrence = find_occurrence(actor, number, Action.REPORT, lock=True)
    moment = actor.moment(happened_at)
    if not _latest(occurrence, rule).raised_at and not occurrence.deadlines.filter(rule=rule).exclude(
        raised_at=None
    ):
        raise Conflict(_("That clock has not been raised."), code="not_raised")
    title = occurrence.profile.clocks[rule].title.by_language
    for deadline in occurrence.deadlines.filter(UNACKNOWLEDGED, rule=rule):
        deadline.acknowledged_at, deadline.acknowledged_by = (
            max(moment, deadline.raised_at or moment),
            actor.name,
        )
        deadline.save(update_fields=["acknowledged_at", "acknowledged_by"])
        record(
            actor,
            facts.DeadlineAcknowledged(deadline.pk, rule, title, text),
            number,
            deadline.acknowledged_at,
        )
    return occurrence.deadlines.filter(rule=rule).exclude(raised_at=None).latest("pk")


def _latest(occurrence: Occurrence, rule: str) -> Deadline:
    runs = occurrence.deadlines.filter(rule=rule.replace("\0", "")).order_by("due_at", "pk")
    deadline = runs.filter(met_at=None, raised_at=None).first() or runs.last()
    if deadline is None:
        raise NotFound(_("This occurrence has no clock “%(rule)s”.") % {"rule": rule[:40]})
    return deadline


def _raise(actor: Actor, deadline: Deadline, moment: datetime, text: str = "") -> None:
    rule = deadline.occurrence.profile.clocks[deadline.rule]
    deadline.raised_at = actor.workspace.now()
    deadline.save(update_fields=["raised_at", "foreseen"])
    fact = facts.DeadlineRaised(
        deadline=deadline.pk,
        rule=rule.name,
        due_at=deadline.due_at.isoformat(),
        title=rule.title.by_language,
        actions=[action.by_language for action in rule.actions],
        citation=rule.citation,
        foreseen=deadline.foreseen,
        text=text,
        subject=deadline.subject,
    )
    record(actor, fact, deadline.occurrence.number, moment)
