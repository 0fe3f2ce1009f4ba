"""Many screens under a steady stream of real commands, then all reconnecting at once.

python -m benchmarks.load [--screens 1000] [--fires 150] [--seconds 60] [--vehicles 0] [--baseline]
"""

import argparse
import asyncio
import json
import os
import random
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import psutil
import psycopg
import uvloop
from channels.layers import get_channel_layer

from benchmarks import crowd, group_send
from benchmarks.figures import print_heading, print_row
from scripts.stack import Stack, unused_port, wait_for

COMMANDS_PER_SECOND = 20
DRAIN_SECONDS = 30


@dataclass
class Operators:
    """They send on a fixed schedule, never waiting for an answer, and time each from when it was due."""

    stack: Stack
    tokens: list[str]
    numbers: list[str]
    layer: Any = None
    sent_at: dict[int, float] = field(default_factory=dict)
    answers_ms: list[float] = field(default_factory=list)
    refused: int = 0

    async def work(self, seconds: float) -> None:
        start, chance, sending = time.monotonic(), random.Random(0), []
        for index in range(int(seconds * COMMANDS_PER_SECOND)):
            due = start + index / COMMANDS_PER_SECOND
            await asyncio.sleep(due - time.monotonic())
            path = f"/api/v1/occurrences/{chance.choice(self.numbers)}/{chance.choice(['posits', 'notes'])}/"
            sending.append(asyncio.create_task(self._send(chance.choice(self.tokens), path, due)))
        await asyncio.gather(*sending)

    async def _send(self, token: str, path: str, due: float) -> None:
        status, answer = await crowd.post(
            self.stack.port, token, path, b'{"text": "Two fronts, wind rising."}'
        )
        if status != 201:
            self.refused += 1
            return
        entry = json.loads(answer)
        self.sent_at[entry["cursor"]] = due
        self.answers_ms.append((time.monotonic() - due) * 1000)
        if self.layer:
            await self.layer.group_send(group_send.GROUP, {"type": "entry", "frame": {"events": [entry]}})


async def drive(port: int, vehicles: int, seconds: float) -> None:
    """Each vehicle reports every 30 seconds."""
    start, sending = time.monotonic(), []
    for index in range(int(seconds * vehicles / 30)):
        await asyncio.sleep(start + index * 30 / vehicles - time.monotonic())
        path = f"/api/v1/osmand/?id=key{index % vehicles}&lat={38 + index % 300 / 100}&lon=-8"
        sending.append(asyncio.create_task(crowd.post(port, "", path)))
    accepted = sum(b'"accepted":true' in answer for _status, answer in await asyncio.gather(*sending))
    if vehicles:
        print(f"Positions accepted: {accepted} of {len(sending)}.\n")


def print_lateness(stack: Stack, since: datetime) -> None:
    """Of the clocks that fell due during the run."""
    with psycopg.connect(stack.database_url) as database:
        late = "extract(epoch FROM coalesce(raised_at, now()) - due_at) * 1000"
        owed = "raised_at IS NOT NULL OR (met_at IS NULL AND NOT silent)"  # one met in time is never raised
        due = database.execute(
            f"SELECT {late} FROM incidents_deadline WHERE due_at BETWEEN %s AND now() AND ({owed})", [since]
        )
        if samples := [float(lateness) for (lateness,) in due]:
            print_row("Lateness of a clock", samples)


def memory_mb(stack: Stack) -> float:
    """Proportional set size, so that pages shared between processes count once."""
    assert stack.server
    roots = [
        psutil.Process(pid)
        for pid in (stack.server.pid, *(stack.service(n)["pid"] for n in ("postgres", "valkey")))
    ]
    total = 0
    for process in {*roots, *(child for root in roots for child in root.children(recursive=True))}:
        with suppress(psutil.NoSuchProcess):
            total += process.memory_full_info().pss
    return total / 2**20


def cpu_seconds(stack: Stack) -> dict[str, float]:
    """So far, of the web processes, of this client, and of the whole machine."""
    assert stack.server
    web = [child for child in psutil.Process(stack.server.pid).children() if "web" in child.cmdline()]
    machine = psutil.cpu_times()
    return {
        "web": sum(sum(process.cpu_times()[:2]) for process in web),
        "this client": time.process_time(),
        "in all": machine.user + machine.system + machine.softirq + machine.steal,
    }


def start_baseline(stack: Stack, cleanup: ExitStack, processes: int) -> list[int]:
    broker = "redis://:{password}@127.0.0.1:{port}/0".format(**stack.service("valkey"))
    group_send.configure(broker)
    ports = [unused_port() for _ in range(processes)]
    for port in ports:
        endpoint = f"tcp:port={port}:interface=127.0.0.1:backlog=4096"
        patient = ["--websocket_connect_timeout=60", "--ping-timeout=300"]
        command = [
            sys.executable,
            "-m",
            "daphne",
            "-v0",
            "-e",
            endpoint,
            *patient,
            "benchmarks.group_send:application",
        ]
        cleanup.callback(subprocess.Popen(command, env={**os.environ, "BASELINE_REDIS_URL": broker}).kill)
        wait_for(lambda port=port: socket.socket().connect_ex(("127.0.0.1", port)) == 0, "the baseline")  # type: ignore[misc]
    return ports


async def steady(operators: Operators, screens: list[crowd.Screen], seconds: float, vehicles: int) -> None:
    began, before = datetime.now(UTC), cpu_seconds(operators.stack)
    await asyncio.gather(operators.work(seconds), drive(operators.stack.port, vehicles, seconds))
    spent, took = cpu_seconds(operators.stack), (datetime.now(UTC) - began).total_seconds()
    await crowd.wait_until_all_have(screens, max(operators.sent_at), DRAIN_SECONDS)
    delays = [
        (at - operators.sent_at[cursor]) * 1000
        for screen in screens
        for at, cursors in screen.arrivals
        for cursor in cursors
        if cursor in operators.sent_at
    ]
    print_row("Request to answer", operators.answers_ms)
    print_row("Request to screen", delays)
    print_lateness(operators.stack, began)
    whole = sum(
        s.cursors == list(range(s.after + 1, s.latest + 1)) and s.latest >= max(operators.sent_at)
        for s in screens
    )
    share = len(delays) / (len(operators.sent_at) * len(screens))
    print(f"\nDelivered {share:.1%}. Screens with every event, once and in order: {whole} of {len(screens)}.")
    print(f"Commands refused: {operators.refused}. Memory: {memory_mb(operators.stack):.0f} MB.")
    print("Cores in use:", ", ".join(f"{name} {(spent[name] - before[name]) / took:.2f}" for name in spent))


async def stampede(operators: Operators, screens: list[crowd.Screen]) -> None:
    """Every screen drops, misses three seconds of commands, and comes back while more are being sent."""
    after = min(screen.latest for screen in screens)
    for screen in screens:
        screen.transport.close()
    await operators.work(3)
    missed, refused, start = max(operators.sent_at), operators.refused, time.monotonic()
    operators.answers_ms.clear()
    writing = asyncio.create_task(operators.work(10))
    back = await crowd.connect([operators.stack.port], operators.tokens, len(screens), after)
    await crowd.wait_until_all_have(back, missed, DRAIN_SECONDS)
    took, caught_up = time.monotonic() - start, sum(screen.latest >= missed for screen in back)
    await writing
    print(f"Reconnecting: {caught_up} of {len(back)} caught up in {took:.1f} s.", end=" ")
    print(f"Meanwhile, refused: {operators.refused - refused}; slowest: {max(operators.answers_ms):.0f} ms.")


async def measure(
    stack: Stack, tokens: list[str], options: argparse.Namespace, baseline_ports: list[int]
) -> None:
    situation = stack.client(tokens[0]).get("situation/").json()
    operators = Operators(stack, tokens, [fire["number"] for fire in situation["occurrences"]])
    screens = await crowd.connect(
        baseline_ports or [stack.port], tokens, options.screens, situation["cursor"]
    )
    operators.layer = get_channel_layer() if baseline_ports else None
    await asyncio.sleep(2)
    await steady(operators, screens, options.seconds, options.vehicles)
    if not baseline_ports:
        await stampede(operators, screens)


def seed(stack: Stack, code: str) -> str:
    result = stack.run("shell", "-v0", "-c", f"from benchmarks.seeding import *; {code}")
    if result.returncode:
        sys.exit(result.stderr)
    return result.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (
        ("screens", 1000),
        ("fires", 150),
        ("seconds", 60),
        ("vehicles", 0),
        ("processes", 2),
    ):
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--baseline", action="store_true", help="push with one group_send for each event")
    options = parser.parse_args()
    with ExitStack() as cleanup:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        environment = {"ATALAIA_RATE_LIMITS": "off", "ATALAIA_WEB_PROCESSES": str(options.processes)}
        stack = cleanup.enter_context(Stack(folder / "data", **environment))
        print_heading()
        stack.start()
        tokens = seed(stack, f"print_tokens({options.screens}); tracked_vehicles({options.vehicles})").split()
        seed(stack, f"open_fires({options.fires}, due_within={options.seconds})")
        ports = start_baseline(stack, cleanup, options.processes) if options.baseline else []
        os.sync()  # or the first commits wait for the seeding to reach the disk
        uvloop.run(measure(stack, tokens, options, ports))  # the lightest client leaves most to the server
        print(stack.log.read_text().partition("Ctrl-C stops it.")[2].strip(), file=sys.stderr)


if __name__ == "__main__":
    main()
