"""A demo for each territory: a module named after it, with ACCOUNTS, `seed(workspace)` and perhaps `advance`.

`seed` finds the accounts made and the clock stopped on the opening scene. It may move the clock.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from atalaia.errors import Refusal


def demo_of(territory: str) -> ModuleType:
    name = f"{__name__}.{territory.replace('-', '_')}"
    if find_spec(name) is None:
        raise Refusal(f"There is no demo for {territory}.")
    return import_module(name)
