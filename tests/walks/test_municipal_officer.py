"""A municipal civil-protection officer goes from an empty install to their own users, roster, contacts and
boundaries without a terminal, led by the set-up checklist."""

import re

from playwright.sync_api import expect

from scripts.stack import Stack
from tests.support.accessibility import assert_accessible
from tests.support.boundaries import parish_file
from tests.support.browser import PASSWORD
from tests.support.keyboard import enter, press

NO_ROSTER = "Ainda não há meios na lista"


def example_of(page, step):
    with page.expect_download() as download:
        page.click(f"[data-step={step}] [download]")
    return download.value.path().read_bytes()


def choose(page, button, content):
    with page.expect_file_chooser() as chooser:
        page.click(button)
    chooser.value.set_files({"name": "nosso", "mimeType": "text/plain", "buffer": content})


def test_from_an_empty_install_to_a_first_dispatch(tmp_path, visit):
    with Stack(tmp_path / "data") as stack:
        page = visit(re.search(r"http://\S+/setup/\S+", stack.start())[0], None)
        assert_accessible(page)
        for name, value in (("username", "smpc"), ("password", PASSWORD), ("again", PASSWORD)):
            page.fill(f"[name={name}]", value)
        press(page, "Enter")
        expect(page.locator("#progress")).to_contain_text("0 de")
        assert_accessible(page)

        for territory, name in (("madeira", "Madeira"), ("mainland", "Portugal continental")):
            page.select_option("#home [name=territory]", territory)
            with page.expect_navigation():
                page.click("#home [type=submit]")
            expect(page.locator("#viewed-profile :checked")).to_contain_text(name)

        page.click("[data-step=accounts] .primary")
        page.fill("#user [name=username]", "lousa.saloc")
        page.select_option("#user [name=area]", "regiao-de-coimbra")
        page.fill("#user [name=password]", PASSWORD)
        assert_accessible(page, "#user")
        press(page, "Enter")
        expect(page.locator("#results tr", has_text="lousa.saloc")).to_contain_text("Região de Coimbra")
        expect(page.locator("#audit tr", has_text="lousa.saloc")).to_contain_text(
            "Conta criada Operador · Região de"
        )
        assert NO_ROSTER in page.request.get(f"{stack.url}/units/board/").text()
        page.click(".page-tabs [href='/setup/']")
        expect(page.locator(".checklist .next")).to_have_attribute("data-step", "roster")

        roster = example_of(page, "roster").replace(b"EXEMPLO", b"LOUSA")
        page.click("#load-roster")
        choose(page, "#upload [type=file]", roster)
        expect(page.locator("#preview")).to_contain_text("LOUSA VFCI 01")
        page.click("#upload [type=submit]")
        expect(page.locator("[data-step=roster] h2")).to_contain_text("Meios: 3")
        assert NO_ROSTER not in page.request.get(f"{stack.url}/units/board/").text()

        contacts = example_of(page, "contacts")
        choose(page, "[data-step=contacts] [data-upload]", contacts)
        expect(page.locator("[data-step=contacts] h2")).to_contain_text("Contactos: 2")

        choose(page, "[data-step=boundaries] [data-upload]", contacts)
        expect(page.locator("[data-step=boundaries] .notice.danger")).to_contain_text("JSON")
        assert_accessible(page)
        choose(page, "[data-step=boundaries] [data-upload]", parish_file())
        expect(page.locator("[data-step=boundaries] .notice")).to_contain_text("Freguesias: 1")
        expect(page.locator(".checklist .next")).to_have_attribute("data-step", "lesson")

        enter(page, "s", "lousa vlci")
        expect(page.locator("#results tbody tr")).to_have_count(1)
        expect(page.locator("#results tbody tr")).to_contain_text("LOUSA VLCI 01")

        console = visit(stack.url, "lousa.saloc")
        enter(console, "n", "40,1167 -8,2492")
        expect(console.locator("#dispatch")).to_contain_text("LOUSA VFCI 01")
        press(console, "Enter")
        expect(console.locator(".dispatches")).to_contain_text("LOUSA VFCI 01")
        expect(console.locator(".heading h2")).to_have_text("Freguesia de Ensaio, Lousã")
