"""What the level that holds a request could send for it: its own free groups and units, nearest first."""

from dataclasses import dataclass

from atalaia.doctrine.catalogue import (
    known_group_types,
    types_in_role,
    types_serving_as,
    types_with,
    units_needed,
)
from atalaia.resources.group_rows import describe_groups
from atalaia.resources.levels import area_at, highest, owner_of, subregion_of
from atalaia.resources.mobilisation import has_own_rules, reserved_types
from atalaia.resources.models import Base, ForceRequest, Level
from atalaia.resources.queries import groups_of, units_of
from atalaia.resources.travel import estimate_minutes
from atalaia.resources.whereabouts import standings
from atalaia.territory.divisions import AREAS
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

ALTERNATIVES = 2  # listed for each need, beyond those proposed


@dataclass(frozen=True)
class Offer:
    name: str
    is_group: bool
    type: str
    base: str
    crew: int
    distance_km: float
    estimated_minutes: int
    need: str
    proposed: bool


def offers_for(workspace: Workspace, request: ForceRequest) -> list[Offer]:
    """A brigade that is the sub-region's to raise, and is not standing ready, is offered unit by unit."""
    kinds, offers = known_group_types(request.occurrence.profile), list[Offer]()
    singles = {need: count for need, count in request.lacking.items() if need not in kinds}
    for need in (need for need in request.lacking if need in kinds):
        found = _groups(workspace, request, need)
        offers += found
        if kinds[need].levels[0] == Level.SUBREGIONAL:
            short = request.lacking[need] - sum(offer.proposed for offer in found)
            for part, each in units_needed(request.occurrence.profile, need).items() if short else ():
                singles[part] = singles.get(part, 0) + each * short
    return offers + _units(workspace, request, singles)


def _groups(workspace: Workspace, request: ForceRequest, need: str) -> list[Offer]:
    fire, wanted = request.occurrence, request.lacking[need]
    area = area_at(request.level, subregion_of(fire))
    own = [
        group
        for group in groups_of(workspace).filter(type=need, parent=None)
        if highest(request.level, owner_of(group, fire)) == request.level
        and (not area or group.subregion in AREAS[area].subregions)
    ]
    free = [row for row in describe_groups(workspace, own) if row["free"]]
    measured = [(fire.point.km_to(Point(row["latitude"], row["longitude"])), row) for row in free]
    nearest = sorted(measured, key=lambda pair: pair[0])[: wanted + ALTERNATIVES]
    return [
        Offer(
            row["name"],
            True,
            need,
            row["base"],
            row["strength"]["personnel"],
            round(km, 1),
            estimate_minutes(request.occurrence.profile, km, flies=False),
            need,
            place < wanted,
        )
        for place, (km, row) in enumerate(nearest)
    ]


def _units(workspace: Workspace, request: ForceRequest, needs: dict[str, int]) -> list[Offer]:
    profile, fire = request.occurrence.profile, request.occurrence
    flying, helicopters = types_with(profile, "aircraft"), types_in_role(profile, "ati_helicopter")
    # ATI helicopters are kept for new fires unless asked for by type. The other aircraft are the CNEPC's.
    higher = reserved_types(profile) if has_own_rules(profile) else flying - helicopters
    withheld = (helicopters - needs.keys()) | (set() if request.level == list(profile.levels)[-1] else higher)
    accepted = {need: types_serving_as(profile, need) - withheld for need in needs}
    bases = Base.objects.filter(workspace=workspace)
    if area := area_at(request.level, subregion_of(fire)):
        bases = bases.filter(subregion__in=AREAS[area].subregions)
    inside = set(bases.values_list("pk", flat=True))
    around = standings(workspace, set().union(*accepted.values()))
    free = sorted(
        (fire.point.km_to(one.point), one)
        for one in around
        if one.is_free and not one.grouped and one.base in inside
    )
    chosen: dict[int, tuple[float, str, bool]] = {}
    for proposed in (True, False):
        for need, count in needs.items():
            fitting = [(km, one) for km, one in free if one.type in accepted[need] and one.pk not in chosen]
            chosen |= {
                one.pk: (km, need, proposed) for km, one in fitting[: count if proposed else ALTERNATIVES]
            }
    units = units_of(workspace).in_bulk(chosen)
    return [
        Offer(
            units[pk].call_sign,
            False,
            units[pk].type,
            units[pk].home.name,
            units[pk].crew,
            round(km, 1),
            estimate_minutes(profile, km, flies=units[pk].type in flying),
            need,
            proposed,
        )
        for pk, (km, need, proposed) in chosen.items()
    ]
