"""An exercise's screens in Chromium. A whole lesson is played in tests/walks/."""

from playwright.sync_api import expect

from scripts.stack import wait_for
from tests.support.drills import Drill


def test_an_evaluators_words_outlast_a_lost_connection_and_a_reload(site, open_as):
    drill = Drill(site.api, scenario="first-lesson")
    drill.post("participants", part="eqav", account=site.account("cos"))
    tablet = open_as("cos", f"/{drill.path}sheet/", viewport={"width": 820, "height": 1180}, has_touch=True)
    tablet.route(
        "**/marks/*", lambda route: route.abort() if route.request.method == "POST" else route.fallback()
    )
    card = tablet.locator("#sheet-actions article").first
    card.locator("[data-done=false]").tap()
    card.locator("textarea").fill("Nobody picked up")
    tablet.reload()
    expect(card.locator("textarea")).to_have_value("Nobody picked up")
    assert drill.list("marks") == []
    tablet.unroute("**/marks/*")
    (mark,) = wait_for(lambda: drill.list("marks"), "the sheet to be sent")
    assert (mark["evaluator"], mark["done"], mark["comment"]) == ("cos", False, "Nobody picked up")

    # The command post's own screens are in the exercise too, and can still go offline.
    tablet.evaluate(f"location.href = '/pco/{drill.inside.register().number}/'")
    tablet.wait_for_url(f"**/pco/*/?exercise={drill.id}*")
    expect(tablet.locator("#exercise-banner")).to_be_visible()
    tablet.evaluate("navigator.serviceWorker.ready.then(() => true)")
    drill.post("abort")
