import re
from datetime import UTC, datetime

import pytest

from atalaia.doctrine import profile, sources
from tests.support.api import FARO
from tests.support.editions import INVENTED, load, next_years

AZORES = {"latitude": 37.74, "longitude": -25.67}


def minutes_allowed(fire):
    clock = fire.deadlines()["ati_90min"]
    return (
        datetime.fromisoformat(clock["due_at"]) - datetime.fromisoformat(clock["started_at"])
    ).seconds / 60


def versions(api, name="decir"):
    listed = next(one for one in api.list("profiles/") if one["name"] == name)["versions"]
    return [(one["version"], one["status"], one["open_occurrences"]) for one in listed]


def test_the_manuals_example_applies_from_its_date_and_a_fire_keeps_its_version(api, clock):
    text = next_years(api)
    seen = load(api, text, applies_from="15/05/2027", preview=True)
    assert {one["place"]: (one["before"], one["after"]) for one in seen["differences"]} == {
        "version": ('"2025.1"', '"2027.1"'),
        "title": ('"DECIR 2025 · SGO"', '"DECIR 2027 · SGO"'),
        "clocks.ati_90min.minutes": ("90", "75"),
        "clocks.ati_90min.title.pt": tuple(
            f'"{n} minutos sem dominar: passa a ataque ampliado"' for n in (90, 75)
        ),
        "first_dispatch[1].count": ("3", "4"),
    }
    assert versions(api) == [("2025.1", "in_force", 0)]
    assert load(api, text, applies_from="15/05/2027")["applies_from"] == "2027-05-14T23:00:00Z"

    clock.set(datetime(2027, 5, 14, 22, 59, tzinfo=UTC))
    api.add_units(*"ABCDE")
    before = api.register()
    assert versions(api) == [("2025.1", "in_force", 1), ("2027.1", "to_come", 0)]
    clock.set(datetime(2027, 5, 14, 23, 0, tzinfo=UTC))
    after, typed_late = api.register(), api.register(alerted_at="2027-05-14T22:50:00Z")
    # Another process has only the database to go by.
    profile.read_profile.cache_clear()
    sources.edition_data.cache_clear()
    before.state("active")
    assert [minutes_allowed(fire) for fire in (before, typed_late, after)] == [90, 90, 75]
    assert [len(api.get(f"{fire.path}recommendation/")["units"]) for fire in (before, after)] == [3, 4]
    assert versions(api) == [("2025.1", "past", 2), ("2027.1", "in_force", 1)]
    assert api.get("profiles/decir/file/").decode() == text
    api.post("profiles/decir/withdraw/", 409, version="2027.1")


def test_sentences_and_statistics_follow_the_version_that_each_fire_began_under(api, clock):
    # Without its citations, as one was stored before profiles had them.
    text = re.sub(r"(?s)\[citations\].*?\n\n", "", next_years(api))
    fires = [api.register()]
    clock.go_to(1)
    load(api, text)
    fires.append(api.register(**FARO))
    api.add_units("H 1", "H 2", type="HEBL")
    for fire, unit in zip(fires, ("H 1", "H 2"), strict=True):
        fire.dispatch(unit, "on_scene")
    clock.go_to(82)
    said = [[one["text"] for one in api.list(f"{fire.path}conditions/")] for fire in fires]
    assert said == [[], ["Past 75 minutes: send the initial-attack forces home."]]
    fires[1].post("release-ati")
    assert "(DECIR 7.e(4)(r))" in fires[1].log("dispatch.ati_released")[0]["text"]
    for fire in fires:
        fire.state("controlled")
    success = next(one for one in api.get("statistics/")["measures"] if one["name"] == "ati_success")
    assert (success["value"], success["counted"]) == (50, 2)
    assert "In force: 75 minutes" in success["definition"]


def test_a_version_taken_back_never_applies_and_its_number_is_free_again(api, clock):
    load(api, next_years(api), applies_from="2025-08-13")
    api.post("profiles/decir/withdraw/", version="2027.1")
    clock.go_to(2000)
    assert minutes_allowed(api.register()) == 90
    assert "has passed" in load(api, next_years(api), 400, applies_from="2025-08-12")["applies_from"][0]
    load(api, next_years(api).replace("minutes = 75", "minutes = 60"))
    assert minutes_allowed(api.register()) == 60


@pytest.mark.parametrize("name", sources.built_in_names())
def test_every_built_in_profile_passes_its_own_checks_however_it_is_saved(api, name):
    text = api.get(f"profiles/{name}/file/").decode()
    assert "already exists" in load(api, text, 400)["file"][0]
    saved = (
        re.sub(r'(?m)^version = ".*"', 'version = "next"', text, count=1)
        .replace("\n", "\r\n")
        .encode("utf-16")
    )
    assert [one["place"] for one in load(api, saved, preview=True)["differences"]] == ["version"]


FAULTS = [
    ("minutes = 75", "minutes = 7.5", "clocks.ati_90min.minutes: It must be a whole number."),
    ("minutes = 75", 'minutes = "75"', "clocks.ati_90min.minutes: “75” is not known. Use one of: "),
    ("minutes = 75", "minutse = 75", "clocks.ati_90min.minutse: “minutse” is not known"),
    ("count = 4", "count = -4", "first_dispatch[1].count: It must be between 0 and 99."),
    ('time_zone = "Europe/Lisbon"', 'time_zone = "Lisboa"', "time_zone: “Lisboa” is not a time zone"),
    ('territory = "mainland"', 'territory = "norte"', "territory: “norte” is not known"),
    ("format = 1", "format = 2", "format: This release reads format 1 only."),
    ("from_teams = 7", "from_teams = 0", "phases.II.from_teams: It must be more than for the phase before."),
    ('national = "CNEPC"', 'national = "<b>"', "levels.national: It must be plain words"),
    ('starts = "01-01"', 'starts = "31-01"', "periods.spring.starts: Write it like “05-15”"),
    ("position = [41.82976, -8.44335]", "position = [-8.4, 41.8]", "cma.Arcos de Valdevez.position: It lies"),
    ("needs = { ECIN = 2, ELAC = 1 }", "needs = { BCIN = 1 }", "group_types.BCIN.needs: A group cannot be"),
    (
        "district_above = 2",
        'district_above = "two"',
        "plans.district_above: It must be of the same kind as 2",
    ),
    ('version = "2027.1"', "version = 2027-05-15", "version: It must be text, in quotes."),
]


def test_a_faulty_profile_is_refused_with_its_line_key_and_cause(api):
    text = next_years(api)
    for good, bad, cause in FAULTS:
        line = text[: text.index(f"\n{good}")].count("\n") + 2
        refusal = load(api, text.replace(f"\n{good}", f"\n{bad}", 1), 400)["file"][0]
        assert refusal.startswith(f"Line {line}, {cause}"), refusal
    assert "not valid TOML" in load(api, text[:-9] + "[", 400)["file"][0]
    assert "holds no profile" in load(api, "# nothing", 400)["file"][0]
    assert versions(api) == [("2025.1", "in_force", 0)]


def test_only_an_administrator_of_the_whole_installation_loads_one(account):
    load(account("admin", "Algarve"), INVENTED, 403)
    load(account("commander"), INVENTED, 403)


def test_an_invented_fourth_profile_runs_an_occurrence_from_data_alone(api, clock):
    assert load(api, INVENTED)["follows"] is None
    api.add_units("P1", "P2", "P3", type="PRONTO", base="Quartel", where=AZORES)
    fire = api.register(**AZORES, alerted_at="14:00", headers={"Atalaia-Profile": "ilha"})
    assert (fire["profile"], fire["phase"], fire["alerted_at"]) == ("ilha", "Verde", clock.at(0))
    proposed = [one["unit"] for one in api.get(f"{fire.path}recommendation/")["units"]]
    assert proposed == ["P1", "P2"]
    for unit in proposed:
        fire.dispatch(unit, "on_scene")
    assert fire["suggested_phase"] == "Rubra"
    fire.post("phase", phase="II", expect=400)
    assert fire.post("phase", phase="Rubra")["phase"] == "Rubra"
    request = fire.post("reinforcements", needs={"PRONTO": 1})
    assert "above the Central da Ilha" in api.post(f"requests/{request['id']}/pass-up/", 409)["detail"]
    assert "so that the Chefe can" in api.post(f"requests/{request['id']}/refuse/", 400)["text"][0]
    clock.go_to(200)
    assert fire.raised() == ["reforco_45min"]
    fire.edit(alerted_at=clock.at(-1))
    assert "121359" in fire.log("occurrence.alert_time")[0]["text"]
    assert fire.state("closed")["state"] == "closed"
    assert api.register()["profile"] == "decir"


def test_a_profile_may_cover_part_of_a_territory(api):
    load(api, re.sub("outline = .*", 'territory = "mainland"\ncovers = ["algarve"]', INVENTED))
    assert [api.register(position=name)["profile"] for name in ("Faro", "Beja")] == ["ilha", "decir"]


def test_home_answers_for_what_lies_in_no_territory(api):
    assert api.post("home/", territory="Madeira") == {"territory": "madeira", "language": "pt"}
    assert api.register(**AZORES)["profile"] == "madeira"
    assert "is not a territory" in api.post("home/", 400, territory="Galiza")["territory"][0]
