"""One fire in Guadalajara, worked in Spanish on the console and the tablet."""

import re
import zipfile

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.api import Fire
from tests.support.pdfs import pdf_text
from tests.support.spain import PLAN, PORTUGUESE, PRIEGO, Paif, post_units
from tests.support.tablet import DEVICE, Tablet


def declare(console, grade, authority, **values):
    console.click("[data-act=phase]")
    console.check(f"#phase [value={grade}]")
    expect(console.locator("#phase")).to_contain_text(f"Lo declara: {authority}")
    for name, value in values.items():
        console.fill(f"#phase [name={name}]", value)
    console.click("#phase [type=submit]")


def assert_in_the_directives_words(page, part="body"):
    assert PORTUGUESE.findall(page.locator(part).inner_text()) == []


def test_from_automatic_dispatch_to_grade_e_and_the_final_report(site, open_as):
    def in_spanish(page):
        page.context.add_cookies([{"name": "django_language", "value": "es", "url": site.url}])

    for kind, call_signs in {
        "JEFE-ZONA": ["JZ 1"],
        "BRIGADA": ["BT 1"],
        "AUTOBOMBA": ["AUT 1"],
        "MAQUINARIA": ["MAQ 1"],
    }.items():
        post_units(site.api, 6, kind, *call_signs)
    site.api.add_units("CU 1", "CU 2", type="BRIGADA", base="Priego", where=PRIEGO)
    site.api.post("groups/", type="EQUIPO", name="Equipo Cuenca", units=["CU 1", "CU 2"])

    # The COP draws a zone, takes the alert, and holds and resumes what leaves by itself.
    cop = open_as("operator", "/dispatch-zones/", "guadalajara", before=in_spanish)
    cop.click("#new-zone")
    cop.fill("#zone [name=name]", "Tajuña")
    cop.fill("[data-filter=zone-municipalities]", "cifuentes")
    cop.locator("#zone-municipalities label:visible").click()
    cop.check("#zone [value='BT 1']")
    cop.click("#zone [type=submit]")
    expect(cop.locator("#zones")).to_contain_text("Cifuentes")
    cop.click("nav [href='/console/']")
    expect(cop.locator("#nothing-selected")).to_be_visible()
    cop.keyboard.press("n")
    cop.keyboard.type("Cifuentes")
    expect(cop.locator("#places")).to_contain_text("Guadalajara")
    cop.keyboard.press("Enter")
    turnouts = cop.locator("#panel-turnouts")
    expect(turnouts.locator(".tag")).to_have_text(["JZ 1", "BT 1", "AUT 1"])
    cop.click("[data-turnout=hold]")
    expect(turnouts).to_contain_text("Paralizado hasta nueva orden")
    cop.click("[data-turnout=resume]")
    cop.click("[data-send='MAQ 1']")
    cop.click("[data-turnout=halt]")
    for unit in ("BT 1", "AUT 1"):
        cop.uncheck(f"#halt [value='{unit}']")
    cop.click("#halt [type=submit]")
    expect(turnouts.locator(".tag")).to_have_text(["BT 1", "AUT 1"])
    paif = Paif(Fire(site.api, cop.url.partition("#")[2]))
    cop.click(".duty-lists summary")
    cop.click("[data-duty=A-13]")
    expect(cop.locator("#panel-log")).to_contain_text("Informar al COR")
    cop.click("[data-act=posit]")
    assert_in_the_directives_words(cop, "#posit")
    cop.keyboard.press("Escape")
    declare(cop, "B", "Técnico de Coordinación del COP")
    expect(cop.locator("#panel-summary")).to_contain_text("Grado B")
    declare(cop, "C", "Director Técnico Provincial")
    expect(cop.locator("#phase .form-error")).to_contain_text("Director Técnico Provincial")
    cop.fill("#phase [name=relayed_from]", "Dirección de guardia")
    assert_in_the_directives_words(cop)
    cop.click("#phase [type=submit]")

    # The Director sets up the PAIF and the área de espera, forms a team, and signs the plan.
    page = open_as("cos", f"/pco/{paif.fire.number}/", "guadalajara", before=in_spanish, **DEVICE)
    tablet = Tablet(page)
    expect(page.locator("#heading")).to_contain_text("Grado C")
    tablet.edit("cos", "cos", name="Técnica de guardia", grade="cop_technician")
    for place in ("PAIF", "Área de espera"):
        tablet.tap(f"button.advice:has(span:text-is('{place}'))")
        tablet.submit(name="Era del pueblo")
    tablet.tab("forces")
    both = (".unit:has-text('BT 1')", ".unit:has-text('AUT 1')")
    tablet.tap(*both, "[data-do=checkIn]")
    expect(page.locator("[data-place=pt] .unit")).to_have_count(2)
    tablet.tap(*both, "[data-do=team]")
    tablet.submit(chief="Jefe de Zona")
    expect(page.locator("[data-place=pt] .group")).to_contain_text("Equipo 1")
    tablet.tap(".unit:has-text('Equipo 1')", ".selection [data-target=s1]")
    expect(page.locator("[data-place=s1]")).to_contain_text("Equipos: 1")
    tablet.tab("plans")
    tablet.tap("[data-do=edit][data-kind=pea]", "[data-later=valid_until]")
    tablet.submit(**PLAN)
    tablet.tap("#view-plans [data-step=approved_at]", *["#view-plans [data-step=signed_at]"] * 2)
    expect(page.locator("#view-plans")).to_contain_text("Firmado")

    # The region raises it to D and E, and sends another province's team.
    cor = open_as("commander", "/console/", "castilla-la-mancha", before=in_spanish)
    for grade, authority in (("D", "Director Técnico Regional"), ("E", "Dirección Operativa Regional")):
        declare(cor, grade, authority)
        expect(page.locator("#heading")).to_contain_text(f"Grado {grade}")
    cor.click("[data-act=dispatch]")
    cor.fill("#unit-search", "Equipo Cuenca")
    cor.click("#unit-matches button:has-text('Equipo Cuenca')")
    cor.click("#dispatch [type=submit]")
    tablet.tab("situation")
    tablet.tap("button.advice:has-text('Medios de Cuenca')")
    tablet.submit(lodging="Albergue")
    tablet.tab("command")
    tablet.edit("zone", "a", name="Codirectora norte", site="Era", sectors="s1")
    tablet.edit("zone", "b", name="Codirector sur", site="Ermita")
    tablet.edit("post", "b-operations", name="Técnico del sur")
    expect(page.locator("#view-command")).to_contain_text("Mando unificado")
    expect(page.locator(".chart.zone").last).to_contain_text("Técnico del sur")
    tablet.tab("duties")
    tablet.tap("[data-duty=E-2]")
    expect(page.locator("[data-duty=E-2]")).to_have_attribute("aria-pressed", "true")
    assert tablet.small_targets() == []
    tablet.tab("sitac")
    tablet.draw("perimeter", (300, 300), (400, 300), (400, 400), (300, 400))

    # It is put out, and its report grows with the Natura 2000 that burned.
    tablet.tab("situation")
    tablet.tap("[data-do=state]")
    tablet.submit(state="extinguished")
    expect(cop.locator(".reports-due")).to_contain_text("Cifuentes")
    tablet.tab("report")
    expect(page.locator(".report-part:not(.spared)")).to_have_count(5)
    tablet.tap("[data-id=basis] [data-do=fillReport]")
    tablet.submit(forest_ha="40.5", woody_ha="30", natura_ha="26")
    expect(page.locator(".report-part:not(.spared)")).to_have_count(8)
    tablet.tap("[data-step=handed_in_at]")
    tablet.submit(cause="Rayo latente", origin="40.786, -2.622")
    expect(cop.locator(".reports-due")).to_have_count(0)
    for part in ("vegetation", "analysis", "damage", "property"):
        tablet.tap(f"[data-id={part}] [data-do=fillReport]")
        tablet.submit(**{part: "Texto de prueba"})
    tablet.tap("[data-id=delivery] [data-step=signed_at]")
    tablet.submit(signed_by="Técnica de guardia")
    tablet.expect_unsent(0)
    expect(page.locator("[data-id=delivery]")).to_contain_text("8 de 8 apartados")
    printed = pdf_text(
        page.request.get(site.url + page.get_attribute("#view-report a:has-text('PDF')", "href")).body()
    )
    assert re.search(
        "Informe del incendio.*Rayo latente.*Grado E declarado por: Dirección Operativa Regional", printed
    )
    assert "Borrador" not in printed
    with page.expect_download() as download:
        tablet.tap("#view-report a[download]")
    assert f"{paif.fire.number}.shp" in zipfile.ZipFile(download.value.path()).namelist()

    for tab in ("situation", "command", "duties", "forces", "sitac", "plans", "records", "report", "boards"):
        tablet.tab(tab)
        assert_in_the_directives_words(page)
        if tab in ("command", "duties", "forces", "report"):  # those that the mainland's demo has not
            assert_accessible(page, ".view:not([hidden])")
    tablet.tap("[data-do=posit]")
    assert_in_the_directives_words(page, "#posit")
    assert_in_the_directives_words(cor)
    assert paif.fire.deadlines().keys() == {"shift_12h", "plan_period", "report_10d"}
