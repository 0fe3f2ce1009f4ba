import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from scripts.stack import wait_for
from tests.support.accessibility import assert_accessible
from tests.support.browser import wait_until_live
from tests.support.outside import MailServer, danger_file


def in_english(site):
    return {
        "before": lambda page: page.context.add_cookies(
            [{"name": "django_language", "value": "en", "url": site.url}]
        )
    }


@pytest.fixture
def tidy(site):
    """The server is shared, so what these tests switch on is switched off again."""
    yield
    site.api.patch("public-map/", enabled=False)
    site.api.patch("channels/", enabled=[])
    for epe in site.api.list("risk/readiness/"):
        if not epe["cancelled_at"]:
            site.api.post(f"risk/readiness/{epe['id']}/cancel/")
    for contact in site.api.list("contacts/"):
        site.api.call("DELETE", f"contacts/{contact['id']}/")
    for message in site.api.list("messages/", status="failed"):
        site.api.post(f"messages/{message['id']}/outcome/", outcome="phoned")


def test_from_an_assessment_to_an_epe_to_an_aviso_on_the_public_map(site, open_as, visit, tidy):
    site.api.patch("public-map/", enabled=True)
    site.api.register()
    title, headline = site.unique("East wind"), site.unique("Light no fires")
    page = open_as("commander", "/risk/mad/", **in_english(site))
    names = ("frequency", "intensity", "magnitude", "population", "infrastructure", "territory")
    for name, score in zip(names, (3, 4, 2, 4, 3, 5), strict=True):
        page.check(f"#scores [name={name}][value='{score}']")
    expect(page.locator(".verdict b")).to_have_text("EPE II")
    expect(page.locator("#result dd")).to_have_text(["8.67", "15.67", "11.65"])
    expect(page.locator("[data-tip=magnitude-4]")).to_have_text("EPE III")
    assert_accessible(page)
    page.click("#keep")
    page.fill("#assessment [name=title]", title)
    page.fill("#assessment [list]", "lousa")
    page.keyboard.press("Enter")
    expect(page.locator("#assessment [data-drop]")).to_have_text("Lousã")
    page.click("#assessment [type=submit]")
    page.locator("#kept tr", has_text=title).get_by_role("link", name="Declare an EPE").click()

    expect(page.locator("#epe [name=level][value=II]")).to_be_checked()
    page.check("#epe [name=urgent]")
    page.click("#epe [type=submit]")
    card = page.locator(".declaration", has_text=title)
    expect(card).to_contain_text("25% of the mobilisable forces, within 2 h")
    expect(page.locator(".risk-legend")).to_contain_text("EPE II")
    card.get_by_role("button", name="Record the ratification").click()
    expect(card).not_to_contain_text("Awaits ratification")
    card.get_by_role("link", name="Write the aviso").click()

    expect(page.locator("#notice [data-drop]")).to_have_text("Lousã")
    for name, words in {
        "headline": headline,
        "issuer": "CCOM",
        "event": "Dry wind",
        "guidance": "Stay out of the woods",
    }.items():
        page.fill(f"#notice [name={name}]", words)
    page.click("#notice [type=submit]")
    card = page.locator(".bulletin", has_text=headline)
    card.get_by_role("button", name="Approve the text").click()
    card.get_by_role("button", name="Issue it now").click()
    expect(card.get_by_role("link", name="CAP")).to_be_visible()
    assert_accessible(page)
    card.get_by_role("button", name="Write an update").click()
    expect(page.locator("#notice [name=event]")).to_have_value("Dry wind")
    page.fill("#notice [name=event]", "Half a sentence")
    page.reload()
    card.get_by_role("button", name="Write an update").click()
    expect(page.locator("#notice [name=event]")).to_have_value("Half a sentence")

    wait_for(lambda: headline in page.request.get(f"{site.url}/public/").text(), "the cache to turn over")
    phone = visit(f"{site.url}/login/", None, viewport={"width": 390, "height": 800})

    def shows_it():  # each web process has a cache of its own
        return headline in phone.goto(f"{site.url}/public/").text()

    wait_for(shows_it, "the public map")
    expect(phone.locator(".bulletin", has_text=headline)).to_contain_text("Stay out of the woods")
    wait_for(
        lambda: (
            phone.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
            or phone.locator(".aviso-area").count()
        ),
        "its outline",
    )
    assert phone.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(phone)


def test_an_operator_phones_whoever_has_no_contact_while_the_worker_mails_the_rest(site, open_as, tidy):
    page = open_as("admin", "/risk/sources/", **in_english(site))
    with MailServer() as mail:
        mail.start()
        expect(page.locator("#channels [name=smtp_port]")).not_to_have_value("")
        page.check("#channels [value=email]")
        for name in ("smtp_host", "smtp_port", "sender"):
            page.fill(f"#channels [name={name}]", str(mail.settings[name]))
        page.select_option("#channels [name=smtp_security]", "none")
        page.click("#channels [type=submit]")
        expect(page.locator("#toasts")).to_contain_text("saved")
        day = str(datetime.now(UTC).astimezone(ZoneInfo("Europe/Lisbon")).date())
        with page.expect_file_chooser() as chooser:
            page.click("[data-file=ipma_danger]")
        content = json.dumps(danger_file(day, m0607=5, m0608=3)).encode()
        chooser.value.set_files({"name": "rcm.json", "mimeType": "application/json", "buffer": content})
        expect(page.locator("#toasts")).to_contain_text("Records loaded: 2")

        page.get_by_role("link", name="Contacts").click()
        wait_until_live(page)
        page.click("#add")
        page.fill("#contact [name=name]", "Mayor's office")
        page.fill("#contact [list]", "Lousã")
        page.fill("#contact [name=address]", "mayor@example.org")
        page.click("#contact [type=submit]")
        expect(page.locator("#gaps")).to_contain_text("no contact: 277")

        fire = site.api.register()
        fire.post("deadlines/sinop_2h/foresee")
        page.goto(f"{site.url}/console/")
        duty = page.locator("#queue-addons .notice", has_text="Land manager, Lousã")
        duty.get_by_role("button", name="Phone them").click()
        expect(page.locator("#message-details")).to_contain_text(fire.number)
        page.click("#message-outcome [type=submit]")
        expect(duty).to_have_count(0)
        page.goto(f"{site.url}/{fire.path}")
        expect(page.locator("#fire-risk")).to_contain_text("Told by phone")
        page.click("#fire-risk [data-unfold]")
        expect(page.locator("#fire-risk p", has_text="Mayor, Lousã")).to_contain_text("Sent")
        assert [message["To"] for message in mail.mail] == ["mayor@example.org"]

    page.get_by_role("link", name="Press POSIT").click()
    expect(page.locator("#notice [name=headline]")).to_have_value("Fire in Lousã: where it stands")
    page.goto(f"{site.url}/risk/")
    expect(page.locator(f"#escape [data-id='{fire.number}']")).to_be_visible()
    page.click("#open-fwi")
    for name, value in {"temperature": "17", "humidity": "42", "wind": "25", "month": "4"}.items():
        page.fill(f"#fwi [name={name}]", value)
    page.keyboard.press("Enter")
    expect(page.locator("#indices dd")).to_have_text(["87.7", "8.5", "19", "10.9", "8.5", "10.1"])
