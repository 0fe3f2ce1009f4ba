"""Madeira's demo, through a real server and Chromium, in Portuguese."""

import re

import pytest
from playwright.sync_api import expect

from scripts.stack import Stack
from tests.support.browser import wait_until_live
from tests.support.editions import edited_as_in_the_manual


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("madeira") / "data", ATALAIA_RATE_LIMITS="off") as stack:
        stack.password = re.search(r"password (\S+)", stack.start("--demo", "--home", "madeira"))[1]
        yield stack
        assert "Traceback" not in stack.log.read_text()


def test_a_funchal_flood_goes_from_assessment_to_aviso(demo, visit):
    page = visit(f"{demo.url}/map/", "commander", demo.password)
    expect(page.locator(".place-label span", has_text="Santana").first).to_be_visible()
    page.goto(f"{demo.url}/risk/mad/")
    names = ("frequency", "intensity", "magnitude", "population", "infrastructure", "territory")
    for name, score in zip(names, (3, 5, 4, 5, 4, 3), strict=True):
        page.check(f"#scores [name={name}][value='{score}']")
    expect(page.locator(".verdict b")).to_have_text("EPE III")
    expect(page.locator("#result dt")).to_have_text(["GP · Médio-Alto", "GS · Acentuado", "RPc · Médio-Alto"])
    page.click("#keep")
    page.fill("#assessment [name=title]", "Aluvião na baixa do Funchal")
    page.click("#assessment [data-drop=madeira]")
    page.fill("#assessment [list]", "funchal")
    page.keyboard.press("Enter")
    page.click("#assessment [type=submit]")
    kept = page.locator("#kept tr", has_text="Aluvião na baixa")
    aviso = kept.get_by_role("link", name="Informar a população").get_attribute("href")
    kept.locator("a[href*=readiness]").click()
    expect(page.locator("#epe [name=level][value=III]")).to_be_checked()
    page.click("#epe [type=submit]")
    expect(page.locator(".declaration", has_text="Aluvião na baixa")).to_contain_text("50%")

    page = visit(demo.url + aviso, "funchal", demo.password)
    expect(page.locator("#notice [name=issuer]")).to_have_value("CCOM/CMPC Funchal")
    expect(page.locator("#notice [name=kind]")).to_have_value("preventive")
    expect(page.locator("#notice [data-drop]")).to_have_text("Funchal")
    page.fill("#notice [name=event]", "As três ribeiras podem transbordar nas próximas horas.")
    page.fill("#notice [name=guidance]", "Saia das caves e afaste-se das ribeiras.")
    page.click("#notice [type=submit]")
    bulletin = page.locator(".bulletin", has_text="Aluvião na baixa")
    bulletin.get_by_role("button", name="aprovar como CORMPC Funchal").click()
    bulletin.locator("[data-step=issue]").click()
    cap = page.request.get(demo.url + bulletin.get_by_role("link", name="CAP").get_attribute("href")).text()
    assert re.findall("<(?:category|severity|areaDesc)>([^<]*)", cap) == ["Met", "Severe", "Funchal"]


def test_an_administrator_sees_a_lent_unit_and_loads_next_years_directive(demo, visit, tmp_path):
    page = visit(f"{demo.url}/occurrences/", "admin", demo.password)
    page.locator("tr", has_text="Ponta do Pargo").locator("a").first.click()
    expect(page.locator("#panel-forces tr", has_text="ECIN Lisboa 1")).to_contain_text("ECIN ≈ VFCI")

    page.goto(f"{demo.url}/doctrine/profiles/")
    wait_until_live(page)
    with page.expect_download() as download:
        page.click("[data-id=decir] a[download]")
    text, edited = edited_as_in_the_manual(download.value.path().read_text()), tmp_path / "edited.toml"
    page.click("#load")
    edited.write_text(text.replace("minutes = 75", "minutes = 7.5"))
    page.set_input_files("#edition [type=file]", edited)
    expect(page.locator("#differences")).to_contain_text(
        "clocks.ati_90min.minutes: Tem de ser um número inteiro"
    )
    expect(page.locator("#edition [type=submit]")).to_be_disabled()
    edited.write_text(text)
    page.set_input_files("#edition [type=file]", [])
    page.set_input_files("#edition [type=file]", edited)
    expect(page.locator("#differences tbody tr")).to_have_count(5)
    page.fill("#edition [name=applies_from]", f"15/05/{int(page.text_content('#wall-gdh')[-2:]) + 2001}")
    page.click("#edition [type=submit]")
    expect(page.locator("[data-id=decir] [data-id='2027.1']")).to_contain_text("Futura")
