"""An operator handles three simultaneous alerts, one of them a duplicate, then hands over the shift."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.api import Fire
from tests.support.browser import PASSWORD, wait_until_live
from tests.support.keyboard import enter, press
from tests.support.pdfs import pdf_text

AREA = "regiao-de-coimbra"
NOTE_SOUND = """
const start = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function (...args) {
  document.documentElement.dataset.sounded = "yes";
  return start.apply(this, args);
};
"""


def register(page, typed, place):
    expect(page.locator("dialog[open]")).to_have_count(0)
    press(page, "n")
    page.keyboard.type(typed)
    expect(page.locator("#places [aria-selected=true]")).to_contain_text(place)


def on_show(site, page):
    return Fire(site.api, page.url.rpartition("#")[2])


def test_three_alerts_by_keyboard_alone_and_the_shift_handed_over(site, open_as):
    for base in ("Góis", "Arganil", "Lousã", "Mira", "Cantanhede", "Figueira da Foz"):
        site.api.add_units(site.unique("ECIN"), base=f"CB {base}", where={"position": base})
    commander = open_as("commander", "/map/", before=lambda page: page.add_init_script(NOTE_SOUND))
    press(commander, "Shift")  # a browser plays no sound until it has been touched
    page = open_as("operator", area=AREA)
    expect(page.locator("#nothing-selected")).to_contain_text("prima N")
    press(page, "?")
    expect(page.locator("#keys")).to_contain_text("Nova ocorrência")
    assert_accessible(page, "#keys")
    press(page, "Escape")

    register(page, "goi", "Góis")
    assert_accessible(page, "#register")
    press(page, "Enter")
    expect(page.locator("#dispatch [name=units]:checked")).to_have_count(3)
    assert_accessible(page, "#dispatch")
    press(page, "Enter")
    expect(page.locator(".dispatches tbody tr")).to_have_count(3)
    first = on_show(site, page)
    expect(commander.locator(f".fire[data-fire='{first.number}']")).to_have_attribute(
        "aria-label", "Góis: Despacho"
    )

    register(page, "cantanhede", "Cantanhede")
    press(page, "Enter")
    expect(page.locator("#dispatch [name=units]:checked")).to_have_count(3)
    press(page, "Enter")

    # The third caller has seen the first fire.
    register(page, "gois", "Góis")
    expect(page.locator("#place-notice")).to_contain_text(first.number)
    press(page, "Enter")
    expect(page.locator("#proposal")).to_contain_text(first.number)
    expect(commander.locator(".fire")).to_have_count(3)
    press(page, "Escape", "j")
    assert_accessible(page, "#merge")
    press(page, "Enter")
    expect(commander.locator(".fire")).to_have_count(2)
    expect(page.locator("#panel-log")).to_contain_text(f"agregada a {first.number}")
    expect(page.locator("#panel-log li").nth(1)).to_be_in_viewport()

    press(page, "u", "Enter")
    expect(page.locator(".dispatches button:focus")).to_have_text("No TO")
    press(page, "Tab", "Shift+Tab")
    expect(page.locator("#acronym")).to_contain_text("Teatro de Operações")
    press(page, "Enter")
    expect(commander.locator("[data-total=personnel]")).to_have_text("5")
    enter(page, "p", "Duas frentes ativas")
    expect(commander.locator("#changes")).to_contain_text("POSIT: Duas frentes ativas")
    expect(page.locator("dialog[open]")).to_have_count(0)
    press(page, "f", "ArrowDown", "Enter")
    expect(commander.locator("#pressing")).to_contain_text("Fase II")

    # It turns out to have been called in an hour and a half ago.
    expect(page.locator("dialog[open]")).to_have_count(0)
    press(page, "c", "Tab", "Tab", "Tab")
    page.keyboard.type((datetime.now(UTC) - timedelta(minutes=91)).isoformat())
    press(page, "Enter")
    expect(commander.locator("#changes")).to_contain_text("90 minutos sem dominar")
    expect(commander.locator("#pressing .tag.alarm", has_text="ATI")).to_be_visible()
    expect(commander.locator("html")).to_have_attribute("data-sounded", "yes")
    alarm = page.locator(".side .alarm-card[data-rule=ati_90min]")
    expect(alarm).to_contain_text("DECIR 7.e(4)")
    expect(alarm).to_contain_text("PEA")
    assert_accessible(page)
    waiting = page.locator(f".side [data-acknowledge][data-occurrence='{first.number}']")
    for left in reversed(range(waiting.count())):
        press(page, "a")
        expect(waiting).to_have_count(left)
    expect(commander.locator("#pressing .tag.alarm", has_text="ATI")).to_have_count(0)
    assert first.raised("ati") == ["ati_90min"]

    words = pdf_text(page.request.get(site.url + page.get_attribute("#handover", "href")).body())
    assert "Passagem de turno" in words and "Góis" in words and "Cantanhede" in words
    page.click("[popovertarget=user-menu]")
    page.click("#sign-out button")
    page.fill("[name=username]", site.account("operator", "centro"))
    page.fill("[name=password]", PASSWORD)
    press(page, "Enter")
    wait_until_live(page)
    expect(page.locator(".queue-item")).to_have_count(2)
    for place in ("Cantanhede", "Góis"):
        enter(page, "s", place.lower())
        expect(page.locator(".heading h2")).to_have_text(place)
    expect(page.locator("#panel-log")).to_contain_text("Duas frentes ativas")
    first.state("closed")
    expect(commander.locator(".fire")).to_have_count(1)
