from atalaia.config.paths import PACKAGE
from tests.support.boundaries import parish_file
from tests.support.drills import Drill

EXAMPLES = PACKAGE / "static" / "atalaia" / "examples"


def done(api):
    return {step["step"]: step["count"] for step in api.list("setup/") if step["done"]}


def test_each_step_ticks_itself_and_the_example_files_load(api, account):
    fire = api.register()
    assert done(api) == {}
    account("operator")
    api.call("POST", "units/upload/", (EXAMPLES / "meios.csv").read_bytes())
    api.call("POST", "contacts-file/", (EXAMPLES / "contactos.csv").read_bytes())
    assert api.call("POST", "boundaries/", parish_file()) == {"municipalities": 0, "parishes": 1, "moved": 1}
    assert fire["parish"] == "Freguesia de Ensaio"
    Drill(api).post("start")
    assert done(api) == {"accounts": 1, "roster": 3, "contacts": 2, "boundaries": 1, "lesson": 1}


def test_boundaries_are_refused_with_the_cause_and_nothing_changes(api, account):
    assert "GeoJSON" in str(api.call("POST", "boundaries/", b"[]", 400))
    assert "999999" in str(api.call("POST", "boundaries/", parish_file(code="999999"), 400))
    account("admin", "Centro").call("POST", "boundaries/", parish_file(), 403)
    assert "real world" in str(Drill(api).inside.call("POST", "boundaries/", parish_file(), 400))
    assert "boundaries" not in done(api)
