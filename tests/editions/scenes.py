"""Scenes for tests/timeline/test_convergence.py."""

from tests.support.editions import load, next_years


def load_edition(world):
    load(world.api, next_years(world.api))
    world.api.register()


def withdraw_edition(world):
    load(world.api, next_years(world.api), applies_from="2027-05-15")
    world.api.post("profiles/decir/withdraw/", version="2027.1")


def choose_home(world):
    world.api.post("home/", territory="madeira")
