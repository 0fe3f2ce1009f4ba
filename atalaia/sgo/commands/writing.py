"""One change to one record, and the only way that it is stored."""

from dataclasses import dataclass, field
from datetime import datetime

from atalaia.incidents.models import Occurrence
from atalaia.sgo.facts import RecordSaved
from atalaia.sgo.forms import Form, Values
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.models import Record
from atalaia.sgo.queries import without_blanks
from atalaia.timeline import log
from atalaia.timeline.actors import Actor


@dataclass
class Edit:
    actor: Actor
    record: Record  # of a locked occurrence; not yet saved, if it is new
    moment: datetime
    changes: Values = field(default_factory=dict)
    removed: bool | None = None
    settles_conflict: bool = False

    @classmethod
    def of(cls, actor: Actor, occurrence: Occurrence, kind: str, key: str, moment: datetime) -> "Edit":
        record = occurrence.records.filter(kind=kind, key=key).first()
        new = Record(occurrence=occurrence, kind=kind, key=key, created_at=moment, updated_at=moment)
        return cls(actor, record or new, moment)

    @property
    def occurrence(self) -> Occurrence:
        return self.record.occurrence

    @property
    def form(self) -> Form:
        return forms_of(self.occurrence.profile)[self.record.kind]

    @property
    def is_new(self) -> bool:
        return self.record.pk is None

    @property
    def before(self) -> Values:
        return {**self.record.values, **self.record.personal}

    @property
    def after(self) -> Values:
        return without_blanks(self.before | self.changes)

    @property
    def only_follows(self) -> bool:
        """Whether a final record may take it: it only adds what comes later, and takes back no step."""
        fields, before = self.form.fields, self.before
        changed = (fields[name] for name in self.changes if not fields[name].derived)
        return not self.removed and all(
            one.later and not (one.step and one.name in before) for one in changed
        )

    def also(self, kind: str, key: str, **changes: object) -> None:
        """Writes another record as a consequence of this one."""
        other = Edit.of(self.actor, self.occurrence, kind, key, self.moment)
        other.changes = {name: value for name, value in changes.items() if name in other.form.fields}
        other.removed = False
        other.write()

    def write(self) -> None:
        record, before, after = self.record, self.before, self.after
        changed = [name for name, value in self.changes.items() if value != before.get(name)]
        if self.removed not in (None, record.removed):
            record.removed = bool(self.removed)
            changed.append("removed")
        if not changed and not self.is_new:
            return
        # A late change still replaces what is there, so the past must show it from then and no earlier.
        replaced = (datetime.fromisoformat(record.changed_at[n]) for n in changed if n in record.changed_at)
        in_force_at = max(self.moment, record.created_at, *replaced)
        record.changed_at |= dict.fromkeys(changed, in_force_at.isoformat())
        personal = {name for name, one in self.form.fields.items() if one.personal}
        record.values = {name: value for name, value in after.items() if name not in personal}
        record.personal = {name: value for name, value in after.items() if name in personal}
        record.version += 1
        record.author, record.updated_at = self.actor.name, max(record.updated_at, in_force_at)
        record.save()
        fact = RecordSaved(
            **about(record),
            version=record.version,
            changes={name: self.changes[name] for name in changed if name not in {*personal, "removed"}},
            in_force_at=in_force_at.isoformat(),
            removed=record.removed,
            personal=[name for name in changed if name in personal],
        )
        log.record(self.actor, fact, self.occurrence.number, self.moment)


def about(record: Record) -> Values:
    """What a fact needs to name a record."""
    form = forms_of(record.occurrence.profile)[record.kind]
    title = {name: record.values[name] for name in form.title if name in record.values}
    return {"form": record.kind, "key": record.key, "title": title, "profile": record.occurrence.profile_name}
