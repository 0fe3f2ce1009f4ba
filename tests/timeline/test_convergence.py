"""For every command: a screen that applies what is pushed ends up the same as one that loads afresh.

An app's own commands get their scenes in `tests/<app>/scenes.py`, named after the command.
"""

from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.urls import get_resolver

from atalaia.config.paths import PACKAGE
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.territory.places import Position
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.log import COMMANDS, batch
from tests.support.api import FARO
from tests.support.screens import Screen

MODULES = [
    import_module(f"tests.{p.parent.name}.scenes")
    for p in sorted(Path(__file__).parents[1].glob("*/scenes.py"))
]
SCENES = {
    name: scene
    for module in MODULES
    for name, scene in vars(module).items()
    if getattr(scene, "__module__", None) == module.__name__ and not name.startswith("_")
}


@pytest.fixture
def world(api, clock, tmp_path):
    """Two twin fires in Coimbra, one with a unit on scene and one with an alarm; another in the Algarve."""
    api.add_units("A", "B")
    api.add_units("SOUTH", base="CB Faro", where=FARO)
    fire, twin, south = api.register(), api.register(), api.register(**FARO)
    status = fire.dispatch("A", "on_scene")
    clock.go_to(5)
    return SimpleNamespace(
        api=api, clock=clock, folder=tmp_path, fire=fire, twin=twin, south=south, status=status
    )


def test_every_command_has_a_scene():
    assert get_resolver().url_patterns  # importing the routes imports the commands
    for name in (PACKAGE / "config/management/commands").glob("[a-z]*.py"):
        import_module(f"atalaia.config.management.commands.{name.stem}")
    assert {name.partition("__")[0] for name in SCENES} == set(COMMANDS)


@pytest.mark.parametrize("name", SCENES)
def test_a_screen_that_follows_matches_one_that_loads_afresh(name, world, account):
    screens = [
        Screen(api) for api in (world.api, account("operator", "Centro"), account("observer", "Algarve"))
    ]
    steps = SCENES[name](world)
    for _pause in steps or []:  # a scene may yield between its steps
        for screen in screens:
            screen.assert_matches_a_fresh_load()
    for screen in screens:
        screen.assert_matches_a_fresh_load()
    cursors = [event["cursor"] for event in screens[0].events]
    assert cursors and cursors == list(range(cursors[0], screens[0].cursor + 1))


def test_with_500_fires_open_one_edit_sends_only_that_change(api):
    actor = Actor.system(live_workspace())
    with batch():
        for index in range(499):
            register_occurrence(actor, "2403", Position(Point(37.2 + index * 0.009, -7.9)))
    fire = api.register()
    screen = Screen(api)
    fire.state("active")
    frame = screen.follow()
    assert len(screen.collections["occurrences"]) == 500
    assert (len(frame["events"]), list(frame["changes"]["occurrences"])) == (1, [fire.number])
