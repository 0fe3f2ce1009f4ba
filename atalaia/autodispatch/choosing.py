"""Who turns out for a fire: for each line of the first dispatch, the quickest free unit of its zone."""

import math
from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta

from django.utils.translation import gettext as _

from atalaia.autodispatch.models import Zone
from atalaia.doctrine import shapes
from atalaia.doctrine.catalogue import types_in_role, types_with
from atalaia.doctrine.profile import Need, Profile
from atalaia.doctrine.shapes import one_of
from atalaia.incidents.models import Occurrence
from atalaia.resources.mobilisation import is_out_of_season, is_regional, sent_by
from atalaia.resources.models import Availability, Level, Unit
from atalaia.resources.queries import committed_to, units_of
from atalaia.resources.recommendation import Candidate, Recommendation
from atalaia.resources.travel import daylight_at, estimate_minutes
from atalaia.resources.whereabouts import Standing, standings
from atalaia.territory.atlas import current_atlas
from atalaia.timeline.facts import with_words

TABLE = "automatic_dispatch"
MISSES_PER_NEED = 2


@dataclass(frozen=True)
class Option:
    need: Need
    unit: Unit
    km: float
    minutes: int
    known_from: str
    in_zone: bool
    obstacle: str  # in words; blank if it could leave now

    def candidate(self, reason: str = "") -> Candidate:
        said = reason or self.obstacle or ("" if self.in_zone else _("Outside its dispatch zone"))
        return Candidate(
            self.unit,
            self.km,
            said or f"{self.need.label} ({self.need.citation})",
            self.minutes,
            self.known_from,
        )


@dataclass
class Choice:
    going: list[Option] = field(default_factory=list)
    if_dangerous: list[Option] = field(default_factory=list)  # for a person to send
    missed: list[Option] = field(default_factory=list)
    lacking: list[Need] = field(default_factory=list)


def choose(occurrence: Occurrence) -> Choice:
    """Less whoever has already been sent."""
    profile, choice = occurrence.profile, Choice()
    table, options = profile.data[TABLE], _Weighing(occurrence).by_role()
    sent = Counter(dispatch.unit.type for dispatch in committed_to(occurrence))
    there = {role: sum(sent[code] for code in types_in_role(profile, role)) for role in options}
    needs = {need.role: need for need in profile.first_dispatch}
    wanted = {
        role: 0 if role in table.get("never_unasked", ()) else need.count for role, need in needs.items()
    }
    ready = {
        role: [one for one in listed if one.in_zone and not one.obstacle] for role, listed in options.items()
    }

    def complete_in(role: str) -> tuple[float, float]:
        if there[role]:
            return (0, 0)
        return (ready[role][0].minutes, ready[role][0].km) if ready[role] else (math.inf, math.inf)

    for role, pair in table.get("instead_of", {}).items():
        stands_in = there[role] or complete_in(role) < max(map(complete_in, pair))
        wanted |= dict.fromkeys(pair if stands_in else [role], 0)
    for role, need in needs.items():
        short = max(wanted[role] - there[role], 0)
        going = ready[role][:short]
        choice.going += going
        more = wanted[role] + table.get("if_dangerous", {}).get(role, 0) - there[role] - len(going)
        own = (one for one in options[role] if sent_by(one.unit, occurrence) == Level.SUBREGIONAL)
        free = [one for one in own if not one.obstacle and one not in going]
        choice.if_dangerous += free[: max(more, 0)] if role in table.get("if_dangerous", {}) else []
        if len(going) < short and need.required:
            choice.lacking.append(need)
        horizon = math.inf if len(going) < short else max((one.km for one in going), default=-1)
        passed_over = (one for one in options[role] if one not in (*going, *choice.if_dangerous))
        choice.missed += [one for one in passed_over if one.km <= horizon][:MISSES_PER_NEED]
    return choice


def recommend(occurrence: Occurrence) -> Recommendation | None:
    """None for a profile that has no automatic dispatch."""
    if TABLE not in occurrence.profile.data:
        return None
    choice = choose(occurrence)
    offered = [one.candidate(_("Only if the danger calls for it")) for one in choice.if_dangerous]
    return Recommendation(
        [one.candidate() for one in choice.going],
        [*offered, *(one.candidate() for one in choice.missed)],
        [_("None free in the zone: %(needs)s") % {"needs": need.label} for need in choice.lacking],
    )


class _Weighing:
    def __init__(self, occurrence: Occurrence) -> None:
        self.fire, self.profile, self.now = occurrence, occurrence.profile, occurrence.workspace.now()
        zones = Zone.objects.filter(workspace=occurrence.workspace)
        covering = zones.filter(municipalities__contains=[occurrence.municipality_code])
        self.zoned = set(zones.values_list("units", flat=True))
        self.covered = set(covering.values_list("units", flat=True))
        self.ground = {code for codes in covering.values_list("municipalities", flat=True) for code in codes}
        self.daylight = daylight_at(self.profile, occurrence.point, self.now)

    def by_role(self) -> dict[str, list[Option]]:
        """Quickest first, without those already at this fire."""
        workspace, needs = self.fire.workspace, self.profile.first_dispatch
        types = {need.role: types_in_role(self.profile, need.role) for need in needs}
        around = standings(workspace, set().union(*types.values()))
        here = committed_to(self.fire).values("unit")
        units = units_of(workspace).exclude(pk__in=here).in_bulk([one.pk for one in around])
        return {
            need.role: sorted(
                (
                    self._weigh(need, one, units[one.pk])
                    for one in around
                    if one.pk in units and one.type in types[need.role]
                ),
                key=lambda option: (option.minutes, option.km, option.unit.key),
            )
            for need in needs
        }

    def _weigh(self, need: Need, standing: Standing, unit: Unit) -> Option:
        km, flies = self.fire.point.km_to(standing.point), unit.type in types_with(self.profile, "aircraft")
        minutes = estimate_minutes(self.profile, km, flies=flies)
        obstacle = self._obstacle(unit, minutes if flies else None)
        return Option(
            need, unit, km, minutes, standing.known_from, self._in_zone(need, standing, unit), obstacle
        )

    def _in_zone(self, need: Need, standing: Standing, unit: Unit) -> bool:
        roams = need.role in self.profile.data[TABLE].get("roaming", ()) and standing.known_from == "fix"
        if roams and self.ground:
            passing = current_atlas().locate(standing.point).municipality
            return bool(passing and passing.code in self.ground) and self._is_local(unit)
        if unit.pk in self.zoned and not roams:
            return unit.pk in self.covered and not is_out_of_season(self.profile, unit.type)
        near = self.fire.point.km_to(standing.point if roams else standing.home) <= need.within_km
        return (near or is_regional(self.profile, unit.type)) and self._is_local(unit)

    def _is_local(self, unit: Unit) -> bool:
        return sent_by(unit, self.fire) == Level.SUBREGIONAL

    def _obstacle(self, unit: Unit, flying_minutes: int | None) -> str:
        if unit.latest_dispatch and unit.is_engaged:
            return _("Engaged at %(number)s") % {"number": unit.latest_dispatch.occurrence.number}
        if unit.availability != Availability.READY:
            return with_words(str(Availability(unit.availability).label), unit.availability_reason)
        if unit.group:
            return _("Held in %(group)s") % {"group": unit.group.name}
        if flying_minutes is not None and (day := self.daylight):
            if self.now < day.sunrise:
                return _("Cannot fly before sunrise, at %(time)s") % {"time": f"{day.sunrise:%H:%M}"}
            if self.now + timedelta(minutes=flying_minutes) > day.sunset:
                return _("Could not arrive before sunset, at %(time)s") % {"time": f"{day.sunset:%H:%M}"}
        return ""


def check(profile: Profile) -> None:
    """For a profile that is being loaded."""
    if written := profile.data.get(TABLE):
        role = one_of([need.role for need in profile.first_dispatch])
        required = {"citation": shapes.text, "stopped_by": one_of(profile.data["offices"])}
        optional = {
            "only_if": one_of(profile.settings),
            "if_dangerous": shapes.rows(shapes.whole(), role),
            "instead_of": shapes.rows(shapes.list_of(role, 1), role),
            "never_unasked": shapes.list_of(role),
            "roaming": shapes.list_of(role),
        }
        shapes.table(required, optional)(written, (TABLE,))
