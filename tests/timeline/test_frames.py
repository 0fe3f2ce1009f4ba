from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.territory.places import Position
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.log import batch
from tests.support.screens import Screen


def test_with_500_fires_open_one_edit_sends_only_that_change(api):
    actor = Actor.system(live_workspace())
    with batch():
        for index in range(499):
            register_occurrence(actor, "2403", Position(Point(37.2 + index * 0.009, -7.9)))
    fire = api.register()
    screen = Screen(api)
    fire.state("active")
    frame = screen.follow()
    assert len(screen.collections["occurrences"]) == 500
    assert (len(frame["events"]), list(frame["changes"]["occurrences"])) == (1, [fire.number])
