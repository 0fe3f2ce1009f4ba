"""The console and the map in Chromium, through the real Daphne, Celery, PostgreSQL and Valkey."""

from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from scripts.stack import wait_for
from tests.support.api import FARO, Fire
from tests.support.browser import overlap
from tests.support.keyboard import press
from tests.support.pco import Post
from tests.support.spain import CIFUENTES, Paif


@pytest.fixture(scope="module", autouse=True)
def brigades(_site):
    for index, base in enumerate(("Monchique", "Aljezur", "Silves", "Portimão")):
        _site.api.add_units(f"ECIN 8{index}", base=f"CB {base}", where={"position": base})
    _site.api.add_units("ELAC 80", type="ELAC", base="CB Monchique", where={})


def only_fire(site):
    (fire,) = wait_for(lambda: site.api.get("situation/")["occurrences"], "the occurrence")
    return Fire(site.api, fire["number"])


def test_an_operator_quicker_than_the_server_still_registers_and_dispatches_once(site, open_as):
    page, held = open_as("operator"), []
    page.route("**/api/v1/occurrences/", lambda route: held.append(route))
    press(page, "n")
    page.keyboard.type("Aljezur")
    press(page, "Enter", "Enter", "Enter", "Enter")
    wait_for(lambda: page.wait_for_timeout(50) or held, "the request")
    held[0].continue_()
    expect(page.locator(".dispatches tbody tr")).to_have_count(4)
    assert (len(held), len(only_fire(site).log("dispatch.created"))) == (1, 4)


def test_doubtful_coordinates_are_asked_about_on_screen(site, open_as):
    page = open_as("operator")
    press(page, "n")
    page.keyboard.type("40,1167 8,2492")
    press(page, "Enter")
    expect(page.locator("#register [aria-invalid]")).to_have_count(1)
    expect(page.locator("#register form")).to_have_attribute("aria-busy", "false")
    assert site.api.get("situation/")["occurrences"] == []
    page.get_by_role("button", name="W 008°").click()
    expect(page.locator("#places")).to_contain_text("Lousã")
    press(page, "Enter")
    assert (only_fire(site)["latitude"], only_fire(site)["longitude"]) == (40.1167, -8.2492)


def test_a_click_on_the_map_registers_there(site, open_as):
    page = open_as("operator", area="regiao-de-coimbra")
    expect(page.locator("#map .place-label", has_text="Coimbra")).to_have_count(1)
    page.locator("#map").click()
    page.get_by_role("button", name="Registar aqui").click()
    expect(page.locator("#places")).to_contain_text("Região de Coimbra")
    press(page, "Enter")
    assert only_fire(site)["subregion"] == "Região de Coimbra"


def test_an_entry_is_made_late_and_corrected_and_words_stay_words(site, open_as):
    fire = site.api.register(
        nature="2403", alerted_at=datetime.now(UTC) - timedelta(hours=1), locality="<i>x</i>"
    )
    page = open_as("cos", f"/occurrences/{fire.number}/")
    page.fill("#note [name=text]", "<img src=x onerror=alert(1)>")
    page.fill("#note [name=happened_at]", (datetime.now(UTC) - timedelta(minutes=30)).isoformat())
    press(page, "Enter")
    line = page.locator(".log li", has_text="<img src=x")
    expect(line).to_contain_text("registado em")
    line.get_by_role("button").click()
    page.keyboard.type("Engano")
    press(page, "Enter")
    expect(line).to_contain_text("corrigido por")
    expect(page.locator(".heading h2")).to_have_text("<i>x</i>, Lousã")


def test_a_post_filled_at_the_pco_clears_its_warning_without_the_crews_being_fetched_again(site, open_as):
    bombers = [site.unique("AVBM") for _ in range(3)]
    site.api.add_units(*bombers, type="AVBM", base="CMA Lousã")
    fire = site.api.register()
    fire.post("dispatches", units=bombers)
    page, asked = open_as("cos", f"/occurrences/{fire.number}/"), []
    expect(page.locator("[data-forces=crews]")).to_be_visible()
    expect(warning := page.locator(".notice[data-id=copar_t]")).to_be_visible()
    page.on("request", lambda request: asked.append(urlsplit(request.url).path.split("/")[-2]))
    Post(fire).save("post", "copar_t", name="Chefe de grupo")
    expect(warning).to_have_count(0)
    assert "conditions" in asked and not {"effort", "requests", fire.number} & set(asked)


def test_longer_shifts_ordered_at_the_paif_reach_the_crews_list_at_once(site, open_as):
    paif = Paif(site.api.register(**CIFUENTES))
    paif.team(site.unique("Norte"), "line", units=1)
    paif.save("emergency_level", level="2")
    page = open_as("cos", f"/occurrences/{paif.fire.number}/")
    page.click("[data-forces=crews]")
    usual = (due := page.locator("#crews-table tbody td:nth-of-type(4)").first).inner_text()
    paif.save("longer_shift", hours=14, reason="Sin relevo")
    expect(due).not_to_have_text(usual)


def test_neither_a_fires_marker_nor_a_tip_covers_what_is_to_be_read(site, open_as):
    fire = site.api.register(position="Lousã")
    page = open_as("cos", f"/occurrences/{fire.number}/")
    expect(marker := page.locator(".fire.selected")).to_be_in_viewport()
    expect(name := page.locator(".place-label .municipality", has_text="Lousã")).to_be_visible()
    assert not overlap(marker.bounding_box(), name.bounding_box())
    press(page, "f")
    page.wait_for_timeout(700)  # longer than a tip waits
    expect(page.locator("#phase")).to_be_visible()
    expect(page.locator("#acronym")).to_be_hidden()


def test_a_clock_counts_down_warns_and_can_be_foreseen(site, open_as):
    fire = site.api.register(alerted_at=datetime.now(UTC) - timedelta(minutes=80))
    page = open_as("cos", f"/occurrences/{fire.number}/")
    countdown = page.locator(".clock.warn[data-rule=ati_90min] b")
    expect(countdown).not_to_have_text(countdown.inner_text())
    countdown.click()
    press(page, "Enter")
    expect(page.locator(".clock.alarm[data-rule=ati_90min]")).to_be_visible()
    assert fire.deadlines()["ati_90min"]["foreseen"]


def test_the_map_drills_down_from_region_to_fire(site, open_as):
    site.api.register().post("posits", text="A subir a encosta")
    site.api.register(**FARO)
    page = open_as("observer")
    expect(page.locator("[data-total=uncontrolled]")).to_have_text("2")
    for area in ("centro", "regiao-de-coimbra"):
        page.locator(f".areas [data-area={area}]").click()
    expect(page.locator("[data-total=uncontrolled]")).to_have_text("1")
    page.locator(".pressing").click()
    expect(page.locator("#fire-card")).to_contain_text("A subir a encosta")
    page.locator(".leaflet-control-layers").hover()
    expect(page.get_by_label("OpenStreetMap")).not_to_be_checked()
