"""Runs the web server, the worker and the scheduler, and starts again any that dies."""

import logging
import os
import subprocess
import sys
import time
from dataclasses import dataclass

from prometheus_client.multiprocess import mark_process_dead

RESTART_SECONDS = 2
STOP_SECONDS = 8
CELERY_MANNERS = {
    # Its warning about root is about pickle, which is never accepted here.
    "C_FORCE_ROOT": "1",
    "PYTHONWARNINGS": "ignore:You're running the worker",
    "CELERY_SKIP_CHECKS": "1",  # Django's checks would load every view, and delay the first sweep
}

logger = logging.getLogger(__name__)


@dataclass
class Child:
    arguments: list[str]
    descriptors: tuple[int, ...] = ()
    process: "subprocess.Popen[bytes] | None" = None
    started_at: float = -RESTART_SECONDS

    def keep_running(self) -> None:
        if (
            self.process and self.process.poll() is None
        ) or time.monotonic() < self.started_at + RESTART_SECONDS:
            return
        if self.process:
            logger.error(
                "The %s process ended with status %s. Starting it again.",
                self.arguments[0],
                self.process.returncode,
            )
            mark_process_dead(self.process.pid)  # type: ignore[no-untyped-call]
        self.started_at = time.monotonic()
        self.process = subprocess.Popen(
            [sys.executable, "-m", "atalaia.config.child", *self.arguments],
            stdin=subprocess.PIPE,
            pass_fds=self.descriptors,
            start_new_session=True,
            env={**os.environ, **CELERY_MANNERS},
        )


def stop_all(children: list[Child]) -> None:
    processes = [child.process for child in children if child.process]
    for process in processes:
        process.terminate()
    give_up = time.monotonic() + STOP_SECONDS
    for process in processes:
        try:
            process.wait(max(give_up - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
