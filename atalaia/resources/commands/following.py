"""What happens to units when something is done to their occurrence. Wired up in config/wiring/."""

from datetime import datetime

from atalaia.accounts.access import Action
from atalaia.doctrine.states import ENDED
from atalaia.incidents.commands import upkeep
from atalaia.incidents.facts import Merged, StateChanged
from atalaia.incidents.models import Occurrence
from atalaia.resources import facts
from atalaia.resources.commands.dispatching import recount, release, set_time
from atalaia.resources.commands.requests import decide
from atalaia.resources.models import Dispatch, ForceRequest, Status
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import Corrected, Fact, fact_of
from atalaia.timeline.models import Entry


def release_units_if_ended(actor: Actor, entry: Entry, fact: Fact) -> None:
    if not _may_have_ended(actor, fact):
        return
    engaged = Dispatch.objects.filter(
        occurrence__workspace=actor.workspace,
        occurrence__number=entry.occurrence,
        occurrence__ended_at__isnull=False,
        ended_at=None,
    )
    if dispatches := list(engaged.select_related("unit").order_by("pk")):
        occurrence = _occurrence(actor, entry.occurrence)
        for dispatch in dispatches:
            release(actor, dispatch, occurrence, occurrence.state_since)
        recount(occurrence)


def close_requests_if_ended(actor: Actor, entry: Entry, fact: Fact) -> None:
    if not _may_have_ended(actor, fact):
        return
    waiting = ForceRequest.objects.filter(
        occurrence__workspace=actor.workspace,
        occurrence__number=entry.occurrence,
        occurrence__ended_at__isnull=False,
        closed_at=None,
    )
    for request in waiting.select_related("occurrence").order_by("pk"):
        decide(
            actor,
            request,
            "lapsed",
            max(request.occurrence.state_since, request.level_since),
            closes="lapsed",
        )


def move_units_to_survivor(actor: Actor, entry: Entry, fact: Merged) -> None:
    survivor = _occurrence(actor, fact.into)
    duplicate = Occurrence.objects.get(workspace=actor.workspace, number=fact.duplicate)
    entry.touches["units"] = sorted(set(duplicate.dispatches.values_list("unit__call_sign", flat=True)))
    duplicate.dispatches.update(occurrence=survivor)
    duplicate.force_requests.update(occurrence=survivor)
    duplicate.clearances.update(occurrence=survivor)
    recount(duplicate)
    recount(survivor)


def move_corrected_time(actor: Actor, entry: Entry, correction: Corrected) -> None:
    fact = fact_of(Entry.objects.get(workspace=actor.workspace, cursor=correction.cursor))
    if correction.true_time and isinstance(fact, facts.Dispatched | facts.StatusReported):
        status = fact.status if isinstance(fact, facts.StatusReported) else Status.DISPATCHED.value
        set_time(
            actor,
            Dispatch.objects.get(pk=fact.dispatch),
            status,
            datetime.fromisoformat(correction.true_time),
        )
        entry.touches["units"] = [fact.unit]
        recount(_occurrence(actor, entry.occurrence))


def _may_have_ended(actor: Actor, fact: Fact) -> bool:
    """A source ends only occurrences that nobody here has sent units to."""
    return not actor.historic and (not isinstance(fact, StateChanged) or fact.state in ENDED)


def _occurrence(actor: Actor, number: str) -> Occurrence:
    """Already locked, and already checked, by the command that recorded the fact."""
    return upkeep.lock_occurrence(Actor.system(actor.workspace), number, Action.VIEW, follow_merge=True)
