"""The offices that a profile's `[offices]` name, and which accounts stand for each."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from atalaia.accounts.access import Access
from atalaia.accounts.models import Role
from atalaia.doctrine.profile import Profile
from atalaia.errors import Forbidden
from atalaia.incidents.models import Occurrence
from atalaia.resources.levels import area_at, subregion_of
from atalaia.resources.models import Level
from atalaia.territory.divisions import AREAS


@dataclass(frozen=True)
class Authority:
    name: str
    roles: list[str]
    level: str

    def is_held_by(self, access: Access, occurrence: Occurrence) -> bool:
        """Beyond the known territory, by whoever has the role and works on the occurrence."""
        area = area_at(self.level, subregion_of(occurrence))
        covers = access.subregions is None or not area or AREAS[area].subregions <= access.subregions
        return covers and access.role in (*self.roles, Role.ADMIN)

    def require(self, access: Access, occurrence: Occurrence) -> None:
        if not self.is_held_by(access, occurrence):
            raise Forbidden(_("This is for the %(command)s to decide.") % {"command": self.name})

    def require_or_relayed(self, access: Access, occurrence: Occurrence, relayed_from: str) -> None:
        """An order often comes by radio, and is then recorded by whoever heard it."""
        if not relayed_from.strip() and not self.is_held_by(access, occurrence):
            message = _("This is decided by: %(authority)s. To record their order, say who gave it.")
            raise Forbidden(message % {"authority": self.name}, code="authority_needed")


def authority_of(profile: Profile, key: str) -> Authority:
    row = profile.data["offices"][key]
    return Authority(row["name"], [Role(role).value for role in row["roles"]], Level(row["level"]).value)
