"""Makes a large file in a process of its own, at low priority.

Laying out hundreds of pages in a web process would hold Python's lock against its sockets, and in the worker
against the sweep.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from typing import Any

import django
from django.db import connection
from django.utils import translation

from atalaia.doctrine.wording import speaking, spoken

LARGE = 500  # rows; below this, starting a process costs more than the work
_turns = threading.Semaphore(2)


def make_aside(rows: int, make: Callable[..., bytes], *arguments: Any) -> bytes:
    """`make` is a module's function. Check permissions first: a refusal there is a plain failure."""
    if rows < LARGE or connection.in_atomic_block:  # another process would not see this transaction's rows
        return make(*arguments)
    job = pickle.dumps((translation.get_language(), spoken(), make, arguments))
    connection.close()  # back to the pool while we wait
    with _turns:
        command = [sys.executable, "-m", __name__]
        return subprocess.run(command, input=job, stdout=subprocess.PIPE, check=True).stdout


def _work() -> None:
    os.nice(10)
    django.setup()
    language, profile, make, arguments = pickle.load(sys.stdin.buffer)  # only ever written by `make_aside`
    with translation.override(language), speaking(profile):
        sys.stdout.buffer.write(make(*arguments))


if __name__ == "__main__":
    _work()
