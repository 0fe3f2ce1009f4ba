"""The demos of the other two territories, and all that can be read in them."""

import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils.html import strip_tags

from atalaia.accounts.models import User
from atalaia.config.paths import PACKAGE
from atalaia.demo.seeding import prepare_demo
from atalaia.demo.territories import castilla_la_mancha
from atalaia.timeline.actors import live_workspace
from tests.accounts.test_permissions import routes
from tests.support.api import LocalApi
from tests.support.pdfs import pdf_text
from tests.support.spain import PORTUGUESE

pytestmark = pytest.mark.long

# These set every profile side by side, or belong to a section that Castilla-La Mancha is not offered.
COMPARING = ("doctrine/profiles/", "glossary/", "units/catalogue/", "exercises/", "risk/")
# A script words these for each fire, so it takes a browser to read them: see test_guadalajara.py.
PANELS = ("console/", "occurrences/2")
# A dialog is in every console, for a fire under whichever profile.
UNSEEN = re.compile(
    r"<script.*?</script>|<dialog id=.(?:clearance|decision|plan-decision)..*?</dialog>", re.DOTALL
)


def read_everything(language):
    """By address, the words of every page and PDF that needs no more than a fire's number."""
    (browser := Client()).force_login(User.objects.get(username="admin"))
    browser.cookies["django_language"] = language
    fires = browser.get("/api/v1/situation/").json()["occurrences"]
    number, said = max(fires, key=lambda fire: fire["personnel"])["number"], {}
    for route, _view in routes():
        path = route.replace("<number>", number)
        if "<" in path or path in ("healthz", "api/v1/schema/"):
            continue
        answer = browser.get(f"/{path}")
        assert answer.status_code < 500, path
        if answer.status_code == 200 and "pdf" in answer["Content-Type"]:
            said[path] = pdf_text(answer.content)
        elif answer.status_code == 200 and "html" in answer["Content-Type"]:
            said[path] = strip_tags(UNSEEN.sub("", answer.text))
    assert len(said) > 30
    return said


def found_in(said, pattern):
    return {
        path: found
        for path, text in said.items()
        if not path.startswith(COMPARING + PANELS) and (found := set(pattern.findall(text)))
    }


def test_madeiras_screens_count_a_lent_unit_and_cite_no_mainland_directive(db):
    prepare_demo("only for the tests", "madeira")
    assert found_in(read_everything("pt"), re.compile(r"DECIR \d|ANEPC|C[SR]*EPC|CNEPC")) == {}
    api = LocalApi("reader", "observer")
    free = [unit for unit in api.list("units/") if unit["status"] == "available"]
    assert api.get("forces/reserve/")["free"]["personnel"] == sum(unit["crew"] for unit in free)


def test_the_spanish_demo_has_a_fire_at_each_grade_and_a_report_due_and_its_crews_carry_on(db):
    prepare_demo("only for the tests", "castilla-la-mancha")
    api = LocalApi("reader", "observer")
    fires = api.get("situation/")["occurrences"]
    assert sorted(fire["phase"] for fire in fires) == list("AABCDE")
    assert [one["place"] for one in api.list("final-reports/")] == ["Checa"]
    assert found_in(read_everything("es"), PORTUGUESE) == {}
    stored = " ".join(
        str(entry["data"]) for fire in fires for entry in api.list(f"occurrences/{fire['number']}/timeline/")
    )
    assert "Sin asignar" in stored and "Unassigned" not in stored
    success = next(one for one in api.get("statistics/")["measures"] if one["name"] == "ati_success")
    assert (success["shown"], success["counted"], success["lacking"]) == (False, 0, 0)
    newest = max(fires, key=lambda fire: fire["alerted_at"])
    assert newest["forces"]["requested"]["teams"] > 0
    workspace = live_workspace()
    workspace.clock_origin += timedelta(minutes=5)
    workspace.save()
    castilla_la_mancha.advance(workspace)
    assert (
        api.get(f"occurrences/{newest['number']}/")["forces"]["travelling"] == newest["forces"]["requested"]
    )


def test_the_spanish_example_roster_loads(api):
    api.call("POST", "units/upload/", (PACKAGE / "static/atalaia/examples/medios.csv").read_bytes())
    assert [(unit["type"], unit["crew"]) for unit in api.list("units/", area="Guadalajara")] == [
        ("AUTOBOMBA", 2),
        ("BRIGADA", 5),
        ("PATRULLA", 2),
    ]
