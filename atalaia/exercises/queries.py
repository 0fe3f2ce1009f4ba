"""Finding an exercise, and what someone may do in it."""

from collections.abc import Collection
from dataclasses import replace

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from atalaia.accounts.access import Access, Action
from atalaia.errors import Forbidden, NotFound
from atalaia.exercises import facts
from atalaia.exercises.models import Exercise, Participant
from atalaia.exercises.terms import RIGHTS, Part, Right
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Entry, Workspace
from atalaia.timeline.picture import Json, Row

MESSAGES_SHOWN = 50
TOUCHES_BANNER = {"exercise": ["banner"]}


def open_to(access: Access) -> QuerySet[Exercise]:
    if access.allows(Action.ADMINISTER):
        return Exercise.objects.all()
    listed = Participant.objects.filter(account=access.holder).exclude(account="")
    return Exercise.objects.filter(Q(listed_only=False) | Q(pk__in=listed.values("exercise")))


def admit(access: Access, workspace: Workspace) -> None:
    if Exercise.objects.filter(pk=workspace.pk).exclude(pk__in=open_to(access)).exists():
        raise Forbidden(_("Only its listed participants may enter this exercise. Ask its DIREX."))


def parts_of(actor: Actor, exercise: Exercise) -> set[str]:
    return set(
        Participant.objects.filter(exercise=exercise, account=actor.name).values_list("part", flat=True)
    )


def rights_of(actor: Actor, exercise: Exercise) -> set[Right]:
    """Being listed as a player outweighs everything else, even being an administrator."""
    parts = parts_of(actor, exercise) if actor.user else set()
    if Part.PLAYER in parts:
        return {Right.SEE}
    if actor.access.allows(Action.ADMINISTER):
        return set(Right)
    rights = {Right.SEE}.union(*(RIGHTS.get(part, ()) for part in parts))
    return rights if actor.access.allows(Action.REPORT) else rights & {Right.SEE, Right.READ_SCRIPT}


def find_exercise(actor: Actor, id: int, right: Right = Right.SEE, *, lock: bool = False) -> Exercise:
    rows = Exercise.objects.filter(pk=id)
    if lock:  # first, so that its clock is then read as the last holder left it
        list(rows.select_for_update(no_key=True).values_list("pk"))
    exercise = rows.select_related("workspace").first()
    if exercise is None:
        raise NotFound(_("There is no exercise “%(id)s”.") % {"id": id})
    if exercise.listed_only:
        admit(actor.access, exercise.workspace)
    if right not in rights_of(actor, exercise):
        raise Forbidden(_("Your part in this exercise does not allow this."))
    return exercise


def within(actor: Actor, exercise: Exercise) -> Actor:
    return replace(actor, workspace=exercise.workspace)


def load_banner(workspace: Workspace, keys: Collection[str] | None) -> dict[str, Row]:
    """What every player's screen shows of the exercise. The live world has no such row."""
    exercise = Exercise.objects.filter(pk=workspace.pk).first()
    if exercise is None:
        return {}
    log = Entry.objects.filter(workspace=workspace).order_by("-cursor")
    signal = log.filter(kind=facts.Signalled.kind, payload__signal__in=["no-play", "abort"]).first()
    messages: list[Json] = [
        {"cursor": entry.cursor, "at": entry.happened_at, **entry.payload}
        for entry in log.filter(kind=facts.Injected.kind)[:MESSAGES_SHOWN]
    ]
    banner = {
        "status": exercise.status,
        "speed": exercise.speed,
        "started_at": exercise.started_at,
        "reason": signal.payload["text"] if signal else "",
        "messages": messages,
    }
    return {"banner": Row(banner)}
