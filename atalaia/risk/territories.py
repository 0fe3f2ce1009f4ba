"""A territory is a list of codes of municipalities, sub-regions and regions, or the whole mainland."""

from collections.abc import Iterable
from functools import lru_cache

import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from atalaia.accounts.access import Action
from atalaia.accounts.models import Role
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.wording import speaking
from atalaia.errors import Forbidden, Invalid
from atalaia.inputs.names import fold
from atalaia.territory.atlas import Atlas
from atalaia.territory.divisions import (
    ALL_MUNICIPALITIES,
    AREAS,
    MAINLAND,
    Area,
    Municipality,
    divisions_over,
    find_area,
)
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace

COUNTRY = "country"
MARGIN = 0.005  # degrees, about 500 m: an outline is grown by this, so simplifying it leaves nobody out
_PLACES: dict[str, Municipality | Area] = {**ALL_MUNICIPALITIES, **AREAS}


def find_place(name: str, field: str = "territory", home: str = MAINLAND) -> str:
    """By code or by name."""
    if name in ALL_MUNICIPALITIES or name in AREAS:
        return name
    if fold(name) in (COUNTRY, "pais", "portugal"):
        return COUNTRY
    # A spreadsheet drops a code's leading zero.
    named = [
        m.code for m in ALL_MUNICIPALITIES.values() if fold(m.name) == fold(name) or m.code == f"0{name}"
    ]
    named = [code for code in named if ALL_MUNICIPALITIES[code].territory == home] or named
    if len(named) > 1:
        message = _("Several municipalities are called “%(name)s”. Use its code: %(codes)s.")
        raise Invalid(message % {"name": name, "codes": ", ".join(named)}, field)
    try:
        return named[0] if named else find_area(name).code
    except Invalid:
        message = _("“%(name)s” is not a municipality, a sub-region or a region.")
        raise Invalid(message % {"name": name[:60]}, field) from None


def find_territory(names: Iterable[str], home: str = MAINLAND) -> list[str]:
    codes = list(dict.fromkeys(find_place(name, home=home) for name in names))
    if not codes:
        raise Invalid(_("Choose at least one place."), "territory")
    beyond = [code for code in codes if MAINLAND not in divisions_over(code)]
    return list(dict.fromkeys([COUNTRY, *beyond])) if COUNTRY in codes else codes


def profile_over(workspace: Workspace, territory: Iterable[str]) -> Profile:
    """That of its first place."""
    first = next(iter(territory), "")
    return workspace.shelf().over([MAINLAND]) if first == COUNTRY else workspace.profile_in(first)


def municipalities_in(territory: Iterable[str]) -> list[str]:
    codes = set(territory)
    subregions = {subregion for code in codes & AREAS.keys() for subregion in AREAS[code].subregions}
    return sorted(
        code
        for code, municipality in ALL_MUNICIPALITIES.items()
        if (COUNTRY in codes and municipality.territory == MAINLAND)
        or code in codes
        or municipality.subregion.code in subregions
    )


def subregions_in(territory: Iterable[str]) -> list[str]:
    return sorted({ALL_MUNICIPALITIES[code].subregion.code for code in municipalities_in(territory)})


@lru_cache(maxsize=64)
def outline_of(atlas: Atlas, territory: tuple[str, ...]) -> BaseGeometry:
    shapes = (atlas.all_outlines[code] for code in municipalities_in(territory))
    grown = shapely.union_all([shape.simplify(MARGIN / 4).buffer(MARGIN, 1) for shape in shapes])
    return shapely.orient_polygons(shapely.set_precision(grown.simplify(MARGIN / 2), 0.0001))


def places_over(municipality: str) -> list[str]:
    """The municipality, and every larger place that holds it."""
    if municipality not in ALL_MUNICIPALITIES:
        return []
    *places, territory = divisions_over(municipality)
    return [*places, COUNTRY] if territory == MAINLAND else places


def country_name() -> str:
    with speaking():  # another profile may use this message for its own territory
        return _("Whole country")


def describe(territory: Iterable[str]) -> str:
    return ", ".join(country_name() if code == COUNTRY else _PLACES[code].name for code in territory)


def district_name(code: str) -> str | None:
    return next((m.district for m in ALL_MUNICIPALITIES.values() if m.district_code == code), None)


def require_over(actor: Actor, action: Action, territory: Iterable[str]) -> None:
    actor.access.require(action)
    for subregion in subregions_in(territory):
        actor.access.require(action, [subregion])


def has_authority(actor: Actor) -> bool:
    """The texts give these acts to a coordination centre (MAD arts. 4, 5, 18). A commander speaks for it."""
    return actor.access.role in (Role.COMMANDER, Role.ADMIN)


def require_authority(actor: Actor, territory: Iterable[str]) -> None:
    if not has_authority(actor):
        raise Forbidden(_("Only a commander may do this."))
    require_over(actor, Action.COORDINATE, territory)
