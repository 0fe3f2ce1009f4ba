from datetime import UTC, datetime

import pytest

from atalaia.timeline.models import Workspace
from tests.support.api import LocalApi
from tests.support.drills import Drill
from tests.support.racing import race
from tests.support.spain import CIFUENTES, PRIEGO, SIGUENZA, Paif, post_units


def turned_out(fire):
    return [one["unit"] for one in fire.api.get(f"{fire.path}automatic-dispatch/")["units"]]


def states(fire):
    return {
        one["unit"]: (one["state"], one["status"])
        for one in fire.api.get(f"{fire.path}automatic-dispatch/")["units"]
    }


def order(fire, action, **more):
    return fire.api.post(f"{fire.path}automatic-dispatch/", action=action, **more)


@pytest.fixture
def pair(api):
    post_units(api, 5, "BRIGADA", "BT 1")
    post_units(api, 5, "AUTOBOMBA", "AUT 1")


def test_one_of_each_leaves_as_the_fire_is_registered(api, pair):
    for kind, call_sign in {
        "JEFE-ZONA": "JZ",
        "COMARCAL": "CC",
        "BIFOR-B": "HELI",
        "ACT": "ACT",
        "PATRULLA": "PAT",
        "MAQUINARIA": "MAQ",
        "NODRIZA": "NOD",
    }.items():
        post_units(api, 8, kind, f"{call_sign} 1", f"{call_sign} 2")
    post_units(api, 9, "AB-RETEN", "ABR 1")
    answer = api.post("occurrences/", nature="3101", **CIFUENTES)
    assert (answer["state"], answer["phase"], answer["forces"]["requested"]["aircraft"]) == (
        "dispatched",
        "A",
        2,
    )
    path = f"occurrences/{answer['number']}/"
    sent = api.get(f"{path}automatic-dispatch/")
    assert [one["unit"] for one in sent["units"]] == [
        "JZ 1",
        "CC 1",
        "HELI 1",
        "ACT 1",
        "BT 1",
        "AUT 1",
        "PAT 1",
    ]
    assert [one["unit"] for one in sent["if_dangerous"]] == ["ACT 2", "MAQ 1"]
    assert api.get(f"{path}recommendation/")["units"] == []


def test_an_autobomba_reten_goes_in_place_of_the_pair_if_it_is_quicker(api, pair):
    post_units(api, 2, "AB-RETEN", "ABR 1")
    fire = api.register(**CIFUENTES)
    assert turned_out(fire) == ["ABR 1"]
    assert fire.log("dispatch.automatic")[0]["text"] == (
        "Automatic dispatch (INFOCAM 3.4): ABR 1. "
        "None free in the zone: Jefe de Zona de Incendios, Coordinador Comarcal"
    )


def test_a_zone_sends_its_own_units_however_near_others_are(api, pair, account):
    api.add_units("BT 2", type="BRIGADA", base="Sigüenza", where=SIGUENZA)
    cop = account("operator", "Guadalajara")
    zone = cop.post("dispatch-zones/", name="Tajo", municipalities=["cifuentes"], units=["BT 2"], expect=201)
    cop.post("dispatch-zones/", name="Norte", municipalities=["Sigüenza"], units=["BT 1"])
    cop.post("dispatch-zones/", name="tajo", municipalities=["Sigüenza"], expect=409)
    cop.post("dispatch-zones/", name="Sur", municipalities=["Priego"], expect=403)
    assert (
        "Narnia"
        in cop.post("dispatch-zones/", name="Sur", municipalities=["Narnia"], expect=400)["municipalities"][0]
    )
    account("operator", "Cuenca").call("DELETE", f"dispatch-zones/{zone['id']}/", expect=403)
    fire = api.register(**CIFUENTES)
    assert turned_out(fire) == ["BT 2", "AUT 1"]
    cop.call("PUT", f"dispatch-zones/{zone['id']}/", {"name": "Alto Tajo", "municipalities": ["Zaorejas"]})
    assert [(one["name"], len(one["units"])) for one in cop.list("dispatch-zones/")] == [
        ("Alto Tajo", 0),
        ("Norte", 1),
    ]


def test_nothing_leaves_for_a_likely_duplicate_another_nature_or_a_portuguese_fire(api, pair):
    post_units(api, 6, "BRIGADA", "BT 2")
    api.add_units("VFCI 1")
    assert api.register()["state"] == "alerted"
    assert turned_out(api.register("2101", **CIFUENTES)) == []
    first, twin = api.register(**CIFUENTES), api.register(**CIFUENTES)
    assert (turned_out(first), turned_out(twin)) == (["BT 1", "AUT 1"], [])
    assert first.number in twin.log("dispatch.automatic")[0]["text"]
    assert [one["unit"] for one in api.get(f"{twin.path}recommendation/")["units"]] == ["BT 2"]


def test_aircraft_do_not_turn_out_at_night(api, clock):
    post_units(api, 8, "BIFOR-B", "HELI 1")
    clock.set(datetime(2025, 8, 12, 21, 0, tzinfo=UTC))
    fire = api.register(**CIFUENTES)
    assert turned_out(fire) == []
    assert "sunset" in api.get(f"{fire.path}recommendation/")["near_misses"][0]["reason"]


def test_the_cop_holds_resumes_and_halts_it(api, pair, account):
    post_units(api, 5, "JEFE-ZONA", "JZ 1")
    fire = api.register(**CIFUENTES)
    ids = {one["unit"]: one["dispatch"] for one in api.get(f"{fire.path}automatic-dispatch/")["units"]}
    api.post(f"dispatches/{ids['JZ 1']}/status/", status="on_scene")
    api.post(f"dispatches/{ids['BT 1']}/status/", status="en_route")
    order(fire.seen_by(account("cos", "Guadalajara")), "hold", expect=403)
    cop = fire.seen_by(account("operator", "Guadalajara"))
    order(cop, "resume", expect=409)
    order(cop, "hold", units=["JZ 1"], expect=409)
    assert "action" in order(cop, "stop", expect=400)
    order(cop, "hold")
    order(cop, "resume", units=["BT 1"])
    assert states(fire) == {
        "JZ 1": ("sent", "on_scene"),
        "BT 1": ("sent", "en_route"),
        "AUT 1": ("held", "dispatched"),
    }
    order(cop, "halt", reason="Es una quema autorizada")
    assert states(fire) == {
        "JZ 1": ("sent", "on_scene"),
        "BT 1": ("halted", "returning"),
        "AUT 1": ("halted", "at_base"),
    }
    assert api.unit("AUT 1")["free"]
    assert (
        fire.log("dispatch.automatic")[-1]["text"]
        == "Automatic dispatch halted for good: BT 1, AUT 1 · Es una quema autorizada"
    )


def test_two_alerts_at_once_do_not_take_the_same_unit(committing):
    api = LocalApi("admin", "admin")
    post_units(api, 15, "BRIGADA", "BT 1", "BT 2")
    fires = race(lambda: api.register(**CIFUENTES), lambda: api.register(**SIGUENZA))
    assert sorted(unit for fire in fires for unit in turned_out(fire)) == ["BT 1", "BT 2"]


def test_another_provinces_and_regional_units_are_the_cors_to_send(api, account):
    api.add_units("CU 1", "CU 2", "CU 3", type="BRIGADA", base="Priego", where=PRIEGO)
    api.post("groups/", type="EQUIPO", name="Equipo Cuenca", units=["CU 1", "CU 2"])
    api.add_units("LEJOS", type="BIFOR-A", base="Molina", where={"latitude": 40.843, "longitude": -1.888})
    post_units(api, 45, "BIFOR-A", "CERCA")
    fire = api.register(**CIFUENTES)
    assert turned_out(fire) == ["CERCA"]
    cop, cor = account("operator", "Guadalajara"), account("operator", "Castilla-La Mancha")
    for unit in ("CU 3", "LEJOS"):
        assert "COR" in fire.seen_by(cop).post("dispatches", unit=unit, expect=403)["detail"]
    request = f"requests/{fire.seen_by(cop).post('reinforcements', needs={'EQUIPO': 1, 'BIFOR-A': 1})['id']}/"
    cop.post(f"{request}pass-up/")
    assert {offer["name"] for offer in cor.get(f"{request}offers/")["results"]} == {"Equipo Cuenca", "LEJOS"}
    cor.post(f"{request}pass-up/", expect=409)
    assert (
        cor.post(f"{request}fill/", groups=["Equipo Cuenca"], units=["LEJOS", "CU 3"])["status"] == "filled"
    )
    paif = Paif(fire)
    assert paif.advice("warnings")[1:] == [
        "From another province, and in no team: CU 3",
        "Units from Cuenca: record their mission, meals and lodging",
    ]
    paif.save("transfer", "t", origin="cuenca", forces="Equipo Cuenca")
    assert "meals" in paif.save("transfer", "t", hosted_at="now", expect=400)
    # The order to leave is given at the fire, whoever sent them.
    director = fire.seen_by(account("cos", "Guadalajara"))
    assert director.post("demobilisations", groups=["Equipo Cuenca"])["status"] == "approved"


def test_an_exercise_has_copies_of_the_zones_and_a_scenario_keeps_its_own_ground(api, account):
    post_units(api, 3, "BRIGADA", "BT near")
    post_units(api, 9, "BRIGADA", "BT of the zone")
    api.post("dispatch-zones/", name="Tajo", municipalities=["Cifuentes"], units=["BT of the zone"])
    api.post("dispatch-zones/", name="Norte", municipalities=["Sigüenza"], units=["BT near"])
    director = account("commander", "Castilla-La Mancha")
    inside = Drill(director).start().inside
    fire = inside.register(**CIFUENTES)
    assert [one["unit"] for one in inside.list(f"{fire.path}dispatches/")] == ["BT of the zone"]
    assert api.unit("BT of the zone")["status"] == "available"
    lesson = Drill(director, scenario="first-lesson")
    assert Workspace.objects.get(pk=lesson.id).home == "mainland"
