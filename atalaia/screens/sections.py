"""A section is a package in `screens` with a `SECTION` and a `urls` module: the pages of one subject."""

import pkgutil
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path

from django.utils.functional import Promise

from atalaia.accounts.access import Action


@dataclass(frozen=True)
class Link:
    place: int  # where it comes in the top bar
    path: str
    label: Promise
    icon: str
    needs: Action = Action.VIEW
    capability: str = ""  # shown only under a profile that has it
    also: tuple[str, ...] = ()  # other paths that belong under it


@dataclass(frozen=True)
class Section:
    links: tuple[Link, ...] = ()
    icons: tuple[str, ...] = ()  # Lucide icons that its scripts draw
    addon: str = ""  # a template added to the console, the occurrence page and the map: see parts/addons.js


@cache
def sections() -> dict[str, Section]:
    packages = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.ispkg)
    return {name: import_module(f"atalaia.screens.{name}").SECTION for name in packages}
