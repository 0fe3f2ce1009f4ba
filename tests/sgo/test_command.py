from atalaia.errors import Conflict
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.sgo.commands.records import save_record
from atalaia.territory.places import Position
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor, live_workspace
from tests.support.api import FARO
from tests.support.pco import Post
from tests.support.racing import race


def cos_clocks(post):
    return [one for one in post.api.list(f"{post.fire.path}deadlines/") if one["subject"] == "COS"]


def test_the_first_teams_chief_commands_until_the_guia_names_someone(api, post):
    api.add_units("VFCI 1")
    assert post.board()["cos"] is None
    post.fire.dispatch("VFCI 1", "on_scene")
    assert post.board()["cos"] == "Chief of VFCI 1"
    post.fire.post("posits", cos="Subchefe")
    post.fire.post("posits", cos="Someone else")
    assert post.board()["cos"] == "Subchefe"
    assert post.save("cos", name="Usurper", expect=409)["code"] == "handover_needed"
    post.save("cos", removed=True, expect=400)


def test_of_two_who_take_command_at_once_only_one_has_it(committing):
    actor = Actor.system(live_workspace())
    fire = register_occurrence(actor, "3103", Position(Point(40.1, -8.2)))

    def assume(name):
        try:
            return save_record(actor, fire.number, "cos", {"name": name})[0].values["name"]
        except Conflict:
            return None

    (winner,) = filter(None, race(lambda: assume("One"), lambda: assume("Two")))
    assert [record.values["name"] for record in fire.records.all()] == [winner]


def test_a_handover_arrives_filled_in_and_takes_both_sides(api, post, clock):
    api.add_units("VFCI 1", "VFCI 2")
    post.fire.dispatch("VFCI 1", "on_scene")
    post.fire.dispatch("VFCI 2", "en_route")
    post.save("cos", name="First")
    post.save("assignment", post.dispatch_of("VFCI 1"), place="bravo")
    post.save("place", use="pt", name="Roundabout")
    post.save("channel", channel="M4")
    values = post.save("handover", "h", name="Second", priorities="The village")["values"]
    assert (values["outgoing"], values["forces"], values["placom"]) == ("First", "Bravo: VFCI 1", "M4")
    assert "VFCI 2" in values["reinforcements"] and values["priorities"] == "The village"
    assert (values["transit"], values["sectors"]) == ("PT · Roundabout", "Sector Bravo")
    post.save("handover", name="Third", expect=409)
    post.save("handover", "h", given_at="now")
    assert post.board()["cos"] == "First"
    clock.go_to(10)
    post.save("handover", "h", taken_at="now")
    assert (post.board()["cos"], post.board(at=clock.at(5))["cos"]) == ("Second", "First")
    post.save("handover", "h", removed=True, expect=409)


def test_the_cos_has_a_relief_clock_that_a_handover_starts_again(post, clock):
    post.save("cos", name="First")
    clock.go_to(721)
    assert post.fire.raised("relief") == ["relief_12h"]
    post.save("handover", name="Second", given_at="now", taken_at="now")
    assert [(one["met_at"], one["due_at"]) for one in cos_clocks(post)] == [
        (clock.at(721), clock.at(720)),
        (None, clock.at(1441)),
    ]
    post.fire.state("closed")
    assert cos_clocks(post)[-1]["met_at"]
    post.fire.state("active", reason="Closed by mistake")
    assert cos_clocks(post)[-1]["met_at"] is None


def test_a_phase_lists_what_it_still_lacks(post):
    assert post.advice("lacking") == []
    post.fire.post("phase", phase="II")
    assert post.advice("lacking") == [
        "COS: at least Brigade command staff",
        "CELOP · Operations officer",
        "PCO",
    ]
    post.save("cos", name="Deputy", grade="command_staff")
    post.save("post", "operations", name="Officer")
    post.save("place", use="pco", name="School")
    assert post.advice("lacking") == []
    post.fire.post("phase", phase="III")
    post.save("sector", "alfa")
    assert {"COS: at least Brigade commander", "ERAS 1", "Commander of sector Alfa"} < set(
        post.advice("lacking")
    )


def test_the_provisional_table_counts_people_and_can_be_left_again(api, post):
    api.add_units("BIG", crew=36)
    post.fire.dispatch("BIG", "on_scene")
    assert post.fire["suggested_phase"] == "I"
    api.post("settings/sgo_2024/", value=1)
    assert post.fire["suggested_phase"] == "II" and post.fire["outgrown_since"]
    post.fire.post("phase", phase="VI")
    assert post.advice("lacking") == []
    api.post("settings/sgo_2024/", value=0)
    assert (post.board()["occurrence"]["phase"], post.fire["outgrown_since"]) == ("VI", None)


def test_a_pea_is_numbered_approved_superseded_and_expires(post, clock):
    post.save("pea", "a", objective="Hold")
    assert "valid_until" in post.save("pea", "a", approved_at="now", expect=400)
    post.save("pea", "a", approved_at="now", valid_until=clock.at(60))
    post.save("pea", "a", objective="Changed", expect=409)
    clock.go_to(50)
    post.save("pea", "b", approved_at="now", valid_until=clock.at(120))
    first, second = post.values("pea")
    assert (first["number"], second["number"], second["supersedes"]) == (1, 2, 1)
    assert first["superseded_at"] == second["approved_at"]
    clock.go_to(119)
    assert post.fire.raised("pea") == []
    clock.go_to(120)
    assert post.fire.raised("pea") == ["pea_expiry"]


def test_the_perimeter_check_falls_due_on_the_third_day_unless_made_or_reactivated(api, clock):
    unchecked, checked, reactivated = (Post(api.register()) for _fire in range(3))
    for post in (unchecked, checked, reactivated):
        post.fire.state("extinguished")
    clock.go_to(60)
    unchecked.fire.state("closed")
    checked.save("perimeter_check", by="ESF")
    reactivated.fire.state("active")
    clock.go_to(72 * 60 - 1)
    assert unchecked.fire.raised("perimeter") == []
    clock.go_to(72 * 60)
    assert [len(post.fire.raised("perimeter")) for post in (unchecked, checked, reactivated)] == [1, 0, 0]


def test_checking_in_and_out_at_the_pt_are_the_units_arrival_and_departure(api, post, clock):
    api.add_units("A")
    post.fire.dispatch("A", "en_route")
    clock.go_to(30)
    post.save("assignment", post.dispatch_of("A"), checked_in_at="now", happened_at=clock.at(12))
    assert (api.unit("A")["status"], api.unit("A")["status_since"]) == ("on_scene", clock.at(12))
    post.save("assignment", post.dispatch_of("A"), checked_out_at="now")
    assert api.unit("A")["status"] == "returning"
    post.save("assignment", 999_999, place="pt", expect=404)


def test_span_of_control_counts_groups_and_a_withdrawal_counts_its_sectors(api, post):
    names = [f"U{n}" for n in range(8)]
    api.add_units(*names)
    for name in names:
        post.fire.dispatch(name, "on_scene")
        post.save("assignment", post.dispatch_of(name), place="zcr" if name == "U7" else "alfa")
    assert post.advice("warnings") == ["Sector Alfa has 7 groups or single units"]
    for name in names[:2]:
        post.save("assignment", post.dispatch_of(name), group="BCIN 1")
    assert post.advice("warnings") == []
    post.save("sector", "alfa", removed=True, expect=409)
    assert post.save("roll_call")["values"]["expected"] == names
    post.save("withdrawal", "w", sectors=["alfa"])
    post.save("answer", call="w", who="U3")
    (order,) = api.get("picture/", collections="withdrawals")["collections"]["withdrawals"][post.fire.number][
        "orders"
    ]
    assert (order["values"]["expected"], order["confirmed"]) == (names[:7], ["U3"])


def test_three_bulldozers_call_for_a_copesp(api, post):
    api.add_units("M1", "M2", "M3", type="EMR")
    for name in ("M1", "M2", "M3"):
        assert post.advice("warnings") == []
        post.fire.dispatch(name, "on_scene")
    assert post.advice("warnings") == ["More than 2 bulldozers: name a COPESP."]
    post.save("post", "copesp", name="Officer")
    assert post.advice("warnings") == []


def test_a_channel_in_use_at_a_nearby_fire_is_warned_of(api, post):
    near, far = Post(api.register(latitude=40.2, longitude=-8.25)), Post(api.register(**FARO))
    for one, channel in ((post, "M 01"), (near, "m1"), (far, "M1"), (near, "M10")):
        one.save("channel", channel=channel)
    (warning,) = post.advice("warnings")
    assert warning.startswith("Channel M 01 is in use at") and warning.endswith("9 km away")
    near.fire.state("closed")
    assert post.advice("warnings") == []


def test_what_the_guia_asks_for_becomes_a_request_for_reinforcement(api, post):
    post.fire.post("posits", intensity="high")
    post.fire.post("posits", brigades=2, aircraft=1, other_requests="A bulldozer")
    (request,) = post.fire.log("request.")
    assert (request["data"]["needs"], request["data"]["text"]) == ({"BCIN": 2, "aircraft": 1}, "A bulldozer")
    assert post.advice("warnings") == ["Reinforcement was requested: set up a PT"]
    building = api.register("2101")
    building.post("posits", engines=1, ladders=2)
    assert building.log("request.")[0]["text"].endswith("VUCI): 2 VE/VP")


def test_a_structural_fire_has_its_own_guia(api):
    entry = api.register("2101").post("posits", flames="showing", operations=["rescue"], ladders=1)
    assert entry["text"] == "POSIT\nVEJO — Fire: Showing\nFAÇO — Doing: Rescue\nPEÇO — VE/VP: 1"


def test_a_handover_confirmed_from_one_account_says_so_and_can_be_forbidden(api, post, account):
    post.save("cos", name="First")
    assert post.save("handover", "a", name="Second", given_at="now", taken_at="now")["values"]["one_account"]
    assert any("One account confirmed both sides" in entry["text"] for entry in post.fire.log())
    api.post("settings/handover_accounts/", value=2)
    post.save("handover", "b", name="Third", given_at="now")
    assert post.save("handover", "b", taken_at="now", expect=409)["code"] == "one_account"
    incoming = account("cos")
    values = Post(post.fire.seen_by(incoming)).save("handover", "b", taken_at="now")["values"]
    assert (values["given_by"], values["taken_by"]) == ("admin", incoming.user.username)
    assert post.board()["cos"] == "Third" and "one_account" not in values
