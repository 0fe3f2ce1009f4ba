"""The first wording of a handover or a PEA, taken from the record."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from atalaia.doctrine.states import State
from atalaia.sgo.board import Board
from atalaia.sgo.cleaning import LONG
from atalaia.sgo.forms import Values
from atalaia.timeline.facts import fact_of
from atalaia.timeline.picture import Json


def cos_name(board: Board) -> str:
    if name := board.values("cos", "cos").get("name"):
        return str(name)
    first = board.first_on_scene
    return _("Chief of %(unit)s") % {"unit": first["unit"]} if first else ""


def _lines(lines: Iterable[object]) -> str:
    text = "\n".join(str(line) for line in lines if line)
    return text if len(text) <= LONG else text[: LONG - 1] + "…"


def _listed(board: Board, records: list[Json], *names: str) -> str:
    return _lines(" · ".join(filter(None, (board.say(record, name) for name in names))) for record in records)


def _places(board: Board, *, transit: bool | None) -> str:
    places = [p for p in board.of("place") if transit in (None, p["values"]["use"] == "pt")]
    return _listed(board, places, "use", "name", "position", "head")


def _situation(board: Board) -> str:
    fire, outline = board.occurrence, board.perimeters[-1:]
    return _lines(
        [
            f"{fire.place} · {fire.point.as_radio()}",
            f"{_('Alert')} {board.gdh(fire.alerted_at)}",
            f"{State(fire.state).label} {board.gdh(fire.state_since)}",
            *(f"{board.say(one, 'hectares')} ha · {board.say(one, 'municipalities')}" for one in outline),
            *(f"{board.gdh(one.happened_at)} {fact_of(one).sentence()}" for one in board.posits[-1:]),
        ]
    )


def _sectors(board: Board) -> str:
    return _lines(
        " · ".join(filter(None, [board.name(one), board.say(one, "commander"), board.say(one, "mission")]))
        for one in board.of("sector")
    )


def draft_handover(board: Board) -> Values:
    """The list of DECIR 7.d(22)."""
    pea = [board.pea] if board.pea else []
    marked = [d for d in board.of("drawing") if d["values"]["symbol"] in ("threat", "power", "sensitive")]
    postings = board.forms["assignment"].fields["place"].options
    where = {
        str(postings.get(place or "", _("Unassigned"))): [
            u["unit"] for u in board.present() if u["place"] == place
        ]
        for place in (*postings, None)
    }
    inoperative = [one for one in board.of("assignment") if one["values"].get("inoperative")]
    draft = {
        "history": _situation(board),
        "plan": _lines([*map(board.name, pea), _listed(board, pea, "objective", "control_line", "missions")]),
        "priorities": _listed(board, board.of("ormis"), "sector", "objective"),
        "constraints": _lines(
            [
                *map(board.name, board.of("cut", reopened_at=None)),
                _listed(board, inoperative, "unit", "inoperative"),
            ]
        ),
        "scenarios": _listed(board, pea, "forecast"),
        "critical": _lines(
            [
                _listed(board, marked, "symbol", "label"),
                *map(board.name, board.of("evacuation", return_at=None)),
            ]
        ),
        "placom": _listed(board, board.of("channel"), "channel", "level", "users"),
        "logistics": _places(board, transit=False),
        "forces": _lines(f"{place}: {', '.join(units)}" for place, units in where.items() if units),
        "reinforcements": _lines(
            [
                *(f"{board.gdh(one.happened_at)} {fact_of(one).sentence()}" for one in board.requests[-6:]),
                board.coming
                and _("On their way: %(units)s") % {"units": ", ".join(u["unit"] for u in board.coming)},
            ]
        ),
        "transit": _places(board, transit=True),
        "sectors": _sectors(board),
    }
    return {name: text for name, text in draft.items() if name in board.forms["handover"].fields}


def draft_pea(board: Board) -> Values:
    """A new plan starts from the last one, with the situation as it is now."""
    last = board.pea["values"] if board.pea else {}
    kept = {
        name: last[name]
        for name in ("analysis", "objective", "control_line", "missions", "safety", "reserves")
        if name in last
    }
    now = {"situation": _situation(board), "organisation": _sectors(board)}
    return kept | now | {"logistics": _places(board, transit=None)}
