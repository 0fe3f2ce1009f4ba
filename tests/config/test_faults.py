"""Real processes are broken while operators write. Nothing acknowledged may be lost, and no clock missed."""

import json
import os
import socket
import subprocess
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import psutil
import psycopg
import pytest
import redis
from playwright.sync_api import expect
from websockets.sync.client import connect

from scripts.stack import Stack, wait_for
from tests.support.api import RemoteApi
from tests.support.browser import PASSWORD
from tests.support.tokens import add_token
from tests.support.writers import Busy


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with Stack(
        tmp_path_factory.mktemp("faults") / "data", ATALAIA_RATE_LIMITS="off", ATALAIA_LOG_FORMAT="json"
    ) as stack:
        stack.start()
        stack.api = RemoteApi(stack, add_token(stack))
        yield stack


@pytest.fixture
def busy(stack):
    """Each test runs under writes, with a clock about to fall due, and is then held to the same promises."""
    fire = stack.api.register(alerted_at=datetime.now(UTC) - timedelta(minutes=90, seconds=-3))
    with Busy(stack.url, stack.api.token, fire) as busy:
        yield busy
        busy.wait_for_more()
        wait_for(lambda: stack.health() == 200, "everything to be well again", 120)
        busy.assert_nothing_was_lost_or_doubled()
        assert wait_for(lambda: fire.raised("ati"), "the clock", 120) == ["ati_90min"]


def service(stack, name):
    return psutil.Process(stack.service(name)["pid"])


@pytest.mark.parametrize("victim", ["web", "worker", "beat", "valkey", "postgres"])
def test_kill_nine(stack, busy, victim):
    find = (
        (lambda: service(stack, victim)) if victim in ("valkey", "postgres") else lambda: stack.child(victim)
    )
    killed = find()
    killed.kill()

    def replaced():
        try:
            return find().pid != killed.pid
        except (psutil.Error, StopIteration):
            return False

    wait_for(replaced, f"a new {victim}", 120)
    if victim != "postgres":
        busy.wait_for_more()
        overdue = stack.api.register(alerted_at=datetime.now(UTC) - timedelta(minutes=3))
        assert wait_for(overdue.raised, "a clock after the fault", 120) == ["dispatch_2min"]


def test_the_broker_is_wiped(stack, busy):
    valkey = stack.service("valkey")
    assert redis.Redis("127.0.0.1", valkey["port"], password=valkey["password"]).flushall()


def test_with_the_broker_hung_operators_still_register_and_dispatch_and_screens_say_the_sweep_has_stopped(
    stack, busy, visit
):
    stack.api.post("users/", username="commander", role="commander", password=PASSWORD)
    page, valkey = visit(stack.url, "commander"), service(stack, "valkey")
    valkey.suspend()
    try:
        stack.api.add_units("VFCI 01")
        fire = stack.api.register()
        fire.dispatch("VFCI 01")
        expect(page.locator(f".fire.is-dispatched[data-fire='{fire.number}']")).to_be_attached()
        expect(page.locator("#trouble")).to_contain_text("deixou de acionar alarmes")
        assert stack.health() == 503
    finally:
        valkey.resume()
    expect(page.locator("#trouble")).to_be_hidden(timeout=90_000)


def test_writes_fail_as_on_a_full_disk(stack, busy):
    def limit_file_size(limit):
        # As PostgreSQL's own user, since root in a container may not set another's limits.
        postmaster = service(stack, "postgres")
        owner = {"user": postmaster.uids().real, "group": postmaster.gids().real} if os.geteuid() == 0 else {}
        for process in [postmaster, *postmaster.children()]:
            subprocess.run(["prlimit", f"--pid={process.pid}", f"--fsize={limit}:"], check=False, **owner)

    supervisor = psutil.Process(stack.server.pid)
    supervisor.suspend()  # or it would at once start a new PostgreSQL, free of the limit
    try:
        limit_file_size(1)
        assert stack.api.request("POST", f"{busy.fire.path}posits/", {"text": "No room for this"})[0] == 503
    finally:
        with suppress(psutil.NoSuchProcess):
            limit_file_size("unlimited")
        supervisor.resume()


def test_a_client_that_stops_reading_holds_up_nobody(stack, busy):
    stalled = socket.create_connection(("127.0.0.1", stack.port))
    stalled.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    address = f"ws://127.0.0.1:{stack.port}/ws/live/"
    with connect(address, sock=stalled, additional_headers=busy.headers, max_queue=1, close_timeout=0):
        for _ in range(60):
            last = busy.fire.post("posits", text="🔥" * 10_000)["cursor"]
        wait_for(lambda: busy.cursor >= last, "the other screen")


def test_the_clock_steps_forward_and_back(stack, busy):
    def step(hours):
        with psycopg.connect(stack.database_url) as database:
            ahead = "clock_origin = now() + %s * interval '1 hour', clock_set_at = now()"
            database.execute(f"UPDATE timeline_workspace SET {ahead}", [hours])

    for hours in (1, 0, 1):
        step(hours)
        wait_for(lambda: busy.fire.raised("sinop"), "the clock that the step passed")
        busy.wait_for_more()
    step(0)
    assert busy.fire.raised("sinop") == ["sinop_2h"]


def test_after_all_that_the_chain_is_whole_the_metrics_tell_and_the_logs_are_json(stack):
    assert stack.run("verify_timeline").returncode == 0
    metrics = stack.api.client.get("metrics/", headers={"Accept": "text/plain"}).text
    figures = dict(line.rsplit(" ", 1) for line in metrics.splitlines() if line.startswith("atalaia_"))
    assert float(figures["atalaia_push_delay_seconds_count"]) > 0
    assert float(figures["atalaia_log_cursor"]) > 0 and "atalaia_clock_lateness_seconds" in figures
    restarts = [
        json.loads(line) for line in stack.log.read_text().splitlines() if "Starting it again" in line
    ]
    assert {line["level"] for line in restarts} == {"ERROR"}
