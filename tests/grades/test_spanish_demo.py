from datetime import timedelta

from atalaia.demo.seeding import prepare_demo
from atalaia.demo.territories import castilla_la_mancha
from atalaia.timeline.actors import live_workspace
from tests.support.api import LocalApi


def test_the_demo_has_a_fire_at_each_grade_and_a_report_due_and_its_crews_carry_on(db):
    prepare_demo("only for the tests", "castilla-la-mancha")
    api = LocalApi("reader", "observer")
    fires = api.get("situation/")["occurrences"]
    assert sorted(fire["phase"] for fire in fires) == list("AABCDE")
    assert [one["place"] for one in api.list("final-reports/")] == ["Checa"]
    newest = max(fires, key=lambda fire: fire["alerted_at"])
    assert newest["forces"]["requested"]["teams"] > 0
    workspace = live_workspace()
    workspace.clock_origin += timedelta(minutes=5)
    workspace.save()
    castilla_la_mancha.advance(workspace)
    assert (
        api.get(f"occurrences/{newest['number']}/")["forces"]["travelling"] == newest["forces"]["requested"]
    )
