"""Grades and structures as the API and the screens receive them."""

from atalaia.doctrine.profile import Profile
from atalaia.grades.structure import Structure
from atalaia.grades.tables import Duty, Post, grades_of
from atalaia.resources.authorities import authority_of
from atalaia.sgo.board import Board
from atalaia.timeline.picture import Json


def _post_json(post: Post) -> Json:
    return vars(post) | {"label": str(post.label)}


def _duty_json(duty: Duty) -> Json:
    return {"key": duty.key, "passage": duty.passage, "text": str(duty.text), "optional": duty.optional}


def vocabulary_of(profile: Profile) -> Json:
    """All that a tablet needs to draw any grade without a signal."""
    if not (grades := grades_of(profile)):
        return {}
    described = {
        key: {
            "name": str(grade.name),
            "attack": str(grade.attack),
            "citation": grade.citation,
            "declared_by": authority_of(profile, grade.declared_by).name,
            "radio": grade.radio,
            "zones_like": grade.zones_like,
            "posts": list(map(_post_json, grade.posts)),
            "duties": list(map(_duty_json, grade.duties)),
        }
        for key, grade in grades.items()
    }
    return {"grades": described, "teams": profile.data["teams"], "sectors": profile.data["sectors"]}


def on_board(board: Board) -> Json:
    """The duties that the record itself shows to be done."""
    if not (structure := Structure.of(board, board.occurrence.phase)):
        return {"duties_shown": None}
    grades = grades_of(structure.profile).values()
    return {"duties_shown": [d.key for grade in grades for d in grade.duties if structure.is_shown(grade, d)]}


def structure_json(structure: Structure) -> Json:
    board, grade = structure.board, structure.grade
    return {
        "grade": grade.key,
        "name": str(grade.name),
        "attack": str(grade.attack),
        "citation": grade.citation,
        "declared_by": authority_of(structure.profile, grade.declared_by).name,
        "charts": [
            {
                "zone": chart.zone or None,
                "head": chart.head.get("name"),
                "sectors": chart.sectors,
                "posts": [
                    _post_json(seat.post) | {"record": seat.key, "name": seat.holder.get("name")}
                    for seat in chart.seats
                ],
            }
            for chart in structure.charts
        ],
        "teams": [
            {
                "name": team.name,
                "chief": team.values.get("chief"),
                "units": [unit["unit"] for unit in team.units],
                "places": sorted(team.places),
            }
            for team in structure.teams
        ],
        "sectors": [
            {
                "key": record["key"],
                "chief": record["values"].get("commander"),
                "teams": [team.name for team in structure.teams_in(record["key"])],
            }
            for record in board.of("sector")
        ],
        "duties": [
            _duty_json(duty) | {"grade": one.key, "state": structure.state_of(one, duty)}
            for one in structure.grades_so_far
            for duty in one.duties
        ],
    }
