import re

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browser import wait_until_live
from tests.support.forces import GRIR, form

# Far from where the other browser tests light their fires, so that no unit of these is ever proposed there.
BRAGANCA = {"latitude": 41.806, "longitude": -6.757}
PORTIMAO = {"latitude": 37.14, "longitude": -8.54}


def submit(page, dialog):
    page.click(f"#{dialog} [type=submit]")
    expect(page.locator(f"#{dialog}")).to_be_hidden()


def test_a_grir_goes_from_the_request_through_two_approvals_to_arrival_relief_and_return(site, open_as):
    name = site.unique("GRIR Minho")
    form(site.api, name, GRIR, where={"latitude": 41.69, "longitude": -8.83})
    fire = site.api.register(**BRAGANCA)
    cos = open_as("cos", f"/occurrences/{fire.number}/")
    local = open_as("operator", "/units/requests/", "terras-de-tras-os-montes")
    regional = open_as("commander", "/units/requests/", "norte")
    panel, group = cos.locator("#panel-addons"), cos.locator(".force-group")

    panel.get_by_role("button", name="Reforço").click()
    cos.fill("#reinforce [name=GRIR]", "1")
    cos.fill("#reinforce [name=text]", "Flanco norte")
    submit(cos, "reinforce")
    local.click("#queues [data-id=subregional] [data-decide=pass-up]")
    submit(local, "decision")
    expect(panel.locator(".climb .warn")).to_contain_text("CREPC")
    expect(local.locator("#queues [data-id=regional] .waits [data-decide=fill]")).to_have_count(0)

    regional.click("#queues [data-id=regional] [data-decide=fill]")
    expect(regional.locator("#fill [name=groups]:checked")).to_have_value(name)
    regional.fill("#fill [name=siresp_channel]", "REG 3")
    regional.select_option("#fill [name=zone]", "zrr")
    regional.fill("#fill [name=zone_position]", "Macedo de Cavaleiros")
    assert_accessible(regional, every_row=True)
    submit(regional, "fill")
    expect(panel).to_contain_text("Satisfeito")

    def counts():
        return [fire["forces"][stage]["vehicles"] for stage in ("requested", "travelling", "present")]

    def move(then):
        group.locator("[data-move]").click()
        expect(group.locator(f"[data-status={then}]") if then else group).to_have_count(1 if then else 0)

    assert counts() == [10, 0, 0]
    move("on_scene")
    panel.locator("[data-order=received]").click()
    expect(cos.locator("#panel-log")).to_contain_text(f"{name} chegou à ZRR")
    assert counts() == [0, 10, 0]
    move("returning")
    assert (counts(), fire["personnel"]) == ([0, 0, 10], 32)

    panel.get_by_role("button", name="Guarnições").click()
    cos.check("#crews [data-all]")
    submit(cos, "crews")
    assert len(fire.log("dispatch.relieved")) == 10

    panel.get_by_role("button", name="Desmobilização").click()
    cos.check("#demobilise [name=groups]")
    submit(cos, "demobilise")
    for page, level in ((local, "subregional"), (regional, "regional")):
        page.click(f"#queues [data-id={level}] [data-decide=approve]")
        submit(page, "decision")
    expect(group).to_contain_text("Pode sair às")
    assert_accessible(cos, every_row=True)
    move("at_base")
    move(None)
    assert {unit["status"] for unit in site.api.list("units/", q=name)} == {"available"}
    assert fire.log("dispatch.left_unapproved") == []

    panel.get_by_role("link", name="Ordem de missão").click()
    expect(cos.locator("main")).to_contain_text(re.compile("Flanco norte.*REG 3.*ZRR · Macedo", re.DOTALL))
    expect(cos.locator("tbody tr")).to_have_count(10)


def test_a_roster_is_previewed_and_loaded_and_its_units_grouped_flown_and_set_inop(site, open_as):
    tag = site.unique("Barlavento").replace(" ", "")
    rows = [
        f"{tag} {n};{kind};CB {tag};37,14;-8,54" for n, kind in enumerate(["ECIN", "ECIN", "ELAC", "HEBL"])
    ]
    page = open_as("operator", "/units/")

    def choose(*lines):
        text = "\r\n".join(["Indicativo;Tipo;Base;Latitude;Longitude", *lines]).encode("utf-16")
        page.set_input_files(
            "#upload [type=file]", {"name": "meios.csv", "mimeType": "text/csv", "buffer": text}
        )

    def go(tab):
        page.click(f".page-tabs [href*='/{tab}/']")
        page.wait_for_url(f"**/{tab}/")
        wait_until_live(page)

    page.click("#load")
    choose(*rows, "X;BARCO;B;37;-8")
    expect(page.locator("#preview")).to_contain_text("linha 6, type")
    expect(page.locator("#upload [type=submit]")).to_be_disabled()
    choose(*rows)
    expect(page.locator("#preview")).to_contain_text("Novos: 4")
    assert site.api.list("units/", q=tag) == []
    submit(page, "upload")
    page.fill("#filters [name=q]", tag)
    page.locator("tr", has_text=f"{tag} 0").get_by_label("Disponibilidade").click()
    page.fill("#availability [name=reason]", "Bomba")
    submit(page, "availability")
    expect(page.locator("tr", has_text=f"{tag} 0")).to_contain_text(re.compile(r"INOP\s+Bomba"))

    go("groups")
    page.click("#form")
    page.fill("#group [name=name]", tag)
    for number in range(3):
        page.fill("#group [type=search]", f"{tag} {number}")
        page.keyboard.press("Enter")
        expect(page.locator("#group [name=units]")).to_have_count(number + 1)
    submit(page, "group")
    card = page.locator("article", has_text=tag)
    expect(card).to_contain_text("Falta 1 × ECIN")
    card.locator("[data-do=members]").click()
    page.uncheck(f"#members [value='{tag} 2']")
    submit(page, "members")
    expect(card).to_contain_text("1 × ELAC")
    assert_accessible(page, every_row=True)

    go("air")
    helicopter = page.locator(f"tr[data-id='{tag} 3']")
    helicopter.get_by_role("button", name="Descolagem").click()
    submit(page, "take-off")
    helicopter.get_by_role("button", name="Aterragem").click()
    page.fill("#landing [name=drops]", "17")
    submit(page, "landing")
    expect(helicopter).to_contain_text("17")
    assert_accessible(page, every_row=True)

    for tab, text in (
        ("board", "ECIN, ELAC"),
        ("bases", "Quartel"),
        ("coverage", "de 278"),
        ("catalogue", "Armamar"),
    ):
        go(tab)
        expect(page.locator("main")).to_contain_text(text)
        assert_accessible(page, every_row=True)


def test_a_crews_phone_reports_its_position_and_keeps_a_status_pressed_with_no_signal(site, open_as, visit):
    unit = site.unique("VCOT Rocha")
    site.api.add_units(unit, type="VCOT", base=unit, where=PORTIMAO)
    desk = open_as("operator", "/units/")
    desk.fill("#filters [name=q]", unit)
    desk.locator(f"tr[data-id='{unit}']").get_by_label("Chave de localização").click()
    desk.click("[data-issue]")
    address = desk.locator("#tracker a").get_attribute("href")
    options = {
        "viewport": {"width": 390, "height": 800},
        "geolocation": PORTIMAO,
        "permissions": ["geolocation"],
    }
    phone = visit(address, None, **options)
    expect(phone.locator("#idle")).to_be_visible()
    phone.check("#share")
    expect(phone.locator("#shared")).to_contain_text("Posição enviada")
    desk.goto(f"{site.url}/units/coverage/")
    expect(desk.locator("canvas.vehicles")).to_have_attribute("data-drawn", re.compile("^[1-9]"))

    fire = site.api.register(**PORTIMAO)
    fire.dispatch(unit)
    expect(phone.locator("#place")).to_have_text(fire["place"])
    assert_accessible(phone, every_row=True)
    phone.context.set_offline(True)
    phone.click("[data-status=en_route]")
    phone.click("[data-status=on_scene]")
    expect(phone.locator("#unsent")).to_be_visible()
    assert site.api.unit(unit)["status"] == "dispatched"
    phone.context.set_offline(False)
    expect(phone.locator("#unsent")).to_be_hidden()
    assert [entry["data"]["status"] for entry in fire.log("dispatch.status")] == ["en_route", "on_scene"]
    site.api.post("trackers/revoke/", unit=unit)
    expect(phone.locator("#trouble")).to_contain_text("revogada")
