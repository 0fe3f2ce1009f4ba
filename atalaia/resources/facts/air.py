"""What the log says of flights, and of the conditions that aircraft and machines bring."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from atalaia.doctrine.citations import cited
from atalaia.resources.facts.dispatches import hours_and_minutes
from atalaia.resources.models import Mission
from atalaia.timeline.facts import Fact, with_words


@dataclass(frozen=True)
class TookOff(Fact, kind="sortie.took_off"):
    sortie: int
    unit: str
    mission: str

    def sentence(self) -> str:
        return _("%(unit)s took off") % {"unit": self.unit} + f" · {Mission(self.mission).label}"


@dataclass(frozen=True)
class Landed(Fact, kind="sortie.landed"):
    sortie: int
    unit: str
    minutes: int
    drops: int
    fuel_litres: float | None = None
    refuelled_at: str = ""

    def sentence(self) -> str:
        flight = {"unit": self.unit, "time": hours_and_minutes(self.minutes), "drops": self.drops}
        said = _("%(unit)s landed after %(time)s. Drops: %(drops)s") % flight
        if self.fuel_litres or self.refuelled_at:
            fuel = [f"{self.fuel_litres:g} l" if self.fuel_litres else "", self.refuelled_at]
            said += " · " + with_words(_("Refuelled"), ", ".join(filter(None, fuel)))
        return said


@dataclass(frozen=True)
class SecondAircraftSent(Fact, kind="condition.second_aircraft"):
    unit: str

    def sentence(self) -> str:
        said = _("%(unit)s is a further ATI aircraft, with no decision of the COSREPC on record")
        return cited(said % {"unit": self.unit}, "second_aircraft")


@dataclass(frozen=True)
class ConditionCleared(Fact, kind="condition.cleared"):
    condition: str
    text: str = ""
    priority_parish: bool = False

    def sentence(self) -> str:
        further = (
            _("Further ATI aircraft assessed by the COSREPC, in a priority parish")
            if self.priority_parish
            else _("Further ATI aircraft authorised by the COSREPC")
        )
        said = {
            "second_aircraft": further,
            "copar_t": _("COPAR-T named"),
            "copar_air": _("No coordination aircraft is available"),
            "copesp": _("COPESP named"),
        }[self.condition]
        return with_words(said, self.text)
