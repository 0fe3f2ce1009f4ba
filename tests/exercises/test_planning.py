import io
import json

import openpyxl
import pytest
from django.utils import translation

from atalaia.exercises.lists import SCRIPT
from atalaia.exercises.scenario_file import bundled_scenario, bundled_scenarios
from tests.support.drills import Drill


def script_of(drill):
    return {name: [{**line, "id": None} for line in drill.list(name)] for name in SCRIPT}


def test_a_scenario_survives_export_and_import_and_names_nobody(api):
    drill = Drill(api, scenario="phase-iv")
    exported = drill.file("scenario/")
    copy = Drill(api, api.post("exercises/import/", expect=201, **exported)["id"])
    assert exported["atalaia_scenario"] == 1 and "admin" not in json.dumps(exported)
    assert copy.file("scenario/") == exported and script_of(copy) == script_of(drill)
    assert len(copy.inside.list("units/")) == len(drill.inside.list("units/")) > 55


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<xml/>", "not a scenario file"),
        (b'{"atalaia_scenario": 2}', "Its format is 2"),
        (b'{"atalaia_scenario": 1, "name": "x", "injects": []}', "no part called “injects”"),
        (b'{"atalaia_scenario": 1, "name": "x", "linc": [7]}', "linc 1"),
        (
            b'{"atalaia_scenario": 1, "name": "x", "linc": [{"code": "1", "effect": "boom"}]}',
            "linc 1, effect",
        ),
        (
            b'{"atalaia_scenario": 1, "name": "x", "ldoc": [{"code": "1", "title": "t", "nature": "9"}]}',
            "ldoc 1",
        ),
        (
            b'{"atalaia_scenario": 1, "name": "x", "bases": '
            b'[{"name": "b", "latitude": 40, "longitude": -8, "units": {"TANK": 1}}]}',
            "“TANK” is not a unit type",
        ),
    ],
)
def test_a_bad_scenario_file_names_its_fault_and_makes_nothing(api, content, cause):
    assert cause in str(api.call("POST", "exercises/import/", content, expect=400))
    assert api.list("exercises/") == []


def test_the_script_goes_to_a_spreadsheet_in_one_language_and_comes_back_edited(api):
    drill = Drill(api, scenario="first-lesson")
    drill.post("linc", code="1.10", effect="message", text='=HYPERLINK("x")\nsecond line')
    before = script_of(drill)
    content = api.call("GET", f"{drill.path}script/", headers={"Accept-Language": "pt"})
    assert api.call("POST", f"{drill.path}script/", content) == {"ldoc": 2, "linc": 8, "lae": 8}
    assert script_of(drill) == before
    workbook, edited = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    assert not any(cell.data_type == "f" for row in workbook["LINC"] for cell in row)
    workbook["LINC"]["C4"] = 9
    workbook.save(edited)
    api.call("POST", f"{drill.path}script/", edited.getvalue())
    assert drill.list("linc")[1]["minute"] == 9


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1;x;message;Smoke", "row 2"),
        ("1;5;message;Smoke\n1;6;message;Again", "row 3, code: No. 1 is already taken"),
        ("1;5;posit;Smoke", "needs an occurrence"),
        ("9;5;message;Smoke", "LAE 1 refers to “Incident no. 1.1”"),
    ],
)
def test_one_bad_row_changes_nothing(api, rows, cause):
    drill = Drill(api, scenario="first-lesson")
    before, content = script_of(drill), f"code;minute;effect;text\n{rows}".encode()
    assert cause in str(api.call("POST", f"{drill.path}script/", content, expect=400))
    assert script_of(drill) == before


def test_a_csv_of_incidents_is_not_taken_for_the_list_of_occurrences(api):
    drill = Drill(api)
    drill.post("ldoc", code="1", title="Fire", position="40.12, -8.23")
    content = "N.º;occurrence;minute;Efeito;text\n1,1;1;5;Regista a ocorrência;Fumo na Lousã".encode("cp1252")
    assert api.call("POST", f"{drill.path}script/", content) == {"linc": 1}
    assert [(i["code"], i["effect"], i["text"]) for i in drill.list("linc")] == [
        ("1.1", "alert", "Fumo na Lousã")
    ]


def test_a_line_that_others_refer_to_stays_and_an_edit_touches_only_what_is_sent(api):
    drill = Drill(api, scenario="first-lesson")
    path = f"{drill.path}ldoc/{drill.list('ldoc')[0]['id']}/"
    assert "LINC" in str(api.call("DELETE", path, expect=400))
    assert api.patch(path, title="Renamed")["position"] == "40.1250, -8.2300"
    assert api.patch(drill.path, safety="Helmets")["speed"] == 1
    api.call("DELETE", f"{drill.path}participants/{drill.list('participants')[0]['id']}/", expect=409)
    assert "account" in drill.post("participants", expect=400, part="player", account="nobody")
    assert "part" in drill.post("participants", expect=400, part="player", account="admin")


def test_a_recorded_period_becomes_a_scenario_without_anyones_words(api, clock, real_time):
    clock.go_to(10)
    fire = api.register(text="Caller's name")
    clock.go_to(40)
    fire.state("controlled", reason="Caller's name")
    clock.go_to(200)
    api.register()
    drill = Drill(api, period_from=clock.at(0), period_to=clock.at(60))
    assert [(i["minute"], i["effect"]) for i in drill.list("linc")] == [(10, "alert"), (40, "state")]
    assert "Caller" not in str(drill.file("scenario/"))
    drill.start().jump(45)
    (played,) = drill.inside.list("occurrences/")
    assert (played["state"], played["alerted_at"]) == ("controlled", fire["alerted_at"])
    assert "period_from" in api.post(
        "exercises/", expect=400, period_from=clock.at(70), period_to=clock.at(80)
    )


@pytest.mark.parametrize("key", bundled_scenarios())
def test_a_bundled_scenario_is_whole_in_each_language(key):
    said = []
    for language in ("pt", "en", "es"):
        with translation.override(language):
            scenario = bundled_scenario(key)
        lines = [values for name in ("objectives", "linc", "lae") for _place, values in scenario.lines[name]]
        said.append(
            [scenario.plan["name"], scenario.plan["aim"], *filter(None, (v.get("text") for v in lines))]
        )
    for portuguese, english, spanish in zip(*said, strict=True):
        assert portuguese not in (english, spanish) and "|" not in portuguese + english + spanish


def test_a_scripts_choices_are_read_in_any_case_and_language_and_as_a_spreadsheet_rewrites_them(api):
    drill = Drill(api)
    drill.post("ldoc", code="1", title="Fire", position="Lousã")
    content = b"code;occurrence;effect;value\n1;1;STATE;EM CURSO\n2;1; Forces ;3,0"
    api.call("POST", f"{drill.path}script/", content)
    assert [(one["effect"], one["value"]) for one in drill.list("linc")] == [
        ("state", "active"),
        ("forces", "3"),
    ]
    action = drill.post("lae", code="1", incident="1", text="Declare", evidence="Phase", value="ii")
    assert (action["evidence"], action["value"]) == ("phase", "II")
