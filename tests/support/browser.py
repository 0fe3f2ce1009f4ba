"""Fixtures for tests through a real server, and through Chromium."""

import itertools
import os
import re
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.chromium import launch
from tests.support.api import RemoteApi
from tests.support.tokens import add_token

PASSWORD = "only for the tests"
expect.set_options(timeout=30_000)


class Site:
    """One server shared by a file's tests. Each test starts with no open occurrence and no alarm."""

    def __init__(self, stack, token=None):
        self.stack, self.url = stack, stack.url
        self.api = RemoteApi(stack, token or add_token(stack))
        self._accounts, self._serial = set(), itertools.count(1)

    def account(self, role, area=""):
        name = f"{role}-{area}".rstrip("-")
        if name not in self._accounts:
            self.api.post("users/", username=name, role=role, area=area, password=PASSWORD)
            self._accounts.add(name)
        return name

    def unique(self, name):
        return f"{name} {next(self._serial)}"

    def clear(self):
        for fire in self.api.get("situation/")["occurrences"]:
            self.api.post(f"occurrences/{fire['number']}/state/", state="closed")
        for number, alarm in self.api.get("picture/")["collections"]["alarms"].items():
            for deadline in alarm["deadlines"]:
                self.api.post(f"occurrences/{number}/deadlines/{deadline['rule']}/acknowledge/")


@pytest.fixture(scope="module")
def _site(shared_server):
    with shared_server.as_new():
        yield Site(shared_server.stack, shared_server.token)


@pytest.fixture
def site(_site):
    _site.clear()
    logged = len(_site.stack.log.read_text())
    yield _site
    assert "Traceback" not in _site.stack.log.read_text()[logged:]


@pytest.fixture(scope="module")
def browser():
    # Playwright runs an event loop on this thread, which Django would take for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    with sync_playwright() as driver:
        yield launch(driver)
    del os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"]


@pytest.fixture
def visit(browser):
    """visit(url, name, password) signs in from a new browser. Any script error, or request to another
    host, fails the test."""
    contexts, faults = [], []

    def sign_in(url, name, password=PASSWORD, *, before=None, **options):
        usual = {"viewport": {"width": 1500, "height": 900}, "reduced_motion": "reduce"}
        context = browser.new_context(**{**usual, **options})
        context.set_default_timeout(30_000)
        contexts.append(context)
        context.on("weberror", lambda error: faults.append(error.error.stack))
        context.on(
            "console",
            lambda m: (
                m.type == "error"
                and "net::" not in m.text
                and "status of" not in m.text
                and faults.append(m.text)
            ),
        )
        context.on(
            "request",
            lambda r: "//127.0.0.1:" in r.url or r.url.startswith(("data:", "blob:")) or faults.append(r.url),
        )
        page = context.new_page()
        if before:
            before(page)
        if name:
            post_sign_in(context, url, name, password)
        page.goto(url)
        if name:
            wait_until_live(page)
        return page

    yield sign_in
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def open_as(site, visit):
    return lambda role, path="/", area="", **options: visit(
        site.url + path, site.account(role, area), **options
    )


def post_sign_in(context, url, name, password):
    """The real form, without drawing it. The offline tests type into it."""
    address = urljoin(url, "/login/")
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', context.request.get(address).text())[1]
    form = {"username": name, "password": password, "csrfmiddlewaretoken": token}
    assert context.request.post(address, form=form, max_redirects=0).status == 302


def wait_until_live(page):
    expect(page.locator("#connection")).to_have_attribute("data-state", "live")


def overlap(one, other):
    """Whether two bounding boxes share more than their edges."""
    return all(
        min(one[start] + one[size], other[start] + other[size]) - max(one[start], other[start]) > 2
        for start, size in (("x", "width"), ("y", "height"))
    )
