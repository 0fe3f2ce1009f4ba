"""Scenes for tests/timeline/test_convergence.py."""

from tests.support.spain import CIFUENTES, post_units


def stop_automatic_dispatch(world):
    post_units(world.api, 5, "BRIGADA", "BT 1")
    fire = world.api.register(**CIFUENTES)
    yield
    world.api.post(f"{fire.path}automatic-dispatch/", action="halt")


def save_zone(world):
    world.api.post("dispatch-zones/", name="Tajo", municipalities=["Cifuentes"])


def remove_zone(world):
    zone = world.api.post("dispatch-zones/", name="Tajo", municipalities=["Cifuentes"])
    world.api.call("DELETE", f"dispatch-zones/{zone['id']}/")
