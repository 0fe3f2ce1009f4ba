"""The profiles that one workspace has, in all their versions, and which of them governs a place."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import TypedDict

from atalaia.doctrine.profile import DEFAULT_PROFILE, Profile, read_profile
from atalaia.doctrine.sources import built_in_data, built_in_names


class Listed(TypedDict):
    """A loaded edition, as a workspace lists it."""

    profile: str
    version: str
    applies_from: str  # ISO 8601, in UTC; blank once it has been withdrawn
    digest: str


@dataclass(frozen=True)
class Shelf:
    editions: Sequence[Listed]  # in the order in which they apply
    adjustments: Mapping[str, Mapping[str, int]]
    now: Callable[[], datetime]

    def profile(self, name: str, version: str = "", at: datetime | None = None) -> Profile:
        """That version, or else the one that applies at that time, or now."""
        own = [listed for listed in self.editions if listed["profile"] == name]
        chosen = [one for one in own if one["version"] == version] if version else self._begun(own, at)
        if not chosen and name not in built_in_names():
            chosen = [one for one in own if one["applies_from"]][:1] or own[:1]
        adjusted = tuple(sorted(self.adjustments.get(name, {}).items()))
        beside = tuple(listed["digest"] for listed in self.editions)
        return read_profile(name, chosen[-1]["digest"] if chosen else "", adjusted, beside)

    def names(self) -> list[str]:
        loaded = (listed["profile"] for listed in self.editions if listed["applies_from"])
        return list(dict.fromkeys([*built_in_names(), *loaded]))

    def in_force(self, at: datetime | None = None) -> dict[str, Profile]:
        loaded = (listed["profile"] for listed in self._begun(self.editions, at))
        return {name: self.profile(name, at=at) for name in dict.fromkeys([*built_in_names(), *loaded])}

    def every_version(self) -> list[Profile]:
        built_in = ((name, built_in_data(name)["version"]) for name in built_in_names())
        loaded = ((one["profile"], one["version"]) for one in self.editions if one["applies_from"])
        return [self.profile(name, version) for name, version in (*built_in, *loaded)]

    def over(
        self, divisions: Iterable[str], point: tuple[float, float] | None = None, at: datetime | None = None
    ) -> Profile:
        """The profile whose outline holds the point, else the one that covers the first division it can.

        Of two that claim the same ground, the later loaded wins.
        """
        if not self.editions and not _built_in_outlines():
            claims = _built_in_claims()
            return self.profile(next((claims[code] for code in divisions if code in claims), DEFAULT_PROFILE))
        profiles = list(self.in_force(at).values())[::-1]
        outlined = (profile for profile in profiles if point and profile.encloses(*point))
        covering = (profile for code in divisions for profile in profiles if code in profile.covers)
        return next(outlined, None) or next(covering, None) or self.profile(DEFAULT_PROFILE, at=at)

    def _begun(self, editions: Sequence[Listed], at: datetime | None) -> list[Listed]:
        dated = (one for one in editions if one["applies_from"])
        return [one for one in dated if datetime.fromisoformat(one["applies_from"]) <= (at or self.now())]


@cache
def _built_in_claims() -> dict[str, str]:
    return {code: name for name in built_in_names() for code in read_profile(name, "", (), ()).covers}


@cache
def _built_in_outlines() -> bool:
    return any("outline" in built_in_data(name) for name in built_in_names())
