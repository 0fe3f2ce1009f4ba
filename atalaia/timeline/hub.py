"""One loop per web process, which brings every one of its sockets up to the end of the log.

Catching up and staying up to date are the same act, so there is no seam between them where an entry
could be skipped or sent twice.
"""

import asyncio
import contextlib
import contextvars
import logging
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Protocol

import orjson
from channels.db import database_sync_to_async
from django.contrib.sessions.models import Session
from django.utils import timezone
from prometheus_client import Gauge, Histogram

from atalaia.accounts.access import Access, may_sign_in
from atalaia.accounts.models import Token, User
from atalaia.timeline import bell
from atalaia.timeline.frames import Stretch, View
from atalaia.timeline.models import Workspace
from atalaia.timeline.pulse import sweep_is_alive

POLL_SECONDS = 1
HEARTBEAT_SECONDS = 3
MAX_BACKLOG = 5000
FRAME_ENTRIES = 250
PAUSE_PER_SCREEN, LONGEST_PAUSE = 0.00015, 0.1
CLOSE_RESET, CLOSE_ACCESS_CHANGED = 4000, 4001
RESET = '{"reset": true}'
WITH_HEAD = """
    SELECT w.*, coalesce(h.cursor, 0) AS head
    FROM timeline_workspace w LEFT JOIN timeline_loghead h ON h.workspace_id = w.id WHERE w.id = %s
"""

logger = logging.getLogger(__name__)
push_delay = Histogram(
    "atalaia_push_delay_seconds", "From the bell to the last socket of a process being written to"
)
open_sockets = Gauge("atalaia_open_sockets", "Screens connected", multiprocess_mode="livesum")


@dataclass(frozen=True)
class Credential:
    """What let a socket in. When it stops being true, the socket is closed."""

    user_id: int
    access: Access
    token_id: int | None = None
    session_key: str | None = None
    password_hash: str | None = None


class Screen(Protocol):
    workspace_id: int
    credential: Credential
    view: View

    async def send(self, text_data: str) -> None: ...
    async def close(self, code: int) -> None: ...


class Hub:
    def __init__(self) -> None:
        self.screens: set[Screen] = set()
        self._greet: set[Screen] = set()
        self._wake = asyncio.Event()
        self._tasks: list[asyncio.Task[None]] = []
        self._next_heartbeat = 0.0
        self._rung_at: float | None = None

    def join(self, screen: Screen) -> None:
        self.screens.add(screen)
        self._greet.add(screen)
        if not self._tasks:
            self._wake = asyncio.Event()
            # In a context of their own, as they outlive the connection that happened to start them.
            jobs = (self._run(), bell.listen(self._on_ring))
            self._tasks = [asyncio.create_task(job, context=contextvars.Context()) for job in jobs]
        self._wake.set()

    def leave(self, screen: Screen) -> None:
        self.screens.discard(screen)
        self._greet.discard(screen)

    def count_of(self, user_id: int) -> int:
        return sum(screen.credential.user_id == user_id for screen in self.screens)

    def _on_ring(self) -> None:
        self._rung_at = self._rung_at or time.monotonic()
        self._wake.set()

    async def _run(self) -> None:
        while True:
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._wake.wait(), POLL_SECONDS)
            self._wake.clear()
            rung_at, self._rung_at = self._rung_at, None
            try:
                await self._round()
                open_sockets.set(len(self.screens))
                if rung_at and self.screens:
                    push_delay.observe(time.monotonic() - rung_at)
                # With a crowd, what commits meanwhile goes out together: the cost is per frame.
                await asyncio.sleep(min(len(self.screens) * PAUSE_PER_SCREEN, LONGEST_PAUSE))
            except Exception:
                # No frame goes out, not even a heartbeat, so screens show that their picture is ageing.
                logger.exception("Screens could not be updated")
                await asyncio.sleep(POLL_SECONDS)

    async def _round(self) -> None:
        heartbeat = time.monotonic() >= self._next_heartbeat
        if heartbeat and self.screens:
            self._next_heartbeat = time.monotonic() + HEARTBEAT_SECONDS
            lapsed = await _lapsed({screen.credential for screen in self.screens})
            for screen in [screen for screen in self.screens if screen.credential in lapsed]:
                await self._drop(screen, CLOSE_ACCESS_CHANGED)
        workspaces: dict[int, dict[View, list[Screen]]] = defaultdict(lambda: defaultdict(list))
        for screen in self.screens:
            workspaces[screen.workspace_id][screen.view].append(screen)
        for workspace_id, views in workspaces.items():
            greeted = {
                view for view, screens in views.items() if heartbeat or self._greet.intersection(screens)
            }
            cursors, frames = await _frames(workspace_id, list(views), greeted)
            for view, screens in views.items():
                moved, frame = view._replace(cursor=cursors[view]), frames.get(view)
                for screen in screens:
                    screen.view = moved
                    await self._deliver(screen, frame)
                if cursors[view] - view.cursor == FRAME_ENTRIES:
                    self._wake.set()  # there is more

    async def _deliver(self, screen: Screen, frame: str | None) -> None:
        if frame is None or screen not in self.screens:
            return
        self._greet.discard(screen)
        try:
            await screen.send(frame)
        except Exception as error:  # one screen's trouble must not hold up the others
            logger.warning("A screen was dropped, and will reconnect: %r", error)
            await self._drop(screen, CLOSE_RESET)
        if frame is RESET:
            await self._drop(screen, CLOSE_RESET)

    async def _drop(self, screen: Screen, code: int) -> None:
        self.leave(screen)
        with contextlib.suppress(Exception):
            await screen.close(code)


def build_frames(
    workspace_id: int, views: list[View], greeted: set[View]
) -> tuple[dict[View, int], dict[View, str]]:
    """The cursor that each view is brought to, and a frame for each that has news or is owed a heartbeat."""
    workspace = Workspace.objects.raw(WITH_HEAD, [workspace_id])[0]
    head: int = workspace.head  # type: ignore[attr-defined]
    status = {"now": workspace.now(), "speed": workspace.clock_speed}
    if greeted:
        status["sweep"] = sweep_is_alive()
    frames = {view: RESET for view in views if not 0 <= head - view.cursor <= MAX_BACKLOG}
    cursors = {view: view.cursor for view in views}
    # Those far behind catch up a frame at a time, without holding back those that are up to date.
    current = [view for view in views if view not in frames and head - view.cursor <= FRAME_ENTRIES]
    behind = [view for view in views if view not in frames and head - view.cursor > FRAME_ENTRIES]
    for group in filter(None, (current, behind)):
        start = min(view.cursor for view in group)
        collections = {name for view in group for name in view.collections}
        stretch = Stretch.read(workspace, start, min(start + FRAME_ENTRIES, head), collections)
        for view in group:
            frame = stretch.frame(view)
            cursors[view] = frame["cursor"]
            if frame["events"] or frame["changes"] or view in greeted:
                frames[view] = orjson.dumps(frame | status, option=orjson.OPT_UTC_Z).decode()
    return cursors, frames


def find_lapsed(credentials: set[Credential]) -> set[Credential]:
    users = User.objects.in_bulk({credential.user_id for credential in credentials})
    tokens = Token.objects.filter(pk__in={c.token_id for c in credentials}).values_list("pk", flat=True)
    sessions = Session.objects.filter(
        pk__in={c.session_key for c in credentials}, expire_date__gt=timezone.now()
    )
    valid = {*tokens, *sessions.values_list("pk", flat=True)}
    return {
        credential
        for credential in credentials
        if (credential.token_id or credential.session_key) not in valid
        or not may_sign_in(user := users[credential.user_id])
        or Access.of(user) != credential.access
        or credential.password_hash not in (None, user.password)
    }


# On a thread of their own, so that a crowd of new connections does not queue in front of them.
_thread = ThreadPoolExecutor(1, "hub")
_frames = database_sync_to_async(build_frames, thread_sensitive=False, executor=_thread)
_lapsed = database_sync_to_async(find_lapsed, thread_sensitive=False, executor=_thread)

hub = Hub()
