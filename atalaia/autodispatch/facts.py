from dataclasses import dataclass

from django.utils.translation import gettext as _

from atalaia.doctrine.words import Words
from atalaia.timeline.facts import Fact, with_words


@dataclass(frozen=True)
class TurnedOut(Fact, kind="dispatch.automatic"):
    units: list[str]
    citation: str
    lacking: list[dict[str, str]]  # each need that no unit of the zone could meet, by language
    twin: str | None = None  # the likely duplicate that it was withheld for

    def sentence(self) -> str:
        if self.twin:
            return _("Automatic dispatch withheld: this may be the same fire as %(number)s") % {
                "number": self.twin
            }
        said = with_words(
            f"{_('Automatic dispatch')} ({self.citation})", ", ".join(self.units) or _("no unit")
        )
        lacking = ", ".join(str(Words(need)) for need in self.lacking)
        return f"{said}. " + _("None free in the zone: %(needs)s") % {"needs": lacking} if lacking else said


@dataclass(frozen=True)
class TurnoutStopped(Fact, kind="dispatch.automatic_changed"):
    action: str
    units: list[str]
    text: str = ""

    def sentence(self) -> str:
        said = {
            "hold": _("Automatic dispatch held until further orders: %(units)s"),
            "resume": _("Automatic dispatch resumed: %(units)s"),
            "halt": _("Automatic dispatch halted for good: %(units)s"),
        }[self.action]
        return " · ".join(filter(None, [said % {"units": ", ".join(self.units)}, self.text]))


@dataclass(frozen=True)
class ZoneSaved(Fact, kind="roster.zone_saved"):
    name: str
    municipalities: list[str]
    units: list[str]
    removed: bool = False

    def sentence(self) -> str:
        if self.removed:
            return _("Dispatch zone %(name)s removed") % {"name": self.name}
        details = {
            "name": self.name,
            "count": len(self.municipalities),
            "units": ", ".join(self.units) or "—",
        }
        return _("Dispatch zone %(name)s saved. Municipalities: %(count)s. Units: %(units)s") % details
