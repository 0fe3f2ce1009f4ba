from atalaia.doctrine.profile import load_profile
from atalaia.doctrine.sources import built_in_names

FUNCHAL = {"latitude": 32.6496, "longitude": -16.9086}
SIGUENZA = {"latitude": 41.068, "longitude": -2.643}


def test_a_lent_unit_keeps_its_type_and_crew_and_fills_a_request_for_its_equivalent(api, account):
    api.add_units("LOUSA 1", type="ECIN", crew=4)
    api.add_units("FX 1", type="VFCI", base="CB Funchal", where=FUNCHAL)
    fire = api.register(**FUNCHAL)
    request = fire.post("reinforcements", needs={"VFCI": 1})
    assert api.post(f"requests/{request['id']}/fill/", units=["LOUSA 1"])["status"] == "filled"
    fire.dispatch("FX 1")
    sent = [
        (d["type"], d["crew"], d["lent_by"], d["equivalent"]) for d in api.list(f"{fire.path}dispatches/")
    ]
    assert sent == [("ECIN", 4, "DECIR 2025 · SGO", "VFCI"), ("VFCI", 5, None, None)]
    assert fire.log("dispatch.created")[0]["text"].endswith(
        "Lent by DECIR 2025 · SGO · Rough equivalent here: VFCI"
    )
    assert fire.seen_by(account("operator", "Região de Coimbra"))["forces"]["requested"]["personnel"] == 9


def test_a_group_goes_to_spain_whole_and_stays_on_its_own_board(api):
    api.add_units("A", "B")
    api.post("groups/", type="BCIN", name="BCIN 1", units=["A", "B"])
    fire = api.register(**SIGUENZA)
    fire.post("dispatches", groups=["BCIN 1"])
    equivalent = load_profile("infocam").unit_type("ECIN").equivalent or None
    sent = {(d["type"], d["group"], d["equivalent"]) for d in api.list(f"{fire.path}dispatches/")}
    assert sent == {("ECIN", "BCIN 1", equivalent)}
    boards = [
        api.call("GET", "forces/board/", headers={"Atalaia-Profile": name}) for name in ("decir", "infocam")
    ]
    assert [board["total"]["requested"] for board in boards] == [2, 0]


def test_every_built_in_type_says_what_it_is_like():
    rows = [row for name in built_in_names() for row in load_profile(name).data["unit_types"].values()]
    assert [row["name"] for row in rows if "like" not in row] == []
