"""Letting forces go: the COS proposes, and the level that owns the force decides (DECIR 7.i(13) to (17))."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.catalogue import types_with
from atalaia.errors import Conflict, Invalid
from atalaia.incidents.commands import upkeep
from atalaia.resources import facts
from atalaia.resources.commands.dispatching import report_status
from atalaia.resources.commands.readiness import post_units
from atalaia.resources.commands.requests import decide, lock_request, moment_of_step
from atalaia.resources.levels import commands_at, highest, subregion_of
from atalaia.resources.mobilisation import is_withdrawn_by_director
from atalaia.resources.models import Dispatch, ForceRequest, Level, Status
from atalaia.resources.queries import committed_to, find_base, find_groups, find_units, members_of
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


def name_forces(dispatches: Iterable[Dispatch]) -> list[str]:
    """A group by its name if all its units are among these, and the rest by call sign."""
    units = [dispatch.unit for dispatch in dispatches]
    groups = {unit.group for unit in units if unit.group}
    whole = {group for group in groups if group.units.count() == sum(unit.group == group for unit in units)}
    return list(dict.fromkeys(u.group.name if u.group and u.group in whole else u.call_sign for u in units))


@command
def propose_demobilisation(
    actor: Actor,
    number: str,
    *,
    units: Sequence[str] = (),
    groups: Sequence[str] = (),
    leave_at: datetime | None = None,
    destination: str = "",
    text: str = "",
    happened_at: datetime | None = None,
) -> ForceRequest:
    """`destination` is a BAL to wait at, if they are not to go home."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    here = {dispatch.unit_id: dispatch for dispatch in committed_to(occurrence)}
    named = find_units(actor, list(units))
    for unit in named:
        if unit.pk not in here:
            names = {"unit": unit.call_sign, "number": occurrence.number}
            raise Conflict(_("%(unit)s is not at %(number)s.") % names, code="not_engaged")
    named += [unit for group in find_groups(actor, list(groups)) for unit in members_of(group)]
    leaving = list({unit.pk: here[unit.pk] for unit in named if unit.pk in here}.values())
    if not leaving:
        raise Invalid(_("Choose at least one unit."), "units")
    if waiting := occurrence.force_requests.filter(closed_at=None, leaving__in=leaving).first():
        raise Conflict(
            _("Request %(id)s already proposes that.") % {"id": waiting.pk}, code="already_proposed"
        )
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    leave_at = max(leave_at or moment, moment)
    request = occurrence.force_requests.create(
        kind=ForceRequest.Kind.DEMOBILISATION.value,
        text=text,
        requested_by=actor.name,
        requested_at=moment,
        level_since=moment,
        leave_at=leave_at,
        destination=find_base(actor, destination, "destination") if destination else None,
    )
    request.leaving.set(leaving)
    upkeep.settle(occurrence)
    fact = facts.DemobilisationProposed(request.pk, name_forces(leaving), leave_at.isoformat(), text)
    record(actor, fact, occurrence.number, moment)
    if is_withdrawn_by_director(occurrence.profile):
        request.leaving.update(leave_at=leave_at)
        decide(actor, request, "approved", moment, forces=name_forces(leaving), closes="approved")
    return request


def needs_assent(actor: Actor, request: ForceRequest, leaving: Sequence[Dispatch]) -> bool:
    """A COSREPC lets sub-regional reinforcements go with the COREPC's express agreement (7.i(15))."""
    return (
        highest(request.level, *(dispatch.level for dispatch in leaving)) == Level.SUBREGIONAL
        and any(dispatch.order_id or dispatch.unit.group_id for dispatch in leaving)
        and not commands_at(actor.access, Level.REGIONAL, subregion_of(request.occurrence))
    )


@command
def approve_demobilisation(
    actor: Actor,
    request_id: int,
    *,
    text: str = "",
    level: str = "",
    assent: bool = False,
    happened_at: datetime | None = None,
) -> ForceRequest:
    """Below the level that owns the force, approving submits it to the next. Crews still report leaving.

    `assent` says that the COREPC has agreed. Where that is needed and missing, the log says so.
    """
    request = lock_request(actor, request_id, level=level)
    if request.kind != ForceRequest.Kind.DEMOBILISATION:
        raise Conflict(_("A reinforcement is filled, not approved."), code="wrong_kind")
    moment = moment_of_step(actor, request, happened_at)
    leaving = list(request.leaving.select_related("unit__group").order_by("pk"))
    if highest(request.level, *(dispatch.level for dispatch in leaving)) != request.level:
        decide(actor, request, "passed_up", moment, text=text)
        return request
    request.leaving.update(leave_at=max(request.leave_at or moment, moment))
    if request.destination and (out := [d.unit.call_sign for d in leaving if not d.ended_at]):
        post_units(actor, find_units(actor, out, lock=True), request.destination, moment)
    agreed = assent if needs_assent(actor, request, leaving) else None
    decide(
        actor,
        request,
        "approved",
        moment,
        text=text,
        forces=name_forces(leaving),
        closes="approved",
        assent=agreed,
    )
    return request


@command
def release_initial_attack(actor: Actor, number: str, happened_at: datetime | None = None) -> list[Dispatch]:
    """Sends home the ESF, the ATI helicopters and the UEPS ground teams (7.e(4)(r))."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    going = list(
        committed_to(occurrence).filter(unit__type__in=types_with(occurrence.profile, "leaves_after_ati"))
    )
    if not going:
        raise Conflict(_("No initial-attack force is left here."), code="not_engaged")
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    record(actor, facts.InitialAttackReleased([d.unit.call_sign for d in going]), occurrence.number, moment)
    occurrence.dispatches.filter(pk__in=[d.pk for d in going if d.level != Level.SUBREGIONAL]).update(
        leave_at=moment
    )
    released = []
    for status, set_out in ((Status.AT_BASE, False), (Status.RETURNING, True)):
        if ids := [d.pk for d in going if (d.status != Status.DISPATCHED) == set_out]:
            released += report_status(actor, ids, status.value, happened_at=moment)
    return released
