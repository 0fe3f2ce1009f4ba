"""/ws/live/: checks who is asking, then hands the socket to the hub."""

from types import SimpleNamespace
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore
from django.db import Error as DatabaseError
from django.http import parse_cookie
from django.utils.translation import gettext as _

from atalaia.accounts.access import Access, Action
from atalaia.accounts.authentication import find_token
from atalaia.accounts.language import choose_language
from atalaia.accounts.models import User
from atalaia.errors import Forbidden, Invalid, Refusal
from atalaia.inputs.ids import is_id
from atalaia.timeline.actors import find_workspace
from atalaia.timeline.api import limits
from atalaia.timeline.frames import View
from atalaia.timeline.hub import Credential, hub
from atalaia.timeline.picture import DEFAULT_COLLECTIONS, latest_cursor, registry


class LiveConsumer(AsyncWebsocketConsumer):  # type: ignore[misc]
    workspace_id: int
    credential: Credential
    view: View

    async def connect(self) -> None:
        try:
            await database_sync_to_async(self._admit, thread_sensitive=False)()
        except (Refusal, DatabaseError):
            await self.close()
            return
        if settings.RATE_LIMITS and hub.count_of(self.credential.user_id) >= limits.SOCKETS:
            await self.close()
            return
        await self.accept()
        hub.join(self)

    async def disconnect(self, code: int) -> None:
        hub.leave(self)

    def _admit(self) -> None:
        headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in self.scope["headers"]}
        query = dict(parse_qsl(self.scope["query_string"].decode("latin-1")))
        cookies = parse_cookie(headers.get("cookie", ""))
        self.credential = _identify(headers, cookies)
        self.credential.access.require(Action.VIEW)
        # A browser cannot set headers on a socket, so the exercise may come in the query.
        exercise = headers.get("atalaia-exercise") or query.get("exercise")
        workspace = find_workspace(exercise, self.credential.access)
        self.workspace_id = workspace.pk
        after = query.get("after") or str(latest_cursor(workspace))
        collections = (
            tuple(query["collections"].split(",")) if "collections" in query else DEFAULT_COLLECTIONS
        )
        if not is_id(after, most_digits=18) or set(collections) - set(registry.sources):
            raise Invalid(_("The cursor or a collection is not valid."))
        self.view = View(int(after), self.credential.access, choose_language(headers, cookies), collections)


class NoSuchSocket(AsyncWebsocketConsumer):  # type: ignore[misc]
    async def connect(self) -> None:
        await self.close()


def _identify(headers: dict[str, str], cookies: dict[str, str]) -> Credential:
    if token := find_token(headers.get("authorization", "")):
        return Credential(token.user.pk, Access.of(token.user), token_id=token.pk)
    # Another site's page can make the browser send our cookie, but it cannot forge the origin.
    if "origin" not in headers or urlsplit(headers["origin"]).netloc == headers.get("host"):
        request: Any = SimpleNamespace(session=SessionStore(cookies.get(settings.SESSION_COOKIE_NAME)))
        user = auth.get_user(request)
        if isinstance(user, User):
            key = request.session.session_key
            return Credential(user.pk, Access.of(user), session_key=key, password_hash=user.password)
    raise Forbidden(_("Sign in first."))
