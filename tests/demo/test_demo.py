import re
import subprocess
import sys
import zipfile
from datetime import datetime, timedelta
from itertools import combinations
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from atalaia.demo.seeding import prepare_demo
from atalaia.errors import Refusal
from atalaia.screens.exercises.views import TABS
from scripts.stack import ROOT, Stack, wait_for
from tests.accounts.test_permissions import routes
from tests.support.accessibility import assert_accessible, faults_in, faults_in_whole, faults_when_narrow
from tests.support.api import RemoteApi
from tests.support.browser import overlap, wait_until_live
from tests.support.tokens import add_token


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """From a wheel built here, so that whatever these tests use is also shown to be packaged."""
    folder = tmp_path_factory.mktemp("demo")
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True
    )
    (wheel,) = folder.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(folder / "installed")
    with Stack(folder / "data", PYTHONPATH=str(folder / "installed"), PYTHONSAFEPATH="1") as stack:
        stack.password = re.search(r"password (\S+)", stack.start("--demo"))[1]
        stack.api = RemoteApi(stack, add_token(stack, "tester", "admin"))
        yield stack


def test_it_opens_on_a_summer_afternoon_with_dozens_of_fires_and_clocks_about_to_fall_due(demo):
    situation = demo.api.get("situation/")
    now = datetime.fromisoformat(situation["at"])
    assert situation["synthetic"] and (now.month, now.hour) == (8, 14)
    assert len(situation["occurrences"]) >= 24
    assert all(
        situation["totals"]["by_state"][state] for state in ("active", "controlled", "extinguished", "watch")
    )
    due = [
        datetime.fromisoformat(clock["due_at"])
        for fire in situation["occurrences"]
        for clock in fire["clocks"]
    ]
    assert any(now < moment < now + timedelta(minutes=5) for moment in due)
    board = demo.api.get("forces/board/")
    assert all(line["rostered"] for line in board["subregions"])
    assert (board["level"], board["rostered"]["vehicles"], board["rostered"]["aircraft"]) == (
        "DELTA",
        3411,
        76,
    )


def test_it_runs_from_the_wheel_with_its_templates_translations_and_data(demo, visit):
    source = demo.run("shell", "-v0", "-c", "import atalaia; print(atalaia.__file__)").stdout
    assert source.startswith(str(demo.data.with_name("installed")))
    page = visit(f"{demo.url}/map/", "commander", demo.password)
    expect(page.locator("#totals")).to_contain_text("por dominar")
    expect(page.locator(".place-label", has_text="Lisboa").first).to_be_attached()


def test_new_events_keep_arriving(demo):
    cursor = demo.api.get("situation/")["cursor"]
    assert wait_for(lambda: demo.api.get("situation/")["cursor"] > cursor, "an event", 240)


def test_the_demo_will_not_touch_real_records(api):
    api.register()
    with pytest.raises(Refusal, match="real records"):
        prepare_demo("a long enough phrase")


def routes_to_screens():
    """Every page behind the sign-in, so that a new one is checked without anyone listing it."""
    pages = (route for route, view in routes() if hasattr(view, "requires") and not route.startswith("api/"))
    return sorted(route for route in pages if route.endswith("/"))


@pytest.fixture
def standing_still(demo):
    """With no story being played behind the pages. Each then also has the banner that says so."""
    (beat := demo.child("beat")).suspend()
    yield
    beat.resume()


@pytest.mark.usefixtures("standing_still")
def test_every_screen_and_dialog_is_accessible_in_light_and_dark_and_labelled_synthetic(demo, visit):
    largest = max(demo.api.list("occurrences/", state="active"), key=lambda fire: fire["personnel"])
    exercise = demo.api.list("exercises/")[0]["id"]
    order = next(order for request in demo.api.list("requests/") for order in request["orders"])
    samples = {
        "exercises/<int:id>/": [],  # it leads to one of the next
        "exercises/<int:id>/<tab>/": [f"exercises/{exercise}/{tab}/" for tab in TABS],
        "units/orders/<int:id>/": [f"units/orders/{order['id']}/"],
        "map/": ["map/", f"map/?{urlencode({'at': demo.api.get('situation/')['at']})}"],
    }
    paths = [
        path.replace("<number>", largest["number"])
        for route in routes_to_screens()
        for path in samples.get(route, [route])
    ]
    page, faults, seen = visit(f"{demo.url}/account/", "admin", demo.password), [], []
    for path in paths:
        assert page.goto(f"{demo.url}/{path}").ok, path
        wait_until_live(page)
        page.wait_for_load_state("networkidle")
        expect(page.locator(".synthetic, #exercise-banner").first).to_be_visible()
        faults += faults_when_narrow(page) + faults_in_whole(page, seen)
        for tab in page.locator(".post > .tabs a").all()[1:]:
            tab.click()
            expect(tab).to_have_attribute("aria-current", "page")
            faults += faults_in(page, ".view:not([hidden])")
    assert faults == [], "\n".join(faults)


def test_on_a_phone_no_caption_of_the_sitac_covers_another(demo, visit):
    largest = max(demo.api.list("occurrences/", state="active"), key=lambda fire: fire["personnel"])
    address = f"{demo.url}/pco/{largest['number']}/#sitac"
    page = visit(address, "cos", demo.password, viewport={"width": 390, "height": 844})
    expect(page.locator(".sitac-mark span", has_text="Tanque")).to_be_visible()
    boxes = [caption.bounding_box() for caption in page.locator(".sitac-mark span:visible").all()]
    assert len(boxes) >= 6
    assert not any(overlap(*pair) for pair in combinations(boxes, 2))


def test_the_pages_that_need_no_account_are_accessible_too(demo, visit):
    page = visit(demo.url, None)
    expect(page.locator(".synthetic")).to_contain_text("Dados sintéticos")
    assert_accessible(page)
    for path in ("crew/", "no-such-page/"):
        page.goto(f"{demo.url}/{path}", wait_until="networkidle")
        assert_accessible(page)

    # The check itself can fail, and in the dark alone.
    page.evaluate("document.querySelector('h1').style.color = 'light-dark(#000, #222)'")
    (fault,) = faults_in(page)
    assert "dark: color-contrast" in fault
