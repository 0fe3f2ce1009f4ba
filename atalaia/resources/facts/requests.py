"""What the log says of reinforcement and demobilisation."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from atalaia.doctrine.catalogue import ANY_AIRCRAFT
from atalaia.resources.models import Level
from atalaia.timeline.facts import Fact, with_words


def describe_needs(needs: dict[str, int]) -> str:
    names = {ANY_AIRCRAFT: _("aircraft of any type")}
    return ", ".join(f"{count} × {names.get(need, need)}" for need, count in needs.items())


@dataclass(frozen=True)
class ReinforcementRequested(Fact, kind="request.reinforcement"):
    request: int
    needs: dict[str, int]
    text: str = ""

    def sentence(self) -> str:
        needs = f" ({describe_needs(self.needs)})" if self.needs else ""
        return with_words(_("Reinforcement asked for") + needs, self.text)


@dataclass(frozen=True)
class DemobilisationProposed(Fact, kind="request.demobilisation"):
    request: int
    forces: list[str]
    leave_at: str
    text: str = ""

    def sentence(self) -> str:
        return with_words(
            _("Demobilisation proposed (%(forces)s)") % {"forces": ", ".join(self.forces)}, self.text
        )


@dataclass(frozen=True)
class RequestDecided(Fact, kind="request.decided"):
    request: int
    decision: str
    level: str
    forces: list[str] = field(default_factory=list)
    lacking: dict[str, int] = field(default_factory=dict)
    text: str = ""
    assent: bool | None = None  # whether the COREPC had agreed, where 7.i(15) asks for that

    def sentence(self) -> str:
        said = {
            "filled": _("%(level)s filled request %(id)s with %(forces)s"),
            "part_filled": _("%(level)s sent %(forces)s for request %(id)s, which still lacks %(lacking)s"),
            "passed_up": _("%(level)s passed request %(id)s up"),
            "refused": _("%(level)s refused request %(id)s"),
            "approved": _("%(level)s approved the demobilisation of %(forces)s"),
            "cancelled": _("Request %(id)s withdrawn"),
            "lapsed": _("Request %(id)s lapsed, as the occurrence has ended"),
        }[self.decision]
        if self.assent is not None:
            said += ", " + (
                _("with the COREPC's agreement")
                if self.assent
                else _("with no agreement of the COREPC on record")
            )
        details = {"level": Level(self.level).label, "id": self.request, "forces": ", ".join(self.forces)}
        return with_words(said % {**details, "lacking": describe_needs(self.lacking)}, self.text)


@dataclass(frozen=True)
class OrderUpdated(Fact, kind="request.order"):
    order: int
    force: str
    received_in: str = ""  # the zone it has reached, if that is the news

    def sentence(self) -> str:
        if self.received_in:
            return _("%(force)s arrived at the %(zone)s") % {
                "force": self.force,
                "zone": self.received_in.upper(),
            }
        return _("Mission order %(id)s updated (%(force)s)") % {"id": self.order, "force": self.force}
