"""What a grade asks of this fire and the record does not show. It prompts, and never blocks."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from atalaia.grades.structure import Structure, Team, is_fit, levels_of, team_of
from atalaia.sgo.advice import prompt
from atalaia.sgo.board import Board
from atalaia.timeline.picture import Json

NAMES_SHOWN = 5


def lacking(board: Board, phase: str) -> Iterator[Json]:
    # A grade is a decision, so one that is only suggested asks for nothing yet.
    if structure := Structure.of(board, board.occurrence.phase):
        yield from _director(structure)
        yield from _places(structure)
        yield from _plan(structure)
        yield from _posts(structure)
        yield from _division(structure)


def _director(structure: Structure) -> Iterator[Json]:
    board, grade = structure.board, structure.grade
    form = board.forms["cos"]
    if not (director := board.values("cos", "cos")):
        yield prompt(form.label, grade.citation, "cos", "cos")
    elif not is_fit(director, "grade", grade.director):
        usual = {"post": form.label, "category": form.fields["grade"].options[grade.director[0]]}
        yield prompt(_("%(post)s: this grade calls for a %(category)s") % usual, grade.citation, "handover")


def _places(structure: Structure) -> Iterator[Json]:
    board, uses = structure.board, structure.board.forms["place"].fields["use"].options
    wanted = dict.fromkeys(structure.grade.places, structure.grade.citation)
    by_level, level = (
        structure.profile.data.get("emergency_levels", {}),
        max(levels_of(board)[-1:], default=0),
    )
    wanted |= {
        use: by_level["citation"] for at, use in by_level.get("places", {}).items() if level >= int(at)
    }
    for use, citation in wanted.items():
        if not board.of("place", use=use):
            yield prompt(uses[use], citation, "place", use=use)


def _plan(structure: Structure) -> Iterator[Json]:
    board, form = structure.board, structure.board.forms["pea"]
    if structure.grade.plan and not board.pea:
        draft = next((record["key"] for record in board.of("pea", approved_at=None)), "")
        yield prompt(
            _("%(plan)s: none has been validated") % {"plan": form.label}, form.citation, "pea", draft
        )
    elif structure.grade.plan == "signed" and board.pea and "signed_at" not in board.pea["values"]:
        unsigned = _("%(plan)s: not signed") % {"plan": board.name(board.pea)}
        yield prompt(unsigned, form.citation, "pea", board.pea["key"]) | {"step": "signed_at"}


def _posts(structure: Structure) -> Iterator[Json]:
    for chart in structure.charts:
        for seat in chart.seats:
            if not seat.holder and not seat.post.optional:
                yield prompt(
                    structure.board.forms["post"].keys[seat.key], structure.grade.citation, "post", seat.key
                )


def _division(structure: Structure) -> Iterator[Json]:
    board, grade = structure.board, structure.grade
    if sum(map(structure.is_whole, structure.teams)) < grade.teams:
        yield prompt(_("At least %(count)s teams") % {"count": grade.teams}, grade.citation)
    if grade.sectors and not board.of("sector"):
        first = next(iter(board.forms["sector"].keys))
        yield prompt(_("Divide the fire into sectors"), grade.citation, "sector", first)
    for sector in board.of("sector", commander=None) if grade.sectors == "led" else ():
        yield prompt(
            _("%(name)s has no chief") % {"name": board.name(sector)}, grade.citation, "sector", sector["key"]
        )


def warnings(board: Board) -> Iterator[Json]:
    if structure := Structure.of(board, board.occurrence.phase):
        yield from _categories(structure)
        for team in structure.teams:
            yield from _team(structure, team)
        yield from _loose_units(structure)
        for sector in board.of("sector"):
            yield from _sector(structure, sector)
        yield from _zones(structure)
        yield from _visitors(structure)
        for handover in board.of("handover", told_at=None)[-1:]:
            form = board.forms["handover"]
            if "told_at" in form.fields and not form.is_open(handover["values"]):
                text = _("Say that %(name)s has taken over") % {"name": handover["values"]["name"]}
                yield prompt(text, form.citation, "handover", handover["key"]) | {"step": "told_at"}


def _some(units: list[Json]) -> str:
    names = [unit["unit"] for unit in units]
    return ", ".join(names[:NAMES_SHOWN]) + (f" +{len(names) - NAMES_SHOWN}" if names[NAMES_SHOWN:] else "")


def _categories(structure: Structure) -> Iterator[Json]:
    form = structure.board.forms["post"]
    for seat in (seat for chart in structure.charts for seat in chart.seats):
        if "category" in seat.holder and not is_fit(seat.holder, "category", seat.post.held_by):
            usual = {
                "post": form.keys[seat.key],
                "category": form.fields["category"].options[seat.post.held_by[0]],
            }
            text = _("%(post)s: this grade calls for a %(category)s") % usual
            yield prompt(text, structure.grade.citation, "post", seat.key)


def _team(structure: Structure, team: Team) -> Iterator[Json]:
    citation, named = structure.profile.data["teams"]["citation"], {"name": team.name}
    leads_itself = len(team.units) == 1 and structure.is_whole(team)
    if not structure.is_whole(team):
        yield prompt(_("%(name)s has only one unit") % named, citation)
    elif not team.values.get("chief") and not leads_itself:
        yield prompt(_("%(name)s has no chief") % named, citation, "team", team.key, name=team.name)
    if len(team.places & structure.board.forms["sector"].keys.keys()) > 1:
        yield prompt(_("%(name)s is split between sectors") % named, citation)


def _loose_units(structure: Structure) -> Iterator[Json]:
    """Those still waiting have yet to be given a team, and staff need none."""
    working = [u for u in structure.board.present() if u["teams"] and u["place"] != "pt"]
    if structure.grade.all_in_teams and (loose := [u for u in working if not team_of(structure.profile, u)]):
        yield prompt(_("In no team: %(units)s") % {"units": _some(loose)}, structure.grade.citation)


def _sector(structure: Structure, sector: Json) -> Iterator[Json]:
    board, rules, values = structure.board, structure.profile.data["sectors"], sector["values"]
    named = {"name": board.name(sector), "count": rules["least_teams"], "minutes": rules["overlap_minutes"]}

    def about(text: str, citation: str = rules["citation"]) -> Json:
        return prompt(text % named, citation, "sector", sector["key"])

    if structure.grade.sectors == "led" and len(structure.teams_in(sector["key"])) < rules["least_teams"]:
        yield prompt(_("%(name)s has fewer than %(count)s teams") % named, rules["citation"])
    if values.get("category") == rules.get("outsider", "") and not values.get("aide"):
        yield about(_("%(name)s is led from outside the service: name an aide from within it"))
    if since := values.get("successor_at"):
        until = datetime.fromisoformat(since) + timedelta(minutes=rules["overlap_minutes"])
        named["time"] = f"{until.astimezone(structure.profile.zone):%H:%M}"
        yield about(_("%(name)s: both chiefs stay together until %(time)s"), rules["overlap_citation"])


def _zones(structure: Structure) -> Iterator[Json]:
    board, citation = structure.board, structure.grade.citation
    if len(structure.zones) == 1:
        other = next(key for key in board.forms["zone"].keys if key != structure.zones[0]["key"])
        yield prompt(_("A unified command needs a second zone"), citation, "zone", other)
    for key in structure.charts[0].sectors if structure.zones else ():
        name = board.name({"kind": "sector", "key": key, "values": {}})
        yield prompt(
            _("%(name)s is in no zone") % {"name": name}, citation, "zone", structure.zones[0]["key"]
        )


def _visitors(structure: Structure) -> Iterator[Json]:
    board = structure.board
    if (form := board.forms.get("transfer")) is None:
        return
    if loose := [u for u in structure.visitors if u["teams"] and not team_of(structure.profile, u)]:
        text = _("From another province, and in no team: %(units)s") % {"units": _some(loose)}
        yield prompt(text, form.citation)
    for area, name in form.fields["origin"].options.items():
        theirs = [unit for unit in structure.visitors if unit["area"] == area]
        if theirs and not board.of("transfer", origin=area):
            forces = ", ".join(dict.fromkeys(unit["group"] or unit["unit"] for unit in theirs))[:300]
            text = _("Units from %(area)s: record their mission, meals and lodging") % {"area": name}
            yield prompt(text, form.citation, "transfer", origin=area, forces=forces)
