import ast
import re

import pytest

from atalaia.config.paths import PACKAGE
from atalaia.doctrine.sources import built_in_names
from atalaia.territory.atlas import current_atlas
from atalaia.territory.divisions import ALL_MUNICIPALITIES, TERRITORIES
from atalaia.territory.places import all_places, resolve_position

FUNCHAL = {"latitude": 32.6496, "longitude": -16.9086}
SIGUENZA = {"latitude": 41.068, "longitude": -2.643}


@pytest.mark.parametrize(
    ("point", "expected"),
    [
        ((40.1167, -8.2492), ("decir", "Lousã", "I")),
        ((32.6496, -16.9086), ("madeira", "Funchal", "I")),
        ((33.059, -16.334), ("madeira", "Porto Santo", "I")),
        ((32.61, -16.9), ("madeira", None, "I")),  # at sea, off Funchal
        ((41.068, -2.643), ("infocam", "Sigüenza", "A")),
        ((40.4, -3.7), ("infocam", None, "A")),  # Madrid, which the region all but surrounds
        ((42.05, -7.6), ("decir", None, "I")),  # over the border, where Portuguese crews go to help
        ((37.74, -25.67), ("decir", None, "I")),  # the Azores have no profile, so it is home's
    ],
)
def test_the_position_picks_the_profile(api, point, expected):
    fire = api.register(latitude=point[0], longitude=point[1])
    assert (fire["profile"], fire["municipality"], fire["phase"]) == expected


def test_every_municipality_of_the_other_territories_has_a_seat_within_it(db):
    for territory, count in (("madeira", 11), ("castilla-la-mancha", 919)):
        seats = [p for p in all_places(current_atlas(), territory) if p.kind == "municipality"]
        assert len(seats) == len(TERRITORIES[territory].municipalities) == count
        assert [p.name for p in seats if current_atlas().locate(p.point).municipality != p.municipality] == []
    assert len(ALL_MUNICIPALITIES) == 278 + 11 + 919


@pytest.mark.parametrize(
    ("typed", "home", "district"),
    [
        ("Mora", "mainland", "Évora"),
        ("Mora", "castilla-la-mancha", "Toledo"),
        ("Mora (Toledo)", "mainland", "Toledo"),
        ("Mora (Évora)", "castilla-la-mancha", "Évora"),
        ("Santa Cruz", "madeira", "Ilha da Madeira"),
        ("Funchal", "mainland", "Ilha da Madeira"),
        ("Guadalajara", "mainland", "Guadalajara"),
    ],
)
def test_a_name_that_two_territories_share_means_the_one_at_home(db, typed, home, district):
    assert resolve_position(typed, home).place.municipality.district == district


def test_an_account_types_times_in_the_zone_of_its_area_or_of_its_page(api, account):
    province = account("operator", "Guadalajara")
    assert province.register(**SIGUENZA, alerted_at="14:30")["alerted_at"] == "2025-08-12T12:30:00Z"
    assert api.register(alerted_at="14:30")["alerted_at"] == "2025-08-12T13:30:00Z"
    from_its_page = api.register(alerted_at="14:30", headers={"Atalaia-Profile": "infocam"})
    assert from_its_page["alerted_at"] == "2025-08-12T12:30:00Z"
    assert (
        "Pass the alert to Funchal" in province.post("occurrences/", 403, nature="3103", **FUNCHAL)["detail"]
    )


def test_no_portuguese_clock_runs_on_a_spanish_fire_even_one_first_placed_in_portugal(api, clock):
    spanish, misplaced = api.register(**SIGUENZA), api.register()
    clock.go_to(3)
    misplaced.edit(**SIGUENZA)
    clock.go_to(1500)
    assert (misplaced["profile"], misplaced["phase"]) == ("infocam", "A")
    assert (spanish.raised(), misplaced.raised()) == ([], ["dispatch_2min"])
    assert misplaced.deadlines()["ati_90min"]["status"] == "silent"
    misplaced.post("deadlines/dispatch_2min/acknowledge")


def test_the_mainland_clocks_run_in_madeira_only_while_an_administrator_has_them_on(api, clock):
    fire, there = api.register(**FUNCHAL), {"Atalaia-Profile": "madeira"}
    clock.go_to(30)
    assert fire.deadlines() == {}
    api.post("settings/mainland_clocks/", 404, value=1)
    api.post("settings/mainland_clocks/", headers=there, value=1)
    clock.go_to(91)
    assert fire.raised("ati") == ["ati_90min"]
    api.post("settings/mainland_clocks/", headers=there, value=0)
    clock.go_to(200)
    assert fire.raised("sinop") == []
    assert fire["clocks"] == []


def test_messages_about_a_fire_use_its_profiles_words_and_leave_typed_text_alone(api):
    for where, command in (({}, "CSREPC"), (FUNCHAL, "SMPC")):
        fire = api.register(**where)
        request = fire.post("reinforcements", needs={"VFCI": 1})
        api.post(f"requests/{request['id']}/refuse/", text="Ask the CSREPC")
        assert re.findall("CSREPC|SMPC", fire.log()[-1]["text"]) == [command, "CSREPC"]


def names_of_profiles_in(source, suffix):
    """Without its name written out, code has nothing to compare a profile with."""
    if suffix == ".py":
        texts = [node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant)]
    else:
        texts = re.findall(r"""["'`](\w+)["'`]""", source) + re.findall(r"profiles\.(\w+)", source)
    return [text for text in texts if isinstance(text, str) and text in built_in_names()]


def test_no_code_outside_the_profiles_names_one():
    assert names_of_profiles_in('if fire.profile_name == "madeira": pass', ".py") == ["madeira"]
    assert names_of_profiles_in("{% if profile.name == 'infocam' %}", ".html") == ["infocam"]
    sources = (path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".js", ".html"))
    found = {
        path.relative_to(PACKAGE).as_posix(): names
        for path in sources
        if "migrations" not in path.parts and (names := names_of_profiles_in(path.read_text(), path.suffix))
    }
    assert found == {"doctrine/profile.py": ["decir"]}  # DEFAULT_PROFILE
    comparing = re.compile(r"[=!]=\s*DEFAULT_PROFILE|DEFAULT_PROFILE\s*[=!]=")
    assert [path.name for path in PACKAGE.rglob("*.py") if comparing.search(path.read_text())] == []
