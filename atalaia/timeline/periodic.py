"""Background jobs that run on a timer. They take no arguments: what is to be done is always in PostgreSQL."""

import threading
from collections.abc import Callable
from functools import wraps

from celery import shared_task

SCHEDULE: dict[str, float] = {}


def periodic(seconds: float) -> Callable[[Callable[[], None]], Callable[[], None]]:
    """For a function in an app's `tasks` module. It must not mind a run lost, doubled or overlapped."""

    def schedule(job: Callable[[], None]) -> Callable[[], None]:
        name = f"atalaia.{job.__name__}"
        SCHEDULE[name] = seconds
        shared_task(name=name)(job)
        return job

    return schedule


def one_at_a_time(job: Callable[[], None]) -> Callable[[], None]:
    """Skips a run while another is under way, so slow servers take one thread and never the sweep's."""
    under_way = threading.Lock()

    @wraps(job)
    def unless_busy() -> None:
        if under_way.acquire(blocking=False):
            try:
                job()
            finally:
                under_way.release()

    return unless_busy
