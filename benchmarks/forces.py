"""A recommendation over the DELTA force and over ten times it: python -m benchmarks.forces"""

import csv
import gc
import random
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from subprocess import check_output

import django
import httpx

from benchmarks.figures import milliseconds, percentile, print_heading, print_row
from benchmarks.spine import post, somewhere
from scripts.stack import Stack

VEHICLES, FIRES, ROUNDS = 3411, 20, 100
# Every vehicle is of a type that can be proposed, which is the worst case.
TYPES = ["ECIN", "EIP", "ECIN", "ELAC", "EIP", "ESF"]
PER_BASE, HELICOPTERS = 8, 43


def write_roster(path: Path, scale: int) -> None:
    """Ten times the roster is ten bases within a kilometre or so of each one. Scattering them anew would let
    chance decide how many more lie near a fire."""
    chance = random.Random(1)
    units = [(f"V {n}", TYPES[n % len(TYPES)], f"Base {n // PER_BASE}") for n in range(VEHICLES)]
    units += [(f"H {n}", "HEBL", f"CMA {n}") for n in range(HELICOPTERS)]
    sites = {base: somewhere(chance).values() for _unit, _kind, base in units}
    rows = [(f"{unit}x{copy}", kind, f"{base}x{copy}") for copy in range(scale) for unit, kind, base in units]
    places = {
        f"{base}x{copy}": [round(degrees + chance.uniform(-0.01, 0.01), 5) for degrees in site]
        for copy in range(scale)
        for base, site in sites.items()
    }
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["unit", "type", "base", "latitude", "longitude"])
        writer.writerows([*row, *places[row[2]]] for row in rows)


def timed(api: httpx.Client, paths: list[str], rounds: int) -> list[float]:
    def fetch(path: str) -> Callable[[], object]:
        return lambda: api.get(path).raise_for_status()

    for path in paths[:3]:
        fetch(path)()
    return [milliseconds(fetch(paths[n % len(paths)])) for n in range(rounds)]


def measure(scale: int) -> tuple[float, float]:
    """Its p50 in milliseconds, and its peak of memory in KiB."""
    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(Path(folder) / "data", ATALAIA_RATE_LIMITS="off") as stack,
    ):
        stack.start()
        write_roster(Path(folder) / "roster.csv", scale)
        stack.run("import_roster", Path(folder) / "roster.csv").check_returncode()
        api, chance = stack.client(stack.token("bench", "admin")), random.Random(2)
        numbers = [
            post(api, "occurrences/", nature="3103", **somewhere(chance))["number"] for _fire in range(FIRES)
        ]
        paths = [f"occurrences/{number}/recommendation/" for number in numbers]
        if len(api.get(paths[0]).json()["units"]) < 4:
            raise RuntimeError("The roster gave no triangulation to time.")
        samples, size = (
            timed(api, paths, ROUNDS if scale == 1 else FIRES),
            f"{VEHICLES * scale:,} vehicles",
        )
        print_row(f"Recommendation, {size}", samples)
        print_row(f"Coverage, {size}", timed(api, ["forces/coverage/"], 5))
        print_row(f"Board, {size}", timed(api, ["forces/board/"], 5))
        environment = stack.environment | {
            "DATABASE_URL": stack.database_url,
            "DJANGO_SETTINGS_MODULE": "atalaia.config.settings",
        }
        peak = check_output([sys.executable, "-m", "benchmarks.forces", "--memory"], env=environment)
        return percentile(samples, 50), float(peak)


def print_peak_memory() -> None:
    """In a process of its own, on the server's database: the most that one recommendation allocates."""
    django.setup()
    from atalaia.incidents.models import Occurrence
    from atalaia.resources.recommendation import recommend

    runs = [
        partial(recommend, fire) for fire in Occurrence.objects.select_related("workspace").order_by("pk")[:5]
    ]
    runs[0]()
    gc.collect()  # empties Python's stock of spare tuples, whose reuse would go uncounted
    tracemalloc.start()
    for run in runs:
        run()
    print(tracemalloc.get_traced_memory()[1] / 1024)


def main() -> None:
    print_heading()
    (time, memory), (time_at_ten, memory_at_ten) = measure(1), measure(10)
    print(f"\nAt ten times the roster a recommendation takes {time_at_ten / time:.1f} times as long at p50.")
    growth = memory_at_ten / memory
    print(f"Its peak of memory goes from {memory:.0f} to {memory_at_ten:.0f} KiB: {growth:.1f} times.")


if __name__ == "__main__":
    print_peak_memory() if "--memory" in sys.argv else main()
