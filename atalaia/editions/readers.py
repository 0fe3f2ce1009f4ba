"""The checks of a profile that need more than the profile: its places, and its plan of forces."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from atalaia.doctrine import planning
from atalaia.doctrine.catalogue import units_needed
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import Fault, Place, like, list_of, one_of, rows, table, text, whole
from atalaia.territory.divisions import ALL_REGIONS, ALL_SUBREGIONS, TERRITORIES, divisions_over


def check_places(profile: Profile) -> None:
    data = profile.data
    if "territory" in data:
        one_of(TERRITORIES)(data["territory"], ("territory",))
    for index, code in enumerate(data.get("covers", ())):
        if profile.territory not in divisions_over(code):
            message = _("“%(value)s” is not the code of a municipality or an area of its territory.")
            raise Fault(("covers", index), message % {"value": code[:40]})
    for name in ("cma", "bal", "refuelling"):
        for key, row in data[name].items():
            if "subregion" in row:
                one_of(ALL_SUBREGIONS)(row["subregion"], (name, key, "subregion"))
            if "position" in row:
                _position(row["position"], (name, key, "position"))


def _position(position: Any, place: Place) -> None:
    list_of(like([0.0]), 2, 2)(position, place)
    if not any(territory.frames(*position) for territory in TERRITORIES.values()):
        raise Fault(place, _("It lies in no known territory. Give the latitude first."))


def check_planned_force(profile: Profile) -> None:
    data, types = profile.data, one_of(profile.unit_types)
    counts = {"level": one_of(planning.LEVELS), "starts": _month_and_day, "air_season": text}
    rows(table(counts | {"lines": rows(list_of(whole(), 4, 4))}))(data["periods"], ("periods",))
    starts = [row["starts"] for row in data["periods"].values()]
    if starts != sorted(starts):
        raise Fault(("periods",), _("List them in the order of the calendar."))
    for name, row in data["cma"].items():
        rows(rows(whole(), types))(row.get("aircraft", {}), ("cma", name, "aircraft"))
    by_level = rows(list_of(whole(), 4, 4), one_of([*data["group_types"], *profile.unit_types]))
    rows(by_level, one_of(ALL_REGIONS))(data["planned_groups"], ("planned_groups",))
    for group in data["group_types"]:
        try:
            units_needed(profile, group)
        except RecursionError:
            raise Fault(("group_types", group, "needs"), _("A group cannot be made of itself.")) from None
    for day in (date.fromisoformat(f"2001-{start}") for start in starts):
        planning.planned_teams(profile, day, ALL_SUBREGIONS)
        planning.planned_groups(profile, day, ALL_REGIONS)


def _month_and_day(value: Any, place: Place) -> None:
    try:
        date.fromisoformat(f"2001-{value}")
    except ValueError:
        message = _("Write it like “%(example)s”, in up to %(count)s characters.")
        raise Fault(place, message % {"example": "05-15", "count": 5}) from None
