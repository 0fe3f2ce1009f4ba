"""Choosing the installation's own territory and language."""

from django.conf import settings
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Invalid
from atalaia.incidents import facts
from atalaia.territory.divisions import territory_named
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Workspace


@command
def choose_home(actor: Actor, territory: str = "", language: str = "") -> Workspace:
    """What is left out stays as it is. Occurrences keep the profile that they have."""
    actor.access.require_over(Action.ADMINISTER, "")
    if language and language not in dict(settings.LANGUAGES):
        known = {"values": ", ".join(dict(settings.LANGUAGES))}
        raise Invalid(_("Use one of: %(values)s.") % known, "language")
    workspace = actor.workspace
    stored = Workspace.objects.select_for_update(no_key=True).get(pk=workspace.pk)
    workspace.home = territory_named(territory).code if territory else stored.home
    workspace.language = language or stored.language
    if (workspace.home, workspace.language) != (stored.home, stored.language):
        workspace.save(update_fields=["home", "language"])
        record(actor, facts.HomeChosen(workspace.home, workspace.language))
    return workspace
