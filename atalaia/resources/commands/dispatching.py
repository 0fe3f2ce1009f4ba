"""Sending units, and the five times of each dispatch (DECIR 8.d)."""

from collections.abc import Sequence
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.catalogue import types_in_role
from atalaia.doctrine.forces import Engagement, count_forces
from atalaia.errors import Conflict, NotFound
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import Occurrence
from atalaia.resources import facts
from atalaia.resources.conditions import ati_aircraft_allowed, is_past_initial_attack
from atalaia.resources.levels import highest, owner_of, require_command, subregion_of
from atalaia.resources.mobilisation import is_withdrawn_by_director, sent_by
from atalaia.resources.models import TIMES, Availability, Dispatch, Level, MissionOrder, Status, Unit
from atalaia.resources.queries import committed_to, find_groups, find_units, lock_units, members_of, outermost
from atalaia.resources.relief_clocks import move_relief_clocks
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import with_words
from atalaia.timeline.log import command, record


@command
def dispatch_units(
    actor: Actor,
    number: str,
    call_signs: list[str],
    *,
    groups: Sequence[str] = (),
    crew: int | None = None,
    divert: bool = False,
    order: MissionOrder | None = None,
    happened_at: datetime | None = None,
) -> list[Dispatch]:
    """All of them go, or none. With `divert`, one that is engaged is first released from its fire."""
    teams = [(group, members_of(group)) for group in find_groups(actor, list(groups))]
    call_signs = [*call_signs, *(unit.call_sign for _group, members in teams for unit in members)]
    if divert:
        engaged = Dispatch.objects.filter(unit__in=find_units(actor, call_signs), ended_at=None)
        upkeep.lock_in_order(actor, [number, *engaged.values_list("occurrence__number", flat=True)])
    occurrence = upkeep.lock_occurrence(actor, number, Action.COORDINATE)
    upkeep.require_open(occurrence)
    for team, members in teams:
        if not members:
            raise Conflict(_("%(group)s has no units.") % {"group": team.name}, code="empty")
    units = find_units(actor, call_signs, lock=True)
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    dispatches = []
    for unit in units:
        group = outermost(unit.group) if unit.group else None
        level = owner_of(group, occurrence) if group else Level.SUBREGIONAL.value
        if (needed := highest(level, sent_by(unit, occurrence))) != Level.SUBREGIONAL:
            require_command(actor.access, needed, subregion_of(occurrence))
        level = highest(level, order.level) if order else level
        _make_free(actor, unit, occurrence, moment, divert)
        strength = occurrence.profile.unit_type(unit.type).strength(unit.crew if crew is None else crew)
        loan = _loan(unit, occurrence)
        unit.latest_dispatch = dispatch = Dispatch.objects.create(
            occurrence=occurrence,
            unit=unit,
            strength=strength,
            dispatched_at=moment,
            level=Level.SUBREGIONAL.value if is_withdrawn_by_director(occurrence.profile) else level,
            order=order,
            **loan,
        )
        fact = facts.Dispatched(
            dispatch.pk,
            unit.call_sign,
            unit.type,
            unit.base.name,
            strength,
            group.name if group else "",
            **loan,
        )
        record(actor, fact, number, moment, touches={"units": [unit.call_sign]})
        dispatches.append(dispatch)
    Unit.objects.bulk_update(units, ["latest_dispatch"])
    _note_further_aircraft(actor, occurrence, units, moment)
    upkeep.take_over(occurrence)
    upkeep.share(occurrence, [unit.base.subregion for unit in units])
    recount(occurrence)
    return dispatches


def _loan(unit: Unit, occurrence: Occurrence) -> dict[str, str]:
    """A unit of another profile keeps its own type. What it is roughly like here is put on record."""
    host = occurrence.profile
    owner = occurrence.workspace.profile_at(unit.base.point, unit.base.subregion)
    equivalent = host.unit_type(unit.type).equivalent
    if owner.name == host.name:
        return {"lent_by": "", "equivalent": equivalent}
    return {"lent_by": owner.title, "equivalent": unit.type if unit.type in host.unit_types else equivalent}


def _note_further_aircraft(actor: Actor, occurrence: Occurrence, sent: list[Unit], moment: datetime) -> None:
    if "second_aircraft" not in occurrence.profile.data["force_conditions"]:
        return
    types = types_in_role(occurrence.profile, "ati_helicopter")
    if (flying := [unit for unit in sent if unit.type in types]) and not is_past_initial_attack(occurrence):
        beyond = committed_to(occurrence).filter(unit__type__in=types).count() - ati_aircraft_allowed(
            occurrence
        )
        for unit in flying[-beyond:] if beyond > 0 else []:
            record(actor, facts.SecondAircraftSent(unit.call_sign), occurrence.number, moment)


def _make_free(actor: Actor, unit: Unit, occurrence: Occurrence, moment: datetime, divert: bool) -> None:
    previous = unit.latest_dispatch
    if unit.availability != Availability.READY:
        why = with_words(str(Availability(unit.availability).label), unit.availability_reason)
        raise Conflict(
            _("%(unit)s cannot go (%(why)s).") % {"unit": unit.call_sign, "why": why}, code="unavailable"
        )
    if previous is None:
        return
    names = {"unit": unit.call_sign, "number": previous.occurrence.number}
    if previous.ended_at is None and (not divert or previous.occurrence_id == occurrence.pk):
        raise Conflict(_("%(unit)s is engaged at %(number)s.") % names, code="engaged")
    if moment < previous.busy_until:
        message = _("%(unit)s was engaged at %(number)s until %(time)s.")
        raise Conflict(message % {**names, "time": actor.clock_time(previous.busy_until)}, code="engaged")
    if previous.ended_at is None:
        # Taking a crew off a fire is for those who work on that fire. One on its way home is anyone's.
        taker = Actor.system(actor.workspace) if previous.left_at else actor
        left = upkeep.lock_occurrence(taker, previous.occurrence.number, Action.COORDINATE)
        release(actor, previous, left, moment, diverted_to=occurrence.number)
        recount(left)


def release(
    actor: Actor, dispatch: Dispatch, occurrence: Occurrence, moment: datetime, diverted_to: str | None = None
) -> None:
    """Frees the unit. Its return to base can still be recorded afterwards."""
    moment = max(moment, *dispatch.times.values())
    status = Status.AT_BASE if dispatch.status == Status.DISPATCHED else Status.RETURNING
    if status not in dispatch.times:
        setattr(dispatch, TIMES[status], moment)
    dispatch.ended_at = moment
    _save(dispatch)
    fact = facts.Released(dispatch.pk, dispatch.unit.call_sign, status.value, diverted_to=diverted_to)
    record(actor, fact, occurrence.number, moment, touches={"units": [dispatch.unit.call_sign]})


@command
def report_status(
    actor: Actor,
    dispatch_ids: list[int],
    status: str,
    *,
    usage: dict[str, float] | None = None,
    happened_at: datetime | None = None,
) -> list[Dispatch]:
    """Fills in one time of each of these dispatches, all to one occurrence. It never touches another."""
    dispatches, occurrence = lock_dispatches(actor, dispatch_ids)
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    moving = [dispatch for dispatch in dispatches if status not in dispatch.times]
    for dispatch in dispatches:
        news = {name: value for name, value in (usage or {}).items() if getattr(dispatch, name) != value}
        for name, value in news.items():
            setattr(dispatch, name, value)
        call_sign = dispatch.unit.call_sign
        if dispatch in moving:
            fact = facts.StatusReported(dispatch.pk, call_sign, status, news)
            at = set_time(actor, dispatch, status, moment)
            record(actor, fact, occurrence.number, at, touches={"units": [call_sign]})
        elif news:
            _save(dispatch)
            record(actor, facts.UsageReported(dispatch.pk, call_sign, news), occurrence.number, moment)
    if status in (Status.RETURNING, Status.AT_BASE):
        left = [d for d in moving if d.arrived_at and (status == Status.RETURNING or not d.left_at)]
        if early := [d.unit.call_sign for d in left if d.level != Level.SUBREGIONAL and not d.leave_at]:
            record(actor, facts.LeftUnapproved(early), occurrence.number, moment)
    if moving:
        recount(occurrence)
    return dispatches


def set_time(actor: Actor, dispatch: Dispatch, status: str, moment: datetime) -> datetime:
    """Keeps the five times in order, and the unit at one fire at a time. Returns the time that was set."""
    place = Status.values.index(status)
    for other, at in dispatch.times.items():
        earlier = Status.values.index(other) < place
        if earlier and at.replace(second=0, microsecond=0) <= moment < at:
            moment = at  # a time typed in whole minutes
        if other != status and (moment < at if earlier else moment > at):
            known = {
                "unit": dispatch.unit.call_sign,
                "status": Status(other).label,
                "time": actor.clock_time(at),
            }
            message = _("Out of order: %(unit)s has “%(status)s” at %(time)s. Give the true time.")
            raise Conflict(message % known, code="out_of_order")
    others, overlapped = dispatch.unit.dispatches.select_related("occurrence").order_by("pk"), None
    if status == Status.DISPATCHED and (before := others.filter(pk__lt=dispatch.pk).last()):
        overlapped = before if moment < before.busy_until else None
    if status != Status.AT_BASE and dispatch.unit.latest_dispatch_id != dispatch.pk:
        overlapped = overlapped or others.filter(pk__gt=dispatch.pk, dispatched_at__lt=moment).first()
    if overlapped:
        names = {"unit": dispatch.unit.call_sign, "number": overlapped.occurrence.number}
        raise Conflict(_("At that time %(unit)s was engaged at %(number)s.") % names, code="engaged")
    setattr(dispatch, TIMES[status], moment)
    if status == Status.AT_BASE:
        dispatch.ended_at = min(dispatch.ended_at or moment, moment)
    _save(dispatch)
    return moment


def recount(occurrence: Occurrence) -> None:
    """Brings a locked occurrence's forces and first times into line with its dispatches."""
    dispatches = list(occurrence.dispatches.select_related("unit", "relief_clock"))
    move_relief_clocks(occurrence, dispatches)
    occurrence.forces = count_forces(Engagement(d.status, d.strength) for d in dispatches)
    occurrence.first_dispatch_at = min((d.dispatched_at for d in dispatches), default=None)
    occurrence.first_arrival_at = min((d.arrived_at for d in dispatches if d.arrived_at), default=None)
    upkeep.settle(occurrence)


def lock_dispatches(actor: Actor, ids: list[int]) -> tuple[list[Dispatch], Occurrence]:
    rows = Dispatch.objects.filter(pk__in=ids, occurrence__workspace=actor.workspace).order_by("pk")
    number = rows.values_list("occurrence__number", flat=True).first()
    if number is None:
        raise NotFound(_("There is no dispatch %(id)s.") % {"id": ids[0]})
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    lock_units(Unit.objects.filter(dispatches__in=ids))
    dispatches = list(
        occurrence.dispatches.filter(pk__in=ids).select_related("unit__base", "unit__group").order_by("pk")
    )
    if missing := set(ids) - {dispatch.pk for dispatch in dispatches}:
        raise NotFound(_("There is no dispatch %(id)s.") % {"id": min(missing)})
    return dispatches, occurrence


def _save(dispatch: Dispatch) -> None:
    """Only what these commands set, so that an older copy never undoes its relief clock."""
    dispatch.save(update_fields=[*TIMES.values(), "ended_at", "km", "pump_hours", "equipment_hours"])
