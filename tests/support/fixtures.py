from datetime import UTC, datetime, timedelta

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone, translation

from atalaia.incidents.tasks import sweep_deadlines
from atalaia.timeline.models import LIVE, LogHead, Workspace
from scripts.stack import REAL_DATA
from tests.support.api import LocalApi
from tests.support.spain import CIFUENTES, Paif

# Without the second, every new test client would list all the static files.
FOR_TESTS = {"RATE_LIMITS": False, "WHITENOISE_AUTOREFRESH": True}


class Clock:
    """The live workspace's clock, stopped on a summer afternoon until a test moves it."""

    def __init__(self):
        self.set(datetime(2025, 8, 12, 14, 0, tzinfo=UTC))
        self.start = self.now

    def set(self, moment):
        self.now = moment
        Workspace.objects.filter(pk=LIVE).update(
            clock_origin=moment, clock_set_at=timezone.now(), clock_speed=0
        )

    def at(self, minutes):
        """So many minutes after the start, as the API writes a time."""
        return (self.start + timedelta(minutes=minutes)).isoformat().replace("+00:00", "Z")

    def go_to(self, minutes, sweep=True):
        self.set(self.start + timedelta(minutes=minutes))
        if sweep:
            sweep_deadlines()


@pytest.fixture(autouse=True)
def in_english(settings):
    for name, value in FOR_TESTS.items():
        setattr(settings, name, value)
    with translation.override("en"):
        yield


@pytest.fixture
def clock(db):
    return Clock()


@pytest.fixture
def api(clock):
    """A national administrator."""
    return LocalApi("admin", "admin")


@pytest.fixture
def paif(api):
    return Paif(api.register(**CIFUENTES))


@pytest.fixture
def account(db):
    return lambda role, area="": LocalApi(f"{role}.{len(area)}{area[:1]}", role, area)


@pytest.fixture(scope="session")
def migrated(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        if not connection.introspection.table_names():  # pytest-django migrates only if some test uses `db`
            call_command("migrate", verbosity=0)


@pytest.fixture
def committing(migrated, django_db_blocker):
    """For tests with several connections, in place of `db`: writes really commit, and are wiped after."""
    with django_db_blocker.unblock():
        yield
        tables = [model._meta.db_table for model in apps.get_models(include_auto_created=True)]
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL session_replication_role = replica")
            for table in tables:
                cursor.execute(f"DELETE FROM {table}")
            LogHead.objects.create(workspace=Workspace.objects.create(pk=LIVE, name="live"))


@pytest.fixture(scope="session")
def real_data():
    if not REAL_DATA.is_dir():
        pytest.skip("the real public files are not here: set ATALAIA_REAL_DATA")
    return REAL_DATA
