"""Flights, and seeing to the conditions that aircraft and machines bring."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.catalogue import types_in_role, types_with
from atalaia.errors import Conflict, Invalid
from atalaia.incidents.commands import upkeep
from atalaia.resources import facts
from atalaia.resources.commands.dispatching import lock_dispatches, report_status
from atalaia.resources.conditions import is_past_initial_attack
from atalaia.resources.levels import require_command, subregion_of
from atalaia.resources.models import Availability, Dispatch, Level, Mission, Sortie, Status, Unit
from atalaia.resources.queries import committed_to, find_units
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


def _lock_aircraft(actor: Actor, call_sign: str) -> tuple[Unit, Dispatch | None]:
    """With the dispatch that it is out on, if any. That one's occurrence is locked first."""
    (unit,) = find_units(actor, [call_sign])
    profile = actor.workspace.profile_in(unit.base.subregion)
    if unit.type not in types_with(profile, "aircraft") | types_with(profile, "drone"):
        raise Invalid(_("%(unit)s is not an aircraft.") % {"unit": unit.call_sign}, "unit")
    seen, dispatch = unit.latest_dispatch, None
    if seen and not seen.returned_at:
        (dispatch,), _occurrence = lock_dispatches(actor, [seen.pk])
    else:
        actor.access.require(Action.COORDINATE, [unit.base.subregion, unit.home.subregion])
    (unit,) = find_units(actor, [call_sign], lock=True)
    if unit.latest_dispatch != seen:
        raise Conflict(
            _("%(unit)s has just been dispatched. Look again.") % {"unit": unit.call_sign}, code="engaged"
        )
    return unit, dispatch


@command
def take_off(actor: Actor, call_sign: str, mission: str = "", happened_at: datetime | None = None) -> Sortie:
    """For the fire it is engaged at, if any. A first take-off is also its time of leaving."""
    unit, dispatch = _lock_aircraft(actor, call_sign)
    dispatch = dispatch if unit.is_engaged else None
    moment, names = actor.moment(happened_at), {"unit": unit.call_sign}
    if unit.availability != Availability.READY:
        why = {**names, "why": Availability(unit.availability).label}
        raise Conflict(_("%(unit)s cannot go (%(why)s).") % why, code="unavailable")
    if last := unit.sorties.order_by("pk").last():
        if last.landed_at is None or moment < last.landed_at.replace(second=0, microsecond=0):
            raise Conflict(_("%(unit)s had not landed from its last flight.") % names, code="airborne")
        moment = max(moment, last.landed_at)
    if dispatch and dispatch.status == Status.DISPATCHED:
        report_status(actor, [dispatch.pk], Status.EN_ROUTE.value, happened_at=moment)
    mission = mission or _usual_mission(actor, unit, dispatch)
    sortie = unit.sorties.create(dispatch=dispatch, mission=mission, took_off_at=moment)
    record(
        actor,
        facts.TookOff(sortie.pk, unit.call_sign, mission),
        dispatch.occurrence.number if dispatch else "",
        moment,
    )
    return sortie


def _usual_mission(actor: Actor, unit: Unit, dispatch: Dispatch | None) -> str:
    profile = actor.workspace.profile_in(unit.base.subregion)
    if unit.type not in types_with(profile, "bomber"):
        coordinating = dispatch and unit.type in types_with(profile, "coordinates")
        return (Mission.COORDINATION if coordinating else Mission.RECONNAISSANCE).value
    if dispatch is None:
        return (Mission.ARMED_PATROL if unit.type == "AVBM" else Mission.FERRY).value
    extended = is_past_initial_attack(dispatch.occurrence)
    return (Mission.EXTENDED_ATTACK if extended else Mission.INITIAL_ATTACK).value


@command
def land(
    actor: Actor,
    call_sign: str,
    *,
    drops: int = 0,
    fuel_litres: float | None = None,
    refuelled_at: str = "",
    released: bool = False,
    happened_at: datetime | None = None,
) -> Sortie:
    """It stays engaged, as when it lands to refuel, unless `released` says that it is back for good."""
    unit, dispatch = _lock_aircraft(actor, call_sign)
    sortie = unit.sorties.filter(landed_at=None).select_related("dispatch__occurrence").first()
    if sortie is None:
        raise Conflict(
            _("%(unit)s has no take-off on record.") % {"unit": unit.call_sign}, code="not_airborne"
        )
    moment = actor.moment(happened_at)
    if moment < sortie.took_off_at.replace(second=0, microsecond=0):
        since = {"time": actor.clock_time(sortie.took_off_at)}
        raise Invalid(_("That is before its take-off, at %(time)s.") % since, "happened_at")
    sortie.landed_at = moment = max(moment, sortie.took_off_at)
    sortie.drops, sortie.fuel_litres, sortie.refuelled_at = drops, fuel_litres, refuelled_at
    sortie.dispatch = sortie.dispatch or (dispatch if unit.is_engaged else None)  # sent while on patrol
    sortie.save()
    minutes = int((moment - sortie.took_off_at).total_seconds() // 60)
    fact = facts.Landed(sortie.pk, unit.call_sign, minutes, drops, fuel_litres, refuelled_at)
    record(actor, fact, sortie.dispatch.occurrence.number if sortie.dispatch else "", moment)
    if released and dispatch:
        report_status(actor, [dispatch.pk], Status.AT_BASE.value, happened_at=moment)
    return sortie


@command
def clear_condition(
    actor: Actor,
    number: str,
    condition: str,
    *,
    text: str = "",
    priority_parish: bool = False,
    happened_at: datetime | None = None,
) -> None:
    """For a further ATI aircraft, it covers those already sent or else the next one."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    covers = 0
    if condition == "second_aircraft":
        require_command(actor.access, Level.SUBREGIONAL, subregion_of(occurrence))
        types = types_in_role(occurrence.profile, "ati_helicopter")
        earlier = occurrence.clearances.filter(condition=condition).values_list("covers", flat=True)
        covers = max(
            committed_to(occurrence).filter(unit__type__in=types).count(), max(earlier, default=1) + 1
        )
    elif not text.strip():
        raise Invalid(_("A value is required."), "text")
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    occurrence.clearances.create(condition=condition, covers=covers)
    record(actor, facts.ConditionCleared(condition, text, priority_parish), occurrence.number, moment)
