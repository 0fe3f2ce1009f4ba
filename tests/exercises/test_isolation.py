"""Every route, and the socket, as a player, as a live user and as the public."""

import io
import itertools
import json
import re
import zipfile
from types import SimpleNamespace

import pytest
from django.test import Client
from websockets.sync.client import connect

from atalaia.timeline.models import LIVE, LogHead
from atalaia.timeline.picture import registry
from tests.accounts.test_permissions import endpoints, routes
from tests.support.api import FARO, RemoteApi
from tests.support.drills import Drill, Inside
from tests.support.pdfs import pdf_text
from tests.support.tokens import add_token

SCRIPT, PLAYED, REAL = "Zzscript", "Zzplayed", "Zzreal"
NAMES = (
    "plan",
    "rpe",
    "relsec",
    "refav",
    "rfe",
    "occurrence",
    "large-fire",
    "rpap",
    "rpav",
    "briefing",
    "handover",
    "rcdm",
)
CHOICES = {
    "name": NAMES,
    "kind": ("xlsx", "csv", "geojson", "kml", "cos"),
    "tab": ("plan", "script", "desk", "sheet", "review"),
}


def stage(api, player):
    """A live fire and an exercise's fire with the same number, each marked with a word of its own."""
    drill = Drill(api)
    drill.post("participants", part="player", account=player)
    drill.post("meetings", day="2025-08-01", title=SCRIPT, record=SCRIPT)
    drill.post("ldoc", code="1", title=SCRIPT, position="40.2, -8.2", text=SCRIPT)
    drill.post("linc", code="1", occurrence="1", effect="message", minute=900, text=SCRIPT)
    drill.post("lae", code="1", incident="1", evidence="words", value=SCRIPT, text=SCRIPT)
    drill.post("findings", topic="weak", text=SCRIPT)
    drill.post("marks", subject="area.planning", comment=SCRIPT)
    drill.post("start")
    drill.post("improvise", effect="message", text=PLAYED)
    worlds = {}
    for word, caller in ((PLAYED, drill.inside), (REAL, api)):
        caller.add_units(f"{word} {drill.id}", base=word, where=FARO)
        fire = caller.register(**FARO, locality=word, text=word)
        worlds[word] = SimpleNamespace(fire=fire, status=fire.dispatch(f"{word} {drill.id}", "on_scene"))
        fire.post("posits", text=word)
    return drill, worlds


def readable(content):
    if content.startswith(b"%PDF"):
        return pdf_text(content)
    if content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return " ".join(readable(archive.read(name)) for name in archive.namelist())
    return content.decode(errors="replace")


def paths(route, **values):
    blanks = re.findall(r"<(?:\w+:)?(\w+)>", route)
    for chosen in itertools.product(*(values.get(name) or CHOICES.get(name, ["1"]) for name in blanks)):
        filling = iter(chosen)
        yield re.sub(r"<[^>]+>", lambda _blank, filling=filling: str(next(filling)), route)


def walk(client, drill, number, query=""):
    """By path, all that this client can read."""
    seen = {}
    extra = f"{query}&collections={','.join(registry.sources)}&q="
    for route, _view in routes():
        if route not in ("api/v1/schema/", "basemap.json", "catalogue.js", "healthz") and "oidc" not in route:
            for path in paths(route, number=[number], id=[drill.id]):
                response = client.get(f"/{path}?{extra}", follow=True)
                assert response.status_code < 500, path
                seen[path] = readable(response.getvalue())
    for asked in (f"replay/?number={number}", "situation/?at=now"):
        seen[asked] = readable(client.get(f"/api/v1/{asked}&{query}").content)
    return seen


def showing(word, seen):
    return sorted(path for path, text in seen.items() if word.lower() in text.lower())


def signed_in(api):
    client = Client()
    client.force_login(api.user)
    return client


@pytest.mark.usefixtures("real_time")
def test_no_route_leaks_in_any_direction(api, account):
    player, live_user = account("admin"), account("commander")
    drill, worlds = stage(api, player.user.username)
    number, inside = worlds[REAL].fire.number, f"exercise={drill.id}"
    assert worlds[PLAYED].fire.number == number

    playing = walk(signed_in(player), drill, number, inside)
    assert showing(SCRIPT, playing) == showing(REAL, playing) == []
    assert len(showing(PLAYED, playing)) > 15

    working = walk(signed_in(live_user), drill, number)
    assert showing(SCRIPT, working) == showing(PLAYED, working) == []
    assert len(showing(REAL, working)) > 15

    public = walk(Client(headers={"Atalaia-Exercise": str(drill.id)}), drill, number, inside)
    assert showing(SCRIPT, public) == showing(PLAYED, public) == []

    # The walk can find the script, for someone who may see it.
    for name in ("linc/", "script/", "scenario/", "reports/refav/"):
        assert SCRIPT in readable(signed_in(api).get(f"/api/v1/{drill.path}{name}").content)


@pytest.mark.usefixtures("real_time")
def test_no_write_crosses_over_even_with_the_other_worlds_ids(api, account):
    player = account("commander")
    drill, worlds = stage(api, player.user.username)
    body = {"text": "x", "state": "active", "status": "returning", "phase": "II", "reason": "x", "minutes": 5}
    before = drill.file("scenario/")
    for caller, other, word in (
        (Inside(player, drill.id), LIVE, REAL),
        (account("operator"), drill.id, PLAYED),
    ):
        head, theirs = LogHead.objects.get(pk=other).cursor, worlds[word]
        ids = [theirs.status.split("/")[1]]
        for method, route, _action in endpoints():
            # NO PLAY is anyone's to call, by the exercise's own address.
            if method != "GET" and not route.startswith("me/") and "no-play" not in route:
                own = [drill.id] if route.startswith("exercises/") else ids
                lines = [line["id"] for line in drill.list("linc")] if "<int:line>" in route else ids
                for path in paths(
                    route, number=[theirs.fire.number], id=own, pk=ids, line=lines, name=["x"], kind=["cos"]
                ):
                    assert caller.request(method, path, body)[0] < 500, path
        caller.post(theirs.status, status="returning", expect=404)
        assert LogHead.objects.get(pk=other).cursor == head
    assert drill.file("scenario/") == before


def test_a_plain_link_or_download_on_an_exercises_page_stays_in_it(api, account):
    drill, worlds = stage(api, account("cos").user.username)
    browser = signed_in(api)
    came_from = {"Host": "testserver", "Referer": f"http://testserver/console/?exercise={drill.id}"}
    assert browser.get("/map/?area=x", headers=came_from)["Location"] == f"/map/?area=x&exercise={drill.id}"
    download = browser.get(f"/api/v1/{worlds[PLAYED].fire.path}exports/csv/", headers=came_from)
    assert "EXERCICIO" in download["Content-Disposition"] and REAL not in download.content.decode()
    assert browser.get("/?exercise=live", headers=came_from)["Location"] == "/map/?exercise=live"
    assert browser.get("/map/?exercise=999").status_code == 404


def test_a_player_cannot_read_a_bundled_script_by_making_a_copy(api, account):
    player, drill = account("operator"), Drill(api, scenario="first-lesson")
    drill.post("participants", part="player", account=player.user.username)
    player.post("exercises/", expect=403, scenario="first-lesson")
    drill.post("abort")
    player.post("exercises/", expect=201, scenario="first-lesson")


def test_each_socket_carries_only_its_own_world(site):
    name = site.unique("player").replace(" ", "")
    player = RemoteApi(site.stack, add_token(site.stack, name, "commander"))
    start = site.api.get("picture/")["cursor"]
    drill, _worlds = stage(site.api, name)
    address = f"{site.url.replace('http', 'ws')}/ws/live/?collections={','.join(registry.sources)}"
    headers = {"Authorization": f"Bearer {player.token}"}
    for query, own, other in (
        (f"&after=0&exercise={drill.id}", PLAYED, REAL),
        (f"&after={start}", REAL, PLAYED),
    ):
        frames = ""
        with connect(address + query, additional_headers=headers, proxy=None, max_size=None) as socket:
            while f"POSIT: {own}" not in frames:
                frames += json.dumps(json.loads(socket.recv(60)))
        assert other not in frames and SCRIPT not in frames
    with pytest.raises(Exception, match="403"), connect(f"{address}&exercise={drill.id}", proxy=None):
        pass
    site.api.patch(drill.path, listed_only=True)
    unlisted = {"Authorization": f"Bearer {add_token(site.stack, name + '2', 'commander')}"}
    with (
        pytest.raises(Exception, match="403"),
        connect(f"{address}&exercise={drill.id}", additional_headers=unlisted, proxy=None),
    ):
        pass
    drill.post("abort")


def test_an_exercise_can_be_kept_to_its_listed_participants(api, account):
    director, player, stranger = account("commander"), account("cos"), account("operator")
    drill = Drill(director, listed_only=True)
    drill.post("participants", part="player", account=player.user.username)
    drill.post("start")
    for caller in (director, player, api):
        Inside(caller, drill.id).register()
    assert "listed participants" in Inside(stranger, drill.id).get("situation/", expect=403)["detail"]
    stranger.get(drill.path, expect=403)
    stranger.post(f"{drill.path}no-play/", expect=403)
    assert signed_in(stranger).get(f"/console/?exercise={drill.id}").status_code == 403
    assert [len(caller.list("exercises/")) for caller in (stranger, player)] == [0, 1]
    director.patch(drill.path, listed_only=False)
    assert len(Inside(stranger, drill.id).list("occurrences/")) == 3
