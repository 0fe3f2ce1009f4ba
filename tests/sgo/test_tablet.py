import re

from playwright.sync_api import expect

from tests.support.browser import PASSWORD
from tests.support.pco import SPOT, SQUARE, Post, jpeg, kml
from tests.support.tablet import DEVICE, LANDSCAPE, PORTRAIT, Tablet

TABS = ("situation", "command", "forces", "sitac", "plans", "records", "boards")

# Notes which line of the list, newest first, is on the map each time that it changes.
WATCH_OUTLINES = """() => {
  const list = document.querySelector(".outlines");
  const note = () => [...list.children].findIndex((line) => line.ariaPressed === "true");
  document.body.dataset.shown = "";
  new MutationObserver(() => (document.body.dataset.shown += note()))
    .observe(list, { subtree: true, attributeFilter: ["aria-pressed"] });
}"""


def fire_with_units(site, on_scene, en_route=0):
    fire, names = site.api.register(), [site.unique("VFCI") for _unit in range(on_scene + en_route)]
    site.api.add_units(*names)
    for index, name in enumerate(names):
        fire.dispatch(name, "on_scene" if index < on_scene else "en_route")
    return Post(fire), names


def test_one_fire_from_the_first_posit_to_phase_iv_a_handover_and_closure(site, open_as):
    post, (first, second, third) = fire_with_units(site, 2, 1)
    page = open_as("cos", f"/pco/{post.fire.number}/", **DEVICE)
    saloc = open_as("operator", f"/occurrences/{post.fire.number}/")
    tablet = Tablet(page)

    tablet.tap("[data-do=posit]")
    expect(page.locator("#posit [name=coordinates]")).to_have_value("N 40° 07.200' W 008° 15.000'")
    tablet.tap("[name=state][value=active]", "[name=intensity][value=high]", "[name=fuel][value=pine]")
    tablet.tap("[name=heading][value=SE]", "[name=doing][value=flank_attack]", "[data-more=brigades]")
    tablet.submit()
    assert tablet.taps <= 8
    expect(saloc.locator("#panel-log")).to_contain_text("PEÇO")
    (posit,) = post.fire.log("posit")
    assert post.fire.log("request.")[0]["data"]["needs"] == {"BCIN": 1}
    assert all(section in posit["text"] for section in ("ESTOU", "VEJO", "FAÇO", "PEÇO"))
    page.set_input_files("#photo-file", {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": jpeg()})
    expect(page.locator(".photos img")).to_have_js_property("naturalWidth", 60)

    tablet.edit("cos", "cos", name="Chefe de equipa")
    for phase in ("II", "III", "IV"):
        tablet.tap("[data-do=phase]")
        tablet.submit(phase=phase)
    tablet.edit("post", "operations", name="Oficial de operações")
    expect(page.locator(".advice[data-record=operations]")).to_have_count(0)

    tablet.tab("forces")
    tablet.tap(f".unit:has-text('{first}')", "[data-place=alfa] .posting-head")
    expect(page.locator("[data-place=alfa] .unit")).to_contain_text(first)
    tablet.expect_unsent(0)
    grip = page.locator(f".unit:has-text('{second}') > svg").bounding_box()
    goal = page.locator("[data-place=bravo]").bounding_box()
    tablet.swipe(
        (grip["x"] + 24, grip["y"] + 24), (grip["x"] + 60, grip["y"] + 60), (goal["x"] + 60, goal["y"] + 40)
    )
    expect(page.locator("[data-place=bravo] .unit")).to_contain_text(second)
    tablet.tap(f".unit:has-text('{third}')", "[data-do=checkIn]")
    expect(page.locator("[data-place=pt] .unit")).to_contain_text(third)
    tablet.tap(f".unit:has-text('{third}')", "[data-do=supply]")
    tablet.submit(kind="meal")
    tablet.tap("[data-do=rollCall]", f".answer[data-who='{first}']")
    expect(page.locator(".answer[aria-pressed=false]")).to_have_count(2)
    tablet.tap("[data-kind=roll_call][data-step=ended_at]")
    expect(page.locator(".call")).to_have_count(0)

    tablet.tap("[data-do=withdraw]")
    tablet.submit(sectors="bravo")
    expect(saloc.locator(".banner.withdrawal")).to_contain_text("0 de 1")
    tablet.tap(f".answer[data-who='{second}']")
    expect(saloc.locator(".banner.withdrawal")).to_contain_text("1 de 1")
    saloc.click(".banner.withdrawal button")
    expect(page.locator(".call")).to_contain_text("operator")
    tablet.tap(*["[data-kind=withdrawal][data-step=ended_at]"] * 2)
    expect(saloc.locator(".banner.withdrawal")).to_have_count(0)

    tablet.tab("sitac")
    tablet.draw("front", (200, 200), (260, 240), (300, 320))
    tablet.draw("water", (150, 400))
    saloc.click("[data-sitac]")
    expect(saloc.locator("#map .symbol:visible")).to_have_count(2)
    tablet.tap("[data-do=undo]")
    expect(saloc.locator("#map .symbol")).to_have_count(1)
    tablet.draw("perimeter", (300, 200), (450, 200), (450, 380), (300, 380))
    page.set_input_files("#outline-file", {"name": "a.kml", "mimeType": "text/xml", "buffer": kml()})
    expect(page.locator(".outline").first).to_contain_text("94,7 ha")
    expect(page.locator(".outline")).to_have_count(2)
    page.evaluate(WATCH_OUTLINES)
    tablet.tap("[data-do=play]")
    expect(page.locator("body")).to_have_attribute("data-shown", re.compile("10$"))

    tablet.tab("plans")
    tablet.tap("[data-kind=pea]", "[data-later=valid_until]")
    tablet.submit(objective="Dominar")
    tablet.tap("[data-step=approved_at]")
    expect(saloc.locator(".pco-line")).to_contain_text("PEA 1")
    expect(page.locator("#view-plans a[href*='pea.pdf']")).to_be_visible()
    tablet.tab("records")
    tablet.edit("cut", route="EN 236", reason="Fumo")

    tablet.tab("command")
    tablet.tap("[data-kind=handover]")
    expect(page.locator("#editor [name=forces]")).to_have_value(
        f"PT: {third}\nAlfa: {first}\nBravo: {second}"
    )
    tablet.submit(name="Comandante regional", grade="anepc")
    tablet.tap("[data-step=given_at]")
    expect(page.locator("[data-step=given_at]")).to_have_count(0)
    expect(page.locator(".box.cos")).to_contain_text("Chefe de equipa")
    tablet.tap("[data-step=taken_at]")
    expect(saloc.locator(".pco-line")).to_contain_text("Comandante regional")

    tablet.tab("situation")
    tablet.tap("[data-do=close]")
    expect(page.locator("#editor")).to_contain_text("EN 236")
    tablet.submit()
    expect(saloc.locator("#panel-log")).to_contain_text("Em aberto ao finalizar")
    tablet.expect_unsent(0)
    assert len(post.fire.log("dispatch.supplied")) == 1
    assert (post.fire["state"], post.fire["phase"], post.board()["conflicts"]) == ("closed", "IV", [])


def test_a_replacement_tablet_has_everything_and_every_target_is_48_px_both_ways_up(site, open_as):
    post, (name, *grouped, _coming) = fire_with_units(site, 3, 1)
    post.save("cos", name="Comandante")
    post.save("assignment", post.dispatch_of(name), place="alfa")
    for unit in grouped:
        post.save("assignment", post.dispatch_of(unit), place="zcr", group="BCIN 1")
    post.save("drawing", symbol="water", geometry=SPOT)
    post.save("perimeter", geometry=SQUARE)
    post.save("pea", objective="Dominar")
    post.save("cut", route="EN 2", reason="Fumo")
    post.save("withdrawal", "w", to="Norte")
    post.save("withdrawal", "w", base={"to": None}, to="Sul")
    post.fire.post("phase", phase="II")
    page = open_as("cos", "/pco/", **DEVICE)
    tablet = Tablet(page)
    expect(page.locator("#fires a")).to_have_count(1)
    assert tablet.small_targets() == []
    tablet.tap("#fires a")
    expect(page.locator("[data-kind=cos]").first).to_contain_text("Comandante")
    dialogs = {
        "situation": ["[data-do=posit]", "[data-do=queue]", "[data-do=phase]", "[data-do=withdraw]"],
        "command": ["[data-do=edit][data-kind=place]"],
        "plans": ["[data-do=edit][data-kind=ormis]"],
        "records": ["[data-do=edit][data-kind=suppression_fire]"],
    }
    tablet.tab("forces")
    tablet.tap(".group .unit", "[data-place=bravo] .posting-head")
    expect(page.locator("[data-place=bravo] .group")).to_contain_text("2 meios")
    tablet.tap("[data-do=unfold]", "[data-place=alfa] .unit")
    for viewport in (LANDSCAPE, PORTRAIT):
        page.set_viewport_size(viewport)
        for tab in TABS:
            tablet.tab(tab)
            assert tablet.small_targets() == [], tab
            for opener in dialogs.get(tab, []):
                tablet.tap(opener)
                expect(page.locator("dialog[open]")).to_be_visible()
                assert tablet.small_targets() == [], opener
                tablet.tap("dialog[open] [data-close]")


def test_the_console_asks_the_guia_of_the_nature_and_lists_what_is_open_before_closing(site, open_as):
    post = Post(site.api.register("2101"))
    post.save("cut", route="EN 236", reason="Fumo")
    page = open_as("operator", f"/occurrences/{post.fire.number}/")
    page.click("[data-act=posit]")
    expect(page.locator("#posit [name=flames]").first).to_be_visible()
    expect(page.locator("#posit [name=fuel]").first).to_be_hidden()
    page.keyboard.press("Escape")
    expect(page.locator(".pco-line")).to_be_visible()
    page.click("[data-act=state]")
    page.check("#state [value=closed]")
    expect(page.locator("#state")).to_contain_text("Corte de via · EN 236")


def test_the_real_outlines_play_in_order(site, open_as, real_data):
    fire = site.api.register(latitude=40.24, longitude=-7.84)
    page = open_as("cos", f"/pco/{fire.number}/", **DEVICE)
    tablet = Tablet(page)
    tablet.tab("sitac")
    page.set_input_files("#outline-file", sorted((real_data / "perimeters").glob("*.kml")))
    expect(page.locator(".outline")).to_have_count(15, timeout=90_000)
    page.evaluate(WATCH_OUTLINES)
    tablet.tap("[data-do=play]")
    oldest_first = "".join(map(str, range(14, -1, -1)))
    expect(page.locator("body")).to_have_attribute("data-shown", oldest_first, timeout=90_000)


def test_a_fire_that_has_outgrown_its_phase_stands_out_to_every_level_with_how_long(site, visit):
    site.api.register(position="Góis")
    fire = site.api.register()
    units = [site.unique("ECIN") for _team in range(7)]
    site.api.add_units(*units)
    for unit in units:
        fire.dispatch(unit, "on_scene")
    for area in ("Região de Coimbra", "Centro", ""):
        name = site.unique("commander").replace(" ", "")
        site.api.post("users/", username=name, role="commander", area=area, password=PASSWORD)
        mark = visit(f"{site.url}/map/", name).locator(".pressing .tag", has_text="→ II")
        expect(mark).to_have_count(1)
        expect(mark.locator("time")).to_have_attribute("data-since", fire["outgrown_since"])
        expect(mark.locator("time")).not_to_be_empty()
