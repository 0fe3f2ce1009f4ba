"""The real public files, through the real command, server and browser."""

import json
import tarfile
from collections import defaultdict

import pytest
from playwright.sync_api import expect

from atalaia.inputs.names import fold
from atalaia.territory.atlas import current_atlas
from atalaia.territory.points import Point
from tests.support.browser import PASSWORD
from tests.support.feeds import run_command

WEEK = "occurrences/fogospt_snapshots_2024-09-14_21.tar.xz"
PEAK = "2024-09-17T15:12:55Z"
THAT_WEEK = {"alerted_from": "2024-06-01T00:00:00Z", "alerted_to": "2024-10-01T00:00:00Z"}

pytestmark = pytest.mark.timeout(900)


@pytest.fixture(scope="module")
def sightings(real_data):
    """Each fire's last row, and every alert time it was given, read here independently of the importer."""
    rows, alerts = {}, defaultdict(set)
    with tarfile.open(real_data / WEEK) as archive:
        for member in archive:
            for row in json.load(archive.extractfile(member))["data"]:
                rows[row["id"]] = row
                alerts[row["id"]].add(row["dateTime"]["sec"])
    return rows, alerts


@pytest.fixture(scope="module")
def loaded(real_data, _site):
    _site.summary = _site.stack.run("import_occurrences", real_data / "occurrences")
    return _site


def test_every_file_loads_and_only_true_oddities_are_reported(loaded):
    assert loaded.summary.returncode == 0, loaded.summary.stderr
    assert "Bad rows: 0. Broken files: 0." in loaded.summary.stdout
    assert loaded.summary.stdout.count("is far from Portugal") == 2
    assert loaded.api.get("occurrences/", **THAT_WEEK)["count"] == 1875
    assert loaded.api.get("occurrences/", alerted_to="2023-01-01T00:00:00Z")["count"] == 1333


def test_the_situation_at_the_peak_is_what_the_feed_listed(loaded):
    assert loaded.api.get("situation/", at=PEAK)["totals"] == {
        "occurrences": 151,
        "by_state": {
            "alerted": 0,
            "dispatched": 16,
            "on_scene": 3,
            "active": 60,
            "controlled": 20,
            "extinguished": 41,
            "watch": 11,
        },
        "personnel": 6221,
        "vehicles": 1867,
        "aircraft": 44,
    }


def test_the_map_shows_it(loaded, visit):
    loaded.api.post("users/", username="commander", role="commander", password=PASSWORD)
    page = visit(f"{loaded.url}/map/?at={PEAK}", "commander")
    expect(page.locator("#past")).to_contain_text("17/09/2024 16:12")
    expect(page.locator(".fire")).to_have_count(151)
    expect(page.locator(".fire.is-active")).to_have_count(60)
    expect(page.locator("dd[data-total]")).to_have_text(["6221", "1867", "44"])


@pytest.mark.parametrize(("rule", "count"), [("ati_90min", 423), ("sinop_2h", 331), ("pmepc_24h", 60)])
def test_the_fires_seen_uncontrolled_past_each_limit(loaded, sightings, rule, count):
    found = [fire["number"] for fire in loaded.api.list("occurrences/", exceeded=rule, **THAT_WEEK)]
    assert sum(len(sightings[1][number]) == 1 for number in found) == count


def test_a_second_run_changes_nothing_and_history_sounded_no_alarm(loaded, real_data):
    assert (
        "New occurrences: 0. New log entries: 0."
        in loaded.stack.run("import_occurrences", real_data / "occurrences").stdout
    )
    assert loaded.api.get("picture/")["collections"]["alarms"] == {}
    assert loaded.stack.run("verify_timeline").returncode == 0


@pytest.mark.django_db
def test_fires_fall_in_the_municipality_that_the_feed_names(sightings, real_data):
    def share_placed_right():
        atlas, rows = current_atlas(), [row for row in sightings[0].values() if row["concelho"] != "Espanha"]
        found = [atlas.locate(Point(row["lat"], row["lng"])).municipality for row in rows]
        assert len(rows) == 1870
        return (
            sum(bool(m) and fold(m.name) == fold(row["concelho"]) for m, row in zip(found, rows, strict=True))
            / 1870
        )

    built_in = share_placed_right()
    assert "278 municipalities" in run_command("import_boundaries", real_data / "boundaries")
    official = share_placed_right()
    print(f"built-in {built_in:.2%}, CAOP {official:.2%}")
    assert built_in >= 0.97
    assert official >= 0.985
