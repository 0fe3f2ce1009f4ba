import os
from logging.config import dictConfig
from typing import Any

from celery import Celery
from django.conf import settings

from atalaia.timeline.periodic import SCHEDULE

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "atalaia.config.settings")

OPTIONS = {
    "broker_url": settings.REDIS_URL,
    "broker_connection_retry_on_startup": True,
    "broker_connection_max_retries": None,
    "broker_transport_options": {"global_keyprefix": "atalaia:"},
    "task_ignore_result": True,
    "worker_enable_remote_control": False,
    "worker_hijack_root_logger": False,
    # The schedule is kept in memory: it has no state worth keeping, and a file could be left corrupt.
    "beat_scheduler": "celery.beat:Scheduler",
}

app = Celery("atalaia")
app.conf.update(OPTIONS, beat_schedule={})
app.autodiscover_tasks()


@app.on_after_finalize.connect
def schedule_periodic_tasks(sender: Celery, **kwargs: object) -> None:
    sender.loader.import_default_modules()
    sender.conf.beat_schedule.update(_entries(SCHEDULE))


def bare_scheduler(schedule: dict[str, float]) -> Celery:
    """It only sends the tasks' names, so it needs none of the apps, and starts in a fraction of the time."""
    dictConfig(settings.LOGGING)
    bare = Celery("atalaia", fixups=[])
    bare.conf.update(OPTIONS, beat_schedule=_entries(schedule))
    return bare


def _entries(schedule: dict[str, float]) -> dict[str, Any]:
    # A run that is not picked up in time is dropped, so that none pile up behind a stopped worker.
    return {
        name: {"task": name, "schedule": seconds, "options": {"expires": seconds + 4}}
        for name, seconds in schedule.items()
    }
