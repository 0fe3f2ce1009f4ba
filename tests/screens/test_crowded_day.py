"""The console and the map with more fires than anyone can read."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.api import FARO

WHERE_IS = """async (place) => {
  const { host } = await import(new URL("js/parts/addons.js", document.querySelector("[rel=icon]").href));
  const [map, box] = [host.map.leaflet, document.getElementById("map").getBoundingClientRect()];
  const { x, y } = map.latLngToContainerPoint(place);
  return [box.x + x, box.y + y];
}"""


def test_sixty_alarms_bury_no_graver_one_and_every_fire_stays_within_reach_on_the_map(site, open_as):
    late = datetime.now(UTC) - timedelta(minutes=3)
    for index in range(59):
        site.api.register(latitude=38.5 + index / 20, longitude=-8.0, alerted_at=late)
    large = site.api.register(**FARO, locality="Serra Grande", alerted_at=late - timedelta(minutes=88))
    site.api.add_units("ECIN Faro", base="CB Faro", where=FARO)
    large.dispatch("ECIN Faro", "on_scene")
    page = open_as("operator", f"/console/#{large.number}")
    expect(page.locator(".leaflet-control-scale-line")).to_have_text("10 km")  # the map has gone to it
    flood = page.locator(".side .alarm-card[data-rule=dispatch_2min]")
    expect(flood.locator("h3 .tag")).to_have_text("60")
    expect(flood.locator(".alarm-fires li")).to_have_count(3)
    grave = page.locator(".side .alarm-card[data-rule=ati_90min]", has_text="Serra Grande")
    expect(grave).to_be_in_viewport()
    assert_accessible(page, ".side")
    flood.locator("[data-unfold-rule]").click()
    expect(flood.locator(".alarm-fires li")).to_have_count(60)
    flood.get_by_role("button", name="Tomei conhecimento dos 60").click()
    expect(flood).to_have_count(0)
    expect(page.locator(".queue-item").first).to_contain_text("Serra Grande")
    expect(grave).to_be_visible()

    page.goto("about:blank")
    for index in range(100):
        site.api.register("2403", latitude=38.5 + index / 35, longitude=-8.4)
    quiet = site.api.register(latitude=37.9, longitude=-7.4, locality="Quase apagado")
    quiet.state("controlled")
    page.goto(f"{site.url}/map/")
    expect(page.locator("canvas.fire-dots")).to_have_attribute("data-drawn", "1")
    expect(page.locator(".fire")).to_have_count(160)
    expect(page.locator(f".fire[data-fire='{large.number}']")).to_be_attached()
    expect(page.locator(f".fire[data-fire='{quiet.number}']")).to_have_count(0)
    page.mouse.move(*page.evaluate(WHERE_IS, [37.9, -7.4]))
    page.locator(f".fire[data-fire='{quiet.number}']").click()
    expect(page.locator("#fire-card")).to_contain_text("Quase apagado")
    quiet.state("closed")
    expect(page.locator("canvas.fire-dots")).to_have_count(0)
