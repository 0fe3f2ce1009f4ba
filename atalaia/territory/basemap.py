"""What the screens draw under the fires when there are no tiles."""

import gzip
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import orjson
import shapely
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from atalaia.territory.atlas import Atlas, built_in
from atalaia.territory.divisions import MAINLAND, TERRITORIES
from atalaia.territory.places import all_places

DETAIL = 0.0008  # degrees; about 80 m, finer than a screen shows at a municipality's zoom


@lru_cache(maxsize=len(TERRITORIES))
def compressed_basemap(atlas: Atlas, territory: str = MAINLAND) -> bytes:
    divisions, drawn = TERRITORIES[territory], built_in(territory)
    outlines = {code: one for code, one in atlas.all_outlines.items() if code in divisions.municipalities}
    members = defaultdict(list)
    for code, outline in outlines.items():
        members[divisions.municipalities[code].subregion.code].append(outline)
    subregions = {code: _dissolve(members[code]) for code in divisions.subregions}
    document = {
        "credit": drawn["credit"] + (" · DGT (CAOP)" if atlas.version else ""),
        "land": drawn.get("land") or built_in()["land"],  # one peninsula serves all that lie on it
        "municipalities": [
            {
                "code": code,
                "name": divisions.municipalities[code].name,
                "subregion": divisions.municipalities[code].subregion.code,
                "geometry": _drawn(outline),
            }
            for code, outline in outlines.items()
        ],
        "subregions": [
            {
                "code": code,
                "name": divisions.subregions[code].name,
                "region": divisions.subregions[code].region.code,
                "geometry": _drawn(outline),
            }
            for code, outline in subregions.items()
        ],
        "places": [
            [place.name, *place.point, place.kind]
            for place in sorted(
                all_places(atlas, territory), key=lambda p: (p.kind != "municipality", -p.population)
            )
        ],
    }
    return gzip.compress(orjson.dumps(document), compresslevel=6)


def _dissolve(outlines: Iterable[BaseGeometry]) -> BaseGeometry:
    # Growing and shrinking closes the slivers between outlines that were simplified one by one.
    grown = shapely.union_all([outline.buffer(DETAIL * 2, join_style="mitre") for outline in outlines])
    return grown.buffer(-DETAIL * 2, join_style="mitre")


def _drawn(outline: BaseGeometry) -> Any:
    return mapping(shapely.transform(outline.simplify(DETAIL), lambda points: points.round(4)))
