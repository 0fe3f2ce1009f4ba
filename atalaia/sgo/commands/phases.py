from dataclasses import replace
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import Occurrence
from atalaia.resources.authorities import authority_of
from atalaia.sgo.facts import PhaseDeclared
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


@command
def declare_phase(
    actor: Actor,
    number: str,
    phase: str,
    *,
    reason: str = "",
    relayed_from: str = "",
    happened_at: datetime | None = None,
) -> Occurrence:
    """The COS decides, unless the profile's `[grades]` give the decision to another authority.

    The product's suggestion is logged beside the decision, and never blocks it.
    """
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT)
    profile = occurrence.profile
    if phase not in profile.phases:
        raise Invalid(_("The phases are: %(phases)s.") % {"phases": ", ".join(profile.phases)}, "phase")
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    if occurrence.ended_at and moment > occurrence.ended_at:
        upkeep.require_open(occurrence)
    upkeep.take_over(occurrence)
    suggested = profile.phase_for(occurrence.forces["present"])
    fact = PhaseDeclared(phase, occurrence.phase, suggested, reason)
    if grades := profile.data.get("grades"):
        # Ours: a grade is left for a lower one only by whoever could have declared it.
        lowers = occurrence.phase in grades and profile.is_higher_phase(occurrence.phase, phase)
        authority = authority_of(profile, grades[occurrence.phase if lowers else phase]["declared_by"])
        authority.require_or_relayed(actor.access, occurrence, relayed_from)
        fact = replace(fact, authority=authority.name, relayed_from=relayed_from)
    if moment >= (occurrence.phase_since or moment):
        occurrence.phase, occurrence.phase_since = phase, moment
    upkeep.settle(occurrence)
    record(actor, fact, number, moment)
    return occurrence
