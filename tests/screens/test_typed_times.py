"""Fields take times as operators type them. The clock reads 15:00 in Lisbon, on 12 August 2025."""

import re

import pytest

from atalaia.config.paths import PACKAGE
from tests.support.drills import Drill
from tests.support.pco import Post


@pytest.mark.parametrize("typed", ["1432", "14h32", "121432AGO25", "12/08/2025 14:32"])
def test_the_edge_of_a_period_is_a_time(api, clock, typed):
    earlier, later = (api.register(alerted_at=clock.at(minutes)).number for minutes in (-29, -27))
    for edge, number in (("alerted_from", later), ("alerted_to", earlier)):
        assert [fire["number"] for fire in api.list("occurrences/", **{edge: typed})] == [number]


@pytest.mark.parametrize(("day", "count"), [("12/08/2025", 1), ("2025-08-12", 1), ("11-8-25", 0)])
def test_or_a_whole_day(api, day, count):
    api.register()
    assert api.get("occurrences/", alerted_from=day, alerted_to=day)["count"] == count
    assert "31/02" in api.get("occurrences/", alerted_to="31/02/2025", expect=400)["alerted_to"][0]


def test_a_period_that_is_declared_lies_ahead(api, clock):
    clock.go_to(7 * 60, sweep=False)
    declared = api.post(
        "risk/readiness/", level="I", territory=["Algarve"], starts_at="0800", ends_at="18h", reason="Heat"
    )
    assert (declared["starts_at"], declared["ends_at"]) == ("2025-08-13T07:00:00Z", "2025-08-13T17:00:00Z")


def test_an_exercises_days_and_hours(api):
    drill = Drill(api, start_time="14h32")
    assert api.get(drill.path)["start_time"] == "14:32:00"
    assert api.patch(drill.path, start_time="0905")["start_time"] == "09:05:00"
    assert "25h" in api.patch(drill.path, start_time="25h", expect=400)["start_time"][0]
    for day in ("17/09/2025", "171432SET25"):
        assert drill.post("timetable", day=day, title="Briefing")["day"] == "2025-09-17"


def test_a_plan_made_at_night_holds_until_the_morning(api, clock):
    post = Post(api.register())
    clock.go_to(8 * 60, sweep=False)
    post.save("pea", valid_until="6h30")
    assert post.values("pea")[0]["valid_until"] == "2025-08-13T05:30:00+00:00"


def test_no_screen_has_the_browsers_own_date_or_time_box():
    """Those take no typed time, and put the month first in an American browser."""
    sources = [*(PACKAGE / "templates").rglob("*.html"), *(PACKAGE / "static").rglob("*.js")]
    assert [
        path.name for path in sources if re.search(r'type="(date|time|datetime-local)"', path.read_text())
    ] == []
