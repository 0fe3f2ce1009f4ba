"""What is counted of each fire, and how. Every figure carries its definition."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.states import State
from atalaia.incidents.models import Occurrence
from atalaia.sgo.models import Record
from atalaia.timeline.models import Workspace

FALSE = (State.FALSE_ALARM, State.FALSE_ALERT)
REGISTERS = ("icnf",)  # sources that give a fire's first and last times, and nothing between


class Fire(NamedTuple):
    pk: int
    number: str
    nature: str
    state: str
    municipality_code: str
    feed: str
    alerted_at: datetime
    first_dispatch_at: datetime | None
    first_arrival_at: datetime | None
    controlled_at: datetime | None
    end_unknown: bool
    reactivations: int
    burned_hectares: float | None
    profile_name: str = ""
    profile_version: str = ""


class Terms(NamedTuple):
    """What a measure may need beside the fire."""

    now: datetime
    rural: frozenset[str]
    initial_attack: timedelta  # for a fire that names no profile
    limits: Mapping[tuple[str, str], timedelta] = {}  # by profile and version. Zero where there is none

    @classmethod
    def of(cls, workspace: Workspace) -> "Terms":
        limits = {(one.name, one.version): _limit(one) for one in workspace.shelf().every_version()}
        profile = workspace.profile()
        return cls(workspace.now(), frozenset(profile.rural_natures), _limit(profile), limits)

    def limit_of(self, fire: Fire) -> timedelta:
        return self.limits.get((fire.profile_name, fire.profile_version), self.initial_attack)


def _limit(profile: Profile) -> timedelta:
    return timedelta(minutes=profile.initial_attack.minutes if profile.initial_attack else 0)


def perimeter_areas(occurrences: QuerySet[Occurrence]) -> dict[int, float]:
    """By occurrence, the hectares of its latest perimeter."""
    outlines = Record.objects.filter(occurrence__in=occurrences.values("pk"), kind="perimeter", removed=False)
    by_age = outlines.order_by("values__observed_at", "pk")
    return dict(by_age.values_list("occurrence", "values__hectares"))


def load_fires(occurrences: QuerySet[Occurrence]) -> list[Fire]:
    """A duplicate that was merged is the same fire, so it is left out."""
    areas = perimeter_areas(occurrences)
    fires = map(Fire._make, occurrences.filter(merged_into=None).values_list(*Fire._fields))
    return [
        fire._replace(burned_hectares=areas[fire.pk])
        if fire.burned_hectares is None and fire.pk in areas
        else fire
        for fire in fires
    ]


def _is_real(fire: Fire, terms: Terms) -> bool:
    return fire.state not in FALSE


def _has_limit(fire: Fire, terms: Terms) -> bool:
    return _is_real(fire, terms) and fire.nature in terms.rural and bool(terms.limit_of(fire))


def _initial_attack(fire: Fire, terms: Terms) -> float | None:
    limit = fire.alerted_at + terms.limit_of(fire)
    if fire.end_unknown or (fire.controlled_at is None and terms.now <= limit):
        return None
    return 100 if fire.controlled_at and fire.controlled_at <= limit else 0


def _limit_in_force(profile: Profile) -> str:
    rule = profile.initial_attack
    return f"{_('In force')}: {rule.length} ({rule.citation})." if rule else ""


def _minutes_to(fire: Fire, moment: datetime | None) -> float | None:
    return None if moment is None else (moment - fire.alerted_at) / timedelta(minutes=1)


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


@dataclass(frozen=True)
class Measure:
    label: Promise
    unit: str
    definition: Promise
    applies: Callable[[Fire, Terms], bool]
    of: Callable[[Fire, Terms], float | None]  # None where the record lacks the data
    combine: Callable[[Sequence[float]], float]
    source: Callable[[Profile], str] = lambda profile: ""

    def explain(self, profile: Profile) -> str:
        return " ".join(filter(None, [str(self.definition), self.source(profile)]))

    def over(self, fires: list[Fire], terms: Terms) -> dict[str, float | None]:
        values = [self.of(fire, terms) for fire in fires if self.applies(fire, terms)]
        known = [value for value in values if value is not None]
        nothing = 0 if self.combine is sum and not values else None
        value = round(self.combine(known), 4) if known else nothing
        return {"value": value, "counted": len(known), "lacking": len(values) - len(known)}


MEASURES = {
    "occurrences": Measure(
        _("Occurrences"),
        "",
        _("By the time of their alert. False alarms and merged duplicates are left out of every figure."),
        _is_real,
        lambda fire, terms: 1,
        sum,
    ),
    "ati_success": Measure(
        _("ATI success"),
        "%",
        _(
            "The share of rural fires first controlled within the limit that each began under. A feed "
            "shows when a fire was seen controlled, and ICNF only when it was out, so both understate it."
        ),
        _has_limit,
        _initial_attack,
        _mean,
        _limit_in_force,
    ),
    "minutes_to_dispatch": Measure(
        _("Time to dispatch"),
        "min",
        _("The median time from the alert to the first dispatch."),
        _is_real,
        lambda fire, terms: _minutes_to(fire, fire.first_dispatch_at),
        median,
    ),
    "minutes_to_arrival": Measure(
        _("Time to arrival"),
        "min",
        _("The median time from the alert to the first unit's arrival."),
        _is_real,
        lambda fire, terms: _minutes_to(fire, fire.first_arrival_at),
        median,
    ),
    "reactivations": Measure(
        _("Reactivations"),
        "",
        _("Returns to an uncontrolled state before closing. An imported register does not show them."),
        _is_real,
        lambda fire, terms: None if fire.feed in REGISTERS else fire.reactivations,
        sum,
        lambda profile: profile.cite("reactivations"),
    ),
    "hectares": Measure(
        _("Area burned"),
        "ha",
        _("The sum of each fire's registered area or, failing that, of its latest perimeter."),
        _is_real,
        lambda fire, terms: fire.burned_hectares,
        sum,
    ),
}


def measures_under(profile: Profile) -> dict[str, Measure]:
    """Those worth showing: an initial attack with no limit can neither succeed nor fail."""
    return {name: one for name, one in MEASURES.items() if name != "ati_success" or profile.initial_attack}
