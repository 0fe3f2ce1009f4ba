"""The force that the directive plans for a date: its engagement level, teams, groups and aircraft."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from atalaia.doctrine.profile import Profile, load_profile

LEVELS = ("ALFA", "BRAVO", "CHARLIE", "DELTA")


def counted_with(profile: Profile) -> dict[str, str]:
    """The types that the plan counts on another's line."""
    return {code: row["counted_with"] for code, row in profile.type_rows.items() if "counted_with" in row}


COUNTED_WITH = counted_with(load_profile())  # for programs that import it


@dataclass(frozen=True)
class Period:
    name: str
    level: str
    starts: str  # month-day
    air_season: str
    lines: dict[str, list[int]]

    @property
    def totals(self) -> dict[str, int]:
        columns = zip(*self.lines.values(), strict=True)
        return dict(zip(("teams", "personnel", "vehicles", "bulldozers"), map(sum, columns), strict=True))


NO_PERIOD = Period("", "", "01-01", "", {"": [0, 0, 0, 0]})  # of a profile that plans no force


def period_on(profile: Profile, day: date) -> Period:
    periods = [Period(name, **row) for name, row in profile.data["periods"].items()]
    begun = [period for period in periods if period.starts <= f"{day:%m-%d}"]
    return (begun or periods or [NO_PERIOD])[-1]


def planned_aircraft(profile: Profile, day: date) -> dict[str, dict[str, int]]:
    """For every CMA, how many of each type."""
    season = period_on(profile, day).air_season
    return {
        name: {
            kind: count
            for kind, count in row.get("aircraft", {}).get(season, {}).items()
            if row.get("not_before", {}).get(kind, "") <= f"{day:%m-%d}"
        }
        for name, row in profile.data["cma"].items()
    }


def planned_teams(profile: Profile, day: date, subregions: Collection[str] | None = None) -> dict[str, int]:
    """By unit type, for the country or these sub-regions. A type that the annexes do not give is absent."""
    period, planned = period_on(profile, day), Counter[str]()
    if subregions is None:
        for line, (teams, *_rest) in period.lines.items():
            if (kind := line.partition("_")[2]) in profile.unit_types:
                planned[kind] += teams
    else:
        for kind, table in profile.data["by_subregion"].items():
            if period.name in table.get("periods", [period.name]):
                planned[kind] = sum(table["teams"].get(code, 0) for code in subregions)
    for name, aircraft in planned_aircraft(profile, day).items():
        if subregions is None or profile.data["cma"][name]["subregion"] in subregions:
            planned.update(aircraft)
    return dict(planned)


def planned_groups(profile: Profile, day: date, regions: Collection[str]) -> dict[str, int]:
    if not profile.data["planned_groups"]:
        return {}
    column, planned = LEVELS.index(period_on(profile, day).level), Counter[str]()
    for region in regions:
        planned.update(
            {kind: row[column] for kind, row in profile.data["planned_groups"].get(region, {}).items()}
        )
    return dict(planned)
