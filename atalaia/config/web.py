"""One web process: Daphne, on a listening socket that `serve` opened and its sibling processes share."""

import socket
from typing import Any

import daphne.server  # first, as it chooses Twisted's reactor
from daphne.http_protocol import HTTPFactory, WebRequest
from OpenSSL import SSL
from twisted.internet import reactor
from twisted.protocols.tls import TLSMemoryBIOFactory

from atalaia.config.memory import keep_what_is_loaded
from atalaia.config.sockets import DirectSocket

MAX_BODY_BYTES = 256 * 2**20


class BoundedRequest(WebRequest):  # type: ignore[misc]
    """Twisted stores a whole body before Django sees it, so an endless one must be stopped here."""

    received = 0

    def gotLength(self, length: int | None) -> None:
        super().gotLength(length)
        if (length or 0) > MAX_BODY_BYTES:
            self._refuse()

    def handleContentChunk(self, data: bytes) -> None:
        self.received += len(data)
        if self.received <= MAX_BODY_BYTES:
            super().handleContentChunk(data)
        elif self.received - len(data) <= MAX_BODY_BYTES:
            self._refuse()

    def _refuse(self) -> None:
        self.channel.transport.write(b"HTTP/1.1 413 Content Too Large\r\nContent-Length: 0\r\n\r\n")
        self.channel.loseConnection()


class BoundedFactory(HTTPFactory):  # type: ignore[misc]
    def buildProtocol(self, addr: Any) -> Any:
        protocol = super().buildProtocol(addr)
        protocol.requestFactory = BoundedRequest
        return protocol


class Certificate:
    def __init__(self, chain: str, key: str) -> None:
        self.context = SSL.Context(SSL.TLS_SERVER_METHOD)
        self.context.set_min_proto_version(SSL.TLS1_2_VERSION)
        self.context.use_certificate_chain_file(chain)
        self.context.use_privatekey_file(key)

    def getContext(self) -> SSL.Context:
        return self.context


def run(descriptor: int, certificate: str = "", key: str = "") -> None:
    from atalaia.config.asgi import application, warm_up

    def listen() -> None:
        server.ws_factory.protocol = DirectSocket
        factory = BoundedFactory(server)
        if certificate:
            factory = TLSMemoryBIOFactory(Certificate(certificate, key), False, factory)  # type: ignore[arg-type,assignment]
        listener = socket.socket(fileno=descriptor)
        listener.setblocking(False)
        reactor.adoptStreamPort(listener.fileno(), listener.family, factory)
        listener.close()

    warm_up()
    keep_what_is_loaded()
    # The limit on a message binds what is sent too. That on a frame binds only what is received.
    sizes = {"websocket_max_message_size": 32 * 2**20, "websocket_max_frame_size": 4096}
    limits = {"websocket_timeout": -1, "websocket_handshake_timeout": 20, **sizes}
    server = daphne.server.Server(application, ["adopted"], ready_callable=listen, server_name="", **limits)
    server.endpoints = []
    server.run()
