"""What each table of a profile must hold. docs/profiles.md is the same in words."""

import re
from typing import Any
from zoneinfo import available_timezones

import shapely
from django.utils.translation import gettext as _

from atalaia.doctrine import shapes, sources
from atalaia.doctrine.lending import LIKENESSES
from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.profile import load_profile
from atalaia.doctrine.shapes import (
    Check,
    Fault,
    Place,
    code,
    flag,
    list_of,
    one_of,
    rows,
    table,
    text,
    whole,
    words,
)
from atalaia.doctrine.sources import Data

STARTS = ("alert", "first_dispatch", "last_posit", "subject")
MET_BY = ("first_dispatch", "first_arrival", "controlled", "subject")
PLACEHOLDER = re.compile(r"%\(\w+\)s")
TYPE_CODE = code(r"[A-Z0-9][A-Z0-9-]*", "ECIN-R", 20)
RULE_NAME = code(r"[a-z][a-z0-9_]*", "ati_90min", 40)


def check_borrows(written: Data) -> None:
    rows(list_of(text), one_of(sources.built_in_names()))(written.get("borrows", {}), ("borrows",))
    for lender, paths in written.get("borrows", {}).items():
        for index, path in enumerate(paths):
            found: Any = sources.built_in_data(lender)
            for key in path.split("."):
                one_of(found if isinstance(found, dict) else ())(key, ("borrows", lender, index))
                found = found[key]


def check_data(data: Data) -> None:
    rows(_setting, RULE_NAME)(data["settings"], ("settings",))
    required = {
        "format": whole(),
        "name": code(r"[a-z][a-z0-9-]*", "acores", 40),
        "version": code(r"[0-9A-Za-z][0-9A-Za-z.-]*", "2026.1", 20),
        "title": code(r"\S.*", "DECIR 2026", 80),
        "time_zone": _zone,
        "rural_natures": list_of(one_of(NATURES)),
        "levels": _levels,
        "phases": _phases(data, "phases"),
        "unit_types": rows(_unit_type, TYPE_CODE),
    }
    optional = {
        "territory": text,
        "covers": list_of(text, 1),
        "outline": _outline,
        "capabilities": list_of(text),
        "phase_table": text,
        "phases_2024": _phases(data, "phases_2024"),
        "terms": rows(_wording, code(r"\w.*", "COS", 80)),
        "messages": rows(_wording),
        "citations": rows(text, one_of(load_profile().data["citations"])),
        "clocks": rows(_clock(data), RULE_NAME),
        "first_dispatch": list_of(_need(data)),
        "group_types": rows(_group_type(data), TYPE_CODE),
    }
    own = {key: shapes.like(_examples(key)) for key in data if key not in {*required, *optional}}
    for key in (key for key in own if not _examples(key) and not isinstance(data[key], dict | list)):
        one_of([*required, *optional])(key, (key,))  # a lone value that nothing reads is a slip
    table(required, own | optional, others=("settings", "borrows"))(data, ())
    if "territory" not in data and "outline" not in data:
        raise Fault(("territory",), _("Say where it applies, with a territory or an outline."))


def _examples(key: str) -> list[Any]:
    built_in = map(sources.built_in_data, sources.built_in_names())
    return [data[key] for data in built_in if key in data]


def _other_keys(name: str) -> set[str]:
    """The keys that a built-in profile has in this table's rows, which some reader therefore knows."""
    tables = (one.values() if isinstance(one, dict) else one for one in _examples(name))
    return {key for rows_of in tables for row in rows_of for key in row}


def _row(name: str, required: dict[str, Check], optional: dict[str, Check]) -> Check:
    tables = [one.values() if isinstance(one, dict) else one for one in _examples(name)]
    others = {
        key: shapes.like([row[key] for rows_of in tables for row in rows_of if key in row])
        for key in sorted(_other_keys(name) - {*required, *optional})
    }
    return table(required, optional | others)


def _number(data: Data, least: int = 0, most: int = 1_000_000) -> Check:
    """A whole number, or the name of one of the profile's settings."""

    def check(value: Any, place: Place) -> None:
        (one_of(data["settings"]) if isinstance(value, str) else whole(least, most))(value, place)

    return check


def _zone(value: Any, place: Place) -> None:
    text(value, place)
    if value not in available_timezones():
        raise Fault(
            place, _("“%(value)s” is not a time zone, such as Europe/Lisbon.") % {"value": value[:40]}
        )


def _setting(row: Any, place: Place) -> None:
    limits = dict.fromkeys(("default", "minimum", "maximum"), whole())
    table(limits | {"unit": text, "label": words}, {"capability": text})(row, place)
    # The product divides by some of its own, so their limits may be narrowed but not widened.
    if usual := sources.complete({})["settings"].get(place[-1]):
        whole(usual["minimum"], usual["maximum"])(row["minimum"], (*place, "minimum"))
    whole(row["minimum"], row["maximum"])(row["default"], (*place, "default"))


def _levels(levels: Any, place: Place) -> None:
    known = list(load_profile().levels)
    rows(_wording, one_of(known))(levels, place)
    if not levels or list(levels) != known[: len(levels)]:
        raise Fault(place, _("List the levels from the lowest up: %(known)s.") % {"known": ", ".join(known)})


def _wording(value: Any, place: Place) -> None:
    """These go into pages and into sentences, so they may hold neither markup nor a stray placeholder."""
    words(value, place)
    wanted = set(PLACEHOLDER.findall(str(place[-1])))
    for said in value.values() if isinstance(value, dict) else [value]:
        if not said.strip() or re.search(r'[<>&"%]', PLACEHOLDER.sub("", said)):
            raise Fault(
                place, _("It must be plain words, without any of: %(values)s") % {"values": '< > & " %'}
            )
        if set(PLACEHOLDER.findall(said)) != wanted:
            raise Fault(place, _("It must have the same placeholders as the message."))


def _outline(corners: Any, place: Place) -> None:
    list_of(list_of(shapes.like([0.0]), 2, 2), 3)(corners, place)
    on_earth = all(abs(latitude) <= 90 and abs(longitude) <= 180 for latitude, longitude in corners)
    if not on_earth or not shapely.Polygon(corners).is_valid:
        raise Fault(place, _("It must be latitudes and longitudes round an area, and not cross itself."))


def _phases(data: Data, name: str) -> Check:
    counted = dict.fromkeys(("from_teams", "from_people"), _number(data))
    each = rows(_row(name, {"citation": text, "needs": words}, counted), code(r"\w+", "III", 10))

    def check(phases: Any, place: Place) -> None:
        each(phases, place)
        if not phases:
            raise Fault(place, _("It is missing."))
        reached = -1
        for phase, row in phases.items():
            for key in counted.keys() & row.keys():
                count = data["settings"][row[key]]["default"] if isinstance(row[key], str) else row[key]
                if count <= reached:
                    raise Fault((*place, phase, key), _("It must be more than for the phase before."))
                reached = count

    return check


def _unit_type(row: Any, place: Place) -> None:
    counts = dict.fromkeys(("teams", "vehicles", "aircraft", "bulldozers"), whole(0, 99))
    optional = counts | {"role": text, "like": one_of(LIKENESSES), "serves_as": list_of(text)}
    _row("unit_types", {"name": words, "crew": whole(0, 500), "citation": text}, optional)(row, place)


def _clock(data: Data) -> Check:
    span = _number(data)
    required = {"starts": one_of(STARTS), "met_by": one_of(MET_BY), "minutes": span, "warn_minutes": span}
    required |= {"priority": whole(0, 99), "citation": text, "label": words, "title": words}
    optional = {"extended_minutes": span, "repeats": flag, "ends_initial_attack": flag, "ours": words}
    optional |= {"only_if": one_of(data["settings"])}
    each = _row("clocks", required | {"actions": list_of(words)}, optional)

    def check(row: Any, place: Place) -> None:
        each(row, place)
        if (row["starts"] == "subject") != (row["met_by"] == "subject"):
            raise Fault((*place, "met_by"), _("Either both starts and met_by are “subject”, or neither is."))

    return check


def _need(data: Data) -> Check:
    types = data["unit_types"].values() if isinstance(data["unit_types"], dict) else ()
    roles = sorted({str(row["role"]) for row in types if isinstance(row, dict) and "role" in row})
    required = {"role": one_of(roles), "label": words, "citation": text}
    required |= {"count": _number(data, 0, 99), "within_km": _number(data, 1, 2000)}
    return _row("first_dispatch", required, {"required": flag, "one_per_base": flag})


def _group_type(data: Data) -> Check:
    def check(row: Any, place: Place) -> None:
        needs = rows(whole(1, 99), one_of([*data["unit_types"], *data["group_types"]]))
        required = {"name": text, "needs": needs, "people": whole(), "citation": text}
        required |= {"levels": list_of(one_of(load_profile().levels), 1)}
        table(required, {"indivisible": flag, "foreign": flag})(row, place)

    return check
