"""What differs between two versions of a profile, value by value."""

from collections.abc import Iterator, Mapping
from typing import Any, TypedDict

from atalaia.doctrine.checking import name_of
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import Place, shown
from atalaia.doctrine.words import Words

LONGEST = 400
ORDERED = ("phases", "phases_2024", "readiness")  # tables whose rows are ranks


class Difference(TypedDict):
    place: str
    about: str  # the name of the rule, type or setting that it belongs to
    before: str | None  # None if it is new
    after: str | None  # None if it is gone
    kept_value: int | None  # what an administrator chose for this setting, which still holds


def differences(before: Profile | None, after: Profile, adjusted: Mapping[str, int]) -> list[Difference]:
    old, new = (
        {k: v for k, v in (one.data if one else {}).items() if k != "name"} for one in (before, after)
    )
    return [
        Difference(
            place=name_of(place),
            about=_about(new, place) or _about(old, place),
            before=None if was is None else shown(was, LONGEST),
            after=None if now is None else shown(now, LONGEST),
            kept_value=adjusted.get(str(place[1])) if place[::2] == ("settings", "default") else None,
        )
        for place, was, now in _compare(old, new, ())
        if (was, now) not in ((None, {}), (None, []))  # the empty tables that lie under every profile
    ]


def _compare(was: Any, now: Any, place: Place) -> Iterator[tuple[Place, Any, Any]]:
    if isinstance(was, dict) and isinstance(now, dict):
        if (
            len(place) == 1
            and place[0] in ORDERED
            and [k for k in was if k in now] != [k for k in now if k in was]
        ):
            yield place, list(was), list(now)
        for key in {**now, **was}:
            yield from _compare(was.get(key), now.get(key), (*place, key))
    elif isinstance(was, list) and isinstance(now, list) and any(isinstance(one, dict) for one in was + now):
        for index in range(max(len(was), len(now))):
            pair = (items[index] if index < len(items) else None for items in (was, now))
            yield from _compare(next(pair), next(pair), (*place, index))
    elif was != now:
        yield place, was, now


def _about(data: Mapping[str, Any], place: Place) -> str:
    try:
        row = data[str(place[0])][place[1]]
        return next(str(Words.of(row[key])) for key in ("title", "label", "name") if key in row)
    except (LookupError, TypeError, AttributeError, StopIteration):
        return ""
