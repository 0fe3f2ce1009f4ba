from datetime import datetime, timedelta

import pytest

from atalaia.exercises.tasks import advance_exercises
from tests.support.api import Fire
from tests.support.drills import Drill
from tests.support.pdfs import pdf_text

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("real_time")]


def minutes_in(drill, time=None):
    exercise = drill.api.get(drill.path)
    since = datetime.fromisoformat(time or exercise["now"]) - datetime.fromisoformat(exercise["started_at"])
    return since / timedelta(minutes=1)


def only_fire(drill):
    (fire,) = drill.inside.list("occurrences/")
    return Fire(drill.inside, fire["number"])


def test_a_bare_exercise_takes_occurrences_and_runs_its_own_clocks(api, real_time):
    real, drill = api.register(), Drill(api, speed=600)
    drill.post("start")
    fire = drill.inside.register()
    real_time(timedelta(seconds=8.9))
    advance_exercises()
    assert "dispatch_2min" in fire.raised() and "ati_90min" not in fire.raised()
    real_time(timedelta(seconds=0.2))
    advance_exercises()
    assert fire.raised("ati") == ["ati_90min"] and real.raised() == []


def test_the_clock_pauses_changes_speed_and_jumps_without_going_back(api, real_time):
    drill, minute = Drill(api, speed=2), timedelta(minutes=1)
    real_time(minute)
    for signal, body, reading in (
        ("start", {}, 2),
        ("speed", {"speed": 10}, 12),
        ("pause", {}, 12),
        ("jump", {"minutes": 30}, 42),
        ("resume", {}, 52),
        ("no-play", {"text": "A real fall"}, 52),
        ("resume", {}, 62),
        ("end", {}, 62),
    ):
        drill.post(signal, **body)
        real_time(minute)
        assert minutes_in(drill) == reading, signal
    assert "ENDEX" in drill.post("resume", expect=409)["detail"]


@pytest.mark.parametrize("speed", [0, 601, "fast", "nan", None])
def test_a_speed_out_of_range_is_refused(api, speed):
    assert "speed" in api.post("exercises/", expect=400, name="Drill", speed=speed)


def test_any_player_calls_no_play_and_only_the_direction_resumes(api, account):
    drill = Drill(api).start()
    player = drill.seen_by(account("cos"))
    player.post("no-play", text="A real fall")
    assert (player.banner()["status"], player.banner()["reason"]) == ("no_play", "A real fall")
    player.post("resume", expect=403)
    assert drill.post("abort")["status"] == "aborted"


def test_the_roster_is_a_copy_in_which_every_unit_is_free(api):
    api.add_units("A", "B")
    api.register().dispatch("A")
    drill = Drill(api).start()
    drill.inside.register().dispatch("B")
    assert [drill.inside.unit(name)["free"] for name in "AB"] == [True, False]
    assert [api.unit(name)["free"] for name in "AB"] == [False, True]


def test_simulated_units_report_in_order_so_a_jump_raises_no_false_alarm(api):
    api.add_units("NEAR")
    drill = Drill(api, simulated_units=True).start()
    fire = drill.inside.register(latitude=40.15, longitude=-8.25)
    fire.dispatch("NEAR")
    drill.jump(100)
    left, arrived = fire.log("dispatch.status")
    assert minutes_in(drill, left["happened_at"]) == 2 and 6 < minutes_in(drill, arrived["happened_at"]) < 9
    assert "arrival_20min" not in fire.raised()
    assert minutes_in(drill, fire.deadlines()["ati_90min"]["raised_at"]) == 90
    fire.state("closed")
    drill.jump(10)
    (dispatch,) = drill.inside.list(f"{fire.path}dispatches/")
    assert (dispatch["status"], round(dispatch["km"])) == ("at_base", 10)


def test_expected_actions_are_matched_to_what_players_record_and_timed(api, account):
    drill = Drill(api, scenario="first-lesson").start()
    player = drill.seen_by(account("operator"))
    assert "112 call" in player.banner()["messages"][0]["text"]
    elsewhere = player.inside.register(latitude=37.06, longitude=-7.92)
    assert drill.outcomes()["1"] == "awaited"
    drill.jump(1)
    fire = player.inside.register(latitude=40.125, longitude=-8.23)
    fire.post("posits", text="Too early to answer the later incident")
    drill.jump(4)
    fire.dispatch("EX ECIN 1-1")
    drill.jump(9)
    elsewhere.post("notes", text="GNR, but of another fire")
    fire.post("notes", text="Estrada cortada pela gnr")
    drill.post("end")
    assert fire.state("active", expect=409)["code"] == "exercise_over"
    results = {r["code"]: (r["outcome"], r["seconds"]) for r in drill.list("results")}
    assert results == {
        "1": ("in_time", 60),
        "2": ("late", 300),
        "3": ("missed", None),
        "4": ("missed", None),
        "5": ("missed", None),
        "6": ("in_time", 60),
        "7": ("not_injected", None),
        "8": ("not_injected", None),
    }
    assert drill.list("results")[5]["entry"] == "Estrada cortada pela gnr"


def test_an_inject_fires_once_by_hand_and_a_hitch_still_delivers_its_words(api):
    drill = Drill(api)
    drill.post("ldoc", code="1", title="Fire", position="40.12, -8.23")
    posit = drill.post("linc", code="1.1", occurrence="1", effect="posit", text="Two fronts", minute=50)
    drill.post(f"linc/{posit['id']}/fire", expect=409)
    drill.start()
    fired = drill.post(f"linc/{posit['id']}/fire")
    assert (fired["fired_by"], fired["hitch"]) == ("admin", "Nobody had registered the occurrence.")
    drill.post(f"linc/{posit['id']}/fire", expect=409)
    api.patch(f"{drill.path}linc/{posit['id']}/", expect=409, text="Rewritten")
    drill.jump(60)
    assert [message["text"] for message in drill.banner()["messages"]] == ["Two fronts"]
    assert drill.inside.list("events/")[1]["text"] == "EXERCÍCIO – EXERCÍCIO – EXERCÍCIO: Two fronts"
    assert drill.post("improvise", effect="alert", occurrence="1")["unplanned"]
    assert only_fire(drill)["latitude"] == 40.12


def test_the_large_fire_gathers_the_teams_for_phase_iv_by_the_time_the_script_says_so(api):
    drill = Drill(api, scenario="phase-iv").start()
    for minutes, phase in ((60, "II"), (60, "III"), (110, "IV")):
        drill.jump(minutes)
        assert only_fire(drill)["suggested_phase"] == phase
    assert [inject["code"] for inject in drill.list("linc") if inject["hitch"]] == []


def test_each_bundled_scenario_says_where_it_is_played(api):
    assert [(one["scenario"], one["territory"]) for one in api.list("exercises/scenarios/")] == [
        ("first-lesson", "mainland"),
        ("phase-iv", "mainland"),
        ("many-fires", "mainland"),
        ("first-lesson-infocam", "castilla-la-mancha"),
    ]


def test_an_operator_of_a_cop_can_do_all_that_infocams_lesson_asks(api, account):
    drill = Drill(api, scenario="first-lesson-infocam").start()
    player = drill.seen_by(account("operator", "guadalajara")).inside
    fire = player.register(latitude=40.796, longitude=-2.608)
    assert {one["type"] for one in player.list(f"{fire.path}dispatches/")} == {
        "JEFE-ZONA",
        "BRIGADA",
        "AUTOBOMBA",
    }
    drill.jump(6)
    fire.post("posits", text="Frente de 80 metros", state="active")
    drill.jump(3)
    fire.post("phase", phase="B")
    fire.dispatch("EX BRIGADA 1-2")
    drill.jump(7)
    fire.post("notes", text="La Guardia Civil corta la carretera")
    (other,) = (one for one in player.get("situation/")["occurrences"] if one["number"] != fire.number)
    player.post(f"occurrences/{other['number']}/state/", state="false_alarm")
    drill.jump(2)
    fire.state("controlled")
    assert list(drill.outcomes().values()) == ["in_time"] * 8


def test_the_day_of_many_fires_plays_through_with_nobody_at_the_console(api):
    drill = Drill(api, scenario="many-fires").start()
    drill.jump(360)
    assert len(drill.inside.list("occurrences/")) == 8  # four more came as calls, which nobody took
    assert [inject["code"] for inject in drill.list("linc") if not inject["fired_at"]] == ["13.1"]
    assert set(drill.outcomes().values()) == {"missed", "unjudged", "not_injected"}


def test_the_reports_are_drafted_from_the_log_the_sheets_and_the_debriefing(api, account):
    drill, evaluator = Drill(api, scenario="phase-iv"), account("cos")
    drill.post("participants", part="eqav", account=evaluator.user.username)
    drill.start().jump(1)
    only_fire(drill).dispatch("EX ECIN 1-1")
    drill.jump(140)
    sheet, judged = drill.seen_by(evaluator), drill.list("lae")[6]
    assert drill.outcomes()["7"] == "unjudged"
    sheet.post("marks", subject=f"action.{judged['id']}", done=False)
    sheet.post("marks", subject=f"action.{judged['id']}", comment="No map was shown")
    sheet.post("marks", subject="area.logistics", positive="Meals came on time")
    sheet.post("marks", subject="action.0", done=True, expect=400)
    sheet.post("findings", topic="weak", entity="PCO", text="The radio was crowded")
    sheet.post("corrections", text="Train a second operator", owner="CSREPC", due_on="2025-10-01")
    assert drill.outcomes()["7"] == "missed"
    drill.post("end")
    said = {
        name: pdf_text(drill.file(f"reports/{name}/")) for name in ("plan", "rpe", "relsec", "refav", "rfe")
    }
    assert all("EXERCÍCIO" in words for words in said.values())
    for name in ("rpe", "relsec", "refav", "rfe"):
        assert "Dispatch the initial attack · Done in time · 1m00" in said[name]
        assert "The radio was crowded" in said[name] and "01/10/2025" in said[name]
    assert "No map was shown" in said["refav"] and "Meals came on time" in said["rfe"]
    assert "B, likely" in said["plan"] and "Declarar a fase II" not in said["plan"]
    assert "The radio was crowded" not in pdf_text(drill.file("reports/relsec/?entity=SALOC"))


@pytest.mark.parametrize("signal", ["end", "abort"])
def test_once_it_is_over_nothing_more_is_written_but_alarms_can_be_silenced(api, real_time, signal):
    drill = Drill(api).start()
    fire = drill.inside.register()
    drill.jump(3)
    drill.post(signal)
    fire.post("notes", text="Too late", expect=409)
    drill.inside.post("occurrences/", nature="3103", position="Lousã", expect=409)
    assert len(drill.inside.list("occurrences/")) == 1 and fire.log("note") == []
    fire.post("deadlines/dispatch_2min/acknowledge")
    drill.seen_by(drill.inside).post("findings", topic="weak", text="Nobody was sent")
