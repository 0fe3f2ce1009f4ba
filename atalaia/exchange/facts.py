"""What the log says of outside sources. A feed's entries are timed by when it was seen, and say so."""

from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.doctrine.conventions import stamp
from atalaia.doctrine.natures import nature_label
from atalaia.doctrine.profile import load_profile
from atalaia.doctrine.states import State, Step
from atalaia.doctrine.wording import spoken
from atalaia.doctrine.words import Words
from atalaia.exchange.readings import FEED_NAMES
from atalaia.exchange.sources.kinds import KINDS
from atalaia.incidents.facts import Whereabouts, describe_whereabouts
from atalaia.incidents.past import Pasts, Replayable
from atalaia.timeline.facts import Fact


@dataclass(frozen=True)
class Sighted(Replayable, kind="feed.sighted"):
    feed: str
    state: str
    nature: str
    where: Whereabouts
    alerted_at: str
    reported: dict[str, int | None]
    news: list[str]  # which of nature, where and alerted_at differ from the sighting before
    followed: bool = True  # False once a person runs the occurrence: only the counts are taken

    def sentence(self) -> str:
        counts = {name: "?" if count is None else count for name, count in self.reported.items()}
        parts = [
            _("Seen in %(feed)s") % {"feed": FEED_NAMES[self.feed]} + f": {State(self.state).label}",
            _("personnel %(personnel)s, vehicles %(vehicles)s, aircraft %(aircraft)s") % counts,
        ]
        if "nature" in self.news:
            parts.append(nature_label(self.nature))
        if "where" in self.news:
            parts.append(describe_whereabouts(self.where))
        if "alerted_at" in self.news:
            parts.append(_("alert at %(time)s") % {"time": gdh(self.alerted_at)})
        return " · ".join(parts)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        past = pasts[number]
        past.values.update(reported=self.reported, last_news_at=at)
        if self.followed:
            past.values.update(
                self.where, nature=self.nature, alerted_at=datetime.fromisoformat(self.alerted_at)
            )
            past.steps.append(Step(at, self.state))


@dataclass(frozen=True)
class Unlisted(Replayable, kind="feed.unlisted"):
    feed: str
    last_seen_at: str
    followed: bool = True

    def sentence(self) -> str:
        details = {"feed": FEED_NAMES[self.feed], "time": gdh(self.last_seen_at)}
        return _("No longer in %(feed)s, where it was last seen at %(time)s") % details

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values["reported"] = None
        if self.followed:
            pasts[number].steps.append(Step(at, State.CLOSED.value))


@dataclass(frozen=True)
class SeenPastLimit(Fact, kind="feed.past_limit"):
    rule: str
    title: dict[str, str]
    citation: str

    def sentence(self) -> str:
        return _("Seen past the limit") + f" · {Words(self.title)} ({self.citation})"


@dataclass(frozen=True)
class RegisterRead(Fact, kind="feed.register_read"):
    feed: str
    burned_hectares: float | None
    end_unknown: bool = False

    def sentence(self) -> str:
        parts = [_("From the register of %(feed)s") % {"feed": FEED_NAMES[self.feed]}]
        if self.burned_hectares is not None:
            parts.append(f"{self.burned_hectares:g} ha")
        if self.end_unknown:
            parts.append(_("It gives no end, so the fire is closed at its last known time"))
        return " · ".join(parts)


def gdh(time: str) -> str:
    return stamp(datetime.fromisoformat(time), (spoken() or load_profile()).zone)


@dataclass(frozen=True)
class SourceMoved(Fact, kind="source.moved"):
    source: str
    event: str
    rows: int = 0

    def sentence(self) -> str:
        events = {
            "on": _("Polling is on"),
            "off": _("Polling is off"),
            "loaded": _("Records loaded: %(count)s") % {"count": self.rows},
            "failing": _("It has stopped answering properly. What it said before is kept."),
        }
        return f"{KINDS[self.source].label} · {events[self.event]}"
