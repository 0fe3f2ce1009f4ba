"""Records that begin as a file. The file is read before any lock is taken."""

from datetime import datetime

from atalaia.accounts.access import Action
from atalaia.attachments import store
from atalaia.attachments.photos import as_jpeg
from atalaia.incidents.queries import find_occurrence
from atalaia.inputs.times import time_in_name
from atalaia.sgo.commands.records import apply, begin, save_record
from atalaia.sgo.models import Record
from atalaia.sgo.outlines import read_outline
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command


@command
def add_photo(
    actor: Actor, number: str, content: bytes, *, caption: str = "", happened_at: datetime | None = None
) -> Record:
    find_occurrence(actor, number, Action.REPORT)
    jpeg = as_jpeg(content)
    edit = begin(actor, number, "photo", "", happened_at)
    edit.changes = {"file": store.keep(jpeg, "jpg"), "caption": caption or None}
    apply(edit)
    return edit.record


@command
def import_perimeter(
    actor: Actor,
    number: str,
    content: bytes,
    *,
    name: str = "",
    observed_at: datetime | None = None,
    happened_at: datetime | None = None,
) -> Record:
    """It was observed when the sender says, or else when its name says, or else now."""
    find_occurrence(actor, number, Action.REPORT)
    values: dict[str, object] = {"geometry": read_outline(content), "source": name}
    if observed_at := observed_at or time_in_name(name):
        values["observed_at"] = observed_at.isoformat()
    return save_record(actor, number, "perimeter", values, happened_at=happened_at)[0]
