"""Reading a profile's file. A faulty one is refused with the line, the key and the cause."""

import math
import re
import tomllib
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from atalaia.doctrine import sources
from atalaia.doctrine.profile import Profile, build_profile
from atalaia.doctrine.schema import check_borrows, check_data
from atalaia.doctrine.shapes import Fault, Place, whole
from atalaia.errors import Invalid

FORMAT = 1
LARGEST = 1_000_000  # characters; the DECIR takes 70,000
DEEPEST = 12
KEY = re.compile(r'"((?:[^"\\]|\\.)*)"|([\w-]+)')

# The apps above add their own readers of a profile's tables. One raises Fault or Invalid, or simply fails.
READERS: list[Callable[[Profile], None]] = []


def check_profile(text: str) -> tuple[Profile, sources.Data]:
    """The profile, and its data with what it borrows filled in."""
    written = _parse(text)
    try:
        _check_values(written, ())
        whole()(written.get("format", FORMAT), ("format",))
        if written.get("format", FORMAT) != FORMAT:
            raise Fault(("format",), _("This release reads format %(format)s only.") % {"format": FORMAT})
        check_borrows(written)
        data = sources.with_borrowed(written)
        check_data(sources.complete(data))
        others = list(map(sources.built_in_data, sources.built_in_names()))
        profile = build_profile(data["name"], sources.complete(data), {}, others)
        for reader in READERS:
            _try_reader(reader, profile)
    except Fault as fault:
        raise refusal(text, fault) from None
    return profile, data


def refusal(text: str, fault: Fault) -> Invalid:
    line = _line_of(text, fault.place)
    parts = [_("Line %(line)s") % {"line": line} if line else "", name_of(fault.place)]
    return Invalid(": ".join(filter(None, [", ".join(filter(None, parts)), str(fault)])), "file")


def name_of(place: Place) -> str:
    """Items of a list are counted from 1."""
    return "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key[:60]}" for key in place).lstrip(".")


def _parse(text: str) -> sources.Data:
    if len(text) > LARGEST:
        raise Invalid(_("This is too large to be a profile."), "file")
    try:
        written = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise Invalid(_("This is not valid TOML: %(cause)s.") % {"cause": str(error)[:200]}, "file") from None
    if not written:
        raise Invalid(_("The file holds no profile."), "file")
    return written


def _check_values(value: Any, place: Place) -> None:
    """Whatever a table is for, it must be possible to store it."""
    if len(place) > DEEPEST:
        raise Fault(place[:3], _("It is nested too deeply."))
    if isinstance(value, dict | list):
        for key, one in value.items() if isinstance(value, dict) else enumerate(value):
            _check_values(key, place)
            _check_values(one, (*place, key))
    elif isinstance(value, str):
        if "\0" in value:
            raise Fault(place, _("It holds a null character."))
    elif not isinstance(value, int | float):
        raise Fault(place, _("It must be text, in quotes."))
    elif abs(value) > 1e12 or math.isnan(value):
        raise Fault(place, _("The number is too large."))


def _try_reader(reader: Callable[[Profile], None], profile: Profile) -> None:
    try:
        reader(profile)
    except KeyError as error:
        raise Fault((), _("%(name)s is referred to, but is missing.") % {"name": error}) from None
    except (TypeError, ValueError, IndexError, AttributeError, RecursionError) as error:
        raise Fault((), _("It cannot be read: %(cause)s.") % {"cause": error}) from None


def _line_of(text: str, place: Place) -> int | None:
    """The first line that gets furthest towards the place. None if no line is about it at all."""
    header: Place = ()
    best, found, counts = 0, None, dict[Place, int]()
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if opening := re.match(r"(\[\[?)([^\],]+)\]+\s*(#|$)", line):
            here = header = _keys(opening[2])
            if opening[1] == "[[":
                counts[header] = counts.get(header, -1) + 1
                here = header = (*header, counts[header])
        elif "=" in line and not line.startswith("#"):
            here = (*header, *_keys(line.partition("=")[0]))
        else:
            continue
        shared = min(len(here), len(place))
        if shared > best and here[:shared] == place[:shared]:
            best, found = shared, number
    return found


def _keys(dotted: str) -> Place:
    return tuple(quoted or bare for quoted, bare in KEY.findall(dotted))
