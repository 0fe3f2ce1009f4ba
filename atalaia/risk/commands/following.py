"""What this app does when something happens to an occurrence. See config/wiring/risk.py."""

from atalaia.incidents.commands import upkeep
from atalaia.incidents.facts import DeadlineRaised, Edited, Merged, Relocated
from atalaia.incidents.models import Occurrence
from atalaia.risk.commands import plans, sinop
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Entry


def occurrence_of(actor: Actor, number: str) -> Occurrence:
    occurrence = Occurrence.objects.get(workspace=actor.workspace, number=number)
    occurrence.workspace = actor.workspace
    return occurrence


def act_on_clock(actor: Actor, entry: Entry, fact: DeadlineRaised) -> None:
    if fact.rule == sinop.RULE:
        sinop.notify_authorities(occurrence_of(actor, entry.occurrence))
    elif fact.rule == plans.RULE:
        plans.recommend_municipal_plans(occurrence_of(actor, entry.occurrence))


def follow_new_place(actor: Actor, entry: Entry, fact: Edited | Relocated) -> None:
    """A corrected position may lie in a municipality that has not been told."""
    if fact.where:
        occurrence = occurrence_of(actor, entry.occurrence)
        upkeep.place(occurrence, fact.where)  # the command has yet to save it
        sinop.notify_authorities(occurrence)
        plans.recommend_municipal_plans(occurrence)


def follow_merge(actor: Actor, entry: Entry, fact: Merged) -> None:
    duplicate, survivor = occurrence_of(actor, fact.duplicate), occurrence_of(actor, fact.into)
    reached = duplicate.reaches.order_by("pk").values_list("municipality", flat=True)
    sinop.reach(actor, survivor, list(filter(None, [duplicate.municipality_code, *reached])))


def follow_perimeter(actor: Actor, number: str, names: list[str]) -> None:
    occurrence = occurrence_of(actor, number)
    if not occurrence.ended_at:
        around = TERRITORIES[occurrence.profile.territory or actor.workspace.home].municipalities
        sinop.reach(actor, occurrence, [code for code, place in around.items() if place.name in names])
