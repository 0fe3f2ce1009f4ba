import re

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver

from atalaia.accounts.access import GRANTS, Action
from atalaia.timeline.api.endpoint import Endpoint
from tests.support.api import FARO, LOUSA

pytestmark = pytest.mark.long

OPEN_TO_ALL = {
    "healthz",
    "api/v1/schema/",
    "login/",
    "logout/",
    "setup/<token>/",
    "language/",
    "catalogue.js",
}
WITH_ANY_LOGIN = {"basemap.json"}


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield (prefix + str(pattern.pattern)).replace("<str:", "<"), pattern.callback


def guards_itself(view):
    """Marked as not following the usual rules. Each such view has tests of its own."""
    return any(
        getattr(holder, "open_to_all", False)
        for holder in (view, getattr(view, "cls", None), getattr(view, "view_class", None))
    )


def endpoints():
    for route, view in routes():
        if issubclass(getattr(view, "cls", object), Endpoint) and not guards_itself(view):
            for method, action in view.cls.requires.items():
                yield method, route.removeprefix("api/v1/"), action


def filled(route, number):
    return re.sub(r"<[^>]+>", "1", route.replace("<number>", number))


def test_no_route_is_without_a_rule():
    ruled = {route for route, view in routes() if getattr(getattr(view, "cls", view), "requires", None)}
    assert {
        route for route, view in routes() if not guards_itself(view)
    } - ruled == OPEN_TO_ALL | WITH_ANY_LOGIN


def test_nothing_but_the_entrance_is_open_without_signing_in(api):
    number = api.register().number
    for method, route, _action in endpoints():
        assert Client().generic(method, f"/api/v1/{filled(route, number)}").status_code == 401, route
    for route, view in routes():
        if route not in OPEN_TO_ALL and not guards_itself(view) and not route.startswith("api/"):
            assert Client().get(f"/{filled(route, number)}")["Location"].startswith("/login/"), route


@pytest.mark.parametrize("role", GRANTS)
def test_each_role_is_refused_exactly_what_it_is_not_granted(api, account, role):
    number, caller = api.register().number, account(role)
    for method, route, action in endpoints():
        status, _body = caller.request(method, filled(route, number), None if method == "GET" else {})
        assert (status == 403) == (action not in GRANTS[role]) and status < 500, (method, route, status)


def test_an_observer_writes_nothing_but_their_own_account():
    assert GRANTS["observer"] == {Action.VIEW}
    assert all(
        route.startswith("me/")
        for method, route, action in endpoints()
        if method != "GET" and action == Action.VIEW
    )


def test_outside_ones_area_only_the_maps_summary_is_seen(api, account):
    api.add_units("A")
    fire = api.register(text="Caller's name")
    status_path, south = fire.dispatch("A"), account("operator", "Algarve")
    for method, route, _action in endpoints():
        if method == "GET" and route.startswith("occurrences/<number>/"):
            assert south.request("GET", filled(route, fire.number))[0] == 403, route
    for action, body in (
        ("notes", {"text": "x"}),
        ("state", {"state": "closed"}),
        ("dispatches", {"unit": "A"}),
    ):
        fire.seen_by(south).post(action, expect=403, **body)
    south.post(status_path, status="en_route", expect=403)
    assert south.list("occurrences/") == south.list("events/") == []
    (summary,) = south.get("situation/")["occurrences"]
    assert summary["summary_only"] and "clocks" not in summary
    assert "Região de Coimbra" in south.post("occurrences/", expect=403, nature="3103", **LOUSA)["detail"]


def test_a_region_covers_its_subregions_and_pages_use_the_same_check(api, account):
    fire = api.register()
    for area, status in (("Centro", 200), ("Região de Coimbra", 200), ("Beira Baixa", 403)):
        caller, browser = account("cos", area), Client()
        browser.force_login(caller.user)
        assert caller.request("GET", fire.path)[0] == browser.get(f"/{fire.path}").status_code == status
    assert browser.get("/accounts/").status_code == 403


def test_sending_a_force_lets_its_subregion_work_on_that_fire(api, account):
    api.add_units("SOUTH", base="CB Faro", where=FARO)
    fire, south = api.register(), account("operator", "Algarve")
    fire.dispatch("SOUTH")
    assert fire.seen_by(south).post("notes", text="Our crew left")["author_role"] == "operator"


def test_whoever_registers_a_fire_just_over_the_border_keeps_it(account, clock):
    operator = account("operator", "Terras de Trás-os-Montes")
    assert operator.register(latitude=42.05, longitude=-6.9)["municipality"] is None
