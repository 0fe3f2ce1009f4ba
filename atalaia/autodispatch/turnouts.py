"""Sending the automatic dispatch, and holding, resuming or halting it."""

from collections.abc import Sequence
from datetime import datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.autodispatch import facts
from atalaia.autodispatch.choosing import TABLE, choose
from atalaia.autodispatch.models import Turnout
from atalaia.errors import Conflict, NotFound
from atalaia.incidents.commands import upkeep
from atalaia.incidents.facts import Registered
from atalaia.incidents.models import Occurrence
from atalaia.resources.authorities import authority_of
from atalaia.resources.commands.dispatching import dispatch_units, report_status
from atalaia.resources.models import Status, Unit
from atalaia.resources.queries import find_units, lock_units
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Entry

# By action: the states that it applies to, and the one that it leaves.
ACTIONS = {
    "hold": ([Turnout.State.SENT], Turnout.State.HELD),
    "resume": ([Turnout.State.HELD], Turnout.State.SENT),
    "halt": ([Turnout.State.SENT, Turnout.State.HELD], Turnout.State.HALTED),
}


def follow_registration(actor: Actor, entry: Entry, fact: Registered) -> None:
    """It asks the database nothing about a fire whose profile has no automatic dispatch."""
    where, workspace = fact.where, actor.workspace
    profile = workspace.profile_at(
        Point(where["latitude"], where["longitude"]), where["municipality_code"], entry.happened_at
    )
    if TABLE in profile.data and not actor.historic:
        occurrence = upkeep.lock_occurrence(Actor.system(workspace), entry.occurrence, Action.VIEW)
        if not occurrence.feed:
            turn_out(occurrence)


def turn_out(occurrence: Occurrence) -> None:
    """For a fire being registered. A likely duplicate waits for a person: its units are out."""
    profile, actor = occurrence.profile, Actor.system(occurrence.workspace)
    table = profile.data.get(TABLE)
    if not table or occurrence.nature not in profile.rural_natures:
        return
    if "only_if" in table and not profile.setting(table["only_if"]):
        return
    if twin := occurrence.likely_duplicate_of:
        record(actor, facts.TurnedOut([], table["citation"], [], twin.number), occurrence.number)
        return
    # Whoever might go is locked before the choice, so that two alerts at once cannot pick the same unit.
    roles = {need.role for need in profile.first_dispatch}
    types = [kind.code for kind in profile.unit_types.values() if kind.role in roles]
    lock_units(Unit.objects.filter(workspace=occurrence.workspace, type__in=types))
    choice = choose(occurrence)
    call_signs = [option.unit.call_sign for option in choice.going]
    lacking = [need.label.by_language for need in choice.lacking]
    record(actor, facts.TurnedOut(call_signs, table["citation"], lacking), occurrence.number)
    if call_signs:
        sent = zip(dispatch_units(actor, occurrence.number, call_signs), choice.going, strict=True)
        Turnout.objects.bulk_create(
            Turnout(dispatch=one, citation=option.need.citation) for one, option in sent
        )


def turnouts_of(occurrence: Occurrence) -> QuerySet[Turnout]:
    if TABLE not in occurrence.profile.data:
        raise NotFound(_("This occurrence's doctrine has no automatic dispatch."))
    return (
        Turnout.objects.filter(dispatch__occurrence=occurrence)
        .select_related("dispatch__unit__base")
        .order_by("pk")
    )


def can_be_stopped(turnout: Turnout) -> bool:
    dispatch = turnout.dispatch
    return dispatch.status in (Status.DISPATCHED, Status.EN_ROUTE) and not dispatch.ended_at


@command
def stop_automatic_dispatch(
    actor: Actor,
    number: str,
    action: str,
    *,
    units: Sequence[str] = (),
    reason: str = "",
    happened_at: datetime | None = None,
) -> Occurrence:
    """Of the units named, or of all that have not arrived. Held, they stay engaged; halted, they go home."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.COORDINATE, follow_merge=True)
    (applies_to, state), turnouts = ACTIONS[action], turnouts_of(occurrence)
    authority_of(occurrence.profile, occurrence.profile.data[TABLE]["stopped_by"]).require(
        actor.access, occurrence
    )
    open_to = {one.dispatch.unit: one for one in turnouts.filter(state__in=applies_to) if can_be_stopped(one)}
    named = find_units(actor, list(units)) or list(open_to)
    if strangers := [unit.call_sign for unit in named if unit not in open_to]:
        message = _("That does not apply to %(units)s: see the automatic dispatch as it stands now.")
        raise Conflict(message % {"units": ", ".join(strangers)}, code="not_on_its_way")
    if not named:
        raise Conflict(_("No unit of the automatic dispatch is left for that."), code="not_on_its_way")
    moment, dispatches = (
        upkeep.moment_in(actor, occurrence, happened_at),
        [open_to[u].dispatch for u in named],
    )
    occurrence.save(update_fields=["last_news_at"])
    Turnout.objects.filter(dispatch__in=dispatches).update(state=state)
    record(
        actor,
        facts.TurnoutStopped(action, [unit.call_sign for unit in named], reason),
        occurrence.number,
        moment,
    )
    for was, status in ((Status.DISPATCHED, Status.AT_BASE), (Status.EN_ROUTE, Status.RETURNING)):
        if state == Turnout.State.HALTED and (ids := [one.pk for one in dispatches if one.status == was]):
            report_status(actor, ids, status.value, happened_at=moment)
    return occurrence
