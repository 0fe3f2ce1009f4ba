from atalaia.incidents.commands.occurrences import relocate_open_occurrences
from atalaia.territory.commands import replace_boundaries
from atalaia.territory.models import Boundary
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import batch


def load_boundaries(actor: Actor, boundaries: list[Boundary]) -> int:
    """All or nothing. Returns how many open occurrences were placed anew."""
    with batch():
        replace_boundaries(boundaries)
        return relocate_open_occurrences(actor)
