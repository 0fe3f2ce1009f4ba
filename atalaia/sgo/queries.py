"""An occurrence's records, now or at any past moment."""

from collections.abc import Collection
from datetime import datetime

from atalaia.incidents.models import Occurrence
from atalaia.sgo.facts import RecordSaved
from atalaia.sgo.forms import Values
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.models import Record
from atalaia.timeline.picture import Json
from atalaia.timeline.queries import entries_of


def record_json(record: Record, *, personal: bool = False) -> Json:
    return {
        "kind": record.kind,
        "key": record.key,
        "values": record.values | (record.personal if personal else {}),
        "removed": record.removed,
        "version": record.version,
        "author": record.author,
        "created_at": record.created_at,
        "updated_at": record.updated_at,
    }


def records_of(
    occurrence: Occurrence,
    at: datetime | None = None,
    kinds: Collection[str] | None = None,
    *,
    personal: bool = False,
    recorded: bool = False,
) -> list[Json]:
    """Oldest first. The past comes from the log alone, so it has no personal data.

    With `recorded`, it leaves out what had happened by then but was reported later.
    """
    wanted = list(forms_of(occurrence.profile) if kinds is None else kinds)
    if at is None:
        rows = occurrence.records.filter(kind__in=wanted, removed=False).order_by("created_at", "pk")
        return [record_json(record, personal=personal) for record in rows]
    found: dict[tuple[str, str], Json] = {}
    saves = entries_of(occurrence.workspace, [occurrence.number]).filter(
        kind=RecordSaved.kind, happened_at__lte=at, payload__form__in=wanted
    )
    saves = saves.filter(recorded_at__lte=at) if recorded else saves
    for payload, author in saves.order_by("cursor").values_list("payload", "author"):
        fact = RecordSaved(**payload)
        if (since := datetime.fromisoformat(fact.in_force_at)) <= at:
            blank = {
                "kind": fact.form,
                "key": fact.key,
                "values": {},
                "created_at": since,
                "updated_at": since,
            }
            record = found.setdefault((fact.form, fact.key), blank)
            record.update(removed=fact.removed, version=fact.version, author=author)
            record["values"] = without_blanks(record["values"] | fact.changes)
            record["updated_at"] = max(record["updated_at"], since)
    return sorted((r for r in found.values() if not r["removed"]), key=lambda record: record["created_at"])


def without_blanks(values: Values) -> Values:
    return {name: value for name, value in values.items() if value is not None}
