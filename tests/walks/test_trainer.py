"""A trainer runs the first lesson for a newcomer, beside a live fire."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from scripts.stack import wait_for
from tests.support.accessibility import assert_accessible
from tests.support.api import FARO
from tests.support.browser import wait_until_live
from tests.support.drills import Drill
from tests.support.keyboard import enter, press
from tests.support.pdfs import pdf_text


def test_the_first_lesson_from_startex_to_the_final_report_beside_a_live_fire(site, open_as):
    alerted = datetime.now(UTC)
    real = site.api.register(**FARO, alerted_at=alerted)
    on_duty = open_as("observer", "/map/")

    director = open_as("commander", "/exercises/")
    director.click("[data-scenario=first-lesson]")
    director.wait_for_url("**/exercises/*/?exercise=*")
    drill = Drill(site.api, int(director.url.rpartition("=")[2]))
    director.click("[data-list=participants] [data-add]")
    director.fill("#participants [name=account]", site.account("operator"))
    director.keyboard.press("Enter")
    expect(director.locator("[data-list=participants] tbody tr")).to_have_count(2)
    director.click(".page-tabs a[href*=desk]")
    wait_until_live(director)

    player = open_as("operator", "/exercises/")
    player.click(f"tr[data-id='{drill.id}'] a.button")
    player.wait_for_url(f"**/console/?exercise={drill.id}*")
    wait_until_live(player)
    assert player.title().count("EXERCÍCIO") == 1

    director.click("[data-signal=start]")
    expect(player.locator("#exercise-latest")).to_contain_text("Chamada 112")
    director.click("[data-signal=pause]")  # so that this machine's speed is not what is judged
    expect(player.locator("#exercise-banner")).to_have_attribute("data-status", "paused")
    player.keyboard.press("n")
    player.keyboard.type("40.1250, -8.2300")
    player.keyboard.press("Enter")
    player.keyboard.press("Enter")
    expect(director.locator("#results [data-outcome=in_time]")).to_have_count(2)
    assert f"exercise={drill.id}" in player.url
    assert_accessible(player)
    assert_accessible(director)

    # The lesson's second message says which keys to press, and the search stays inside the exercise.
    drill.post("jump", minutes=7)
    expect(player.locator("#exercise-latest")).to_contain_text("Prima P")
    enter(player, "p", "Arde mato numa encosta")
    expect(director.locator("#results [data-outcome=in_time]")).to_have_count(3)
    expect(player.locator("dialog[open]")).to_have_count(0)
    press(player, "s")
    player.keyboard.type("faro")
    expect(player.locator("#findings [data-kind=place]").first).to_contain_text("Faro")
    expect(player.locator("#findings [data-kind=occurrence]")).to_have_count(0)
    press(player, "Escape")

    director.click("[data-speed='600']")
    director.click("[data-signal=resume]")
    expect(player.locator("#exercise-latest")).to_contain_text("Fim da lição")
    played = drill.inside.list("occurrences/")[-1]["number"]
    deadlines = f"occurrences/{played}/deadlines/"
    wait_for(
        lambda: any(d["rule"] == "ati_90min" and d["raised_at"] for d in drill.inside.list(deadlines)),
        "the exercise's 90 minutes",
    )
    assert drill.inside.get(f"occurrences/{played}/")["forces"]["present"]["teams"] > 0

    # The live fire has kept real time, and the live map has seen nothing.
    ati = real.deadlines()["ati_90min"]
    assert (datetime.fromisoformat(ati["due_at"]), ati["raised_at"]) == (
        alerted + timedelta(minutes=90),
        None,
    )
    expect(on_duty.locator("[data-total=open]")).to_contain_text("1")
    assert "Lousã" not in on_duty.locator(".attention").inner_text()
    expect(on_duty.locator("#exercise-banner")).to_have_count(0)

    site.api.register(latitude=37.3, longitude=-8.2, text="A real call")
    expect(player.locator("#real-alert")).to_contain_text("A real call")
    player.click("#call-no-play")
    player.keyboard.type("Real fire")
    player.keyboard.press("Enter")
    expect(director.locator("#exercise-halt")).to_contain_text("NO PLAY – NO PLAY – NO PLAY: Real fire")

    director.click("[data-finish=end]")
    director.keyboard.press("Enter")
    expect(player.locator("#exercise-banner")).to_have_attribute("data-status", "ended")
    director.click(".page-tabs a[href*=sheet]")
    director.fill("[data-subject='area.operations'] [name=positive]", "Calm at the console")
    wait_for(lambda: drill.list("marks"), "the sheet to be saved")
    director.click(".page-tabs a[href*=review]")
    expect(director.locator("[data-tally=in_time] b")).to_have_text("3")
    assert_accessible(director)
    report = director.request.get(site.url + director.get_attribute("a[href*='reports/rfe']", "href"))
    words = pdf_text(report.body())
    assert "EXERCÍCIO" in words and "Registar o alerta" in words and "Calm at the console" in words

    # An address that names no world stays in the exercise, and only the way out leaves it.
    player.evaluate("location.href = '/occurrences/'")
    player.wait_for_url(f"**/occurrences/?exercise={drill.id}")
    player.click(".exercise-banner a[href*='exercise=live']")
    expect(player.locator("#exercise-banner")).to_have_count(0)
    expect(player.locator("main")).to_contain_text(real["municipality"])
