"""A whole Atalaia in real processes on loopback, for the tests, the benchmarks and the screenshots."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import httpx
import psutil

T = TypeVar("T")

ROOT = Path(__file__).resolve().parent.parent
REAL_DATA = Path(os.environ.get("ATALAIA_REAL_DATA") or ROOT.parent / "shared" / "data")
# The last would have every process compile the whole package again.
INHERITED_NOT = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "ATALAIA_", "PYTHONDONTWRITEBYTECODE")
# Plain HTTP on loopback. Loading certificates for each client would cost more than its request.
PLAIN: dict[str, Any] = {"trust_env": False, "verify": False}


def wait_for(probe: Callable[[], T | None], what: str, seconds: float = 60) -> T:
    """The first truthy result. The limit only ends a hang: it is never what is being measured."""
    give_up = time.monotonic() + seconds
    while time.monotonic() < give_up:
        if result := probe():
            return result
        time.sleep(0.1)
    raise TimeoutError(f"Gave up waiting for {what}")


def unused_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


class Stack:
    # Fills a new data folder before its first use. The tests copy a migrated one, to save making each anew.
    prefill: Callable[[Path], None] | None = None

    def __init__(self, data: Path, **environment: str) -> None:
        self.data, self.port = data, unused_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = data.with_name(f"{data.name}.log")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(INHERITED_NOT)}
        self.environment = {
            **inherited,
            "ATALAIA_DATA": str(data),
            "ATALAIA_WEB_PROCESSES": "1",
            **environment,
        }
        self.server: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> "Stack":
        return self

    def __exit__(self, *failure: object) -> None:
        self.stop()

    def _prepare(self) -> None:
        if self.prefill and not self.data.exists() and "DATABASE_URL" not in self.environment:
            self.prefill(self.data)

    def run(self, *arguments: object, stdin: str = "") -> "subprocess.CompletedProcess[str]":
        self._prepare()
        command = [sys.executable, "-m", "atalaia", *map(str, arguments)]
        return subprocess.run(
            command, env=self.environment, input=stdin, capture_output=True, text=True, check=False
        )

    def start(self, *options: str) -> str:
        """Returns what it printed on the way up."""
        self._prepare()
        command = [sys.executable, "-m", "atalaia", "serve", "--port", str(self.port), *options]
        with self.log.open("wb") as log:
            self.server = server = subprocess.Popen(command, env=self.environment, stdout=log, stderr=log)
        wait_for(lambda: "Ctrl-C" in self.log.read_text() or server.poll() is not None, "the server", 280)
        if "is running at" not in self.log.read_text():
            raise RuntimeError(self.log.read_text())
        return self.log.read_text()

    def stop(self) -> int | None:
        server, self.server = self.server, None
        if server is None:
            return None
        server.send_signal(signal.SIGTERM)
        return server.wait(60)

    def child(self, role: str) -> psutil.Process:
        """web, worker or beat."""
        assert self.server
        return next(p for p in psutil.Process(self.server.pid).children() if role in p.cmdline()[3:4])

    def service(self, name: str) -> dict[str, Any]:
        """The pid, port and password of the embedded postgres or valkey."""
        state = json.loads((self.data / f"{name}.json").read_text())
        return {**state, "password": (self.data / f"{name}.password").read_text()}

    @property
    def database_url(self) -> str:
        return "postgresql://atalaia:{password}@127.0.0.1:{port}/postgres".format(**self.service("postgres"))

    def token(self, name: str, role: str, *options: str) -> str:
        return self.run("adduser", name, "--role", role, "--print-token", *options).stdout.split()[-1]

    def client(self, token: str) -> httpx.Client:
        headers = {"Authorization": f"Bearer {token}", "Accept-Language": "en"}
        return httpx.Client(base_url=f"{self.url}/api/v1/", headers=headers, timeout=60, **PLAIN)

    def health(self) -> int | None:
        try:
            return httpx.get(f"{self.url}/healthz", timeout=20, **PLAIN).status_code
        except httpx.TransportError:
            return None
