"""Putting the script's incidents into play, through the same commands that people use."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.errors import Conflict, NotFound, Refusal
from atalaia.exercises import facts
from atalaia.exercises.checks import check_references, complete_line
from atalaia.exercises.models import Exercise, Inject, ScriptedOccurrence
from atalaia.exercises.queries import TOUCHES_BANNER, find_exercise
from atalaia.exercises.terms import Effect, Right, Status
from atalaia.incidents.commands.entries import give_posit
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.incidents.commands.states import change_state
from atalaia.incidents.facts import Registered
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import find_occurrence
from atalaia.resources.commands.dispatching import dispatch_units
from atalaia.resources.queries import FREE, units_of
from atalaia.territory.places import Position
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import batch, command, record
from atalaia.timeline.models import LIVE, Entry
from atalaia.timeline.picture import Json, latest_cursor

# Ours: a fire that a player registers this near to one they were told of is taken to be that one.
SAME_FIRE_KM = 5
INJECTORS = "EQINJ"


@command
def fire_inject(actor: Actor, id: int, line_id: int) -> Inject:
    """By hand, whether or not it has a minute of its own."""
    exercise = _in_play(actor, id)
    inject = Inject.objects.filter(exercise=exercise, pk=line_id).first()
    if inject is None:
        raise NotFound(_("That line is no longer there."))
    if inject.fired_at:
        raise Conflict(_("That incident has already been injected."), code="fired")
    inject.fired_by = actor.name
    play_inject(exercise, inject, exercise.workspace.now())
    return inject


@command
def improvise_inject(actor: Actor, id: int, values: Json) -> Inject:
    """An incident that the script did not foresee (guide 5.2.2). It joins the LINC, marked so."""
    exercise = _in_play(actor, id)
    taken = set(Inject.objects.filter(exercise=exercise).values_list("code", flat=True))
    code = next(code for n in range(1, len(taken) + 2) if (code := f"X{n}") not in taken)
    inject = Inject(exercise=exercise, code=code, unplanned=True, fired_by=actor.name, **values)
    complete_line(exercise, inject)
    inject.save()
    check_references(exercise)
    play_inject(exercise, inject, exercise.workspace.now())
    return inject


def _in_play(actor: Actor, id: int) -> Exercise:
    exercise = find_exercise(actor, id, Right.INJECT, lock=True)
    if exercise.status not in (Status.RUNNING, Status.PAUSED):
        said = _("That cannot be done now. The exercise stands at: %(status)s.")
        raise Conflict(said % {"status": Status(exercise.status).label}, code="wrong_status")
    return exercise


def play_inject(exercise: Exercise, inject: Inject, at: datetime) -> None:
    """Players may have taken a fire another way. Its words then still reach them, and the hitch is noted."""
    actor = Actor.system(exercise.workspace, INJECTORS)
    inject.fired_at, inject.fired_after = at, latest_cursor(exercise.workspace)
    scripted = ScriptedOccurrence.objects.filter(exercise=exercise, code=inject.occurrence).first()
    if scripted and inject.effect != Effect.MESSAGE:
        try:
            with batch():
                _take_effect(actor, inject, scripted, at)
        except Refusal as refusal:
            inject.hitch = str(refusal)
    if inject.text:
        number = scripted.number if scripted and (inject.effect == Effect.MESSAGE or inject.hitch) else ""
        record(actor, facts.Injected(inject.text, inject.recipient), number, at, touches=TOUCHES_BANNER)
    inject.save()


def _take_effect(actor: Actor, inject: Inject, scripted: ScriptedOccurrence, at: datetime) -> None:
    if inject.effect == Effect.ALERT and scripted.point:
        if scripted.number:
            raise Conflict(_("It was already registered, as %(number)s.") % {"number": scripted.number})
        fire = register_occurrence(
            actor, scripted.nature, Position(scripted.point), alerted_at=at, text=inject.text
        )
        scripted.number = fire.number
        scripted.save(update_fields=["number"])
        return
    if not scripted.number:
        raise Conflict(_("Nobody had registered the occurrence."))
    fire = find_occurrence(actor, scripted.number)
    fire = fire.merged_into or fire
    at = max(at, fire.alerted_at)
    if inject.effect == Effect.POSIT:
        give_posit(actor, fire.number, inject.text, happened_at=at)
    elif inject.effect == Effect.STATE:
        change_state(actor, fire.number, inject.value, happened_at=at)
    else:
        dispatch_units(actor, fire.number, _nearest_teams(fire, int(inject.value), at), happened_at=at)


def _nearest_teams(fire: Occurrence, count: int, at: datetime) -> list[str]:
    types = fire.profile.known_types
    ground = [
        code for code, kind in types.items() if kind.strength(1)["teams"] and not kind.strength(1)["aircraft"]
    ]
    free = units_of(fire.workspace).filter(FREE, type__in=ground).exclude(latest_dispatch__ended_at__gt=at)
    nearest = sorted(free, key=lambda unit: (fire.point.km_to(unit.base.point), unit.key))[:count]
    if not nearest:
        raise Conflict(_("No team was free to be sent."))
    return [unit.call_sign for unit in nearest]


def recognise_registration(actor: Actor, entry: Entry, fact: Registered) -> None:
    """Ties a fire that a player registers to the scripted one that they were told of."""
    if actor.workspace.pk == LIVE or actor.user is None:
        return
    told = Inject.objects.filter(exercise=actor.workspace.pk).exclude(fired_at=None).values("occurrence")
    waiting = ScriptedOccurrence.objects.filter(exercise=actor.workspace.pk, number="", code__in=told)
    point = Point(fact.where["latitude"], fact.where["longitude"])
    distances = [(point.km_to(line.point), line.pk) for line in waiting if line.point]
    if distances and min(distances)[0] <= SAME_FIRE_KM:
        waiting.filter(pk=min(distances)[1]).update(number=entry.occurrence)
