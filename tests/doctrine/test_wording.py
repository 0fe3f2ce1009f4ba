from atalaia.accounts.access import FULL_ACCESS
from atalaia.timeline.actors import live_workspace
from atalaia.timeline.frames import Stretch, View
from atalaia.timeline.picture import latest_cursor
from tests.support.spain import CIFUENTES


def test_in_a_frame_and_a_replay_each_entry_has_the_words_of_its_own_fires_doctrine(api, clock):
    fires = [api.register(), api.register(**CIFUENTES)]
    workspace = live_workspace()
    before = latest_cursor(workspace)
    for fire in fires:
        fire.post("posits", text="Two fronts.")
    stretch = Stretch.read(workspace, before, latest_cursor(workspace), ())
    pushed = [event["text"] for event in stretch.frame(View(before, FULL_ACCESS, "en", ()))["events"]]
    assert [text.split(":")[0] for text in pushed] == ["POSIT", "Sitrep"]
    assert set(pushed) <= {entry["text"] for entry in api.get("replay/", at=clock.at(0))["log"]}


def test_a_spanish_fire_has_none_of_the_decirs_forms_and_no_gdh(api, clock):
    fire = api.register(**CIFUENTES)
    assert "not one of: occurrence" in api.get(f"{fire.path}reports/rpap/", expect=404)["detail"]
    fire.edit(alerted_at=clock.at(-10))
    assert "15:50" in fire.log()[-1]["text"] and "AGO" not in fire.log()[-1]["text"]
