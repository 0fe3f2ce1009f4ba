"""A profile's catalogue of forces: what each type can do, what groups are made of, and where aircraft are."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from atalaia.doctrine.profile import Profile

ANY_AIRCRAFT = "aircraft"  # in a request: any aircraft that drops water


@dataclass(frozen=True)
class GroupType:
    code: str
    name: str
    needs: dict[str, int]
    people: int
    levels: list[str]
    citation: str
    indivisible: bool = False
    foreign: bool = False


def group_types(profile: Profile) -> dict[str, GroupType]:
    return {code: GroupType(code, **row) for code, row in profile.data.get("group_types", {}).items()}


def known_group_types(profile: Profile) -> dict[str, GroupType]:
    """Its own, and those that another profile may lend."""
    return {code: GroupType(code, **row) for code, row in profile.guest_groups.items()} | group_types(profile)


def types_with(profile: Profile, trait: str) -> set[str]:
    """Own and lent types marked aircraft, bomber, coordinates, drone, bulldozers or leaves_after_ati."""
    return {code for code, row in profile.type_rows.items() if row.get(trait)}


def types_in_role(profile: Profile, role: str) -> set[str]:
    return {kind.code for kind in profile.unit_types.values() if kind.role == role}


def types_serving_as(profile: Profile, need: str) -> set[str]:
    if need == ANY_AIRCRAFT:
        return types_with(profile, "bomber")
    rows = profile.type_rows
    return {code for code, row in rows.items() if need == code or need in row.get("serves_as", ())}


def units_needed(profile: Profile, group_type: str) -> Counter[str]:
    """With any groups within it opened out, so that it is the same however it was put together."""
    known, needed = known_group_types(profile), Counter[str]()
    for need, count in known[group_type].needs.items():
        for part, each in (units_needed(profile, need) if need in known else {need: 1}).items():
            needed[part] += count * each
    return needed


def unmet(profile: Profile, needs: dict[str, int], unit_types: Iterable[str]) -> dict[str, int]:
    """What these units leave lacking. Each stands for one need, in whichever way covers the most."""
    places = [need for need, count in needs.items() for _place in range(count)]
    accepted = {need: types_serving_as(profile, need) for need in needs}
    holders: dict[int, str] = {}

    def seat(unit_type: str, tried: set[int]) -> bool:
        fitting = [place for place, need in enumerate(places) if unit_type in accepted[need]]
        for place in sorted(fitting, key=lambda place: (place in holders, places[place] != unit_type)):
            if place not in tried:
                tried.add(place)
                if place not in holders or seat(holders[place], tried):
                    holders[place] = unit_type
                    return True
        return False

    for unit_type in unit_types:
        seat(unit_type, set())
    return dict(Counter(need for place, need in enumerate(places) if place not in holders))
