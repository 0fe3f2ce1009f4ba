"""Madeira's demo, through a real server and Chromium, in Portuguese."""

import re

import pytest
from playwright.sync_api import expect

from scripts.stack import Stack
from tests.support.browser import wait_until_live
from tests.support.editions import edited_as_in_the_manual


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("madeira") / "data", ATALAIA_RATE_LIMITS="off") as stack:
        stack.password = re.search(r"password (\S+)", stack.start("--demo", "--home", "madeira"))[1]
        yield stack
        assert "Traceback" not in stack.log.read_text()


def test_an_administrator_sees_a_lent_unit_and_loads_next_years_directive(demo, visit, tmp_path):
    page = visit(f"{demo.url}/occurrences/", "admin", demo.password)
    page.locator("tr", has_text="Ponta do Pargo").locator("a").first.click()
    expect(page.locator("#panel-forces tr", has_text="ECIN Lisboa 1")).to_contain_text("ECIN ≈ VFCI")

    page.goto(f"{demo.url}/doctrine/profiles/")
    wait_until_live(page)
    with page.expect_download() as download:
        page.click("[data-id=decir] a[download]")
    text, edited = edited_as_in_the_manual(download.value.path().read_text()), tmp_path / "edited.toml"
    page.click("#load")
    edited.write_text(text.replace("minutes = 75", "minutes = 7.5"))
    page.set_input_files("#edition [type=file]", edited)
    expect(page.locator("#differences")).to_contain_text(
        "clocks.ati_90min.minutes: Tem de ser um número inteiro"
    )
    expect(page.locator("#edition [type=submit]")).to_be_disabled()
    edited.write_text(text)
    page.set_input_files("#edition [type=file]", [])
    page.set_input_files("#edition [type=file]", edited)
    expect(page.locator("#differences tbody tr")).to_have_count(5)
    page.fill("#edition [name=applies_from]", f"15/05/{int(page.text_content('#wall-gdh')[-2:]) + 2001}")
    page.click("#edition [type=submit]")
    expect(page.locator("[data-id=decir] [data-id='2027.1']")).to_contain_text("Futura")
