from types import SimpleNamespace

import pytest

from atalaia.timeline.models import Receipt
from tests.support.api import FARO
from tests.support.forces import GRIR, form, station


@pytest.fixture
def chain(api, account):
    """A fire in Coimbra, and someone at each level above it."""
    cos = account("cos")
    levels = {"local": "Região de Coimbra", "regional": "Centro", "national": ""}
    return SimpleNamespace(
        cos=cos, fire=cos.register(), **{k: account("operator", v) for k, v in levels.items()}
    )


def ask(chain, **needs):
    return f"requests/{chain.fire.post('reinforcements', needs=needs, expect=201)['id']}/"


def test_a_request_climbs_and_each_level_fills_what_it_can(api, clock, chain):
    api.add_units("A", "B")
    api.add_units("TANK", type="ELAC")
    api.add_units("ALFA 1", type="AVBM")
    form(api, "G", GRIR)
    path = ask(chain, bcin=1, GRIR=1, aircraft=2)
    clock.go_to(4)
    request = chain.local.post(f"{path}fill/", units=["A", "B", "TANK"], rest="pass_up")
    assert (request["lacking"], request["level"], request["level_since"]) == (
        {"GRIR": 1, "aircraft": 2},
        "regional",
        clock.at(4),
    )
    assert (
        chain.local.post(f"{path}refuse/", text="No", expect=403)["detail"]
        == "This is for the CREPC Centro to decide."
    )
    assert [one["may_decide"] for api in (chain.local, chain.regional) for one in api.list("requests/")] == [
        False,
        True,
    ]
    assert chain.regional.post(f"{path}fill/", groups=["G"])["lacking"] == {"aircraft": 2}
    chain.regional.post(f"{path}pass-up/", level="regional")
    assert chain.national.post(f"{path}pass-up/", level="regional", expect=409)["code"] == "moved"
    assert (
        chain.national.post(f"{path}fill/", units=["ALFA 1"], rest="pass_up", expect=409)["code"]
        == "top_level"
    )
    chain.national.post(f"{path}fill/", units=["ALFA 1"])
    assert "text" in chain.national.post(f"{path}refuse/", expect=400)
    done = chain.national.post(f"{path}refuse/", text="All flying")
    assert (done["status"], done["lacking"], len(done["orders"])) == ("part_filled", {"aircraft": 1}, 3)
    assert [entry["text"].split(" ")[0] for entry in chain.fire.log("request.decided")] == [
        "CSREPC",
        "CSREPC",
        "CREPC",
        "CREPC",
        "CNEPC",
        "CNEPC",
    ]
    assert chain.fire["forces"]["requested"]["vehicles"] == 13 and chain.fire["vehicles"] == 0
    chain.national.post(f"{path}fill/", units=["ALFA 1"], expect=409)


def test_each_level_is_offered_its_own_nearest_forces_and_sending_those_proposed_meets_the_need(api, chain):
    for km, unit, kind in (
        (1, "BIG", "VTGC"),
        (2, "A", "ECIN"),
        (3, "T", "VTT"),
        (4, "B", "EIP"),
        (5, "C", "ECIN"),
    ):
        station(api, km, unit, type=kind)
    station(api, 6, "ALFA 1", type="AVBM")
    api.add_units("SOUTH", base="Faro", where=FARO)
    form(api, "NEAR", GRIR)
    form(api, "FAR", GRIR, where=FARO)
    path = ask(chain, BCIN=1, VTT=1, GRIR=1, aircraft=1)

    def offered():
        return {offer["name"]: offer["proposed"] for offer in api.list(f"{path}offers/")}

    assert offered() == {"BIG": True, "A": True, "B": True, "T": True, "C": False}
    assert api.post(f"{path}fill/", units=["T", "A", "B", "BIG"], rest="pass_up")["lacking"] == {
        "GRIR": 1,
        "aircraft": 1,
    }
    assert offered() == {"NEAR": True}
    api.post(f"{path}pass-up/")
    assert offered() == {"NEAR": True, "FAR": False, "ALFA 1": True}


def test_a_mission_order_carries_the_fields_of_7_i_9_and_keeps_names_out_of_the_log(api, account, chain):
    group = form(api, "G", ["VFCI", "VCOT"])
    api.post("bases/", name="ZRR Penela", kind="zrr", position="Penela")
    details = {
        "mission": "Left flank",
        "contact": "Duty officer 210",
        "siresp_channel": "NAC 1",
        "zone": "zrr",
    }
    path = ask(chain, GRIR=1)
    assert "zone_position" in api.post(f"{path}fill/", groups=["G"], **details, expect=400)
    order = api.post(f"{path}fill/", groups=["G"], zone_position="zrr penela", **details)["orders"][0]
    api.post(f"groups/{group['id']}/status/", status="en_route")
    reply = {"commander": "Chief of G", "commander_contact": "910", "expected_at": "0030", "received": True}
    order = api.post(f"mission-orders/{order['id']}/", **reply)["orders"][0]
    assert details.items() <= order.items()
    assert (order["location"]["municipality"], order["zone_place"]["municipality"]) == ("Lousã", "Penela")
    assert (order["expected_at"], order["status"]) == ("2025-08-12T23:30:00Z", "en_route")
    assert order["departed_at"] and [one["crew"] for one in order["vehicles"]] == [5, 2]
    assert chain.fire.log()[-1]["text"] == "G arrived at the ZRR" and chain.fire["personnel"] == 0
    assert "Chief of G" not in str(chain.fire.log()) and "Chief of G" not in str(
        account("observer").get(path)
    )
    account("operator", "Norte").get(path, expect=403)


@pytest.mark.parametrize(
    ("group", "deciders"),
    [
        ({"type": "BCIN"}, ["local"]),
        ({}, ["local", "regional"]),
        ({"where": FARO}, ["local", "regional", "national"]),
        ({"type": "INTERNACIONAL", "country": "Espanha"}, ["local", "regional", "national"]),
    ],
)
def test_demobilisation_is_decided_by_the_level_that_owns_the_force(api, clock, chain, group, deciders):
    group = form(api, "G", ["VFCI", "VTT"], **group)
    api.post("bases/", name="BAL Penela", kind="bal", position="Penela")
    chain.fire.seen_by(api).post("dispatches", groups=["G"])
    api.post(f"groups/{group['id']}/status/", status="on_scene")
    proposal = chain.fire.post(
        "demobilisations", groups=["G"], leave_at=clock.at(30), destination="BAL Penela"
    )
    assert chain.fire.post("demobilisations", units=["G-1"], expect=409)["code"] == "already_proposed"
    statuses = [getattr(chain, who).post(f"requests/{proposal['id']}/approve/")["status"] for who in deciders]
    assert statuses == ["waiting"] * (len(deciders) - 1) + ["approved"]
    assert {one["leave_at"] for one in api.list(f"{chain.fire.path}dispatches/")} == {clock.at(30)}
    assert api.post(f"groups/{group['id']}/status/", status="returning")["prepositioned_at"] == "BAL Penela"
    assert chain.fire.log("dispatch.left_unapproved") == []


def test_a_reinforcement_that_leaves_unapproved_is_not_stopped_but_is_logged(api, chain):
    group = form(api, "G", ["VFCI"])
    chain.fire.seen_by(api).post("dispatches", groups=["G"])
    for status in ("on_scene", "returning", "at_base"):
        api.post(f"groups/{group['id']}/status/", status=status)
    assert [entry["data"] for entry in chain.fire.log("dispatch.left_unapproved")] == [{"units": ["G-1"]}]


def test_requests_follow_a_merge_and_lapse_when_the_fire_ends(api, chain):
    path, survivor = ask(chain, VCI=1), api.register()
    chain.fire.seen_by(api).post("merge", into=survivor.number)
    assert (api.get(path)["occurrence"], api.get(path)["status"]) == (survivor.number, "waiting")
    survivor.state("closed")
    assert (api.get(path)["status"], api.list("requests/", waiting="true")) == ("lapsed", [])


@pytest.mark.parametrize("needs", [{}, {"VCI": 0}, {"BOAT": 1}, {"VCI": -1}, {"VCI": "many"}, [1]])
def test_a_request_must_say_how_many_of_what(chain, needs):
    assert list(chain.fire.post("reinforcements", needs=needs, expect=400)) == ["needs"]


@pytest.mark.parametrize(
    ("steps", "ending"),
    [
        ([("local", "approve", {"assent": True})], "of G, with the COREPC's agreement"),
        ([("local", "approve", {})], "of G, with no agreement of the COREPC on record"),
        ([("local", "pass-up", {}), ("regional", "approve", {})], "CREPC approved the demobilisation of G"),
        ([("regional", "approve", {})], "approved the demobilisation of G"),
    ],
)
def test_the_log_says_whether_the_corepc_agreed_to_let_a_subregional_reinforcement_go(
    api, chain, steps, ending
):
    form(api, "G", ["VFCI"], type="BCIN")
    chain.fire.seen_by(api).post("dispatches", groups=["G"])
    path = f"requests/{chain.fire.post('demobilisations', groups=['G'])['id']}/"
    assert [who.get(path)["needs_assent"] for who in (chain.local, chain.regional)] == [True, False]
    for who, verb, body in steps:
        getattr(chain, who).post(f"{path}{verb}/", **body)
    assert chain.fire.log("request.decided")[-1]["text"].endswith(ending)


def test_a_contact_erased_from_a_mission_order_leaves_the_answers_kept_for_repeats(api, chain):
    api.add_units("A")
    path, key = f"{ask(chain, ECIN=1)}fill/", {"Idempotency-Key": "fill"}
    first = api.post(path, units=["A"], contact="910000001", headers=key)
    assert api.post(path, units=["A"], contact="910000001", headers=key) == first
    order = f"mission-orders/{first['orders'][0]['id']}/"
    api.post(order, contact="910000002", commander="Chief", headers={"Idempotency-Key": "reply"})
    api.post(order, contact="")
    kept = str(list(Receipt.objects.values_list("body", flat=True)))
    assert "91000000" not in kept and "Chief" in kept
