import zipfile
from io import BytesIO

import pytest
import shapefile
from shapely.geometry import shape

from tests.support.pdfs import pdf_text
from tests.support.spain import PRIEGO, Paif, square

DAY = 1440
FIRST = {"cause": "Rayo", "origin": "40.786, -2.622"}


def test_the_parts_follow_from_area_natura_level_and_accidents(paif):
    small, fire, grave = [1, 2, 3], [1, 2, 3, 4, 5], [1, 2, 3, 4, 5, 6, 7, 8]
    assert paif.owed() == small
    paif.save("perimeter", geometry=square(0.2))
    assert paif.owed() == fire
    for forest, woody, natura, owed in (
        (1, 0, 0, small),
        (1.01, 0, 0, fire),
        (90, 50, 25, fire),
        (90, 50.01, 0, grave),
        (90, 0, 25.01, grave),
        (0.5, 0, 0, small),
    ):
        paif.save("final_report", forest_ha=forest, woody_ha=woody, natura_ha=natura)
        assert paif.owed() == owed
    assert "woody_ha" in paif.save("final_report", woody_ha=2, expect=400)
    paif.save("emergency_level", level="1")
    paif.save("emergency_level", level="0")
    assert paif.owed() == [1, 2, 3, 6, 7, 8]
    paif.team("Norte", "line", units=1)
    paif.fire.post("accidents", unit="Norte 1", text="Vuelco", damage="Cabina")
    assert paif.owed() == [1, 2, 3, 6, 7, 8, 9]


def test_each_part_is_the_work_of_the_office_that_the_text_names(paif):
    def authors():
        return [part["author"].split()[0] for part in paif.report()["parts"][:5]]

    assert authors() == ["Técnicos"] * 5
    paif.save("final_report", investigated=True)
    assert authors() == ["Agentes", "Agentes", "Técnicos", "Agentes", "Técnicos"]
    paif.save("perimeter", geometry=square(1, PRIEGO))
    assert authors() == ["Agentes", "Agentes", "Jefe", "Agentes", "Jefe"]


def test_ten_days_run_from_the_last_extinction_and_outlast_the_closing(paif, api, clock):
    paif.fire.state("extinguished")
    clock.go_to(60)
    paif.fire.state("active")
    assert api.list("final-reports/") == []
    clock.go_to(120)
    paif.fire.state("closed")
    assert [(one["occurrence"], one["due_at"]) for one in api.list("final-reports/")] == [
        (paif.fire.number, clock.at(120 + 10 * DAY))
    ]
    clock.go_to(119 + 10 * DAY)
    assert paif.fire.raised() == []
    clock.go_to(120 + 10 * DAY)
    assert paif.fire.raised() == ["report_10d"]
    assert "cause" in paif.save("final_report", handed_in_at="now", expect=400)
    paif.save("final_report", handed_in_at="now", **FIRST)
    assert api.list("final-reports/") == []


@pytest.mark.parametrize("values", [{"handed_in_at": "now", **FIRST}, {"not_entrusted": True}])
def test_the_clock_is_not_raised_once_it_is_handed_in_or_not_entrusted(paif, clock, values):
    paif.fire.state("extinguished")
    clock.go_to(9 * DAY)
    paif.save("final_report", **values)
    paif.fire.state("closed")
    clock.go_to(11 * DAY)
    assert paif.fire.raised() == []


def test_it_is_signed_only_when_whole_and_released_only_by_its_authority(paif, api, account):
    signature = {"signed_at": "now", "signed_by": "Técnica de guardia"}
    paif.save("final_report", forest_ha=4, woody_ha=3, natura_ha=0, **FIRST)
    assert paif.save("final_report", expect=409, **signature)["code"] == "not_extinguished"
    paif.fire.state("extinguished")
    assert (
        "4. Perimeter of the fire, 5. Vegetation affected"
        in paif.save("final_report", expect=409, **signature)["detail"]
    )
    assert "origin" in paif.save("final_report", origin="38.7, -9.1", expect=400)
    paif.save("perimeter", geometry=square(0.2))
    assert "Draft, not signed" in pdf_text(api.get(f"{paif.fire.path}final-report/pdf/"))
    paif.save("final_report", vegetation="Pinar", **signature)
    assert paif.report()["met_at"]
    paif.save("final_report", cause="Otra", expect=409)
    paif.save("final_report", signed_at=None)
    paif.save("final_report", cause="Rayo latente", signed_at="now")
    printed = pdf_text(api.get(f"{paif.fire.path}final-report/pdf/"))
    assert all(
        words in printed
        for words in ("1. Probable cause", "Rayo latente", "5. Vegetation affected", "Técnica de guardia")
    )
    assert "Draft" not in printed and "Not owed for this fire: 6. Analysis" in printed
    Paif(paif.fire.seen_by(account("operator", "Guadalajara"))).save(
        "final_report", sent_to="Juzgado", expect=403
    )
    paif.save("final_report", sent_to="Juzgado")
    paif.save("final_report", signed_at=None, expect=409)


def test_the_perimeter_is_a_shapefile_in_the_regions_projection(paif, api):
    api.get(f"{paif.fire.path}final-report/shapefile/", expect=404)
    paif.save("perimeter", geometry=square(1))
    content = api.get(f"{paif.fire.path}final-report/shapefile/")
    archive = zipfile.ZipFile(BytesIO(content))
    files = {name[-3:]: BytesIO(archive.read(name)) for name in archive.namelist()}
    assert b"ETRS_1989_UTM_Zone_30N" in files["prj"].read()
    (feature,) = shapefile.Reader(shp=files["shp"], shx=files["shx"], dbf=files["dbf"]).shapeRecords()
    outline = shape(feature.shape)
    assert outline.area == pytest.approx(1e6, rel=0.01)
    assert outline.bounds[:2] == pytest.approx((531_900, 4_515_100), abs=150)
    assert (feature.record["number"], feature.record["place"]) == (paif.fire.number, "Cifuentes")
    assert paif.upload("perimeters", content)["values"]["hectares"] == pytest.approx(100, abs=1)
