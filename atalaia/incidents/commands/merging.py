"""Two registrations of one fire."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.states import State
from atalaia.errors import Invalid
from atalaia.incidents import facts
from atalaia.incidents.commands import upkeep
from atalaia.incidents.commands.occurrences import move_alert_time
from atalaia.incidents.commands.states import declare_state
from atalaia.incidents.models import Occurrence
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


@command
def merge_occurrences(
    actor: Actor, number: str, into: str, *, text: str = "", happened_at: datetime | None = None
) -> Occurrence:
    """The survivor gets both logs, all the forces, the earlier alert time and the higher phase."""
    if number == into:
        raise Invalid(_("An occurrence cannot be merged into itself."), "into")
    upkeep.lock_in_order(actor, [number, into])
    duplicate, survivor = (upkeep.lock_occurrence(actor, n, Action.COORDINATE) for n in (number, into))
    for occurrence in (duplicate, survivor):
        upkeep.require_open(occurrence)
        upkeep.take_over(occurrence)
    # It takes effect after everything either has on record, so that nothing is left behind on the duplicate.
    moment = max(actor.moment(happened_at), duplicate.last_news_at, survivor.last_news_at)
    was_active = duplicate.state == State.ACTIVE

    if duplicate.alerted_at < survivor.alerted_at:
        move_alert_time(actor, survivor, duplicate.alerted_at)
    comparable = duplicate.profile_name == survivor.profile_name or duplicate.phase in survivor.profile.phases
    if comparable and survivor.profile.is_higher_phase(duplicate.phase, survivor.phase):
        survivor.phase, survivor.phase_since = duplicate.phase, duplicate.phase_since
    survivor.last_posit_at = max(
        filter(None, [survivor.last_posit_at, duplicate.last_posit_at]), default=None
    )
    survivor.last_news_at = moment
    upkeep.share(survivor, duplicate.areas)
    if survivor.likely_duplicate_of_id == duplicate.pk:
        survivor.likely_duplicate_of = None
    upkeep.settle(survivor)

    duplicate.posits.update(occurrence=survivor)
    duplicate.merged.update(merged_into=survivor)
    flagged = list(duplicate.likely_duplicates.values_list("number", flat=True))
    duplicate.likely_duplicates.update(likely_duplicate_of=survivor)
    duplicate.merged_into, duplicate.likely_duplicate_of = survivor, None
    duplicate.state_changes.create(state=State.CLOSED, happened_at=moment)
    upkeep.settle(duplicate)

    fact = facts.Merged(number, into, survivor.phase, text)
    record(actor, fact, into, moment, touches={"occurrences": [number, *flagged]})
    survivor = upkeep.lock_occurrence(actor, into, Action.COORDINATE)  # now with the duplicate's forces
    if was_active and survivor.state != State.ACTIVE:
        declare_state(actor, survivor, State.ACTIVE.value, survivor.state, moment)
    return survivor


@command
def dismiss_duplicate(actor: Actor, number: str, *, happened_at: datetime | None = None) -> Occurrence:
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT)
    if other := occurrence.likely_duplicate_of:
        moment = upkeep.moment_in(actor, occurrence, happened_at)
        occurrence.likely_duplicate_of = None
        occurrence.save()
        record(actor, facts.DuplicateDismissed(other.number), number, moment)
    return occurrence
