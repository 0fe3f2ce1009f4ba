"""Scenes for tests/timeline/test_convergence.py."""

from atalaia.incidents.commands import home
from atalaia.timeline.actors import Actor, live_workspace


def choose_home(world):
    home.choose_home(Actor.system(live_workspace()), "Madeira")
