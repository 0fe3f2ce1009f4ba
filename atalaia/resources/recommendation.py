"""Who should go to a fire: the profile's first dispatch, less whoever has already been sent."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import timedelta
from typing import NamedTuple

from django.utils.translation import gettext as _

from atalaia.doctrine.catalogue import types_in_role, types_with
from atalaia.doctrine.profile import Need
from atalaia.incidents.models import Occurrence
from atalaia.resources.conditions import is_past_initial_attack
from atalaia.resources.models import Availability, Unit
from atalaia.resources.queries import committed_to, units_of
from atalaia.resources.travel import daylight_at, estimate_minutes
from atalaia.resources.whereabouts import Standing, standings
from atalaia.timeline.facts import with_words

NEAR_MISS_MARGIN = 1.25
NEAR_MISSES_PER_NEED = 3


@dataclass(frozen=True)
class Candidate:
    unit: Unit
    distance_km: float
    reason: str
    minutes: int = 0  # an estimate
    known_from: str = "base"


@dataclass
class Recommendation:
    units: list[Candidate] = field(default_factory=list)
    near_misses: list[Candidate] = field(default_factory=list)
    shortfalls: list[str] = field(default_factory=list)


# Each answers for the profiles that choose their units in another way, and gives None for the rest.
RECOMMENDED_ELSEWHERE: list[Callable[[Occurrence], Recommendation | None]] = []


class Option(NamedTuple):
    km: float
    minutes: int
    obstacle: str  # why it cannot go, if it cannot
    standing: Standing


def recommend(occurrence: Occurrence) -> Recommendation:
    """Distances are straight lines from each unit's last known position. It is for rural fires only."""
    profile, result = occurrence.profile, Recommendation()
    if occurrence.nature not in profile.rural_natures or occurrence.ended_at or not profile.first_dispatch:
        return result
    if other := next(filter(None, (source(occurrence) for source in RECOMMENDED_ELSEWHERE)), None):
        return other
    reach = max(need.within_km for need in profile.first_dispatch) * NEAR_MISS_MARGIN
    roles = {need.role: types_in_role(profile, need.role) for need in profile.first_dispatch}
    if is_past_initial_attack(occurrence):  # those it would only have to send home again
        roles = {role: types - types_with(profile, "leaves_after_ati") for role, types in roles.items()}
    around = standings(occurrence.workspace, set().union(*roles.values()), occurrence.point, reach)
    sent = [dispatch.unit for dispatch in committed_to(occurrence)]
    here = {unit.pk for unit in sent}
    chosen, missed = [], []
    for need in profile.first_dispatch:
        if not (types := roles[need.role]):
            continue
        options = _weigh(
            occurrence, need, [one for one in around if one.type in types and one.pk not in here]
        )
        already = [unit for unit in sent if unit.type in types]
        picks = _pick(need, options, already)
        short = max(need.count - len(already), 0) - len(picks)
        if short and need.required:
            lack = {"need": need.label, "count": short, "km": need.within_km}
            result.shortfalls.append(_("%(need)s: %(count)s short within %(km)s km") % lack)
        horizon = need.within_km * NEAR_MISS_MARGIN if short else max((pick.km for pick in picks), default=-1)
        misses = [option for option in options if option.obstacle and option.km <= horizon]
        chosen += [(need, option) for option in picks]
        missed += [(need, option) for option in misses[:NEAR_MISSES_PER_NEED]]
    units = units_of(occurrence.workspace).in_bulk([option.standing.pk for _need, option in chosen + missed])
    for listed, weighed in ((result.units, chosen), (result.near_misses, missed)):
        for need, option in weighed:
            unit = units[option.standing.pk]
            reason = _explain(occurrence, need, option.obstacle, unit)
            listed.append(Candidate(unit, option.km, reason, option.minutes, option.standing.known_from))
    return result


def _weigh(occurrence: Occurrence, need: Need, around: list[Standing]) -> list[Option]:
    """Nearest first."""
    profile, fire, now = occurrence.profile, occurrence.point, occurrence.workspace.now()
    flies = types_in_role(profile, need.role) <= types_with(profile, "aircraft")
    daylight = daylight_at(profile, fire, now) if flies else None
    options = []
    for standing in around:
        km = fire.km_to(standing.point)
        if km > need.within_km * NEAR_MISS_MARGIN and not flies:
            continue
        minutes = estimate_minutes(profile, km, flies=flies)
        obstacles = {
            "engaged": standing.engaged,
            "unavailable": not standing.ready,
            # A helicopter's radius is drawn around its CMA, wherever it happens to be (7.j(3)).
            "far": (fire.km_to(standing.home) if flies else km) > need.within_km + 0.001,
            "grouped": standing.grouped,
            "sunset": daylight and now + timedelta(minutes=minutes) > daylight.sunset,
            "sunrise": daylight and now < daylight.sunrise,
        }
        options.append(Option(km, minutes, next(filter(obstacles.get, obstacles), ""), standing))
    return sorted(options, key=lambda option: (option.km, option.standing.key))


def _pick(need: Need, options: list[Option], already: list[Unit]) -> list[Option]:
    taken_from = Counter(unit.base_id for unit in already)
    turns = []
    for option in options:
        if not option.obstacle:
            # A second unit from one base goes only when no other base within reach has one.
            turns.append((taken_from[option.standing.base] if need.one_per_base else 0, option))
            taken_from[option.standing.base] += 1
    turns.sort(key=lambda turn: turn[0])
    return [option for _turn, option in turns[: max(need.count - len(already), 0)]]


def _explain(occurrence: Occurrence, need: Need, obstacle: str, unit: Unit) -> str:
    if obstacle == "engaged" and unit.latest_dispatch:
        return _("Engaged at %(number)s") % {"number": unit.latest_dispatch.occurrence.number}
    if obstacle == "unavailable":
        return with_words(str(Availability(unit.availability).label), unit.availability_reason)
    if obstacle == "far":
        return _("Beyond its %(km)s km radius") % {"km": need.within_km}
    if obstacle == "grouped":
        return _("Held in %(group)s") % {"group": unit.group.name if unit.group else "?"}
    if obstacle and (day := daylight_at(occurrence.profile, occurrence.point, occurrence.workspace.now())):
        if obstacle == "sunrise":
            return _("Cannot fly before sunrise, at %(time)s") % {"time": f"{day.sunrise:%H:%M}"}
        return _("Could not arrive before sunset, at %(time)s") % {"time": f"{day.sunset:%H:%M}"}
    return f"{need.label} ({need.citation})"
