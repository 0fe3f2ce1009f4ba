from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from atalaia.timeline.api.limits import SOCKETS
from scripts.stack import Stack
from tests.support.browser import Site
from tests.support.tokens import add_token

MARKUP = '<img src=x id="planted">&amp;'


@pytest.fixture(scope="module")
def _site(tmp_path_factory):
    """Unlike the others, with its limits on."""
    with Stack(tmp_path_factory.mktemp("site") / "data") as stack:
        stack.start()
        yield Site(stack)


def test_typed_words_stay_text_in_a_page_and_a_maps_tooltip_under_a_policy_with_no_inline_script(
    site, open_as
):
    fire = site.api.register(locality=MARKUP)
    page = open_as("commander", "/map/")
    page.locator(".fire").hover(force=True)
    expect(page.locator(".leaflet-tooltip")).to_contain_text(MARKUP)
    assert page.locator("#planted").count() == 0
    policy = page.goto(f"{site.url}/occurrences/{fire.number}/").headers["content-security-policy"]
    expect(page.locator("main")).to_contain_text(MARKUP)
    assert page.locator("#planted").count() == 0
    assert "default-src 'self'" in policy and "unsafe" not in policy


def test_one_account_cannot_take_every_socket(site):
    address, opened = f"ws://127.0.0.1:{site.stack.port}/ws/live/?collections=alarms", []
    with ExitStack() as sockets:

        def listen(token):
            options = {"additional_headers": {"Authorization": f"Bearer {token}"}, "proxy": None}
            return sockets.enter_context(
                connect(address, **options, open_timeout=60, close_timeout=0, max_queue=None)
            )

        with pytest.raises(InvalidStatus):
            for _socket in range(SOCKETS + 20):
                opened.append(listen(site.api.token))
        assert len(opened) >= SOCKETS
        assert "cursor" in listen(add_token(site.stack, "other", "observer")).recv(60)
