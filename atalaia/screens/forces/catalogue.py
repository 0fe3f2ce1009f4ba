"""The doctrine's catalogue, arranged as the tables of its page."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from atalaia.doctrine.planning import Period, period_on, planned_aircraft
from atalaia.doctrine.profile import Profile
from atalaia.resources.facts.requests import describe_needs
from atalaia.resources.models import Level
from atalaia.territory.divisions import ALL_SUBREGIONS
from atalaia.territory.points import Point


def catalogue_tables(profile: Profile, today: date) -> dict[str, Any]:
    data, aircraft = profile.data, planned_aircraft(profile, today)
    words = {
        "heliport": _("Heliport"),
        "runway": _("Runway"),
        "main": _("Main base"),
        "secondary": _("Secondary base"),
        "reserve": _("Logistic reserve"),
        "own": _("Own kitchen"),
        "restaurant": _("Restaurant"),
    }

    def rows(table: str) -> list[dict[str, Any]]:
        return [
            {
                **row,
                "key": key,
                "subregion": ALL_SUBREGIONS[row["subregion"]].name if "subregion" in row else "",
                "position": Point(*row["position"]).as_radio() if "position" in row else "",
                **{name: words.get(row.get(name, ""), "") for name in ("kind", "category", "meals")},
            }
            for key, row in data[table].items()
        ]

    periods = []
    for name, row in data["periods"].items():
        starts = date.fromisoformat(f"{today.year}-{row['starts']}")
        flying = sum(
            sum(cma.get("aircraft", {}).get(row["air_season"], {}).values()) for cma in data["cma"].values()
        )
        current = name == period_on(profile, today).name
        periods.append(
            {"level": row["level"], "starts": starts, "aircraft": flying, "current": current}
            | Period(name, **row).totals
        )
    return {
        "periods": periods,
        "types": [row | {"name": profile.unit_types[row["key"]].name} for row in rows("unit_types")],
        "lent_types": [profile.unit_type(code) for code in profile.guests],
        "groups": [
            row
            | {"needs": describe_needs(row["needs"]), "levels": [Level(one).label for one in row["levels"]]}
            for row in rows("group_types")
        ],
        "cma": [row | {"today": describe_needs(aircraft[row["key"]])} for row in rows("cma")],
        "bal": rows("bal"),
        "sites": rows("refuelling"),
        "support": [
            (subregion.name, [table["count"].get(code, "") for table in data["support"].values()])
            for code, subregion in ALL_SUBREGIONS.items()
            if data["support"] and subregion.region.territory == profile.territory
        ],
    }
