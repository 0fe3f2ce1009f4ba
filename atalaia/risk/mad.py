"""The Matriz de Apoio à Decisão (MAD arts. 11 to 17). Pure, and exact: only what is shown is rounded."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from django.utils.translation import gettext as _

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import Fault, flag, one_of, rows, table, text, whole, words
from atalaia.doctrine.sources import complete
from atalaia.doctrine.words import Words

SCORES = range(1, 6)
FORESEEN = ("frequency", "intensity", "magnitude", "population", "infrastructure", "territory")
UNUSUAL = ("severity", "urgency", "trend")


@dataclass(frozen=True)
class Level:
    name: str
    from_rpc: int
    extra_percent: int
    public: Words
    citation: str
    response_hours: int | None = None  # None for the regular response, 0 for an immediate one
    pre_position: bool = False
    armed_patrol: bool = False


def levels(profile: Profile) -> dict[str, Level]:
    """Lowest first."""
    return {
        name: Level(name, **{**row, "public": Words.of(row["public"])})
        for name, row in profile.data["readiness"].items()
    }


def check_levels(profile: Profile) -> None:
    required = {"from_rpc": whole(0, 25), "extra_percent": whole(0, 1000), "public": words, "citation": text}
    optional = {"response_hours": whole(0, 240), "pre_position": flag, "armed_patrol": flag}
    known = one_of(complete({})["readiness"])
    rows(table(required, optional), known)(profile.data["readiness"], ("readiness",))
    limits = [level.from_rpc for level in levels(profile).values()]
    if limits[0] or limits != sorted(set(limits)):
        raise Fault(("readiness",), _("The limits must start at 0, and rise from each level to the next."))


def combine(scores: Sequence[int]) -> Fraction:
    first, second, third = scores
    return Fraction(first * second + second * third + third * first, 3)


def rpc_squared(scores: Sequence[int]) -> Fraction:
    """Of six scores for a foreseen situation, or three for an unusual one. The square is rational."""
    return combine(scores[:3]) * combine(scores[-3:])


def level_of(scores: Sequence[int], scale: dict[str, Level]) -> Level:
    square = rpc_squared(scores)
    return [level for level in scale.values() if square >= level.from_rpc**2][-1]


def tipping_points(scores: Sequence[int], scale: dict[str, Level]) -> Iterator[dict[str, Any]]:
    """Every change of a single score that would give another level."""
    present = level_of(scores, scale)
    for index, name in enumerate(FORESEEN if len(scores) == len(FORESEEN) else UNUSUAL):
        for score in SCORES:
            level = level_of([*scores[:index], score, *scores[index + 1 :]], scale)
            if level is not present:
                yield {"parameter": name, "score": score, "readiness": level.name}


def _classes(scores: Sequence[int], scale: dict[str, Level], profile: Profile) -> dict[str, str]:
    """The words that tables II, IV and V give each figure."""
    parts = {"gp": scores[:3], "gs": scores[3:]} if len(scores) == len(FORESEEN) else {}
    ranks = {
        name: list(scale).index(level_of(some, scale).name) for name, some in {**parts, "rpc": scores}.items()
    }
    return {name: "".join(profile.data["mad_classes"][name][rank : rank + 1]) for name, rank in ranks.items()}


def evaluate(scores: Sequence[int], profile: Profile) -> dict[str, Any]:
    scale, foreseen = levels(profile), len(scores) == len(FORESEEN)
    level = level_of(scores, scale)
    return {
        "gp": float(combine(scores[:3])) if foreseen else None,
        "gs": float(combine(scores[3:])) if foreseen else None,
        "rpc": math.sqrt(rpc_squared(scores)) if foreseen else float(combine(scores)),
        "classes": _classes(scores, scale, profile),
        "readiness": level.name,
        "extra_percent": level.extra_percent,
        "response_hours": level.response_hours,
        "public": str(level.public),
        "citation": level.citation,
        "tipping_points": list(tipping_points(scores, scale)),
    }
