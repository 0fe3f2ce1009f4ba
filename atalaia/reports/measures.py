"""What is counted of each fire, and how. Every figure carries its definition."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from atalaia.doctrine.profile import load_profile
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


class Terms(NamedTuple):
    """What a measure may need beside the fire."""

    now: datetime
    rural: frozenset[str]
    initial_attack: timedelta

    @classmethod
    def of(cls, workspace: Workspace) -> "Terms":
        profile = workspace.profile()
        # Where the initial attack has no limit, the default profile's is the yardstick.
        attack = profile.initial_attack or load_profile().initial_attack
        limit = timedelta(minutes=attack.minutes if attack else 0)
        return cls(workspace.now(), frozenset(profile.rural_natures), limit)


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


def _is_rural(fire: Fire, terms: Terms) -> bool:
    return _is_real(fire, terms) and fire.nature in terms.rural


def _initial_attack(fire: Fire, terms: Terms) -> float | None:
    limit = fire.alerted_at + terms.initial_attack
    if fire.end_unknown or (fire.controlled_at is None and terms.now <= limit):
        return None
    return 100 if fire.controlled_at and fire.controlled_at <= limit else 0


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
            "The share of rural fires first controlled within 90 minutes of the alert (DECIR 7.e(4)). A feed "
            "shows when a fire was seen controlled, and ICNF only when it was out, so both understate it."
        ),
        _is_rural,
        _initial_attack,
        _mean,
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
        _("Returns to an uncontrolled state before closing (DECIR 7.f). ICNF's register does not show them."),
        _is_real,
        lambda fire, terms: None if fire.feed in REGISTERS else fire.reactivations,
        sum,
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
