"""What can be written in an occurrence's fita do tempo."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypedDict

from django.utils.translation import gettext as _

from atalaia.doctrine import guia
from atalaia.doctrine.conventions import stamp
from atalaia.doctrine.natures import nature_label
from atalaia.doctrine.profile import load_profile
from atalaia.doctrine.states import State, Step
from atalaia.doctrine.wording import term
from atalaia.doctrine.words import Words
from atalaia.incidents.past import Pasts, Replayable
from atalaia.territory.divisions import ALL_MUNICIPALITIES, TERRITORIES
from atalaia.territory.points import Point
from atalaia.timeline.facts import Fact, with_words


class Whereabouts(TypedDict):
    latitude: float
    longitude: float
    approximate: bool
    locality: str
    parish: str
    municipality_code: str


def describe_whereabouts(where: Whereabouts) -> str:
    point = Point(where["latitude"], where["longitude"]).as_radio()
    return ", ".join(filter(None, [where["locality"] or where["parish"], point]))


@dataclass(frozen=True)
class Registered(Replayable, kind="occurrence.registered"):
    retroactive = True

    nature: str
    where: Whereabouts
    phase: str
    text: str = ""
    likely_duplicate_of: str | None = None
    rekindles: str | None = None

    def sentence(self) -> str:
        parts = [_("Alert") + f" · {nature_label(self.nature)} · {describe_whereabouts(self.where)}"]
        if self.rekindles:
            parts.append(_("Rekindling of %(number)s") % {"number": self.rekindles})
        if self.likely_duplicate_of:
            parts.append(_("Likely duplicate of %(number)s") % {"number": self.likely_duplicate_of})
        return with_words(" · ".join(parts), self.text)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values.update(self.where, nature=self.nature, phase=self.phase)


@dataclass(frozen=True)
class Edited(Replayable, kind="occurrence.edited"):
    """Holds only what changed. The earlier values are in the earlier entries."""

    nature: str | None = None
    where: Whereabouts | None = None
    text: str = ""

    def sentence(self) -> str:
        parts = []
        if self.nature:
            parts.append(_("Nature changed to %(nature)s") % {"nature": nature_label(self.nature)})
        if self.where:
            parts.append(_("Location changed to %(place)s") % {"place": describe_whereabouts(self.where)})
        return with_words(" · ".join(parts), self.text)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values.update(self.where or {})
        if self.nature:
            pasts[number].values["nature"] = self.nature


@dataclass(frozen=True)
class AlertTimeCorrected(Fact, kind="occurrence.alert_time_corrected"):
    before: str
    after: str
    profile: str
    text: str = ""

    def sentence(self) -> str:
        zone = load_profile(self.profile).zone
        before, after = (stamp(datetime.fromisoformat(time), zone) for time in (self.before, self.after))
        said = _("Alert time corrected from %(before)s to %(after)s") % {"before": before, "after": after}
        return with_words(said, self.text)


@dataclass(frozen=True)
class StateChanged(Replayable, kind="occurrence.state_changed", retimable=True):
    change: int
    state: str
    previous: str
    reactivation: bool = False
    text: str = ""

    def sentence(self) -> str:
        labels = {"state": State(self.state).label, "previous": State(self.previous).label}
        said = (
            _("Reactivation: from %(previous)s to %(state)s")
            if self.reactivation
            else "%(previous)s → %(state)s"
        )
        return with_words(said % labels, self.text)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].steps.append(Step(at, self.state))


@dataclass(frozen=True)
class Merged(Replayable, kind="occurrence.merged"):
    """Written on the occurrence that carries on."""

    duplicate: str
    into: str
    phase: str
    text: str = ""

    def sentence(self) -> str:
        numbers = {"duplicate": self.duplicate, "into": self.into}
        return with_words(_("%(duplicate)s merged into %(into)s") % numbers, self.text)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        duplicate, survivor = pasts[self.duplicate], pasts[self.into]
        survivor.engagements |= duplicate.engagements
        survivor.steps += [step for step in duplicate.steps if step.implied]
        survivor.values["phase"] = self.phase
        duplicate.engagements = {}
        duplicate.steps.append(Step(at, State.CLOSED.value))


@dataclass(frozen=True)
class DuplicateDismissed(Fact, kind="occurrence.duplicate_dismissed"):
    other: str

    def sentence(self) -> str:
        return _("Confirmed as distinct from %(number)s") % {"number": self.other}


@dataclass(frozen=True)
class Noted(Fact, kind="note", retimable=True):
    text: str

    def sentence(self) -> str:
        return self.text


@dataclass(frozen=True)
class PositGiven(Replayable, kind="posit", retimable=True):
    posit: int
    text: str
    guia: dict[str, Any] = field(default_factory=dict)

    def sentence(self) -> str:
        sections = [f"{term(section)} — {said}" for section, said in guia.describe(self.guia)]
        return "\n".join([with_words(term("POSIT"), self.text), *sections])

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values.update(last_posit_at=at, last_news_at=at)


@dataclass(frozen=True)
class DeadlineRaised(Fact, kind="deadline.raised"):
    """Carries the rule's words as they stood, so that a later directive cannot rewrite the record."""

    deadline: int
    rule: str
    due_at: str
    title: dict[str, str]
    actions: list[dict[str, str]]
    citation: str
    foreseen: bool = False
    text: str = ""
    subject: str = ""

    def sentence(self) -> str:
        said = " · ".join(filter(None, [f"{Words(self.title)} ({self.citation})", self.subject]))
        if self.foreseen:
            said = _("Foreseen") + f" · {said}"
        return "\n".join([with_words(said, self.text), *(str(Words(action)) for action in self.actions)])


@dataclass(frozen=True)
class DeadlineAcknowledged(Fact, kind="deadline.acknowledged"):
    deadline: int
    rule: str
    title: dict[str, str]
    text: str = ""

    def sentence(self) -> str:
        return with_words(_("Acknowledged") + f" · {Words(self.title)}", self.text)


@dataclass(frozen=True)
class SettingChanged(Fact, kind="setting.changed"):
    profile: str
    key: str
    label: dict[str, str]
    before: int
    after: int

    def sentence(self) -> str:
        return f"{Words(self.label)}: {self.before} → {self.after}"


@dataclass(frozen=True)
class Relocated(Replayable, kind="occurrence.relocated"):
    """The point has not moved, but new boundaries put it in another municipality or parish."""

    where: Whereabouts

    def sentence(self) -> str:
        municipality = ALL_MUNICIPALITIES.get(self.where["municipality_code"])
        place = ", ".join(filter(None, [self.where["parish"], municipality.name if municipality else ""]))
        return _("Placed by the official boundaries: %(place)s") % {"place": place or "—"}

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values.update(self.where)


@dataclass(frozen=True)
class ProfileChanged(Replayable, kind="occurrence.profile_changed"):
    """Its position was corrected into the ground of another profile."""

    profile: str
    version: str
    title: str
    phase: str

    def sentence(self) -> str:
        return _("Now under %(title)s") % {"title": self.title}

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values["phase"] = self.phase


@dataclass(frozen=True)
class HomeChosen(Fact, kind="home.chosen"):
    territory: str
    language: str

    def sentence(self) -> str:
        names = {"territory": TERRITORIES[self.territory].name, "language": self.language}
        return _("Home territory: %(territory)s. Language: %(language)s") % names
