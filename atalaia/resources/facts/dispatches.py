"""What the log says of dispatches and of the crews on them."""

from dataclasses import dataclass, field
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.doctrine.citations import cited
from atalaia.doctrine.forces import Engagement, Strength
from atalaia.doctrine.states import State, Step
from atalaia.incidents.past import Pasts, Replayable
from atalaia.resources.models import Status
from atalaia.timeline.facts import Fact, with_words


@dataclass(frozen=True)
class Dispatched(Replayable, kind="dispatch.created", retimable=True):
    dispatch: int
    unit: str
    type: str
    base: str
    strength: Strength
    group: str = ""
    lent_by: str = ""  # the title of the profile that it is based under, if that is another
    equivalent: str = ""

    def sentence(self) -> str:
        details = {
            "unit": f"{self.unit} [{self.group}]" if self.group else self.unit,
            "type": self.type,
            "base": self.base,
            "crew": self.strength["personnel"],
        }
        parts = [_("%(unit)s dispatched (%(type)s, %(base)s, crew of %(crew)s)") % details]
        if self.lent_by:
            parts.append(_("Lent by %(profile)s") % {"profile": self.lent_by})
        if self.lent_by or self.equivalent:
            rough = _("Rough equivalent here: %(type)s") % {"type": self.equivalent}
            parts.append(rough if self.equivalent else _("No equivalent here"))
        return " · ".join(parts)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].engagements[self.dispatch] = Engagement(Status.DISPATCHED, self.strength)
        pasts[number].steps.append(Step(at, State.DISPATCHED.value, implied=True))


@dataclass(frozen=True)
class StatusReported(Replayable, kind="dispatch.status", retimable=True):
    dispatch: int
    unit: str
    status: str
    usage: dict[str, float] = field(default_factory=dict)

    def sentence(self) -> str:
        said = {
            Status.EN_ROUTE: _("%(unit)s is on its way"),
            Status.ON_SCENE: _("%(unit)s arrived on scene"),
            Status.RETURNING: _("%(unit)s left the scene"),
            Status.AT_BASE: _("%(unit)s is back at base"),
        }[Status(self.status)]
        return " · ".join([said % {"unit": self.unit}, *describe_usage(self.usage)])

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        # After a merge, a late entry on the survivor can concern a unit that was then at the duplicate.
        for past in (pasts[number], *pasts.values()):
            if known := past.engagements.get(self.dispatch):
                if Status.values.index(self.status) > Status.values.index(known.status):
                    past.engagements[self.dispatch] = known._replace(status=self.status)
                if self.status == Status.ON_SCENE:
                    past.steps.append(Step(at, State.ON_SCENE.value, implied=True))
                return


@dataclass(frozen=True)
class Released(StatusReported, kind="dispatch.released"):
    diverted_to: str | None = None

    def sentence(self) -> str:
        if self.diverted_to:
            return _("%(unit)s diverted to %(number)s") % {"unit": self.unit, "number": self.diverted_to}
        return _("%(unit)s released, as the occurrence has ended") % {"unit": self.unit}


@dataclass(frozen=True)
class UsageReported(Fact, kind="dispatch.usage"):
    dispatch: int
    unit: str
    usage: dict[str, float]

    def sentence(self) -> str:
        return " · ".join([self.unit, *describe_usage(self.usage)])


def describe_usage(usage: dict[str, float]) -> list[str]:
    words = {"km": "%s km", "pump_hours": _("%s h of pump"), "equipment_hours": _("%s h of equipment")}
    return [words[name] % f"{usage[name]:g}" for name in words if name in usage]


@dataclass(frozen=True)
class Relieved(Replayable, kind="dispatch.relieved"):
    dispatch: int
    unit: str
    strength: Strength
    minutes: int  # that the outgoing crew had worked
    text: str = ""

    def sentence(self) -> str:
        details = {
            "unit": self.unit,
            "crew": self.strength["personnel"],
            "time": hours_and_minutes(self.minutes),
        }
        return with_words(_("%(unit)s relieved after %(time)s, by a crew of %(crew)s") % details, self.text)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        for past in pasts.values():
            if known := past.engagements.get(self.dispatch):
                past.engagements[self.dispatch] = known._replace(strength=self.strength)


def hours_and_minutes(minutes: int) -> str:
    return f"{minutes // 60}h{minutes % 60:02d}"


@dataclass(frozen=True)
class Supplied(Fact, kind="dispatch.supplied"):
    supply: str
    quantity: float
    units: list[str]
    text: str = ""

    def sentence(self) -> str:
        said = (
            _("%(count)s meals for %(units)s")
            if self.supply == "meal"
            else _("%(count)s l of fuel for %(units)s")
        )
        return with_words(said % {"count": f"{self.quantity:g}", "units": ", ".join(self.units)}, self.text)


@dataclass(frozen=True)
class LeftUnapproved(Fact, kind="dispatch.left_unapproved"):
    units: list[str]

    def sentence(self) -> str:
        said = cited(_("Left with no approved demobilisation"), "demobilisation")
        return f"{said}: {', '.join(self.units)}"


@dataclass(frozen=True)
class InitialAttackReleased(Fact, kind="dispatch.ati_released"):
    units: list[str]

    def sentence(self) -> str:
        said = cited(_("Sent home to restore the initial attack"), "release_after_attack")
        return f"{said}: {', '.join(self.units)}"
