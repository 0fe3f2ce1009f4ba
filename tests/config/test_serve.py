"""The server as whoever runs it meets it."""

import re
import socket
import stat
from datetime import UTC, datetime, timedelta

import psutil
import psycopg
import pytest
import redis

from scripts.stack import Stack, wait_for
from tests.support.api import RemoteApi
from tests.support.servers import from_nothing


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with from_nothing(tmp_path_factory.mktemp("serve") / "a folder with spaces") as stack:
        stack.welcome = stack.start()
        yield stack


@pytest.fixture(scope="module")
def api(stack):
    return RemoteApi(stack, stack.token("operator", "operator"))


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def every_process(stack):
    services = [psutil.Process(stack.service(name)["pid"]) for name in ("postgres", "valkey")]
    return [*services, *map(stack.child, ("web", "worker", "beat"))]


def assert_one_line_failure(result, words):
    assert result.returncode != 0
    assert words in result.stderr and len(result.stderr.strip().splitlines()) == 1, result.stderr


def test_the_first_start_prints_a_link_that_creates_the_administrator(stack, visit):
    page = visit(re.search(r"http://\S+/setup/\S+", stack.welcome)[0], None)
    for name, value in (
        ("username", "chief"),
        ("password", "a long enough phrase"),
        ("again", "a long enough phrase"),
    ):
        page.fill(f"[name={name}]", value)
    page.keyboard.press("Enter")
    page.wait_for_url("**/setup/")
    assert stack.health() == 200


def test_the_embedded_services_accept_no_one_else(stack):
    with pytest.raises(psycopg.OperationalError, match="password"):
        psycopg.connect(
            host="127.0.0.1", port=stack.service("postgres")["port"], user="atalaia", dbname="postgres"
        )
    with pytest.raises(redis.AuthenticationError):
        redis.Redis("127.0.0.1", stack.service("valkey")["port"], retry=None).ping()
    for process in every_process(stack):
        assert {c.laddr.ip for c in process.net_connections() if c.status == "LISTEN"} <= {"127.0.0.1"}
        assert not any(
            stack.service(name)["password"] in " ".join(process.cmdline()) for name in ("postgres", "valkey")
        )
    assert stat.S_IMODE(stack.data.stat().st_mode) == stat.S_IMODE(stack.data.parent.stat().st_mode) == 0o700


def test_a_second_start_on_the_same_data_is_refused_and_harms_nothing(stack):
    assert_one_line_failure(stack.run("serve", "--port", stack.port + 1), "already running")
    assert stack.health() == 200


def test_a_busy_port_is_named_and_nothing_is_left_running(tmp_path):
    other = Stack(tmp_path / "data")
    with socket.create_server(("127.0.0.1", other.port)):
        assert_one_line_failure(
            other.run("serve", "--port", other.port), f"Port {other.port} is already in use"
        )
    assert not psutil.pid_exists(other.service("postgres")["pid"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["adduser", "x", "--role", "king", "--print-token"], "not a role"),
        (["adduser", "x", "--role", "cos", "--area", "Atlantis", "--print-token"], "not a region"),
        (["import_occurrences", "nowhere.json"], "does not exist"),
    ],
)
def test_a_failure_is_one_line_that_names_the_cause(stack, arguments, words):
    assert_one_line_failure(stack.run(*arguments), words)


def test_outside_servers_are_used_in_place_of_the_embedded_ones(stack, api, tmp_path):
    broker = "redis://:{password}@127.0.0.1:{port}/0".format(**stack.service("valkey"))
    outside = Stack(tmp_path / "data", DATABASE_URL=stack.database_url, REDIS_URL=broker)
    assert RemoteApi(stack, outside.token("outsider", "observer")).get("me/")["username"] == "outsider"
    assert not (outside.data / "postgres").exists()
    wrong = Stack(
        tmp_path / "data", DATABASE_URL=f"postgresql://x@127.0.0.1:{outside.port}/x", REDIS_URL=broker
    )
    assert_one_line_failure(wrong.run("verify_timeline"), "Connection refused")


def test_a_process_that_dies_is_started_again(stack):
    web = stack.child("web")
    web.kill()
    wait_for(lambda: is_gone(web) and stack.health() == 200, "the web process to come back")
    assert stack.child("web").pid != web.pid


def test_after_a_crash_it_starts_with_nothing_lost_and_raises_what_fell_due_meanwhile(stack, api):
    due_at = datetime.now(UTC) + timedelta(seconds=4)
    stack.child("beat").suspend()  # so that, however slow this machine, the crash comes before the sweep
    fire = api.register(alerted_at=due_at - timedelta(minutes=90))
    fire.post("notes", text="Acknowledged before the crash")
    doomed = every_process(stack)
    stack.server.kill()
    stack.server.wait()
    for process in (doomed[0], doomed[-1]):
        process.kill()
    wait_for(lambda: datetime.now(UTC) > due_at, "the limit to pass")
    stack.start()
    assert all(map(is_gone, doomed[2:]))
    assert wait_for(lambda: fire.raised("ati"), "the clock") == ["ati_90min"]
    assert fire.log("note")[0]["text"] == "Acknowledged before the crash"


def test_stopping_stops_everything_and_commands_then_start_the_services_themselves(stack):
    processes = every_process(stack)
    assert stack.stop() == 0
    assert all(map(is_gone, processes))
    assert "chain whole" in stack.run("verify_timeline").stdout
    assert not psutil.pid_exists(stack.service("postgres")["pid"])
