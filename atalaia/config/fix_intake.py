"""A short cut for vehicles' positions, which come over a hundred a second from a full force.

Good fixes are gathered for a moment and saved in one statement. Anything else goes on to the ordinary
route, which explains what is wrong with it.
"""

import asyncio
import contextvars
import logging
from collections import defaultdict
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

import orjson
from channels.db import database_sync_to_async

from atalaia.errors import Invalid
from atalaia.resources.commands.tracking import hash_key, save_newer_fixes
from atalaia.resources.models import Availability, Unit
from atalaia.resources.osmand import read_fix, read_key
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

PATH = "/api/v1/osmand/"
GATHER_SECONDS = 0.4
ACCEPTED = b'{"accepted":true,"reason":""}'

Application = Callable[[Any, Any, Any], Awaitable[None]]
logger = logging.getLogger(__name__)


class Report(NamedTuple):
    key_hash: str
    point: Point
    at: datetime


def save_reports(reports: list[Report]) -> set[Report]:
    """Those that were saved: the newest of each known unit, if it is newer than what was stored."""
    newest = {report.key_hash: report for report in sorted(reports, key=lambda report: report.at)}
    units = Unit.objects.filter(tracker__key_hash__in=newest).exclude(availability=Availability.RETIRED)
    by_workspace: dict[int, dict[int, Report]] = defaultdict(dict)
    for unit, workspace_id, key_hash in units.values_list("pk", "workspace", "tracker__key_hash"):
        by_workspace[workspace_id][unit] = newest[key_hash]
    saved = set()
    for workspace in Workspace.objects.filter(pk__in=by_workspace):
        theirs = by_workspace[workspace.pk]
        fixes = [(unit, report.point, report.at) for unit, report in theirs.items()]
        saved |= {theirs[unit] for unit in save_newer_fixes(workspace, fixes)}
    return saved


class FixIntake:
    def __init__(self, ordinary: Application) -> None:
        self.ordinary = ordinary
        self._gathered: list[Report] = []
        self._saving: asyncio.Task[set[Report]] | None = None
        self._save = database_sync_to_async(
            save_reports, thread_sensitive=False, executor=ThreadPoolExecutor(1, "fixes")
        )

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        if scope["path"] != PATH or scope["method"] not in ("GET", "POST"):
            await self.ordinary(scope, receive, send)
            return
        first = await receive()
        if (report := _read(scope, first)) and report in await self._gather(report):
            headers = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(ACCEPTED))]
            await send({"type": "http.response.start", "status": 200, "headers": headers})
            await send({"type": "http.response.body", "body": ACCEPTED})
            return
        unread = [first]

        async def receive_again() -> Any:
            return unread.pop() if unread else await receive()

        await self.ordinary(scope, receive_again, send)

    async def _gather(self, report: Report) -> set[Report]:
        self._gathered.append(report)
        self._saving = self._saving or asyncio.create_task(self._save_soon(), context=contextvars.Context())
        return await asyncio.shield(self._saving)

    async def _save_soon(self) -> set[Report]:
        await asyncio.sleep(GATHER_SECONDS)
        reports, self._gathered, self._saving = self._gathered, [], None
        try:
            return set(await self._save(reports))
        except Exception as error:
            logger.warning("Positions could not be saved together, so each is tried alone: %r", error)
            return set()


def _read(scope: Any, message: dict[str, Any]) -> Report | None:
    body = message.get("body", b"")
    if message["type"] != "http.request" or message.get("more_body"):
        return None
    try:
        posted = orjson.loads(body) if body.startswith(b"{") else dict(parse_qsl(body.decode()))
        fields = {**dict(parse_qsl(scope["query_string"].decode())), **posted}
        return Report(hash_key(read_key(fields)), *read_fix(fields))
    except (Invalid, ValueError):
        return None
