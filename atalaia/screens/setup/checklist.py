"""How far the set-up has come, counted from what is stored: there is no box to tick by hand."""

from atalaia.accounts.queries import users_within
from atalaia.exercises.models import Exercise
from atalaia.incidents.models import Occurrence
from atalaia.resources.queries import search_units
from atalaia.risk.models import Contact
from atalaia.territory.models import Boundary
from atalaia.timeline.actors import Actor


def progress(actor: Actor) -> dict[str, int]:
    """For each step, how many there are of what it asks for. Any at all means that it is done."""
    return {
        "accounts": sum(user != actor.user for user in users_within(actor.access)),
        "roster": search_units(actor, area=actor.access.area).count(),
        "contacts": Contact.objects.filter(workspace=actor.workspace).count(),
        "boundaries": Boundary.objects.count(),
        "lesson": Exercise.objects.exclude(started_at=None).count(),
    }


def is_untouched(actor: Actor) -> bool:
    """With no fire and no unit, a map would have nothing to show."""
    return not (Occurrence.objects.filter(workspace=actor.workspace).exists() or search_units(actor).exists())
