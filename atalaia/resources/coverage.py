"""Where an initial attack could be made in time by the units free now, judged at each municipality's seat."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from atalaia.doctrine.catalogue import types_in_role, types_with
from atalaia.doctrine.profile import Profile
from atalaia.resources.queries import call_sign_key
from atalaia.resources.travel import daylight_at, estimate_minutes
from atalaia.resources.whereabouts import standings
from atalaia.territory.atlas import current_atlas
from atalaia.territory.places import Place, all_places
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

# Longitude is squeezed so that a flat search finds the nearest unit. The distance to it is then exact.
SQUEEZE = math.cos(math.radians(39.5))


@dataclass(frozen=True)
class Cover:
    code: str
    municipality: str
    subregion_code: str
    ground_minutes: int | None  # the estimate for the nearest free VCI
    ground: bool  # within the 20 minutes of 7.e(4)(h)
    air: bool  # in daylight, and within the radius of a free ATI helicopter
    opened: bool  # it lacks a cover that it would have if nobody were engaged
    lost: bool  # it lacks a cover only because of the units left out


class Reach(NamedTuple):
    minutes: int | None
    ground: bool
    air: bool

    def falls_short_of(self, other: "Reach") -> bool:
        return self.ground < other.ground or self.air < other.air


@dataclass(frozen=True)
class Coverage:
    municipalities: list[Cover]
    helicopters: list[Point]  # the CMA of those that are free and can fly
    radius_km: int


def ati_coverage(
    workspace: Workspace, without: Collection[str] = (), profile: Profile | None = None
) -> Coverage:
    """`without` names units to leave out, to see what sending them would uncover."""
    profile, now = profile or workspace.profile(), workspace.now()
    seats = [
        place
        for place in all_places(current_atlas(), profile.territory or workspace.home)
        if place.kind == "municipality"
    ]
    aircraft, gone = types_with(profile, "aircraft"), set(map(call_sign_key, without))
    # The first dispatch's first line on the ground, and its first in the air.
    lines = [(need, types_in_role(profile, need.role)) for need in profile.first_dispatch]
    engines = next((types for _need, types in lines if not types <= aircraft), set())
    radius, flying = next(((need.within_km, types) for need, types in lines if types <= aircraft), (0, set()))
    ready = [one for one in standings(workspace, flying | engines) if one.ready]
    ground = [one for one in ready if one.type not in flying]
    air = [
        one
        for one in ready
        if one.type in flying
        and (day := daylight_at(profile, one.home, now))
        and day.sunrise <= now < day.sunset
    ]
    limit = profile.arrival_minutes

    def reach(vehicles: list[Point], helicopters: list[Point]) -> list[Reach]:
        pairs = zip(_minutes(profile, seats, vehicles), _nearest_km(seats, helicopters), strict=True)
        return [
            Reach(minutes, minutes is not None and minutes <= limit, km <= radius) for minutes, km in pairs
        ]

    at_best = reach([one.home for one in ground], [one.home for one in air])
    ground, air = [one for one in ground if one.is_free], [one for one in air if one.is_free]
    at_present = left = reach([one.point for one in ground], [one.home for one in air])
    if gone:
        ground, air = ([one for one in units if one.key not in gone] for units in (ground, air))
        left = reach([one.point for one in ground], [one.home for one in air])
    covers = [
        Cover(
            place.code,
            place.name,
            place.subregion.code,
            *then,
            then.falls_short_of(best),
            then.falls_short_of(present),
        )
        for place, then, present, best in zip(
            (seat.municipality for seat in seats), left, at_present, at_best, strict=True
        )
    ]
    return Coverage(covers, sorted({one.home for one in air}), radius)


def _minutes(profile: Profile, seats: list[Place], points: list[Point]) -> list[int | None]:
    return [
        estimate_minutes(profile, km, flies=False) if points else None for km in _nearest_km(seats, points)
    ]


def _nearest_km(seats: list[Place], points: list[Point]) -> list[float]:
    distinct = list(set(points))
    if not distinct:
        return [math.inf] * len(seats)

    def flat(these: list[Point]) -> list[shapely.Point]:
        return [shapely.Point(point.longitude * SQUEEZE, point.latitude) for point in these]

    nearest = shapely.STRtree(flat(distinct)).nearest(flat([seat.point for seat in seats]))
    return [seat.point.km_to(distinct[index]) for seat, index in zip(seats, nearest, strict=True)]
