"""Through the real Daphne."""

import json
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from tests.support.api import FARO, RemoteApi
from tests.support.browser import PASSWORD
from tests.support.tokens import add_token


def listen(site, query="", token=None, **headers):
    if not headers:
        headers = {"Authorization": f"Bearer {token or site.api.token}"}
    return connect(
        f"{site.url.replace('http', 'ws')}/ws/live/{query}",
        additional_headers=headers,
        proxy=None,
        max_size=None,
    )


def frames_until(socket, cursor):
    frames = []
    while not frames or frames[-1]["cursor"] < cursor:
        frames.append(json.loads(socket.recv(30)))
    return frames


def events_until(socket, cursor):
    return [
        event
        for frame in frames_until(socket, cursor)
        for event in frame["events"]
        if event["cursor"] <= cursor
    ]


def latest(site):
    return site.api.get("situation/")["cursor"]


def test_catching_up_while_others_write_gives_everything_once_and_in_order(site):
    start = latest(site)
    fires = [site.api.register(nature="2403") for _ in range(3)]
    with ThreadPoolExecutor(3) as pool:
        writes = [pool.submit(fires[n % 3].post, "notes", text=f"Note {n}") for n in range(45)]
        writes[10].result()
        with listen(site, f"?after={start}") as socket:
            end = max(write.result()["cursor"] for write in writes)
            events = events_until(socket, end)
    assert [event["cursor"] for event in events] == list(range(start + 1, end + 1))
    assert {event["text"] for event in events if event["kind"] == "note"} == {f"Note {n}" for n in range(45)}


def test_a_catch_up_of_more_than_a_megabyte_arrives(site):
    start, fire = latest(site), site.api.register(nature="2403")
    end = max(fire.post("notes", text="🔥" * 10_000)["cursor"] for _ in range(30))
    with listen(site, f"?after={start}") as socket:
        assert len(events_until(socket, end)) == 31


def test_without_a_cursor_it_starts_from_now_and_sends_heartbeats(site):
    site.api.register(nature="2403")
    with listen(site) as socket:
        frames = [json.loads(socket.recv(30)) for _ in range(2)]
    assert [(frame["cursor"], frame["events"], frame["sweep"]) for frame in frames] == [
        (latest(site), [], True)
    ] * 2


def test_a_cursor_from_another_database_is_told_to_reload(site):
    with listen(site, "?after=999999999") as socket:
        assert json.loads(socket.recv(30)) == {"reset": True}


def test_outside_its_area_a_screen_gets_the_summary_and_no_words(site):
    token = add_token(site.stack, "algarve.watcher", "observer", "algarve")
    with listen(site, token=token) as socket:
        far, own = site.api.register(text="Secret caller"), site.api.register(**FARO)
        frames = frames_until(socket, far.post("posits", text="Secret report")["cursor"])
    assert {event["occurrence"] for frame in frames for event in frame["events"]} == {own.number}
    assert far.number in str(frames) and "Secret" not in str(frames)


def test_a_deactivated_account_loses_its_open_socket(site):
    token = add_token(site.stack, "leaver", "operator")
    with listen(site, token=token) as socket, pytest.raises(ConnectionClosed):
        site.api.patch("users/leaver/", active=False)
        frames_until(socket, cursor=10**9)
    RemoteApi(site.stack, token).get("situation/", expect=401)


def test_strangers_and_other_sites_pages_are_turned_away(site):
    with httpx.Client(base_url=site.url, trust_env=False) as browser:
        csrf = browser.get("/login/").cookies["csrftoken"]
        browser.post(
            "/login/",
            data={"username": site.account("cos"), "password": PASSWORD, "csrfmiddlewaretoken": csrf},
        )
        cookie = f"sessionid={browser.cookies['sessionid']}"
    for headers in (
        {"Authorization": "Bearer wrong"},
        {"Cookie": "sessionid=x"},
        {"Cookie": cookie, "Origin": "http://elsewhere.example"},
    ):
        with pytest.raises(InvalidStatus):
            listen(site, **headers)
    with listen(site, Cookie=cookie, Origin=site.url) as socket:
        assert "cursor" in json.loads(socket.recv(30))
