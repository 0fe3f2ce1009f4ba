"""What the doctrine asks of this fire and the record does not show. It prompts, and never blocks."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from atalaia.incidents.models import Occurrence
from atalaia.inputs.names import fold
from atalaia.resources.conditions import conditions_of
from atalaia.sgo.board import Board
from atalaia.sgo.forms import FORMS, SECTORS
from atalaia.sgo.models import Record
from atalaia.timeline.picture import Json

# The post that meets each of the forces' conditions.
POSTS_FOR = {"copar_t": "copar_t", "copar_air": "copar_ar", "copesp": "copesp"}


# What other ways of command ask for. See config/wiring/.
LACKING: list[Callable[[Board, str], Iterable[Json]]] = []
WARNINGS: list[Callable[[Board], Iterable[Json]]] = []


def conditions_met(occurrence: Occurrence) -> set[str]:
    filled = set(occurrence.records.filter(kind="post", removed=False).values_list("key", flat=True))
    return {condition for condition, post in POSTS_FOR.items() if post in filled}


def prompt(text: object, citation: str, kind: str = "", key: str = "", **values: Any) -> Json:
    """`kind`, `key` and `values` are the record that would put it right."""
    return {
        "text": str(text),
        "citation": citation,
        "kind": kind,
        "key": key,
        "values": values,
        "step": None,
        "condition": None,
    }


def lacking(board: Board, phase: str) -> list[Json]:
    """What this phase and those below it need. The provisional table has no such rules."""
    profile, found = board.occurrence.profile, {}
    if profile.phase_table != "sgo-2015" or phase not in profile.phases:
        return [advice for source in LACKING for advice in source(board, phase)]
    for name, row in profile.data["phases"].items():
        if not profile.is_higher_phase(name, phase):
            for advice in _unmet(board, row.get("requires", {}), row["citation"]):
                found[advice["kind"], advice["key"], advice["values"].get("use")] = advice
    return list(found.values())


def _unmet(board: Board, requires: dict[str, Any], citation: str) -> Iterator[Json]:
    if "cos" in requires and board.values("cos", "cos").get("grade") not in requires["cos"]:
        least = FORMS["cos"].fields["grade"].options[requires["cos"][0]]
        kind, key = ("handover", "") if board.of("cos") else ("cos", "cos")
        yield prompt(_("COS: at least %(standing)s") % {"standing": least}, citation, kind, key)
    for post in requires.get("posts", ()):
        if not board.values("post", post) and not (post == "eras_1" and board.values("post", "eras_2")):
            yield prompt(FORMS["post"].keys[post], citation, "post", post)
    for use in requires.get("places", ()):
        if not board.of("place", use=use):
            yield prompt(FORMS["place"].fields["use"].options[use], citation, "place", use=use)
    if requires.get("sector_commanders"):
        if not board.of("sector"):
            yield prompt(_("Sectors, each with its commander"), citation, "sector", "alfa")
        for sector in board.of("sector", commander=None):
            text = _("Commander of sector %(sector)s") % {"sector": SECTORS[sector["key"]]}
            yield prompt(text, citation, "sector", sector["key"])


def span_of(units: list[Json]) -> int:
    """How many report to a sector's commander: each group once, and each unit that is in none."""
    return len({unit["group"] or unit["dispatch"] for unit in units})


def warnings(board: Board) -> list[Json]:
    profile, found = board.occurrence.profile, []
    for condition in conditions_of(board.occurrence):
        if not condition.met:
            post = POSTS_FOR.get(condition.condition, "")
            advice = prompt(condition.text, condition.citation, post and "post", post)
            found.append(advice | {"condition": condition.condition})
    if board.conventions.is_own:
        return [
            *found,
            *(advice for source in WARNINGS for advice in source(board)),
            *_channel_clashes(board),
        ]
    if any(one.kind == "request.reinforcement" for one in board.requests) and not board.of("place", use="pt"):
        found.append(
            prompt(
                _("Reinforcement was requested: set up a PT"),
                profile.cite("reinforcement"),
                "place",
                use="pt",
            )
        )
    for key, name in SECTORS.items():
        if (span := span_of(board.present(key))) > profile.setting("sector_span"):
            text = _("Sector %(sector)s has %(count)s groups or single units") % {
                "sector": name,
                "count": span,
            }
            found.append(prompt(text, "SGO art. 28(3)"))
    return [*found, *_channel_clashes(board)]


def _channel_clashes(board: Board) -> Iterator[Json]:
    here = board.occurrence
    ours = {_channel(record["values"]): record for record in board.of("channel")}
    others = Record.objects.filter(
        kind="channel", removed=False, occurrence__workspace=here.workspace, occurrence__ended_at=None
    )
    for other in others.exclude(occurrence=here).select_related("occurrence").order_by("pk") if ours else ():
        record, km = ours.get(_channel(other.values)), here.point.km_to(other.occurrence.point)
        if record and km <= here.profile.setting("channel_km"):
            details = {
                "channel": record["values"]["channel"],
                "place": other.occurrence.place,
                "km": round(km),
            }
            text = _("Channel %(channel)s is in use at %(place)s, %(km)s km away") % details
            yield prompt(text, str(board.forms["channel"].label), "channel", record["key"])


def _channel(values: Json) -> str:
    """So that “M 01”, “m1” and “M-01” are one channel."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", fold(values["channel"]).replace(" ", ""))


def unfinished(board: Board) -> list[Json]:
    """The records that have been begun and not seen through."""
    return [
        record
        for record in board.records
        if board.forms[record["kind"]].is_open(record["values"])
        or (record["kind"] == "victim" and record["values"]["condition"] == "missing")
    ]


def still_open(board: Board) -> list[Json]:
    """What to look at before closing."""
    occurrence = board.occurrence
    found = [
        prompt(board.name(r), board.forms[r["kind"]].citation, r["kind"], r["key"]) for r in unfinished(board)
    ]
    if engaged := len(board.present()) + len(board.coming):
        text = _("Units still engaged: %(count)s. Each will be released.") % {"count": engaged}
        found.append(prompt(text, occurrence.profile.cite("closing")))
    checked = board.of("perimeter_check") or "perimeter_check" in board.conventions.without
    if occurrence.nature in occurrence.profile.rural_natures and not checked:
        citation = occurrence.profile.cite("perimeter_check")
        found.append(prompt(_("The perimeter has not been checked"), citation, "perimeter_check"))
    return found
