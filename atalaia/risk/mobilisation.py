"""What an EPE asks of each entity, and where it would pay to pre-position (DECIR 7.e(3))."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache

from atalaia.doctrine.catalogue import types_with
from atalaia.doctrine.profile import load_profile
from atalaia.resources.models import Availability, Base, Unit
from atalaia.risk import mad
from atalaia.risk.models import Readiness
from atalaia.risk.outlook import danger_classes
from atalaia.risk.queries import due_at
from atalaia.risk.territories import municipalities_in, profile_over, subregions_in
from atalaia.territory.atlas import current_atlas
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.territory.places import places_everywhere
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

# For programs that import it. Here each profile is asked for its own.
PRE_POSITIONED_TYPES = tuple(sorted(types_with(load_profile(), "pre_positioned")))
FARTHEST_DONOR_KM = 80  # ours


def _ground_units(workspace: Workspace) -> list[Unit]:
    ground = [
        code for code, kind in workspace.profile().known_types.items() if kind.teams and not kind.aircraft
    ]
    units = Unit.objects.filter(workspace=workspace, type__in=ground).exclude(
        availability=Availability.RETIRED
    )
    return list(units.select_related("base", "post", "latest_dispatch").order_by("pk"))


def _locator() -> Callable[[Point], str]:
    """Gives a point's municipality, or nothing. Many units share a base."""
    atlas = current_atlas()
    return cache(lambda point: getattr(atlas.locate(point).municipality, "code", ""))


def obligations(workspace: Workspace, readiness: Readiness) -> list[Json]:
    """Ours: an entity's mobilisable forces are its ground teams based in the area, and a share rounds up."""
    inside, subregions = set(municipalities_in(readiness.territory)), subregions_in(readiness.territory)
    locate = _locator()
    roster = Counter(
        (unit.entity or unit.base.name, ALL_MUNICIPALITIES[code].subregion.code)
        for unit in _ground_units(workspace)
        if (code := locate(unit.base.point)) in inside
    )
    given = {(c.entity, c.subregion): c for c in readiness.commitments.filter(subregion__in=subregions)}
    stated = {key: c.mobilisable for key, c in given.items() if c.mobilisable is not None}
    level = mad.levels(profile_over(workspace, readiness.territory))[readiness.level]
    rows = []
    for key, mobilisable in sorted((dict(roster) | stated).items(), key=lambda item: item[0][::-1]):
        owed = -(-mobilisable * level.extra_percent // 100)
        confirmed = given[key].confirmed if key in given else 0
        rows.append(
            {
                "entity": key[0],
                "subregion": key[1],
                "mobilisable": mobilisable,
                "owed": owed,
                "confirmed": confirmed,
                "confirmed_at": given[key].confirmed_at if key in given else None,
                "due_at": due_at(readiness, level),
                "overdue": confirmed < owed and due_at(readiness, level) <= workspace.now(),
            }
        )
    return rows


def pre_positioning(workspace: Workspace, readiness: Readiness) -> Json:
    """Worst first. A donor's base keeps a team, and a dangerous place is never left thin by giving one."""
    profile = profile_over(workspace, readiness.territory)
    level = mad.levels(profile)[readiness.level]
    day = max(workspace.now(), readiness.starts_at).astimezone(profile.zone).date()
    danger = danger_classes(workspace, day)
    answer = {"applies": level.pre_position, "armed_patrol": level.armed_patrol, "danger_known": bool(danger)}
    if not level.pre_position:
        return answer | {"proposals": []}
    high = {code: value for code, value in danger.items() if value >= profile.setting("high_danger_class")}
    return answer | {"proposals": list(_propose(workspace, municipalities_in(readiness.territory), high))}


def _propose(workspace: Workspace, area: list[str], danger: dict[str, int]) -> Iterator[Json]:
    profile, locate = profile_over(workspace, area), _locator()
    radius, enough = profile.setting("thin_cover_km"), profile.setting("thin_cover_teams")
    free = [unit for unit in _ground_units(workspace) if unit.status == "available"]
    waiting = Counter(unit.home.point for unit in free)

    def cover(seat: Point) -> int:
        near = (base for base in waiting if abs(base.latitude - seat.latitude) * 110 <= radius)
        return sum(waiting[base] for base in near if seat.km_to(base) <= radius)

    def can_spare(base: Point) -> bool:
        return waiting[base] > 1 and teams.get(locate(base), enough + 1) > enough

    seats = {
        p.municipality.code: p.point for p in places_everywhere(current_atlas()) if p.kind == "municipality"
    }
    teams = {code: cover(seats[code]) for code in danger}
    thin = {code: teams[code] for code in area if teams.get(code, enough) < enough}
    types = types_with(profile, "pre_positioned")
    movable = (unit for unit in free if unit.type in types and not (unit.post_id or unit.group_id))
    donors = list(movable)
    bases = list(Base.objects.filter(workspace=workspace).order_by("pk"))
    for code in sorted(thin, key=lambda code: (-danger[code], thin[code], code)):
        seat = seats[code]
        there = min(
            (b for b in bases if locate(b.point) == code), key=lambda b: seat.km_to(b.point), default=None
        )
        proposal = {
            "municipality": code,
            "danger": danger[code],
            "teams": thin[code],
            "within_km": radius,
            **seat._asdict(),
        }
        proposal |= {
            "to_base": there.name if there else None,
            "unit": None,
            "base": None,
            "distance_km": None,
        }
        spare = ((seat.km_to(unit.home.point), unit) for unit in donors if can_spare(unit.home.point))
        if options := [(km, unit) for km, unit in spare if radius < km <= FARTHEST_DONOR_KM]:
            km, unit = min(options, key=lambda option: option[0])
            donors.remove(unit)
            waiting[unit.home.point] -= 1
            if (home := locate(unit.home.point)) in teams:
                teams[home] -= 1
            proposal |= {"unit": unit.call_sign, "base": unit.home.name, "distance_km": round(km, 1)}
        yield proposal
