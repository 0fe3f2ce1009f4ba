from io import BytesIO

from openpyxl import load_workbook

from atalaia.accounts.access import FULL_ACCESS
from atalaia.resources.api.tracking import crew_json
from atalaia.resources.queries import units_of
from atalaia.timeline.actors import find_workspace, live_workspace
from atalaia.timeline.frames import Stretch, View
from atalaia.timeline.picture import latest_cursor
from tests.support.drills import Drill
from tests.support.pdfs import pdf_text
from tests.support.spain import CIFUENTES


def test_in_a_frame_a_replay_and_the_latest_events_each_entry_has_the_words_of_its_own_fires_doctrine(
    api, clock
):
    fires = [api.register(), api.register(**CIFUENTES)]
    workspace = live_workspace()
    before = latest_cursor(workspace)
    for fire in fires:
        fire.post("posits", text="Two fronts.")
    stretch = Stretch.read(workspace, before, latest_cursor(workspace), ())
    pushed = [event["text"] for event in stretch.frame(View(before, FULL_ACCESS, "en", ()))["events"]]
    assert [text.split(":")[0] for text in pushed] == ["POSIT", "Sitrep"]
    assert set(pushed) <= {entry["text"] for entry in api.get("replay/", at=clock.at(0))["log"]}
    assert [entry["text"] for entry in api.list("events/")[:2]] == pushed[::-1]


def test_an_exercise_in_castilla_la_mancha_is_an_ejercicio_wherever_it_is_named(api, account):
    api.add_units("BT 1", type="BRIGADA", base="Cifuentes", where=CIFUENTES)
    drill = Drill(account("commander", "castilla-la-mancha")).start()
    workspace = find_workspace(str(drill.id))
    before = latest_cursor(workspace)
    drill.post("improvise", effect="message", text="Viento del sur")
    stretch = Stretch.read(workspace, before, latest_cursor(workspace), ())
    (pushed,) = stretch.frame(View(before, FULL_ACCESS, "es", ()))["events"]
    assert pushed["text"] == "EJERCICIO – EJERCICIO – EJERCICIO: Viento del sur"
    assert drill.seen_by(api).inside.list("events/")[0]["text"] == pushed["text"]
    assert "EXERC" not in pdf_text(drill.file("reports/plan/"))
    script = load_workbook(BytesIO(drill.file("script/")))
    assert {sheet["A1"].value for sheet in script} == {"EJERCICIO – EJERCICIO – EJERCICIO"}
    assert crew_json(units_of(workspace).get())["exercise_word"] == "EJERCICIO"


def test_a_spanish_fire_has_none_of_the_decirs_forms_and_no_gdh(api, clock):
    fire = api.register(**CIFUENTES)
    assert "not one of: occurrence" in api.get(f"{fire.path}reports/rpap/", expect=404)["detail"]
    fire.edit(alerted_at=clock.at(-10))
    assert "15:50" in fire.log()[-1]["text"] and "AGO" not in fire.log()[-1]["text"]
