"""Planned against actual: the board of the whole force, and the air board by CMA."""

import math
from collections import Counter, defaultdict
from datetime import datetime, time

from django.db.models import Q

from atalaia.doctrine.catalogue import types_with
from atalaia.doctrine.planning import counted_with, period_on, planned_aircraft, planned_groups, planned_teams
from atalaia.doctrine.profile import Profile
from atalaia.resources.models import Availability, Base, Sortie, Unit
from atalaia.resources.queries import groups_of, units_of
from atalaia.resources.rows import unit_json
from atalaia.resources.travel import daylight_at
from atalaia.territory.divisions import ALL_SUBREGIONS, AREAS, TERRITORIES, find_area
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

STANDINGS = ("available", "requested", "travelling", "present", "returning", "unavailable")
SAME_CMA_KM = 3  # a roster's base this near to a CMA of the catalogue is that CMA


def force_board(workspace: Workspace, area: str = "", profile: Profile | None = None) -> Json:
    """Each unit is counted once, under its own type and in the sub-region of its own base."""
    profile = workspace.profile_in(find_area(area).code) if area else profile or workspace.profile()
    territory = TERRITORIES[profile.territory or workspace.home]
    day, inside = (
        workspace.now().astimezone(profile.zone).date(),
        find_area(area).subregions if area else None,
    )
    units = Unit.objects.filter(workspace=workspace).exclude(availability=Availability.RETIRED)
    groups = groups_of(workspace)
    if inside is not None:
        units, groups = units.filter(base__subregion__in=inside), groups.filter(subregion__in=inside)
    else:
        elsewhere = ALL_SUBREGIONS.keys() - territory.subregions.keys()
        units, groups = units.exclude(base__subregion__in=elsewhere), groups.exclude(subregion__in=elsewhere)
    by_type, by_subregion = defaultdict[str, Counter[str]](Counter), defaultdict[str, Counter[str]](Counter)
    times = [f"latest_dispatch__{name}" for name in ("dispatched_at", "departed_at", "arrived_at", "left_at")]
    actual, lines = Counter[str](), counted_with(profile)
    for kind, subregion, crew, availability, ended, *at in units.values_list(
        "type", "base__subregion", "crew", "availability", "latest_dispatch__ended_at", *times
    ):
        standing = "available" if availability == Availability.READY else "unavailable"
        if at[0] and not ended:
            standing = STANDINGS[1 + max(place for place, moment in enumerate(at) if moment)]
        by_type[lines.get(kind, kind)][standing] += 1
        by_subregion[subregion][standing] += 1
        actual.update(profile.unit_type(kind).strength(crew))

    def line(counted: Counter[str]) -> Json:
        return {"rostered": counted.total(), **{name: counted[name] for name in STANDINGS}}

    period, planned = period_on(profile, day), planned_teams(profile, day, inside)
    regions = [code for code in territory.regions if inside is None or AREAS[code].subregions <= inside]
    raisable, formed = planned_groups(profile, day, regions), Counter(groups.values_list("type", flat=True))
    aircraft = sum(sum(types.values()) for types in planned_aircraft(profile, day).values())
    return {
        "level": period.level,
        "planned": period.totals | {"aircraft": aircraft} if inside is None and period.name else None,
        "rostered": {name: actual[name] for name in ("teams", "personnel", "vehicles", "aircraft")},
        "total": line(sum(by_type.values(), Counter())),
        "types": [
            {"type": code, "planned": planned.get(code), **line(by_type[code])}
            for code in profile.known_types
            if planned.get(code) or by_type.get(code)
        ],
        "subregions": [
            {"subregion_code": code, **line(by_subregion[code])}
            for code in territory.subregions
            if inside is None or code in inside
        ],
        "groups": [
            {"type": code, "planned": raisable.get(code), "formed": formed[code]}
            for code in profile.data["group_types"]
            if raisable.get(code) or formed[code]
        ],
    }


def air_board(workspace: Workspace, profile: Profile | None = None) -> list[Json]:
    """Every CMA with aircraft planned or present, and any other base that has aircraft. Flying is today's."""
    profile, now = profile or workspace.profile(), workspace.now()
    day = now.astimezone(profile.zone).date()
    midnight = datetime.combine(day, time(), profile.zone)
    flights = defaultdict(list)
    for sortie in Sortie.objects.filter(
        Q(landed_at=None) | Q(landed_at__gt=midnight), unit__workspace=workspace
    ).order_by("pk"):
        flights[sortie.unit_id].append(sortie)
    catalogue = {name: Point(*row["position"]) for name, row in profile.data["cma"].items()}

    def card(name: str, point: Point, subregion: str, planned: dict[str, int]) -> Json:
        light = daylight_at(profile, point, now)
        times = light._asdict() if light else {"sunrise": None, "sunset": None}
        return {
            "name": name,
            **point._asdict(),
            "subregion_code": subregion or None,
            "planned": planned,
            **times,
            "aircraft": [],
        }

    cards = {
        name: card(name, catalogue[name], profile.data["cma"][name]["subregion"], planned)
        for name, planned in planned_aircraft(profile, day).items()
    }

    def card_of(base: Base) -> Json:
        km, name = min(
            ((base.point.km_to(at), name) for name, at in catalogue.items()), default=(math.inf, "")
        )
        if km <= SAME_CMA_KM:
            return cards[name]
        return cards.setdefault(f"base {base.pk}", card(base.name, base.point, base.subregion, {}))

    flying = units_of(workspace).filter(
        type__in=types_with(profile, "aircraft") | types_with(profile, "drone")
    )
    for unit in flying.exclude(availability=Availability.RETIRED).order_by("key"):
        card_of(unit.home)["aircraft"].append(unit_json(unit) | _flying(flights[unit.pk], midnight))
    return [one for one in cards.values() if one["planned"] or one["aircraft"]]


def _flying(sorties: list[Sortie], midnight: datetime) -> Json:
    aloft = next((sortie for sortie in sorties if not sortie.landed_at), None)
    seconds = sum(
        (s.landed_at - max(s.took_off_at, midnight)).total_seconds() for s in sorties if s.landed_at
    )
    return {
        "airborne_since": aloft.took_off_at if aloft else None,
        "mission": aloft.mission if aloft else None,
        "sorties": len(sorties),
        "drops": sum(sortie.drops for sortie in sorties),
        "flight_minutes": int(seconds // 60),
        "fuel_litres": sum(sortie.fuel_litres or 0 for sortie in sorties),
    }
