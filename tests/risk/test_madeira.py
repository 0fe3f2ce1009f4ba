import json

import pytest

from atalaia.timeline.facts import fact_of
from atalaia.timeline.models import Entry
from tests.support.api import LocalApi

FUNCHAL = {"latitude": 32.6496, "longitude": -16.9086}
PORTO_SANTO = {"latitude": 33.059, "longitude": -16.334}


@pytest.fixture
def ccor(clock):
    return LocalApi("ccor", "commander", "Madeira")


@pytest.fixture
def smpc(clock):
    return LocalApi("smpc", "commander", "Funchal")


def last_entry(kind):
    return fact_of(Entry.objects.filter(kind=kind).latest("cursor")).sentence()


def test_an_epe_is_the_ccors_even_for_one_municipality_and_its_smpc_confirms_the_forces(
    api, ccor, smpc, clock
):
    api.add_units(*"ABCDE", type="VFCI", base="CB Funchal", where=FUNCHAL, entity="Bombeiros")
    api.add_units("F", type="VFCI", base="CB Porto Santo", where=PORTO_SANTO, entity="Bombeiros")
    epe = {"level": "II", "territory": ["Funchal"], "ends_at": clock.at(600)}
    assert (
        smpc.post("risk/readiness/", 403, **epe)["detail"] == "This is for the CCOR to decide. (MAD art. 18)"
    )
    declared = ccor.post("risk/readiness/", urgent=True, **epe)
    assert declared["municipalities"] == ["3103"]
    assert last_entry("readiness.set").startswith("EPE II declared · Coordenador do CCOR · Funchal")
    path = f"risk/readiness/{declared['id']}/"
    smpc.post(f"{path}ratify/", 403)
    smpc.post(f"{path}cancel/", 403)
    owed = smpc.post(f"{path}forces/", entity="Bombeiros", subregion="Funchal", confirmed=2)
    assert (owed["mobilisable"], owed["owed"]) == (5, 2)


def test_an_aviso_is_approved_in_the_name_of_the_body_or_of_its_stand_in(ccor, smpc, clock):
    def approved_for(caller, kind, **how):
        words = dict.fromkeys(("issuer", "headline", "event", "guidance"), "Cheia")
        notice = caller.post("notices/", kind=kind, territory=["Funchal"], ends_at=clock.at(600), **words)
        caller.post(f"notices/{notice['id']}/approve/", **how)
        return last_entry("notice.moved").split(" · ")[2]

    assert [approved_for(caller, "action") for caller in (ccor, smpc)] == ["CCOR", "CCOM/CMPC Funchal"]
    assert [approved_for(caller, "action", urgent=True) for caller in (ccor, smpc)] == [
        "COR",
        "CORMPC Funchal",
    ]
    assert [approved_for(caller, "alert") for caller in (ccor, smpc)] == ["SRPC, IP-RAM", "SMPC Funchal"]
    smpc.post(
        "risk/assessments/", 403, title="x", unusual=[3, 3, 3], territory=["Machico"], ends_at=clock.at(9)
    )


def test_the_whole_country_still_means_the_mainland(api, clock):
    epe = api.post("risk/readiness/", level="I", territory=["country"], ends_at=clock.at(600))
    assert len(epe["municipalities"]) == 278


def test_ipmas_areas_reach_the_municipalities_that_they_touch(api, clock):
    rain = {"awarenessTypeName": "Precipitação", "awarenessLevelID": "red", "endTime": clock.at(600)}
    warnings = [
        rain | {"idAreaAviso": area, "startTime": clock.at(0)} for area in ("MCN", "MCS", "MRM", "MPS")
    ]
    api.call("POST", "sources/ipma_warnings/file/", json.dumps(warnings).encode())
    fires = [api.register("3315", position=name) for name in ("Funchal", "Porto Santo", "Lousã")]
    seen = [[one["area_name"] for one in api.get(f"{fire.path}weather/")["warnings"]] for fire in fires]
    assert seen == [["Costa Sul", "Regiões Montanhosas"], ["Porto Santo"], []]


def test_no_vehicle_is_proposed_across_the_sea_and_a_request_stops_at_the_srpc(api):
    api.add_units("FX", type="VFCI", base="CB Machico", where={"latitude": 32.74, "longitude": -16.73})
    api.add_units("PS", type="VFCI", base="CB Porto Santo", where=PORTO_SANTO)
    fire = api.register(**PORTO_SANTO)
    assert [one["unit"] for one in api.get(f"{fire.path}recommendation/")["units"]] == ["PS"]
    path = f"requests/{fire.post('reinforcements', needs={'VFCI': 1})['id']}/pass-up/"
    assert api.post(path)["level"] == "regional"
    assert api.post(path, 409)["detail"] == "There is no level above the SRPC."
