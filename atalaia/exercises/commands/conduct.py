"""STARTEX to ENDEX: the director's signals, which work the exercise's clock."""

from datetime import timedelta
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict
from atalaia.exercises import facts
from atalaia.exercises.commands.planning import opening_time, set_clock
from atalaia.exercises.models import Exercise
from atalaia.exercises.queries import TOUCHES_BANNER, find_exercise, within
from atalaia.exercises.terms import Right, Status
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import Fact
from atalaia.timeline.log import command, record
from atalaia.timeline.models import LIVE, Entry
from atalaia.timeline.picture import latest_cursor


class Signal(NamedTuple):
    given_while: tuple[Status, ...]
    leads_to: Status | None = None
    needs: Right = Right.DIRECT


UNDER_WAY = (Status.RUNNING, Status.PAUSED, Status.NO_PLAY)
SIGNALS = {
    "start": Signal((Status.PLANNED,), Status.RUNNING),
    "pause": Signal((Status.RUNNING,), Status.PAUSED),
    "resume": Signal((Status.PAUSED, Status.NO_PLAY), Status.RUNNING),
    "speed": Signal((Status.PLANNED, *UNDER_WAY)),
    "jump": Signal((Status.RUNNING, Status.PAUSED)),
    # Whoever meets a real emergency calls it, and the direction resumes (guide 5.2.5; the pause is ours).
    "no-play": Signal(UNDER_WAY, Status.NO_PLAY, Right.SEE),
    "end": Signal(UNDER_WAY, Status.ENDED),
    "abort": Signal((Status.PLANNED, *UNDER_WAY), Status.ABORTED),
}

# An alarm must still be silenced, and personal data erased, when the play is over.
AFTER_ENDEX = {
    "exercise.signal",
    "deadline.acknowledged",
    "entry.erased",
    "sgo.personal_erased",
    "request.order",
}


@command
def signal_exercise(
    actor: Actor, id: int, name: str, *, speed: float | None = None, minutes: int = 0, text: str = ""
) -> Exercise:
    """The clock never goes back. What a jump passes over is then played in order: see `playing.advance`."""
    actor.access.require(Action.REPORT)
    signal = SIGNALS[name]
    exercise = find_exercise(actor, id, signal.needs, lock=True)
    if exercise.status not in signal.given_while:
        said = _("That cannot be done now. The exercise stands at: %(status)s.")
        raise Conflict(said % {"status": Status(exercise.status).label}, code="wrong_status")
    workspace = exercise.workspace
    reading = workspace.now()
    exercise.status, exercise.speed = signal.leads_to or exercise.status, speed or exercise.speed
    if name == "start":
        reading = reading if exercise.start_time else max(reading, opening_time(exercise))
        exercise.started_at, exercise.really_started_at = reading, timezone.now()
    if exercise.is_over:
        exercise.ended_at, exercise.really_ended_at = reading, timezone.now()
        exercise.end_cursor = latest_cursor(workspace)
    exercise.save()
    set_clock(workspace, reading, 0)
    fact = facts.Signalled(name, exercise.speed, minutes, text)
    record(within(actor, exercise), fact, touches=TOUCHES_BANNER)
    running = exercise.status == Status.RUNNING
    set_clock(workspace, reading + timedelta(minutes=minutes), exercise.speed if running else 0)
    return exercise


def refuse_after_endex(actor: Actor, entry: Entry, fact: Fact) -> None:
    """What is evaluated is the log as it stood at ENDEX or ABORT. Refusing a fact undoes its command."""
    if actor.workspace.pk == LIVE or actor.user is None or fact.kind in AFTER_ENDEX:
        return
    if Exercise.objects.filter(pk=actor.workspace.pk).exclude(ended_at=None).exists():
        raise Conflict(_("This exercise is over, so nothing more is recorded in it."), code="exercise_over")
