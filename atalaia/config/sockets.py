"""Writes a frame straight to each socket, since with a thousand screens the cost is all per socket."""

from functools import lru_cache

from autobahn.websocket.protocol import PreparedMessage
from daphne.ws_protocol import WebSocketProtocol
from twisted.internet import reactor, tcp


@lru_cache(maxsize=4)
def _framed(text: str) -> bytes:
    """Screens with the same view are sent the same text, one after another."""
    return bytes(PreparedMessage(text.encode(), False, False, True).payloadHybi)


class DirectSocket(WebSocketProtocol):  # type: ignore[misc]
    """Twisted would queue the bytes, watch the socket, write and stop watching: two calls too many."""

    def serverSend(self, content: str, binary: bool = False) -> None:
        transport = self.transport
        is_plain = isinstance(transport, tcp.Server) and not binary
        # A socket that the reactor is watching still has bytes queued, which must go first.
        is_behind = transport in reactor.getWriters()  # type: ignore[misc]
        if not is_plain or is_behind or self.state != self.STATE_OPEN:
            super().serverSend(content, binary)
            return
        frame = _framed(content)
        written = transport.writeSomeData(frame)
        # What did not fit is queued as usual. So is all of it after a failure, for Twisted to deal with.
        if rest := frame[written:] if isinstance(written, int) else frame:
            transport.write(rest)
