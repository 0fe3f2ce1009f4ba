from dataclasses import dataclass

from django.utils.translation import gettext as _

from atalaia.timeline.facts import Fact


@dataclass(frozen=True)
class EditionLoaded(Fact, kind="profile.loaded"):
    profile: str
    version: str
    title: str
    day: str  # from which it applies, as day/month/year in its own time zone
    digest: str

    def sentence(self) -> str:
        return _("%(title)s, version %(version)s, applies from %(day)s") % self.payload()


@dataclass(frozen=True)
class EditionWithdrawn(Fact, kind="profile.withdrawn"):
    profile: str
    version: str
    title: str

    def sentence(self) -> str:
        return _("%(title)s, version %(version)s, withdrawn before it applied") % self.payload()
