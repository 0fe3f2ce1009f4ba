"""Loading a profile for a date, and taking it back before that date."""

import hashlib
import json
from dataclasses import dataclass
from datetime import UTC, date, datetime, time

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine import sources
from atalaia.doctrine.checking import check_profile, refusal
from atalaia.doctrine.models import Edition
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import Fault
from atalaia.doctrine.shelf import Listed
from atalaia.editions import facts
from atalaia.editions.differences import Difference, differences
from atalaia.errors import Conflict, Invalid, NotFound
from atalaia.inputs.text import decode
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Workspace


@dataclass(frozen=True)
class Proposal:
    profile: Profile
    text: str
    data: sources.Data
    applies_from: datetime
    follows: Profile | None  # the version that would otherwise apply then; None for a new profile
    differences: list[Difference]


def propose_edition(actor: Actor, content: bytes, day: date | None = None) -> Proposal:
    """Checks the file and compares it, and changes nothing. Today means from now."""
    actor.access.require_over(Action.ADMINISTER, "")
    workspace, text = actor.workspace, decode(content).replace("\r\n", "\n").replace("\r", "\n")
    profile, data = check_profile(text)
    now, shelf = workspace.now(), workspace.shelf()
    if day and day < now.astimezone(profile.zone).date():
        raise Invalid(_("That day has passed. A fire keeps the version that it began under."), "applies_from")
    applies_from = max(now, datetime.combine(day, time(), profile.zone)) if day else now
    try:
        _check_against_others(profile, shelf.every_version())
    except Fault as fault:
        raise refusal(text, fault) from None
    follows = shelf.in_force(applies_from).get(profile.name)
    changes = differences(follows, profile, workspace.adjustments.get(profile.name, {}))
    return Proposal(profile, text, data, applies_from.astimezone(UTC), follows, changes)


def _check_against_others(profile: Profile, others: list[Profile]) -> None:
    for other in others:
        if (other.name, other.version) == (profile.name, profile.version):
            message = _("Version %(version)s already exists. Give this one a number of its own.")
            raise Fault(("version",), message % {"version": profile.version})
    # A unit is stored by its type's code alone, so one code must mean one thing everywhere.
    for other in (other for other in others if other.name != profile.name):
        for code in profile.unit_types.keys() & other.unit_types.keys():
            if bool(profile.unit_types[code].aircraft) != bool(other.unit_types[code].aircraft):
                message = _("%(title)s uses this code for another kind of unit.")
                raise Fault(("unit_types", code), message % {"title": other.title})


@command
def load_edition(actor: Actor, content: bytes, day: date | None = None) -> Proposal:
    """Occurrences alerted from then on run under it. Earlier ones keep their version."""
    actor.access.require_over(Action.ADMINISTER, "")
    workspace = _lock(actor)
    proposal = propose_edition(actor, content, day)
    profile, data = proposal.profile, json.dumps(proposal.data)
    digest = hashlib.sha256((proposal.text + data).encode()).hexdigest()
    Edition.objects.get_or_create(
        digest=digest, defaults={"profile": profile.name, "text": proposal.text, "data": data}
    )
    applies_from = proposal.applies_from.isoformat(timespec="microseconds")
    listed = Listed(profile=profile.name, version=profile.version, applies_from=applies_from, digest=digest)
    _keep(workspace, [*workspace.editions, listed])
    shown = f"{proposal.applies_from.astimezone(profile.zone):%d/%m/%Y}"
    record(actor, facts.EditionLoaded(profile.name, profile.version, profile.title, shown, digest))
    return proposal


@command
def withdraw_edition(actor: Actor, name: str, version: str) -> None:
    """It stays listed, with no date: units may already have been given its types."""
    actor.access.require_over(Action.ADMINISTER, "")
    workspace = _lock(actor)
    dated = (one for one in workspace.editions if one["applies_from"])
    listed = next((one for one in dated if (one["profile"], one["version"]) == (name, version)), None)
    if listed is None:
        raise NotFound(_("No such version has been loaded."))
    if datetime.fromisoformat(listed["applies_from"]) <= workspace.now():
        raise Conflict(_("It already applies. Load a corrected version in its place."), code="in_force")
    title, listed["applies_from"] = workspace.profile(name, version).title, ""
    _keep(workspace, workspace.editions)
    record(actor, facts.EditionWithdrawn(name, version, title))


def _lock(actor: Actor) -> Workspace:
    stored = Workspace.objects.select_for_update(no_key=True).get(pk=actor.workspace.pk)
    actor.workspace.editions = stored.editions
    return actor.workspace


def _keep(workspace: Workspace, editions: list[Listed]) -> None:
    workspace.editions = sorted(editions, key=lambda listed: listed["applies_from"])
    workspace.save(update_fields=["editions"])
