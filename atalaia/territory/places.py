"""Finding a place by name, and turning anything an operator types into a position."""

import difflib
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from django.utils.translation import gettext as _

from atalaia.errors import Choice, Invalid, Question
from atalaia.inputs.names import fold
from atalaia.territory.atlas import Atlas, built_in, current_atlas
from atalaia.territory.coordinates import looks_like_coordinates, parse_coordinates
from atalaia.territory.divisions import ALL_MUNICIPALITIES, MAINLAND, TERRITORIES, Municipality
from atalaia.territory.points import Point

ABBREVIATIONS = {"s": "sao", "sta": "santa", "sto": "santo", "v": "vila", "n": "nova"}
_NAMESAKES = Counter(fold(municipality.name) for municipality in ALL_MUNICIPALITIES.values())


@dataclass(frozen=True)
class Place:
    name: str
    kind: str  # municipality, town or parish
    municipality: Municipality
    point: Point
    population: int = 0
    has_namesake: bool = False  # in another territory

    @property
    def label(self) -> str:
        """Names this place and no other."""
        if self.kind == "municipality":
            return f"{self.name} ({self.municipality.district})" if self.has_namesake else self.name
        return f"{self.name}, {self.municipality.name}"


@dataclass(frozen=True)
class Position:
    point: Point
    place: Place | None = None  # set when the point is only the middle of a named place


@lru_cache(maxsize=2 * len(TERRITORIES))
def all_places(atlas: Atlas, territory: str = MAINLAND) -> list[Place]:
    """One place for each name within a municipality. A municipality stands at its seat, if that is known."""
    towns: dict[tuple[str, str], Place] = {}
    for name, latitude, longitude, population in built_in(territory)["towns"]:
        point = Point(latitude, longitude)
        if municipality := atlas.locate(point).municipality:
            towns.setdefault(
                (municipality.code, fold(name)), Place(name, "town", municipality, point, population)
            )
    others = (code for code in TERRITORIES if code != territory)
    foreign_towns = {fold(town[0]) for code in others for town in built_in(code)["towns"]}
    places, municipalities = {}, TERRITORIES[territory].municipalities
    for municipality in municipalities.values():
        key = (municipality.code, fold(municipality.name))
        middle = atlas.all_outlines[municipality.code].representative_point()
        seat = towns.pop(key, None)
        point = seat.point if seat else Point(round(middle.y, 5), round(middle.x, 5))
        # There is a Mora in Évora and one in Toledo, and a Santa Cruz in Madeira and in Torres Vedras.
        shared = _NAMESAKES[key[1]] > 1 or key[1] in foreign_towns
        population = seat.population if seat else 0
        places[key] = Place(municipality.name, "municipality", municipality, point, population, shared)
    places |= towns
    for parish in (one for one in atlas.parishes.outlines if one.code[:4] in municipalities):
        middle = parish.geometry.representative_point()
        name = parish.name.removeprefix("União das freguesias de ").removeprefix("União das Freguesias de ")
        place = Place(
            name, "parish", municipalities[parish.code[:4]], Point(round(middle.y, 5), round(middle.x, 5))
        )
        places.setdefault((parish.code[:4], fold(name)), place)
    return list(places.values())


def places_everywhere(atlas: Atlas) -> list[Place]:
    return [place for territory in TERRITORIES for place in all_places(atlas, territory)]


def search_places(
    text: str, limit: int = 8, prefer: frozenset[str] = frozenset(), home: str = MAINLAND
) -> list[Place]:
    """Best first: the whole name, then its beginning, then words in it or in its municipality's name.

    Among equally good matches, those in the sub-regions of `prefer` come first. A place beyond the `home`
    territory comes after all of home's, unless its whole name was typed.
    """
    query = fold(text)
    if not query:
        return []
    words = query.split()
    places = places_everywhere(current_atlas())
    ranked = []
    for place in places:
        rank = _rank(place, query, words)
        if rank is not None:
            elsewhere = place.municipality.subregion.code not in prefer
            abroad = place.municipality.territory != home
            order = (abroad and rank > 0, rank, abroad, elsewhere, place.kind != "municipality")
            ranked.append(((*order, -place.population, place.label), place))
    if ranked:
        return [place for _key, place in sorted(ranked, key=lambda pair: pair[0])[:limit]]
    places = all_places(current_atlas(), home)
    close = difflib.get_close_matches(query, {fold(place.name) for place in places}, n=limit, cutoff=0.8)
    return [place for name in close for place in places if fold(place.name) == name][:limit]


def _rank(place: Place, query: str, words: list[str]) -> int | None:
    name, label = fold(place.name), fold(place.label)
    if query in (name, label):
        return 0
    if name.startswith(query):
        return 1
    for rank, within in ((2, f" {name}"), (3, f" {label}")):
        if all(f" {word}" in within or f" {ABBREVIATIONS.get(word, word)}" in within for word in words):
            return rank
    return None


def resolve_position(text: str, home: str = MAINLAND) -> Position:
    """Coordinates are kept exactly as given. A name must fit one place, or the choices come back."""
    if looks_like_coordinates(text):
        return Position(parse_coordinates(text))
    found = search_places(text, home=home)
    at_home = [place for place in found if place.municipality.territory == home]
    exact = _called(text, at_home) or _called(text, found)
    if len(exact) == 1:
        return Position(exact[0].point, exact[0])
    if not found:
        message = _("No place is called “%(name)s”. Try the municipality, coordinates or the map.")
        raise Invalid(message % {"name": text[:60]})
    choices = [Choice(_with_district(p), p.label) for p in exact or found]
    raise Question(_("Which place is meant by “%(name)s”?") % {"name": text[:60]}, choices)


def _called(text: str, places: list[Place]) -> list[Place]:
    named = [place for place in places if fold(place.name) == fold(text)]
    labelled = [place for place in places if fold(place.label) == fold(text)]
    return labelled or [place for place in named if place.kind == "municipality"] or named


def _with_district(place: Place) -> str:
    district = f" ({place.municipality.district})"
    return place.label.removesuffix(district) + district
