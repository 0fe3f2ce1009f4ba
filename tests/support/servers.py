"""Starting a server is the dearest thing a test does, so each starts from a copy of one migrated folder."""

import fcntl
import os
import shutil

import pytest

from scripts.stack import Stack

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
