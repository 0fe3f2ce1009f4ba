"""A national commander, on a laptop and on a 4K wall, finds which fires need attention and what is left to
send, on the real afternoon of 17 September 2024. "Within ten seconds" means: no click and no scroll."""

import json
import tarfile

import psycopg
import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.keyboard import press

WEEK = "occurrences/fogospt_snapshots_2024-09-14_21.tar.xz"
PEAK = "2024-09-17T151255Z.json"
LAPTOP, WALL = {"width": 1366, "height": 768}, {"width": 3840, "height": 2160}


@pytest.fixture
def afternoon(site, real_data, tmp_path):
    """Sets the server's clock to 16:13 on that day, and gives the fires that the feed listed then."""
    with tarfile.open(real_data / WEEK) as archive:
        snapshot = archive.extractfile(next(one for one in archive if one.name == PEAK)).read()
    (tmp_path / PEAK).write_bytes(snapshot)
    with psycopg.connect(site.stack.database_url) as database:
        database.execute(
            "UPDATE timeline_workspace SET clock_origin = '2024-09-17 15:13Z', clock_set_at = now()"
        )
    site.stack.run("import_occurrences", tmp_path / PEAK).check_returncode()
    return json.loads(snapshot)["data"]


def digits(locator):
    return int("".join(filter(str.isdigit, locator.inner_text())))


def test_the_worst_fires_and_what_is_left_are_in_sight_on_a_laptop_and_a_wall(site, afternoon, open_as):
    largest = sorted(
        (fire for fire in afternoon if fire["status"] == "Em Curso"), key=lambda fire: -fire["man"]
    )
    page = open_as("commander", viewport=LAPTOP)
    expect(page.locator("[data-total=uncontrolled]")).to_have_text("79")
    expect(page.locator(".reserve")).to_contain_text("DELTA")
    planned = site.api.get("forces/reserve/")["planned"]
    for name, present in (("personnel", 6221), ("vehicles", 1867), ("aircraft", 44)):
        assert digits(page.locator(f"[data-total={name}]")) == present
        assert digits(page.locator(f"[data-left={name}]")) == planned[name] - present
    assert_accessible(page)

    # 24 px is about 8 mm on a 65-inch wall.
    for size, smallest in ((LAPTOP, 14), (WALL, 24)):
        page.set_viewport_size(size)
        expect(page.locator(".reserve")).to_be_in_viewport(ratio=0.99)
        for place, fire in enumerate(largest[:5]):
            line = page.locator(".pressing").nth(place)
            expect(line).to_have_attribute("data-id", fire["id"])
            expect(line).to_be_in_viewport(ratio=0.99)
        assert line.evaluate("(one) => parseFloat(getComputedStyle(one).fontSize)") >= smallest
        assert page.evaluate("document.documentElement.scrollWidth") == size["width"]
        expect(page.locator("#screens a", has_text="Meios")).to_be_in_viewport()

    page.set_viewport_size(LAPTOP)
    tag = page.locator(".pressing .tag", has_text="SINOP").first
    tag.hover()
    expect(page.locator("#acronym")).to_contain_text("Sistema de Notificações Operacionais")
    press(page, "s")
    page.keyboard.type(largest[0]["id"])
    expect(page.locator("#findings [data-kind=occurrence]")).to_have_count(1)
    press(page, "Enter")
    expect(page.locator("#fire-card")).to_contain_text(largest[0]["id"])
    press(page, "Control+k")
    page.keyboard.type("agueda")
    expect(page.locator("#findings [data-kind=place]").first).to_contain_text("Águeda")
    assert_accessible(page, "#finder")
    page.locator("#findings [data-kind=place]").first.click()
    expect(page.locator(".leaflet-popup")).to_contain_text("Águeda")
