"""Starts a real PostgreSQL and Valkey for this test process, before Django is set up."""

import os
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import django
import pytest
from hypothesis import settings

from atalaia.config.cli import prepare_data_folder
from atalaia.config.embedded import running_services
from atalaia.config.memory import collect_rarely

sys.dont_write_bytecode = False  # the servers that tests start then need not compile it all again
pytest.register_assert_rewrite("tests.support")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    if config.getoption("numprocesses") and not hasattr(config, "workerinput"):
        return  # this process only hands tests out to the others
    collect_rarely()
    cleanup = ExitStack()
    config.add_cleanup(cleanup.close)
    data = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="atalaia tests ")))
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)
    os.environ.update(ATALAIA_DATA=str(data), DJANGO_SETTINGS_MODULE="atalaia.config.settings")
    cleanup.enter_context(running_services(data))
    prepare_data_folder(data)
    django.setup()
    config.pluginmanager.import_plugin("tests.support.fixtures")
    config.pluginmanager.import_plugin("tests.support.servers")
    config.pluginmanager.import_plugin("tests.support.browser")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The long files go first, so that the run does not end on one core."""

    def is_long(item):
        needs_one = {"browser", "shared_server"} & set(item.fixturenames)
        return needs_one or hasattr(item.module, "Stack") or item.get_closest_marker("long")

    long = {item.path for item in items if is_long(item)}
    items.sort(key=lambda item: item.path not in long)
