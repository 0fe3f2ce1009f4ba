"""A lesson that has been played and evaluated, and a larger exercise waiting for STARTEX."""

from datetime import timedelta

from django.db import transaction
from django.utils import translation

from atalaia.accounts.models import User
from atalaia.exercises.commands.conduct import signal_exercise
from atalaia.exercises.commands.evaluating import mark_sheet
from atalaia.exercises.commands.planning import create_exercise, save_exercise_line
from atalaia.exercises.playing import advance
from atalaia.exercises.scenario_file import bundled_scenario
from atalaia.incidents.commands.entries import give_posit
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.incidents.commands.states import change_state
from atalaia.resources.commands.dispatching import dispatch_units
from atalaia.territory.places import resolve_position
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace


def _acting(name: str, workspace_id: int) -> Actor:
    return Actor.of(User.objects.get(username=name), Workspace.objects.get(pk=workspace_id))


def seed(workspace: Workspace) -> None:
    # Expected actions are matched by cursor, and entries get theirs only as each step commits.
    transaction.on_commit(lambda: _plan_and_play(workspace))


@translation.override("pt")  # it runs after the commit, when the seeding's own language has been put back
def _plan_and_play(workspace: Workspace) -> None:
    director, today = _acting("commander", workspace.pk), workspace.now().date()
    lesson = create_exercise(director, {}, bundled_scenario("first-lesson")).pk
    save_exercise_line(
        director, lesson, "participants", {"part": "player", "entity": "SALOC", "account": "operator"}
    )
    _play(director, lesson)
    mark_sheet(
        director,
        lesson,
        "area.operations",
        {"positive": "Despacho rápido.", "negative": "Um alerta esperou."},
    )
    correction = {
        "text": "Treinar dois alertas em simultâneo.",
        "owner": "Chefe de sala",
        "due_on": today + timedelta(days=30),
    }
    save_exercise_line(director, lesson, "corrections", correction)

    large = create_exercise(director, {}, bundled_scenario("phase-iv")).pk
    for part, entity, account in (
        ("player", "SALOC", "operator"),
        ("player", "PCO", "cos"),
        ("eqav", "", "coimbra"),
    ):
        save_exercise_line(
            director, large, "participants", {"part": part, "entity": entity, "account": account}
        )
    save_exercise_line(
        director, large, "meetings", {"day": today - timedelta(days=14), "title": "Reunião inicial"}
    )
    for days, title in ((0, "STARTEX"), (2, "Reunião preliminar de avaliação"), (7, "Debriefing final")):
        save_exercise_line(
            director, large, "timetable", {"day": today + timedelta(days=days), "title": title}
        )


def _play(director: Actor, id: int) -> None:
    def after(minutes: int) -> Actor:
        signal_exercise(director, id, "jump", minutes=minutes)
        advance(id)
        return _acting("operator", id)

    signal_exercise(director, id, "start")
    signal_exercise(director, id, "pause")
    fire = register_occurrence(after(1), "3103", resolve_position("40.1250, -8.2300")).number
    dispatch_units(_acting("operator", id), fire, ["EX ECIN 1-1", "EX ECIN 2-1", "EX ELAC 1-1"])
    give_posit(after(7), fire, "Arde mato numa encosta, com uma frente de 80 metros.")
    change_state(after(4), fire, "active")
    change_state(after(7), fire, "controlled")
    after(1)
    signal_exercise(director, id, "end")
