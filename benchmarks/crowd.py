"""Many screens in one process. They do next to nothing, so that the two cores go to the server."""

import asyncio
import base64
import os
import re
import time
from functools import lru_cache
from typing import cast

EVENT = re.compile(rb'\{"cursor": ?(\d+), ?"kind"')
PING, PONG, CLOSE = 9, 10, 8


@lru_cache(maxsize=512)
def cursors_in(frame: bytes) -> tuple[int, ...]:
    return tuple(map(int, EVENT.findall(frame)))


class Screen(asyncio.Protocol):
    """Notes when each event reached it."""

    def __init__(self, token: str, after: int) -> None:
        self.token, self.after = token, after
        self.arrivals: list[tuple[float, tuple[int, ...]]] = []
        self.latest = after
        self.opened = asyncio.get_running_loop().create_future()
        self._buffer = b""

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)
        lines = [
            f"GET /ws/live/?after={self.after} HTTP/1.1",
            "Host: 127.0.0.1",
            "Upgrade: websocket",
            "Connection: Upgrade",
            f"Sec-WebSocket-Key: {base64.b64encode(os.urandom(16)).decode()}",
            "Sec-WebSocket-Version: 13",
            f"Authorization: Bearer {self.token}",
        ]
        self.transport.write("\r\n".join([*lines, "", ""]).encode())

    def connection_lost(self, error: Exception | None) -> None:
        if not self.opened.done():
            self.opened.set_exception(ConnectionError("the socket was refused"))

    def data_received(self, data: bytes) -> None:
        buffer, now = self._buffer + data, time.monotonic()
        if not self.opened.done() and buffer.startswith(b"HTTP/1.1 101") and b"\r\n\r\n" in buffer:
            buffer = buffer.partition(b"\r\n\r\n")[2]
            self.opened.set_result(None)
        while self.opened.done() and len(buffer) >= 2:
            start = 2 + {126: 2, 127: 8}.get(buffer[1], 0)
            end = start + (int.from_bytes(buffer[2:start]) if start > 2 else buffer[1])
            if len(buffer) < end:
                break
            kind, payload, buffer = buffer[0] & 15, buffer[start:end], buffer[end:]
            if kind == PING:
                self.transport.write(bytes([0x80 | PONG, 0x80 | len(payload), 0, 0, 0, 0]) + payload)
            elif cursors := cursors_in(payload):
                self.arrivals.append((now, cursors))
                self.latest = cursors[-1]
        self._buffer = buffer

    @property
    def cursors(self) -> list[int]:
        return [cursor for _at, cursors in self.arrivals for cursor in cursors]


async def connect(ports: list[int], tokens: list[str], count: int, after: int) -> list[Screen]:
    """All at once."""

    async def one(index: int) -> Screen:
        screen = Screen(tokens[index % len(tokens)], after)
        await asyncio.get_running_loop().create_connection(
            lambda: screen, "127.0.0.1", ports[index % len(ports)]
        )
        await screen.opened
        return screen

    return list(await asyncio.gather(*map(one, range(count))))


async def wait_until_all_have(screens: list[Screen], cursor: int, seconds: float) -> None:
    give_up = time.monotonic() + seconds
    while time.monotonic() < give_up and any(screen.latest < cursor for screen in screens):
        await asyncio.sleep(0.05)


async def post(
    port: int, token: str, path: str, body: bytes = b"", method: str = "POST"
) -> tuple[int, bytes]:
    """One request on a connection of its own, as from a different screen each time."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    lines = [
        f"{method} {path} HTTP/1.0",
        "Host: 127.0.0.1",
        f"Authorization: Bearer {token}",
        f"Idempotency-Key: {os.urandom(8).hex()}",
        "Content-Type: application/json",
        f"Content-Length: {len(body)}",
    ]
    writer.write("\r\n".join([*lines, "", ""]).encode() + body)
    head, _blank, answer = (await reader.read()).partition(b"\r\n\r\n")
    writer.close()
    return int(head.split()[1]), answer
