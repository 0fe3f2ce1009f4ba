"""Beyond one checkout on one machine: TLS, and several servers behind a proxy."""

import os
import signal
import socket
import ssl
import subprocess
import sys
from contextlib import ExitStack, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

import httpx
import psutil
import pytest
import trustme

from atalaia.config.embedded.postgres import Postgres
from atalaia.config.embedded.valkey import Valkey
from scripts.stack import ROOT, Stack, unused_port, wait_for
from tests.support.api import RemoteApi
from tests.support.writers import Busy


@pytest.fixture
def tls(tmp_path):
    """Writes certificate.pem and key.pem, and gives a client context that trusts them."""
    authority, trusting = trustme.CA(), ssl.create_default_context()
    issued = authority.issue_cert("127.0.0.1")
    issued.cert_chain_pems[0].write_to_path(tmp_path / "certificate.pem")
    issued.private_key_pem.write_to_path(tmp_path / "key.pem")
    authority.configure_trust(trusting)
    return trusting


def test_serve_speaks_https_itself_and_refuses_an_endless_body(tmp_path, tls):
    with Stack(tmp_path / "data", ATALAIA_WEB_PROCESSES="2") as stack:
        assert "not a PEM" in stack.run("serve", "--certificate", tmp_path / "key.pem").stderr
        assert "https://" in stack.start(
            "--certificate", str(tmp_path / "certificate.pem"), "--key", str(tmp_path / "key.pem")
        )
        login = httpx.get(f"https://127.0.0.1:{stack.port}/login/", verify=tls, trust_env=False, timeout=60)
        assert (
            "Secure" in login.headers["Set-Cookie"]
            and "default-src 'self'" in login.headers["Content-Security-Policy"]
        )
        with tls.wrap_socket(
            socket.create_connection(("127.0.0.1", stack.port), 60), server_hostname="127.0.0.1"
        ) as raw:
            raw.sendall(b"POST /login/ HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 99999999999\r\n\r\n")
            assert raw.recv(100).startswith(b"HTTP/1.1 413")


def test_djangos_deployment_check_is_clean(tmp_path):
    result = Stack(tmp_path / "data", ATALAIA_HTTPS_PROXY="on").run(
        "check", "--deploy", "--fail-level=WARNING"
    )
    assert result.returncode == 0, result.stderr


def start_proxy(folder, port, servers, cleanup):
    """The very file that docker-compose.yml uses."""
    environment = {
        "HOME": str(folder),
        "PROXY_ADDRESS": "127.0.0.1",
        "PROXY_PORT": str(port),
        "PROXY_TLS": str(folder),
        "PROXY_SERVERS": " ".join(f"127.0.0.1:{server.port}" for server in servers),
    }
    command = [Path(sys.executable).with_name("caddy"), "run", "--config", ROOT / "deploy" / "Caddyfile"]
    proxy = subprocess.Popen(command, env=environment, start_new_session=True)
    cleanup.callback(proxy.wait)
    cleanup.callback(os.killpg, proxy.pid, signal.SIGKILL)


def test_two_servers_behind_a_proxy_are_one_and_survive_losing_a_web_a_worker_and_a_beat(tmp_path, tls):
    with ExitStack() as cleanup:
        shared = {
            "ATALAIA_SECRET_KEY": "only for this test " * 4,
            "ATALAIA_HTTPS_PROXY": "on",
            "ATALAIA_RATE_LIMITS": "off",
        }
        for variable, service in (("DATABASE_URL", Postgres(tmp_path)), ("REDIS_URL", Valkey(tmp_path))):
            cleanup.callback(service.stop)
            service.start()
            shared[variable] = service.url()
        servers = [cleanup.enter_context(Stack(tmp_path / name, **shared)) for name in ("one", "two")]
        for server in servers:
            server.start()
        start_proxy(tmp_path, port := unused_port(), servers, cleanup)
        api = RemoteApi(servers[1], servers[0].token("root", "admin"))
        api.client.headers["X-Forwarded-Proto"] = "https"

        def fires_about_to_pass_90_minutes():
            return [
                api.register(alerted_at=datetime.now(UTC) - timedelta(minutes=90, seconds=-2))
                for _ in range(8)
            ]

        fires = fires_about_to_pass_90_minutes()
        with Busy(f"https://127.0.0.1:{port}", api.token, fires[0], ssl=tls) as busy:
            wait_for(lambda: fires[-1].raised("ati"), "both schedulers to have had their chance")
            for process in [servers[0].server, *map(servers[0].child, ("web", "worker", "beat"))]:
                with suppress(psutil.NoSuchProcess):  # the children also go by themselves
                    process.kill()
            fires += fires_about_to_pass_90_minutes()
            busy.wait_for_more(10)
            busy.assert_nothing_was_lost_or_doubled()
        assert [wait_for(lambda f=fire: f.raised("ati"), "its clock") for fire in fires] == [
            ["ati_90min"]
        ] * 16
        assert servers[1].run("verify_timeline").returncode == 0
