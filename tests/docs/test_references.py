"""Whatever the manual points to exists."""

import re
import shlex

import pytest
from django.core.management import load_command_class

from scripts.screenshots import PICTURES
from scripts.stack import ROOT
from tests.accounts.test_permissions import routes

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def prose(page):
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text())


def quoted(page):
    return re.findall(r"`([^`\n]+)`", prose(page))


def links(page):
    targets = (target.partition("#") for target in re.findall(r"\]\(([^)\s]+)\)", prose(page)))
    return [
        ((page.parent / path).resolve() if path else page, anchor)
        for path, _, anchor in targets
        if "://" not in path
    ]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def source(*patterns):
    return "".join(path.read_text() for pattern in patterns for path in ROOT.glob(pattern))


@each_page
def test_its_links_lead_somewhere(page):
    broken = [(to, at) for to, at in links(page) if not to.exists() or (at and at not in anchors(to))]
    assert broken == []


def test_every_page_is_linked_to_and_every_picture_is_shown_and_can_be_redrawn():
    linked = {target for page in PAGES for target, _anchor in links(page) if target != page}
    assert set(PAGES[1:]) - linked == set()
    drawn = {ROOT / "docs" / "images" / f"{picture.name}.png" for picture in PICTURES}
    assert drawn == set((ROOT / "docs" / "images").iterdir()) == {to for to in linked if to.suffix == ".png"}


@each_page
def test_the_files_that_it_names_exist(page):
    named = [
        name
        for name in quoted(page)
        if re.fullmatch(
            r"[\w*-]+(/[\w.*-]+)+\.(py|js|css|toml|gz|md)|(atalaia|tests|scripts|docs)/[\w./*-]*", name
        )
    ]
    named += [
        f"{module.replace('.', '/')}.py"
        for module in re.findall(r"-m ((?:scripts|benchmarks)\.[a-z_]+)", page.read_text())
    ]
    bases = [ROOT, ROOT / "atalaia", ROOT / "atalaia/static/atalaia/js"]
    assert [name for name in named if not any(next(base.glob(name), None) for base in bases)] == []


def test_the_tests_and_variables_that_it_names_exist():
    manual, code = "".join(page.read_text() for page in PAGES), source("atalaia/**/*.py", "scripts/*.py")
    tests = set(re.findall(r"def (test_\w+)", source("tests/**/test_*.py")))
    assert set(re.findall(r"`(test_\w+)`", manual)) - tests == set()
    assert set(re.findall(r"ATALAIA_\w+", manual)) - set(re.findall(r"ATALAIA_\w+", code)) == set()


def test_the_routes_that_it_names_exist():
    parts = [route.split("/") for route, _view in routes()]
    endings = {
        re.sub(r"<[^>]+>", "[^/]+", "/".join(one[n:]))
        for one in parts
        for n in range(len(one))
        if "<" not in one[n]
    }
    named = {
        path
        for page in PAGES
        for path in re.findall(r"\b(?:GET|POST|PATCH) +/?([\w{}/-]+/)", page.read_text())
    }
    assert len(named) > 15
    assert [
        path
        for path in named
        if not any(re.fullmatch(ending, path.replace("{kind}", "sector")) for ending in endings)
    ] == []


def test_every_command_line_is_one_that_the_program_takes():
    lines = [
        line
        for page in PAGES
        for line in re.findall(
            r"(?:^ *|bin/|-1 )atalaia (\w+ .*?)(?: [|#].*)?$|scripts/run( --.*?)(?: +#.*)?$",
            page.read_text(),
            re.M,
        )
    ]
    assert len(lines) > 10
    for command, serve in lines:
        name, *arguments = shlex.split(command or f"serve {serve}")
        parser = load_command_class("atalaia.config", name).create_parser("atalaia", name)
        parser.parse_args(arguments)
