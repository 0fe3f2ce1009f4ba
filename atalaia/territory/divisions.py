"""Territories, and their regions, sub-regions and municipalities: codes, names, and which holds which.

REGIONS, SUBREGIONS and MUNICIPALITIES are the mainland's. Those named ALL_, and AREAS, are every territory's.
"""

import tomllib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.inputs.names import fold

DATA = Path(__file__).parent / "data"
MAINLAND = "mainland"


@dataclass(frozen=True)
class Region:
    code: str
    name: str
    territory: str = MAINLAND


@dataclass(frozen=True)
class Subregion:
    code: str
    name: str
    region: Region
    aliases: tuple[str, ...]


@dataclass(frozen=True)
class Municipality:
    code: str
    name: str
    district: str
    subregion: Subregion
    district_code: str = ""

    @property
    def territory(self) -> str:
        return self.subregion.region.territory


@dataclass(frozen=True)
class Area:
    """What an account can be limited to: a region or one sub-region."""

    code: str
    name: str
    subregions: frozenset[str]
    territory: str = MAINLAND


@dataclass(frozen=True, eq=False)
class Territory:
    code: str
    names: dict[str, str]  # by language
    language: str
    bounds: list[float]  # south, west, north, east
    regions: dict[str, Region]
    subregions: dict[str, Subregion]
    municipalities: dict[str, Municipality]

    @property
    def name(self) -> str:
        return self.names.get((get_language() or "")[:2], self.names[self.language])

    @cached_property
    def areas(self) -> dict[str, Area]:
        """The Algarve is both a region and its only sub-region, so the two are one area."""
        below = self.subregions.values()
        return {
            r.code: Area(r.code, r.name, frozenset(s.code for s in below if s.region is r), self.code)
            for r in self.regions.values()
        } | {s.code: Area(s.code, s.name, frozenset([s.code]), self.code) for s in below}

    def frames(self, latitude: float, longitude: float) -> bool:
        south, west, north, east = self.bounds
        return south <= latitude <= north and west <= longitude <= east


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((DATA / name).read_text(encoding="utf-8"))


def _territory(territory: str, about: dict[str, Any]) -> Territory:
    table = _read(about["divisions"])
    regions = {code: Region(code, name, territory) for code, name in table["regions"].items()}
    subregions = {
        code: Subregion(code, row["name"], regions[row["region"]], tuple(row.get("aliases", ())))
        for code, row in table["subregions"].items()
    }
    digits = len(next(iter(table["districts"])))  # a municipality's code begins with its district's
    municipalities = {
        code: Municipality(code, name, table["districts"][code[:digits]], subregions[within], code[:digits])
        for within, row in table["subregions"].items()
        for code, name in row["municipalities"].items()
    }
    return Territory(
        territory, about["name"], about["language"], about["bounds"], regions, subregions, municipalities
    )


_index = _read("territories.toml")
NEIGHBOURHOOD: list[float] = _index["neighbourhood"]
TERRITORIES = {code: _territory(code, row) for code, row in _index["territories"].items()}
REGIONS = TERRITORIES[MAINLAND].regions
SUBREGIONS = TERRITORIES[MAINLAND].subregions
MUNICIPALITIES = TERRITORIES[MAINLAND].municipalities
ALL_REGIONS = {code: one for t in TERRITORIES.values() for code, one in t.regions.items()}
ALL_SUBREGIONS = {code: one for t in TERRITORIES.values() for code, one in t.subregions.items()}
ALL_MUNICIPALITIES = {code: one for t in TERRITORIES.values() for code, one in t.municipalities.items()}
AREAS = {code: one for t in TERRITORIES.values() for code, one in t.areas.items()}

_AREAS_BY_NAME = {fold(area.name): area for area in AREAS.values()} | {
    fold(alias): AREAS[s.code] for s in SUBREGIONS.values() for alias in s.aliases
}


def find_area(name: str) -> Area:
    """By code or by name, however it is accented or hyphenated."""
    area = _AREAS_BY_NAME.get(fold(name)) or _AREAS_BY_NAME.get(f"regiao de {fold(name)}")
    if area is None:
        known = {"name": name, "known": ", ".join(area.name for area in AREAS.values())}
        raise Invalid(_("“%(name)s” is not a region or sub-region. They are: %(known)s.") % known, "area")
    return area


def territory_named(name: str) -> Territory:
    for territory in TERRITORIES.values():
        if fold(name) in map(fold, (territory.code, *territory.names.values())):
            return territory
    known = {"name": name[:60], "known": ", ".join(TERRITORIES)}
    raise Invalid(_("“%(name)s” is not a territory. They are: %(known)s.") % known, "territory")


def divisions_over(code: str) -> list[str]:
    """A municipality or an area, and each division that holds it, up to the territory. Narrowest first."""
    if municipality := ALL_MUNICIPALITIES.get(code):
        return [code, *divisions_over(municipality.subregion.code)]
    if subregion := ALL_SUBREGIONS.get(code):
        return [code, subregion.region.code, subregion.region.territory]
    return [code, ALL_REGIONS[code].territory] if code in ALL_REGIONS else []
