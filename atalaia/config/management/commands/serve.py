import json
import logging
import os
import shutil
import signal
import threading
import time
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand
from django.db import connection
from django.utils.module_loading import autodiscover_modules

from atalaia.accounts.commands import has_administrator
from atalaia.accounts.setup import setup_token
from atalaia.config import cli
from atalaia.config.listening import check_certificate, is_healthy, listen_on
from atalaia.config.paths import stored_secret
from atalaia.config.supervisor import Child, stop_all
from atalaia.demo.seeding import prepare_demo
from atalaia.demo.territories import demo_of
from atalaia.errors import Refusal
from atalaia.incidents.commands.home import choose_home
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.periodic import SCHEDULE

READY_SECONDS = 90
EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Migrates, then runs the web server, the worker, the scheduler and any embedded service."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--demo", action="store_true", help="a synthetic afternoon, in its own data folder"
        )
        parser.add_argument(
            "--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)"
        )
        parser.add_argument("--home", choices=TERRITORIES, default="", help="its own territory, from now on")
        parser.add_argument(
            "--language", choices=dict(settings.LANGUAGES), default="", help="its own language, from now on"
        )
        parser.add_argument("--port", type=int, default=8000, help="(default: %(default)s)")
        parser.add_argument("--certificate", type=Path, help="serve HTTPS with this PEM certificate chain")
        parser.add_argument("--key", type=Path, help="its private key, if that is in a file of its own")

    def handle(
        self,
        *args: Any,
        demo: bool,
        host: str,
        port: int,
        certificate: Path | None,
        key: Path | None,
        home: str = "",
        language: str = "",
        **options: Any,
    ) -> None:
        if key and not certificate:
            raise Refusal("--key needs --certificate.")
        tls = [certificate.absolute(), (key or certificate).absolute()] if certificate else []
        if tls:
            check_certificate(*tls)
            os.environ["ATALAIA_HTTPS"] = "on"
        listen_on(host, port).close()  # to refuse a busy port before any slow work
        reachable = EVERY_ADDRESS.get(host, host)
        named = f"[{reachable}]" if ":" in reachable else reachable
        address = f"{'https' if tls else 'http'}://{named}:{port}"
        hosts = os.environ.get("ATALAIA_HOSTS") or ("*" if host in EVERY_ADDRESS else "")
        os.environ["ATALAIA_HOSTS"] = f"{hosts},{named}"
        welcome = self.prepare_demo(home) if demo else self.first_steps(address)
        chosen = choose_home(Actor.system(live_workspace()), home, language)
        os.environ["ATALAIA_SERVED_LANGUAGE"] = chosen.language
        connection.close()

        stopping = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) is not signal.SIG_IGN or number != signal.SIGHUP:  # respects nohup
                signal.signal(number, lambda *_: stopping.set())
        share_metrics()
        listener = listen_on(host, port)
        web = ["web", str(listener.fileno()), *map(str, tls)]
        children = [Child(web, (listener.fileno(),)) for _ in range(settings.WEB_PROCESSES)]
        autodiscover_modules("tasks")
        children += [Child(["worker"]), Child(["beat", json.dumps(SCHEDULE)])]
        announce_by: float | None = time.monotonic() + READY_SECONDS
        try:
            while not stopping.is_set():
                revive_services()
                for child in children:
                    child.keep_running()
                if announce_by and (
                    (healthy := is_healthy(reachable, port, secure=bool(tls)))
                    or time.monotonic() > announce_by
                ):
                    state = "is running at" if healthy else "is not well yet (see /healthz) at"
                    print(
                        f"\nAtalaia {state} {address}/\n{welcome}",
                        f"\nData: {settings.DATA_DIR}. Ctrl-C stops it.",
                        flush=True,
                    )
                    announce_by = None
                stopping.wait(0.3)
        finally:
            listener.close()
            stop_all(children)

    def prepare_demo(self, territory: str = "") -> str:
        print("Preparing the demo. Its data is synthetic.", flush=True)
        password = stored_secret(settings.DATA_DIR / "demo.password")[:14]
        prepare_demo(password, territory)
        accounts = demo_of(live_workspace().home).ACCOUNTS
        logins = "".join(
            f"  {name:<12}{role:<11}{area or 'whole country'}\n" for name, role, area in accounts
        )
        return f"\nDemo logins, all with the password {password}\n{logins}"

    def first_steps(self, address: str) -> str:
        if has_administrator():
            return ""
        return f"\nCreate the administrator here. The link works once:\n  {address}/setup/{setup_token()}/\n"


def share_metrics() -> None:
    """The children keep their counts in files, so that any one of them can answer for all."""
    folder = settings.DATA_DIR / "metrics"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(folder)


def revive_services() -> None:
    try:
        for name in cli.services.revive() if cli.services else []:
            logger.error("The embedded %s had stopped, and was started again.", name)
    except (Refusal, OSError) as error:
        logger.error("%s", error)
