"""For every command: a screen that applies what is pushed ends up the same as one that loads afresh.

An app's own commands get their scenes in `tests/<app>/scenes.py`, named after the command.
"""

from contextlib import contextmanager
from copy import deepcopy
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.test import override_settings
from django.urls import get_resolver

from atalaia.config.paths import PACKAGE
from atalaia.timeline.log import COMMANDS
from tests.support.api import FARO, LocalApi
from tests.support.fixtures import FOR_TESTS, Clock
from tests.support.screens import Screen

pytestmark = pytest.mark.long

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


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture(scope="module")
def staged(migrated, django_db_blocker):
    """Two twin fires in Coimbra, one with a unit on scene and one with an alarm; another in the Algarve."""
    with django_db_blocker.unblock(), undone(), override_settings(**FOR_TESTS):
        clock, api = Clock(), LocalApi("admin", "admin")
        api.add_units("A", "B")
        api.add_units("SOUTH", base="CB Faro", where=FARO)
        fire, twin, south = api.register(), api.register(), api.register(**FARO)
        status = fire.dispatch("A", "on_scene")
        clock.go_to(5)
        others = LocalApi("centro", "operator", "Centro"), LocalApi("algarve", "observer", "Algarve")
        screens = [Screen(one) for one in (api, *others)]
        yield SimpleNamespace(
            api=api, clock=clock, fire=fire, twin=twin, south=south, status=status, screens=screens
        )


@pytest.fixture
def world(staged, tmp_path):
    with undone():
        yield SimpleNamespace(**deepcopy(vars(staged)), folder=tmp_path)


def test_every_command_has_a_scene():
    assert get_resolver().url_patterns  # importing the routes imports the commands
    for name in (PACKAGE / "config/management/commands").glob("[a-z]*.py"):
        import_module(f"atalaia.config.management.commands.{name.stem}")
    assert {name.partition("__")[0] for name in SCENES} == set(COMMANDS)


@pytest.mark.parametrize("name", SCENES)
def test_a_screen_that_follows_matches_one_that_loads_afresh(name, world):
    screens = world.screens
    steps = SCENES[name](world)
    for _pause in steps or []:  # a scene may yield between its steps
        for screen in screens:
            screen.assert_matches_a_fresh_load()
    for screen in screens:
        screen.assert_matches_a_fresh_load()
    cursors = [event["cursor"] for event in screens[0].events]
    assert cursors and cursors == list(range(cursors[0], screens[0].cursor + 1))
