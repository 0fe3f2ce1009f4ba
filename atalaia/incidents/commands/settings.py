"""Changing the defaults that are ours rather than the doctrine's."""

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.profile import Setting
from atalaia.errors import Invalid, NotFound
from atalaia.incidents import facts
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import Occurrence
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Workspace


@command
def change_setting(actor: Actor, key: str, value: int) -> Setting:
    """In the actor's profile, and at once: running clocks move, and phases are suggested afresh."""
    actor.access.require_over(Action.ADMINISTER, "")
    workspace = actor.workspace
    workspace.adjustments = Workspace.objects.select_for_update(no_key=True).get(pk=workspace.pk).adjustments
    profile = actor.profile()
    setting = profile.settings.get(key)
    if setting is None:
        raise NotFound(_("There is no setting “%(key)s”.") % {"key": key[:40]})
    if not setting.minimum <= value <= setting.maximum:
        limits = {"minimum": setting.minimum, "maximum": setting.maximum}
        raise Invalid(_("It must be between %(minimum)s and %(maximum)s.") % limits, "value")
    if value != setting.value:
        workspace.adjustments.setdefault(profile.name, {})[key] = value
        workspace.save(update_fields=["adjustments"])
        still_open = Occurrence.objects.filter(
            workspace=workspace, ended_at=None, profile_name=profile.name
        ).order_by("pk")
        occurrences = list(still_open.select_for_update(no_key=True))
        for occurrence in occurrences:
            occurrence.workspace = workspace
        upkeep.settle(*occurrences)
        if any(row.get("only_if") == key for row in profile.data["clocks"].values()):
            upkeep.silence_stopped_clocks(*occurrences)
        fact = facts.SettingChanged(profile.name, key, setting.label.by_language, setting.value, value)
        record(actor, fact, touches={"occurrences": [occurrence.number for occurrence in occurrences]})
    return actor.profile().settings[key]
