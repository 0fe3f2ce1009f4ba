"""What every page is given: the navigation, and the vocabulary that its scripts need."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.middleware.csrf import get_token
from django.utils.translation import gettext_lazy as _

from atalaia.accounts.access import GRANTS, Action
from atalaia.accounts.models import Role
from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.states import ENDED, OPEN, UNCONTROLLED, State
from atalaia.resources.models import Status
from atalaia.screens.profiles import describe_profiles
from atalaia.screens.sections import Link, sections
from atalaia.territory.divisions import (
    ALL_REGIONS,
    ALL_SUBREGIONS,
    AREAS,
    TERRITORIES,
    Region,
    Subregion,
    Territory,
)
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import LIVE

NAVIGATION = [
    Link(10, "/map/", _("Situation"), "map"),
    Link(20, "/console/", _("Console"), "headset"),
    Link(40, "/occurrences/", _("Occurrences"), "flame"),
    Link(80, "/doctrine/", _("Doctrine"), "book-open", also=("/glossary/",)),
]

# Those that scripts draw. Templates call {% lucide %} themselves.
SCRIPT_ICONS = (
    "bell", "bell-ring", "check", "chevron-right", "circle-check", "circle-x", "clock", "copy", "droplet",
    "eye", "flag", "flame", "helicopter", "history", "map-pin", "pencil", "radio", "shield-check", "siren",
    "triangle-alert", "truck", "users", "book-open", "search",
)  # fmt: skip


def shell(request: HttpRequest) -> dict[str, Any]:
    actor: Actor | None = getattr(request, "actor", None)
    if actor is None:
        return {}
    added, profile, territory = sections().values(), actor.profile(), actor.territory
    links = sorted(
        [*NAVIGATION, *(link for section in added for link in section.links)], key=lambda link: link.place
    )
    return {
        "actor": actor,
        "in_exercise": actor.workspace.pk != LIVE,
        "area_name": AREAS[actor.access.area].name if actor.access.area else _("Whole country"),
        "role_name": Role(actor.access.role).label,
        "may": {action.value: actor.access.allows(action) for action in Action},
        "navigation": [
            link
            for link in links
            if actor.access.allows(link.needs) and (not link.capability or profile.can(link.capability))
        ],
        "current_link": next(
            (link for link in links if request.path.startswith((link.path, *link.also))), None
        ),
        "regions": _regions(territory),
        "all_regions": [
            pair for one in {territory.code: territory, **TERRITORIES}.values() for pair in _regions(one)
        ],
        "territory": territory,
        "viewed_profile": profile,
        "citations": profile.data["citations"],
        "profiles": {} if actor.access.area else _profile_names(actor),
        "script_icons": sorted({*SCRIPT_ICONS, *(icon for section in added for icon in section.icons)}),
        "addons": [section.addon for section in added if section.addon],
        "page_data": _page_data(request, actor),
    }


def _regions(territory: Territory) -> list[tuple[Region, list[Subregion]]]:
    below = territory.subregions.values()
    return [(region, [s for s in below if s.region is region]) for region in territory.regions.values()]


def _profile_names(actor: Actor) -> dict[str, str]:
    """Each by the territory that it governs, if it governs a whole one."""
    return {
        name: TERRITORIES[one.territory].name if one.covers == [one.territory] else one.title
        for name, one in actor.workspace.shelf().in_force().items()
    }


def _page_data(request: HttpRequest, actor: Actor) -> dict[str, Any]:
    return {
        "csrf": get_token(request),
        "user": actor.name,
        "workspace": actor.workspace.pk,
        "exercise": None if actor.workspace.pk == LIVE else actor.workspace.pk,
        "area": actor.access.area,
        "may": sorted(GRANTS[actor.access.role]),
        "now": actor.workspace.now(),
        "speed": actor.workspace.clock_speed,
        "tiles": settings.TILE_LAYERS,
        "states": dict(State.choices),
        "openStates": OPEN,
        "uncontrolledStates": sorted(UNCONTROLLED),
        "endedStates": sorted(ENDED),
        "unitStatuses": {"available": _("Available"), **dict(Status.choices)},
        "roles": dict(Role.choices),
        "natures": {code: str(nature.name) for code, nature in NATURES.items()},
        "areas": {
            a.code: {"name": a.name, "subregions": sorted(a.subregions), "territory": a.territory}
            for a in AREAS.values()
        },
        "regions": {r: [s.code for s in ALL_SUBREGIONS.values() if s.region.code == r] for r in ALL_REGIONS},
        **describe_profiles(actor),
    }
