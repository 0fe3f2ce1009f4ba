"""The one write path: a command changes rows and records facts, and both commit or neither does."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime
from functools import partial, wraps
from itertools import groupby
from typing import Any, ParamSpec, TypeVar

from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper

from atalaia.timeline import bell, chain
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import Fact
from atalaia.timeline.models import Entry, LogHead

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Fact)

COMMANDS: dict[str, Callable[..., Any]] = {}

_pending: ContextVar[list[Entry] | None] = ContextVar("pending_entries", default=None)
_handlers: dict[type[Fact], list[Callable[[Actor, Entry, Any], None]]] = defaultdict(list)


@contextmanager
def batch() -> Iterator[None]:
    """One transaction for any number of commands. Their entries get cursors as its very last step.

    Use this, never a bare `atomic()`, to group commands: the log's lock must be the last one taken.
    """
    outer = _pending.get()
    entries: list[Entry] = []
    with transaction.atomic():
        # Reset before the commit, so that a command run from an on-commit hook starts a batch of its own.
        reset = _pending.set(entries)
        try:
            yield
        finally:
            _pending.reset(reset)
        if outer is None:
            _append(entries)
    if outer is not None:
        outer += entries


def command(function: Callable[P, R]) -> Callable[P, R]:
    @wraps(function)
    def in_transaction(*args: P.args, **kwargs: P.kwargs) -> R:
        with batch():
            return function(*args, **kwargs)

    COMMANDS[function.__name__] = in_transaction
    return in_transaction


def record(
    actor: Actor,
    fact: Fact,
    occurrence: str = "",
    happened_at: datetime | None = None,
    *,
    touches: Mapping[str, Iterable[str]] | None = None,
    corrects: int | None = None,
) -> Entry:
    """The occurrence's rows in the live picture are refreshed by themselves. `touches` names any others."""
    entries = _pending.get()
    if entries is None:
        raise RuntimeError("Only a @command may write to the log.")
    now = actor.workspace.now()
    entry = Entry(
        workspace=actor.workspace,
        kind=fact.kind,
        occurrence=occurrence,
        author=actor.name,
        author_role=actor.access.role if actor.user else "",
        happened_at=happened_at or now,
        recorded_at=now,
        historic=actor.historic,
        corrects=corrects,
        payload=chain.canonical(fact.payload()),
        touches={collection: sorted(keys) for collection, keys in (touches or {}).items()},
    )
    entry.digest = chain.digest_of(entry)
    entries.append(entry)
    for handler in _handlers[type(fact)]:
        handler(actor, entry, fact)
    return entry


def on(kind: type[F], handler: Callable[[Actor, Entry, F], None]) -> None:
    """Lets a higher app follow a lower one's facts, in the same transaction. See config/wiring/."""
    _handlers[kind].append(handler)


def _append(entries: list[Entry]) -> None:
    in_order = sorted(entries, key=lambda entry: entry.workspace_id)
    for workspace_id, group in groupby(in_order, key=lambda entry: entry.workspace_id):
        with connection.cursor() as sql:
            cursor, link = _lock_head(sql, workspace_id)
            for entry in group:
                entry.cursor = cursor = cursor + 1
                entry.link = link = chain.link_of(entry, link)
            move = "UPDATE timeline_loghead SET cursor = %s, link = %s WHERE workspace_id = %s"
            sql.execute(move, [cursor, link, workspace_id])
        transaction.on_commit(partial(bell.ring, workspace_id))
    Entry.objects.bulk_create(in_order, batch_size=500)


def _lock_head(sql: CursorWrapper, workspace_id: int) -> tuple[int, str]:
    """In plain SQL: every write queues for this lock, so the time it is held is everyone's."""
    lock = "SELECT cursor, link FROM timeline_loghead WHERE workspace_id = %s FOR UPDATE"
    if (head := sql.execute(lock, [workspace_id]).fetchone()) is None:
        LogHead.objects.get_or_create(workspace_id=workspace_id)
        head = sql.execute(lock, [workspace_id]).fetchone()
    return head[0], head[1]
