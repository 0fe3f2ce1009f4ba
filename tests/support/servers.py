"""Starting a server is the dearest thing a test does, so files share one, or copy a migrated folder."""

import fcntl
import os
import shutil
from contextlib import contextmanager, suppress

import psycopg
import pytest

from scripts.stack import Stack, wait_for
from tests.support.tokens import add_token

# Each copy makes its own, so that no two servers can be taken for each other.
NOT_COPIED = shutil.ignore_patterns("*.json", "*.lock", "*.log", "valkey.*", "secret.key")


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """made_once(name, make) is a folder that `make(folder)` filled, once for all the run's processes."""
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if "PYTEST_XDIST_WORKER" in os.environ else shared

    def folder_of(name, make):
        with (shared / f"{name}.lock").open("a+") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not os.fstat(lock.fileno()).st_size:
                shutil.rmtree(shared / name, ignore_errors=True)
                make(shared / name)
                lock.write("made")
        return shared / name

    return folder_of


def from_nothing(data, **environment):
    """A server whose first start is a real one."""
    stack = Stack(data, **environment)
    stack.prefill = None
    return stack


def copy_data(source, target):
    shutil.copytree(source, target, ignore=NOT_COPIED)


@pytest.fixture(scope="session", autouse=True)
def _prefill_new_servers(made_once):
    def migrate(folder):
        from_nothing(folder).run("verify_timeline").check_returncode()

    Stack.prefill = staticmethod(lambda data: copy_data(made_once("migrated", migrate), data))


class SharedServer:
    """Lent to one file of tests after another, each time with the database that it first had."""

    def __init__(self, stack):
        stack.start()
        self.stack, self.token = stack, add_token(stack)
        with psycopg.connect(stack.database_url) as database:
            listed = database.execute("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
            self.tables = [name for (name,) in listed if name != "timeline_pulse"]
            database.execute("CREATE SCHEMA at_first")
            for table in self.tables:
                database.execute(f"CREATE TABLE at_first.{table} AS TABLE {table}")
        stack.child("beat").suspend()

    @contextmanager
    def as_new(self):
        """Between loans its scheduler is stopped, so that it costs nothing and starts no work."""
        wait_for(self._put_back, "the database to be free")
        (beat := self.stack.child("beat")).resume()
        try:
            wait_for(lambda: self.stack.health() == 200, "the first sweep")
            yield
        finally:
            beat.suspend()

    def _put_back(self):
        with suppress(psycopg.errors.DeadlockDetected), psycopg.connect(self.stack.database_url) as database:
            database.execute(f"LOCK {', '.join(self.tables)}; SET LOCAL session_replication_role = replica")
            for table in self.tables:
                database.execute(f"DELETE FROM {table}; INSERT INTO {table} TABLE at_first.{table}")
            database.execute("DELETE FROM timeline_pulse")
            return True
        return False


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("site") / "the data", ATALAIA_RATE_LIMITS="off") as stack:
        yield SharedServer(stack)
        stack.child("beat").resume()
