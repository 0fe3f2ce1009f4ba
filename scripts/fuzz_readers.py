"""Feeds damaged files to every reader: python -m scripts.fuzz_readers [--count N] [--seconds S] [--seed N]

A reader may accept a file or refuse it, and anything else is a crash. Some of those that it accepts are also
sent to a server on loopback, which must store or refuse them. Crashing files are kept in build/fuzz/.
"""

import argparse
import logging
import os
import sys
import tempfile
import time
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from random import Random

import django

from atalaia.errors import Refusal
from scripts.stack import ROOT, Stack

UPLOADS = 60  # for each reader


def fuzz(
    name: str, count: int, seconds: float, seed: int, upload: Callable[[str, bytes], None] | None = None
) -> tuple[int, int, dict[str, bytes]]:
    """How many files were tried and accepted, and one file for each different crash."""
    from scripts.fuzz_damage import damage  # these two need Django set up
    from scripts.fuzz_samples import readers

    reader, random, stop_at = readers()[name], Random(f"{name} {seed}"), time.monotonic() + seconds
    tried, accepted, crashes = 0, 0, dict[str, bytes]()
    while tried < count and time.monotonic() < stop_at:
        content, tried = damage(random.choice(reader.samples), random), tried + 1
        try:
            reader.read(content)
            accepted += 1
            if upload and reader.route and accepted <= UPLOADS:
                began = time.monotonic()
                upload(reader.route, content)
                stop_at += time.monotonic() - began
        except Refusal:
            pass
        except Exception as error:
            ours = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.startswith(str(ROOT))]
            last = [frame for frame in ours if ".venv" not in frame.filename][-1]
            where = f"{type(error).__name__} at {Path(last.filename).name}:{last.lineno}"
            crashes.setdefault(where, content)
    return tried, accepted, crashes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="default: every reader")
    parser.add_argument("--count", type=int, default=20_000, help="files for each reader, at most")
    parser.add_argument("--seconds", type=float, default=20, help="for each reader, at most")
    parser.add_argument("--seed", type=int, default=1)
    options, kept, failed = parser.parse_args(), ROOT / "build" / "fuzz", False
    kept.mkdir(parents=True, exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(Path(folder) / "data", ATALAIA_RATE_LIMITS="off") as stack,
    ):
        stack.start()
        os.environ.update(
            ATALAIA_DATA=str(stack.data),
            DATABASE_URL=stack.database_url,
            DJANGO_SETTINGS_MODULE="atalaia.config.settings",
        )
        django.setup()
        warnings.simplefilter("ignore")  # the libraries have much to say about damaged files
        logging.disable(logging.WARNING)
        from scripts.fuzz_samples import readers

        client = stack.client(stack.token("fuzzer", "admin"))
        fire = client.post("occurrences/", json={"nature": "3103", "position": "40.11, -8.25"}).json()[
            "number"
        ]
        exercise = client.post("exercises/", json={"name": "Drill"}).json()["id"]

        def upload(route: str, content: bytes) -> None:
            answer = client.post(
                route.format(fire=fire, exercise=exercise),
                content=content,
                headers={"Content-Type": "application/octet-stream"},
            )
            if answer.status_code not in (200, 201, 400, 409, 413):
                raise RuntimeError(answer.status_code)

        for name in options.names or readers():
            tried, accepted, crashes = fuzz(name, options.count, options.seconds, options.seed, upload)
            print(f"{name}: {tried} tried, {accepted} accepted, {len(crashes)} crashes", flush=True)
            for number, (where, content) in enumerate(crashes.items()):
                (kept / f"{name}-{number}").write_bytes(content)
                print(f"  {where}: build/fuzz/{name}-{number}")
            failed |= bool(crashes)
        (kept / "server.log").write_bytes(stack.log.read_bytes())
    sys.exit(failed)


if __name__ == "__main__":
    main()
