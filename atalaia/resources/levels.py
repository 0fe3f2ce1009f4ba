"""The chain of command: who may decide at each level, and which level owns a force."""

from django.utils.translation import gettext as _

from atalaia.accounts.access import Access, Action
from atalaia.doctrine.profile import Profile
from atalaia.errors import Forbidden
from atalaia.incidents.models import Occurrence
from atalaia.resources.models import Group, Level
from atalaia.territory.divisions import ALL_MUNICIPALITIES, ALL_SUBREGIONS, AREAS


def highest(*levels: str) -> str:
    return max(levels, key=Level.values.index)


def level_above(level: str, profile: Profile | None = None) -> str | None:
    above = Level.values[Level.values.index(level) + 1 :]
    return next((one for one in above if profile is None or one in profile.levels), None)


def subregion_of(occurrence: Occurrence) -> str:
    municipality = ALL_MUNICIPALITIES.get(occurrence.municipality_code)
    return municipality.subregion.code if municipality else ""


def area_at(level: str, subregion: str) -> str:
    """The area that this level commands there. Blank is the country, which also answers for abroad."""
    if level == Level.NATIONAL or not subregion:
        return ""
    return ALL_SUBREGIONS[subregion].region.code if level == Level.REGIONAL else subregion


def commands_at(access: Access, level: str, subregion: str) -> bool:
    """A higher level may always decide for a lower one."""
    area = area_at(level, subregion)
    covers = access.subregions is None or (bool(area) and AREAS[area].subregions <= access.subregions)
    return covers and access.allows(Action.COORDINATE)


def require_command(access: Access, level: str, subregion: str) -> None:
    access.require(Action.COORDINATE)
    if not commands_at(access, level, subregion):
        area = area_at(level, subregion)
        command = f"{Level(level).label} {AREAS[area].name}" if area else Level.NATIONAL.label
        raise Forbidden(_("This is for the %(command)s to decide.") % {"command": command})


def owner_of(group: Group, occurrence: Occurrence) -> str:
    """A region's group sent to another region is the CNEPC's to send and to let go (7.i(2), 7.i(17))."""
    region, fire_region = (
        area_at(Level.REGIONAL, code) for code in (group.subregion, subregion_of(occurrence))
    )
    return Level.NATIONAL.value if group.level == Level.REGIONAL and region != fire_region else group.level
