"""Saving a record, from any number of devices that may not have seen each other's changes."""

import re
import uuid
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.conventions import conventions_of
from atalaia.doctrine.wording import speaking
from atalaia.errors import Conflict, Invalid, NotFound
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import Occurrence
from atalaia.sgo import facts
from atalaia.sgo.cleaning import NOW, clean_base, clean_values
from atalaia.sgo.commands.rules import RULES
from atalaia.sgo.commands.writing import Edit, about
from atalaia.sgo.forms import Form, Values
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.models import Clash, Record
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record

KEY = re.compile(r"[A-Za-z0-9_-]{1,100}")


@command
def save_record(
    actor: Actor,
    number: str,
    kind: str,
    values: Values,
    *,
    key: str = "",
    base: Values | None = None,
    removed: bool | None = None,
    happened_at: datetime | None = None,
) -> tuple[Record, Clash | None]:
    """Changes only the fields given. `base` is what the sender saw in them: where someone else has since
    put something different, that stays, and the sender's version is kept beside it as a clash.

    It is taken even after the occurrence has ended, since a tablet may have been out of reach.
    """
    edit = begin(actor, number, kind, key, happened_at)
    before = edit.before
    # Two people marking the same step are in agreement, and the first one's time stands.
    sent = {
        name: value
        for name, value in values.items()
        if not (value == NOW and name in before and edit.form.fields[name].step)
    }
    with speaking(edit.occurrence.profile):  # a time is typed in the fire's own zone
        cleaned = clean_values(actor, edit.form, sent, edit.moment)
        seen = clean_base(actor, edit.form, base or {}, edit.moment)
    edit.changes = {name: value for name, value in cleaned.items() if value != before.get(name)}
    edit.removed = removed
    if removed and edit.form.permanent:
        raise Invalid(_("This kind of record cannot be removed."), "removed")
    if base is None or edit.is_new:
        if removed is None and edit.record.removed:
            edit.removed = False
        apply(edit)
        return edit.record, None
    clash = _set_aside(edit, seen)
    apply(edit)
    return edit.record, clash


def form_at(occurrence: Occurrence, kind: str) -> Form:
    """One that the occurrence's profile keeps."""
    without = conventions_of(occurrence.profile).without
    kept = {name: form for name, form in forms_of(occurrence.profile).items() if name not in without}
    if kind not in kept:
        raise NotFound(_("The records of this occurrence are: %(kinds)s.") % {"kinds": ", ".join(kept)})
    return kept[kind]


def begin(actor: Actor, number: str, kind: str, key: str, happened_at: datetime | None) -> Edit:
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    keys = form_at(occurrence, kind).keys
    key = key or (next(iter(keys)) if len(keys) == 1 else uuid.uuid4().hex)
    if keys and key not in keys:
        raise Invalid(_("The key must be one of: %(keys)s.") % {"keys": ", ".join(keys)}, "key")
    if not KEY.fullmatch(key):
        raise Invalid(_("A key has up to 100 letters, digits, hyphens and underscores."), "key")
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    occurrence.save(update_fields=["last_news_at"])
    return Edit.of(actor, occurrence, kind, key, moment)


def apply(edit: Edit) -> None:
    fields = edit.form.fields
    if not (edit.is_new or edit.changes or edit.removed not in (None, edit.record.removed)):
        return
    if edit.is_new:
        now = edit.moment.isoformat(timespec="seconds")
        edit.changes = {name: now for name, field in fields.items() if field.starts_now} | edit.changes
    after = edit.after
    # A personal field may since have been erased.
    needed = [
        name for name, field in fields.items() if field.required and (edit.is_new or not field.personal)
    ]
    needed += [name for changed in edit.changes if changed in after for name in fields[changed].needs]
    if missing := [name for name in needed if name not in after]:
        labels = ", ".join(str(fields[name].label) for name in missing)
        raise Invalid(_("Still to be filled in: %(fields)s.") % {"fields": labels}, missing[0])
    RULES.get(edit.record.kind, Edit.write)(edit)


def _set_aside(edit: Edit, seen: Values) -> Clash | None:
    """Takes out of the edit whatever would overwrite something that its sender never saw."""
    before = edit.before
    unseen = {name for name in seen if seen[name] != before.get(name) and not edit.form.fields[name].derived}
    removed = None
    if edit.record.removed and edit.removed is None and edit.changes:
        proposed, removed = edit.changes, False
    elif edit.removed and not edit.record.removed and unseen:
        proposed, removed, edit.removed = {}, True, None
    else:
        proposed = {name: value for name, value in edit.changes.items() if name in unseen}
    if not proposed and removed is None:
        return None
    edit.changes = {name: value for name, value in edit.changes.items() if name not in proposed}
    clash = edit.record.clashes.create(
        proposed=proposed, removed=removed, author=edit.actor.name, happened_at=edit.moment
    )
    said = {name: value for name, value in proposed.items() if not edit.form.fields[name].personal}
    fact = facts.ClashFound(**about(edit.record), clash=clash.pk, proposed=said, removed=removed)
    record(edit.actor, fact, edit.occurrence.number, edit.moment)
    return clash


@command
def settle_conflict(
    actor: Actor, number: str, clash_id: int, keep: str, *, happened_at: datetime | None = None
) -> Record:
    """`keep` is "current" or "proposed". The one that is not kept stays in the log."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT)
    clash = Clash.objects.filter(pk=clash_id, record__occurrence=occurrence).select_related("record").first()
    if clash is None:
        raise NotFound(_("This occurrence has no conflict %(id)s.") % {"id": clash_id})
    if clash.settled_at:
        raise Conflict(_("Someone has already settled this conflict."), code="settled")
    edit = begin(actor, number, clash.record.kind, clash.record.key, happened_at)
    clash.settled_at = edit.moment
    clash.save(update_fields=["settled_at"])
    record(actor, facts.ClashSettled(**about(edit.record), clash=clash.pk, keep=keep), number, edit.moment)
    if keep == "proposed":
        edit.changes, edit.removed, edit.settles_conflict = dict(clash.proposed), clash.removed, True
        apply(edit)
    return edit.record


@command
def erase_personal_data(actor: Actor, number: str, kind: str, key: str) -> Record:
    """The record stays, so a victim is still counted. The log never held what is erased."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.ADMINISTER, follow_merge=True)
    family = Record.objects.filter(occurrence__in=[occurrence, *occurrence.merged.all()], kind=kind, key=key)
    found = family.filter(occurrence=occurrence).first()
    if found is None or kind not in forms_of(occurrence.profile):
        raise NotFound(_("This occurrence has no such record."))
    family.update(personal={})
    personal = {name for name, one in forms_of(occurrence.profile)[kind].fields.items() if one.personal}
    for clash in Clash.objects.filter(record__in=family):
        clash.proposed = {n: v for n, v in clash.proposed.items() if n not in personal}
        clash.save(update_fields=["proposed"])
    record(actor, facts.PersonalErased(**about(found)), occurrence.number)
    return found
