"""Runs each request through Django on one thread from start to end.

Django's own ASGI handler starts a thread for every request, and moves between it and the event loop around
each middleware. Every view here is synchronous, so those moves were all cost.
"""

import asyncio
import contextvars
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler, get_script_prefix
from django.http import HttpResponseBase
from django.urls import set_script_prefix

# Fewer than the database pool holds. A burst then waits its turn here, instead of timing out there.
THREADS = 10


class OneThreadHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._threads = ThreadPoolExecutor(THREADS, "request")

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        # In an empty context, so that nothing of one request is left for the thread's next.
        response, content = await asyncio.get_running_loop().run_in_executor(
            self._threads, contextvars.Context().run, self._respond, scope, body
        )
        headers = [(name.encode("ascii"), value.encode("latin-1")) for name, value in response.items()]
        headers += [(b"Set-Cookie", cookie.OutputString().encode()) for cookie in response.cookies.values()]
        await send({"type": "http.response.start", "status": response.status_code, "headers": headers})
        await send({"type": "http.response.body", "body": content})

    def _respond(self, scope: Any, body: IO[bytes]) -> tuple[HttpResponseBase, bytes]:
        set_script_prefix(get_script_prefix(scope))
        signals.request_started.send(sender=self.__class__, scope=scope)
        with body:
            request, refusal = self.create_request(scope, body)
            response: Any = self.get_response(request) if request else refusal
            try:
                return response, b"".join(response)
            finally:
                response.close()  # which hands the database connection back
