"""What the doctrine asks for, given the aircraft and machines at a fire. They warn, and never block."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import timedelta

from django.utils.translation import gettext as _

from atalaia.doctrine.catalogue import types_in_role, types_with
from atalaia.doctrine.states import UNCONTROLLED
from atalaia.incidents.models import Occurrence
from atalaia.resources.queries import committed_to
from atalaia.resources.travel import daylight_at

CLEARABLE = ("second_aircraft", "copar_t", "copar_air", "copesp")

# Each gives the conditions that a higher app knows to be met, such as by a post being filled.
MET_ELSEWHERE: list[Callable[[Occurrence], set[str]]] = []


@dataclass(frozen=True)
class Condition:
    condition: str
    text: str
    citation: str
    met: bool = False
    units: list[str] = field(default_factory=list)


def is_past_initial_attack(occurrence: Occurrence) -> bool:
    limits = [rule.minutes for rule in occurrence.profile.clocks.values() if rule.ends_initial_attack]
    return any(
        occurrence.workspace.now() >= occurrence.alerted_at + timedelta(minutes=limit) for limit in limits
    )


def ati_aircraft_allowed(occurrence: Occurrence) -> int:
    return max(
        occurrence.clearances.filter(condition="second_aircraft").values_list("covers", flat=True), default=1
    )


def conditions_of(occurrence: Occurrence) -> list[Condition]:
    """Those that apply now. Forces that have been sent count, as the COS must be ready when they arrive."""
    profile, now = occurrence.profile, occurrence.workspace.now()
    units, rules = (
        [dispatch.unit for dispatch in committed_to(occurrence)],
        profile.data.get("force_conditions", {}),
    )
    if not units or not rules:
        return []

    def those(trait: str) -> list[str]:
        types = types_with(profile, trait) or types_in_role(profile, trait)
        return [unit.call_sign for unit in units if unit.type in types]

    cleared = set(occurrence.clearances.values_list("condition", flat=True)) - {"second_aircraft"}
    cleared = cleared.union(*(source(occurrence) for source in MET_ELSEWHERE))
    found = []

    def note(name: str, text: str, about: list[str], *, met: bool = False) -> None:
        if name in rules and len(about) >= rules[name]["from_count"]:
            least, attack = rules[name]["from_count"], profile.initial_attack
            text %= {"least": least, "most": least - 1, "time": attack and attack.length}
            found.append(Condition(name, text, rules[name]["citation"], met or name in cleared, about))

    helicopters, aircraft = those("ati_helicopter"), those("aircraft")
    if not is_past_initial_attack(occurrence):
        allowed = len(helicopters) <= ati_aircraft_allowed(occurrence)
        note(
            "second_aircraft",
            _("A further ATI aircraft needs the COSREPC's decision."),
            helicopters,
            met=allowed,
        )
    elif occurrence.state in UNCONTROLLED and occurrence.nature in profile.rural_natures:
        note(
            "release_ati",
            _("Past %(time)s: send the initial-attack forces home."),
            those("leaves_after_ati"),
        )
    note("copar_t", _("More than %(most)s firefighting aircraft: name a COPAR-T."), those("bomber"))
    text = _("%(least)s or more firefighting aircraft: send a HERAC or AVRAC with a COPAR-Ar.")
    note("copar_air", text, those("bomber"), met=bool(those("coordinates")))
    note("copesp", _("More than %(most)s bulldozers: name a COPESP."), those("bulldozers"))
    asked_for = {
        need
        for lacking in occurrence.force_requests.filter(closed_at=None).values_list("lacking", flat=True)
        for need in lacking
    }
    if aircraft or asked_for & {"aircraft", *types_with(profile, "aircraft")}:
        note("drone", _("A drone must not fly while other aircraft are present or expected."), those("drone"))
    if (
        aircraft
        and (day := daylight_at(profile, occurrence.point, now))
        and not day.sunrise <= now < day.sunset
    ):
        note("daylight", _("Aircraft are still engaged outside daylight."), aircraft)
    return found
