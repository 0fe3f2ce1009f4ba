from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from atalaia.doctrine.citations import cited
from atalaia.doctrine.profile import load_profile
from atalaia.inputs.times import format_gdh
from atalaia.risk.models import NoticeKind, NoticeStatus, PlanState
from atalaia.risk.territories import describe, district_name
from atalaia.timeline.facts import Fact, with_words


def level_name(level: str) -> str:
    return _("Normal readiness") if level == "normal" else f"EPE {level}"


def period(starts_at: str, ends_at: str, time_zone: str = "") -> str:
    zone = ZoneInfo(time_zone) if time_zone else load_profile().zone
    return " – ".join(format_gdh(datetime.fromisoformat(time), zone) for time in (starts_at, ends_at))


def plan_place(plan: str, place: str) -> str:
    return describe([place]) if plan == "PMEPC" else str(district_name(place))


@dataclass(frozen=True)
class Assessed(Fact, kind="risk.assessed"):
    assessment: int
    title: str
    territory: list[str]
    scores: list[int]
    rpc: float
    readiness: str

    def sentence(self) -> str:
        result = f"RPc {self.rpc:.2f} · {level_name(self.readiness)}"
        return f"MAD · {self.title} · {describe(self.territory)} · {result}"


@dataclass(frozen=True)
class ReadinessSet(Fact, kind="readiness.set"):
    """Holds the whole declaration as it stood after the act."""

    readiness: int
    act: str
    level: str
    territory: list[str]
    starts_at: str
    ends_at: str
    urgent: bool
    text: str = ""
    authority: str = ""  # in whose name, where the profile says
    time_zone: str = ""

    def sentence(self) -> str:
        acts = {
            "declared": _("%(level)s declared"),
            "changed": _("Readiness changed: %(level)s"),
            "cancelled": _("%(level)s cancelled"),
            "ratified": _("Urgent decision on %(level)s ratified"),
        }
        said = acts[self.act] % {"level": level_name(self.level)}
        when = period(self.starts_at, self.ends_at, self.time_zone)
        parts = list(filter(None, [said, self.authority, describe(self.territory), when]))
        if self.urgent:
            parts.append(_("Awaits ratification") + " (MAD art. 18)")
        return with_words(" · ".join(parts), self.text)


@dataclass(frozen=True)
class ForcesConfirmed(Fact, kind="readiness.confirmed"):
    readiness: int
    level: str
    entity: str
    subregion: str
    confirmed: int
    owed: int

    def sentence(self) -> str:
        said = _("%(confirmed)s of %(owed)s teams confirmed") % self.payload()
        return f"{level_name(self.level)} · {self.entity}, {describe([self.subregion])} · {said}"


@dataclass(frozen=True)
class DirectoryChanged(Fact, kind="contacts.changed"):
    saved: list[int]
    erased: list[int]

    def sentence(self) -> str:
        counts = {"saved": len(self.saved), "erased": len(self.erased)}
        return _("Directory of contacts: %(saved)s saved, %(erased)s erased") % counts


@dataclass(frozen=True)
class Spread(Fact, kind="occurrence.spread"):
    municipalities: list[str]

    def sentence(self) -> str:
        return _("The fire has reached %(places)s") % {"places": describe(self.municipalities)}


@dataclass(frozen=True)
class PlanMoved(Fact, kind="emergency_plan.moved"):
    plan: str
    place: str
    state: str
    text: str = ""

    def sentence(self) -> str:
        said = f"{self.plan} {plan_place(self.plan, self.place)} · {PlanState(self.state).label}"
        if self.state == PlanState.RECOMMENDED:
            said = cited(said, "municipal_plan" if self.plan == "PMEPC" else "district_plan")
        return with_words(said, self.text)


@dataclass(frozen=True)
class NoticeMoved(Fact, kind="notice.moved"):
    notice: int
    notice_kind: str
    status: str
    revision: int
    headline: str
    territory: list[str]
    text: str = ""
    digest: str = ""  # SHA-256 of the CAP document, if this published one
    authority: str = ""  # in whose name it was approved, where the profile says

    def sentence(self) -> str:
        kind, status = NoticeKind(self.notice_kind).label, NoticeStatus(self.status).label
        parts = [kind, status, self.authority, self.headline, describe(self.territory)]
        return with_words(" · ".join(map(str, filter(None, parts))), self.text)


@dataclass(frozen=True)
class PublicMapSet(Fact, kind="public_map.set"):
    enabled: bool
    publisher: str

    def sentence(self) -> str:
        return _("The public map is on") if self.enabled else _("The public map is off")
