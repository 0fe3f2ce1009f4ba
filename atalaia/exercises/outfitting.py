"""What an exercise starts with: copies of the live set-up, and its scenario's made-up bases."""

from collections.abc import Callable

from atalaia.doctrine.wording import speaking, term
from atalaia.resources.commands import copying
from atalaia.resources.commands.roster import RosterLine, save_units
from atalaia.risk.commands import directory
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

# Higher apps add what else of the live set-up is copied: see config/wiring/.
COPIERS: list[Callable[[Workspace, Workspace], None]] = [copying.copy_into, directory.copy_into]


def outfit(live: Workspace, workspace: Workspace, bases: list[Json]) -> None:
    for copy_into in COPIERS:
        copy_into(live, workspace)
    with speaking(workspace.profile()):
        entity = term("EXERCÍCIO")
    lines = [
        RosterLine(
            f"EX {kind[:20]} {place}-{number}",
            kind,
            f"{base['name']} (EX)",
            Point(base["latitude"], base["longitude"]),
            entity,
        )
        for place, base in enumerate(bases, start=1)
        for kind, count in base["units"].items()
        for number in range(1, count + 1)
    ]
    if lines:
        save_units(Actor.system(workspace), lines)
