"""Replay, statistics and large reports, on a server of their own that holds the week of September 2024."""

import csv
import io
import re
import tarfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.importing import WEEK
from benchmarks.replay import add_long_fire
from scripts.stack import wait_for
from tests.support.browser import wait_until_live
from tests.support.pdfs import pdf_text


def test_the_week_of_september_2024_plays_on_the_map(site, visit, real_data, tmp_path):
    # The whole week, by every 20th snapshot and that of its peak. benchmarks/replay.py takes them all.
    with tarfile.open(WEEK) as archive:
        snapshots = [member for member in archive if member.isfile()]
        for place, member in enumerate(snapshots):
            if place % 20 == 0 or "2024-09-17T1512" in member.name:
                (tmp_path / Path(member.name).name).write_bytes(archive.extractfile(member).read())
    site.stack.run("import_occurrences", tmp_path).check_returncode()
    page = visit(f"{site.url}/map/", site.account("commander"))
    page.fill("#moment [name=at]", "17/09/2024 16:13")
    page.keyboard.press("Enter")
    expect(page.locator("#past-time")).to_have_text("17/09/2024 16:13")
    expect(page.locator(".fire")).to_have_count(151)
    expect(page.locator("[data-total=personnel]")).to_have_text("6221")
    expect(page.locator("#past-warning")).to_be_visible()
    expect(page.locator(".wall-clock")).to_be_hidden()

    page.select_option("#replay-recorded", "true")  # it was imported long afterwards
    expect(page.locator(".fire")).to_have_count(0)
    page.select_option("#replay-recorded", "false")
    page.locator(".pressing").first.click()
    page.click("#fire-card a.primary")
    expect(page.locator("#past-time")).to_have_text("17/09/2024 16:13")
    expect(page.locator("#then .state")).to_be_visible()
    expect(page.locator("#changes .change").first).to_contain_text("fogos.pt")
    page.go_back()

    expect(page.locator(".fire")).to_have_count(151)
    page.select_option("#replay-speed", "14400")
    page.click("#replay-play")
    expect(page.locator("#past-time")).not_to_contain_text("17/09/2024")
    page.click("#replay-play")
    expect(page.locator("[data-total=personnel]")).not_to_have_text("6221")

    page.goto(f"{site.url}/reports/?by=day&from=2024-09-16&to=2024-09-18")
    assert (
        page.locator("#plot svg").bounding_box()["width"]
        > 0.9 * page.locator("#plot").bounding_box()["width"]
    )
    page.click("[data-measure=ati_success]")
    page.click("[data-group='2024-09-17']")
    first = page.locator("#behind tbody tr").first
    expect(first).to_contain_text("17/09/2024")
    first.locator("a").click()
    expect(page.locator("#panel")).to_be_visible()


def test_a_report_of_ten_thousand_entries_is_whole_and_made_away_from_the_live_screens(site, visit):
    api, stack = site.api, site.stack
    fire = api.register()
    add_long_fire(stack, fire.number)
    screen = visit(f"{site.url}/{fire.path}", site.account("operator"))
    wait_until_live(screen)

    def maker():
        for process in psutil.Process(stack.server.pid).children(recursive=True):
            with suppress(psutil.Error):
                if "atalaia.documents.aside" in process.cmdline():
                    return process
        return None

    with ThreadPoolExecutor() as pool:
        report = pool.submit(api.client.get, f"{fire.path}reports/occurrence/", timeout=280)
        making = wait_for(maker, "the report's own process")
        making.suspend()  # however long it takes, the screens carry on
        try:
            fire.post("posits", text="While the report is being made")
            expect(screen.locator("#panel-log")).to_contain_text("While the report is being made")
            assert not report.done()
        finally:
            making.resume()
    every = [str(index) for index in range(10_000)]
    assert re.findall(r"Line (\d+) of", pdf_text(report.result().content)) == every
    exported = api.client.get(f"{fire.path}exports/csv/?plain=true", timeout=280).text
    assert [
        row["text"].split()[1] for row in csv.DictReader(io.StringIO(exported)) if row["kind"] == "note"
    ] == every
