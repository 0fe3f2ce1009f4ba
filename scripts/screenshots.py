"""Redraws the manual's pictures from fresh demos: python -m scripts.screenshots"""

import re
import tempfile
from itertools import groupby
from pathlib import Path
from typing import Literal, NamedTuple

from playwright.sync_api import Browser, sync_playwright

from scripts.chromium import launch
from scripts.stack import ROOT, Stack


class Picture(NamedTuple):
    name: str
    account: str
    path: str
    click: str = ""  # selectors, in turn, with semicolons between them
    scheme: Literal["light", "dark"] = "light"
    size: tuple[int, int] = (1600, 900)
    home: str = "mainland"


PICTURES = [
    Picture("map", "commander", "/map/"),
    Picture("map-dark", "commander", "/map/?area=norte", ".pressing", "dark"),
    Picture("console", "operator", "/console/", ".queue-item:has-text('ATI')"),
    Picture("command-post", "cos", "/pco/", "#fires a", size=(1180, 820)),
    Picture("sitac", "cos", "/pco/", "#fires a; .tabs [href='#sitac']", size=(1180, 820)),
    Picture("setup", "admin", "/setup/", size=(1400, 900)),
    Picture("exercise", "commander", "/exercises/3/desk/"),
    Picture("forces", "operator", "/units/board/"),
    Picture("risk", "commander", "/risk/"),
    Picture("reports", "commander", "/reports/?by=subregion"),
    Picture(
        "infocam",
        "dte",
        "/pco/",
        "#fires a; .tabs [href='#command']",
        size=(1180, 820),
        home="castilla-la-mancha",
    ),
    Picture("madeira", "commander", "/risk/readiness/", home="madeira"),
]


def take(browser: Browser, url: str, password: str, picture: Picture) -> None:
    width, height = picture.size
    page = browser.new_page(viewport={"width": width, "height": height}, color_scheme=picture.scheme)
    page.goto(url + picture.path)
    page.fill("[name=username]", picture.account)
    page.fill("[name=password]", password)
    page.keyboard.press("Enter")
    page.wait_for_selector("#connection[data-state=live]")
    page.keyboard.press("Shift")  # lets the page play sound, as it would in use
    for selector in filter(None, picture.click.split("; ")):
        page.locator(selector).first.click()
    page.wait_for_timeout(2000)
    page.screenshot(path=ROOT / "docs" / "images" / f"{picture.name}.png")
    page.close()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        browser = launch(driver)
        for home, pictures in groupby(PICTURES, key=lambda picture: picture.home):
            with Stack(Path(folder) / home) as stack:
                (password,) = re.findall(r"password (\S+)", stack.start("--demo", "--home", home))
                for picture in pictures:
                    take(browser, stack.url, password, picture)


if __name__ == "__main__":
    main()
