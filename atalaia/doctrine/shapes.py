"""Small checks of the values in a profile. Each takes a value and its place, and raises `Fault`."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from django.utils.translation import gettext as _

Place = tuple[str | int, ...]
Check = Callable[[Any, Place], None]

LANGUAGES = ("pt", "en", "es")


class Fault(Exception):
    def __init__(self, place: Place, cause: object) -> None:
        super().__init__(str(cause))
        self.place = place


def text(value: Any, place: Place) -> None:
    if not isinstance(value, str):
        raise Fault(place, _("It must be text, in quotes."))


def flag(value: Any, place: Place) -> None:
    if not isinstance(value, bool):
        raise Fault(place, _("It must be true or false."))


def words(value: Any, place: Place) -> None:
    if not (isinstance(value, dict) and value):
        return text(value, place)
    return table(optional=dict.fromkeys(LANGUAGES, text))(value, place)


def whole(least: int = 0, most: int = 1_000_000) -> Check:
    def check(value: Any, place: Place) -> None:
        if type(value) is not int:
            raise Fault(place, _("It must be a whole number."))
        if not least <= value <= most:
            limits = {"minimum": least, "maximum": most}
            raise Fault(place, _("It must be between %(minimum)s and %(maximum)s.") % limits)

    return check


def one_of(known: Collection[str]) -> Check:
    def check(value: Any, place: Place) -> None:
        text(value, place)
        if value not in known:
            shown = ", ".join(list(known)[:30]) + ("…" if len(known) > 30 else "")
            names = {"value": value[:40], "known": shown or "—"}
            raise Fault(place, _("“%(value)s” is not known. Use one of: %(known)s.") % names)

    return check


def code(pattern: str, example: str, longest: int) -> Check:
    def check(value: Any, place: Place) -> None:
        text(value, place)
        if not re.fullmatch(pattern, value) or len(value) > longest:
            message = _("Write it like “%(example)s”, in up to %(count)s characters.")
            raise Fault(place, message % {"example": example, "count": longest})

    return check


def list_of(item: Check, least: int = 0, most: int = 10_000) -> Check:
    def check(value: Any, place: Place) -> None:
        if not isinstance(value, list):
            raise Fault(place, _("It must be a list, in square brackets."))
        if not least <= len(value) <= most:
            limits = {"minimum": least, "maximum": most}
            raise Fault(place, _("It must list from %(minimum)s to %(maximum)s items.") % limits)
        for index, one in enumerate(value):
            item(one, (*place, index))

    return check


def any_table(value: Any, place: Place) -> None:
    if not isinstance(value, dict):
        raise Fault(place, _("It must be a table."))


def table(
    required: Mapping[str, Check] = {}, optional: Mapping[str, Check] = {}, *, others: Collection[str] = ()
) -> Check:
    """`others` are keys that another reader checks. Any key beyond all three is taken for a slip."""
    known = {**required, **optional}

    def check(value: Any, place: Place) -> None:
        any_table(value, place)
        for key, one in value.items():
            if key not in others:
                one_of(known)(key, (*place, key))
                known[key](one, (*place, key))
        for key in required:
            if key not in value:
                raise Fault((*place, key), _("It is missing."))

    return check


def rows(row: Check, key: Check = text) -> Check:
    def check(value: Any, place: Place) -> None:
        any_table(value, place)
        for name, one in value.items():
            key(name, (*place, name))
            row(one, (*place, name))

    return check


def like(examples: list[Any]) -> Check:
    """For a table with a reader of its own: it must be built as the built-in profiles build it."""

    def check(value: Any, place: Place) -> None:
        kinds = {_kind(example): example for example in examples}
        if examples and _kind(value) not in kinds:
            raise Fault(
                place, _("It must be of the same kind as %(example)s.") % {"example": shown(examples[0])}
            )
        same = [example for example in examples if type(example) is type(value)]
        if isinstance(value, list):
            list_of(like([item for example in same for item in example]))(value, place)
        elif isinstance(value, dict):
            siblings = [one for example in same for one in example.values()]
            all_rows = len(place) == 1 and all(isinstance(one, dict) for one in siblings)
            for key, one in value.items():
                own = [example[key] for example in same if key in example]
                like(siblings if all_rows else own)(one, (*place, key))
            for key in same[0] if len(place) == 2 and len(same) > 2 else ():
                if key not in value and all(key in example for example in same):
                    raise Fault((*place, key), _("It is missing."))

    return check


def _kind(value: Any) -> type:
    if isinstance(value, dict) and value and set(value) <= set(LANGUAGES):
        return str
    return float if type(value) is int else type(value)


def shown(value: Any, longest: int = 60) -> str:
    """Much as it is written in the file."""
    if isinstance(value, dict):
        said = "{ " + ", ".join(f"{key} = {shown(one, longest)}" for key, one in value.items()) + " }"
    elif isinstance(value, list):
        said = "[" + ", ".join(shown(one, longest) for one in value) + "]"
    else:
        said = f'"{value}"' if isinstance(value, str) else str(value).lower()
    return said if len(said) <= longest else f"{said[: longest - 1]}…"
