"""What went wrong on the screens of similar software."""

import re
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from scripts.stack import wait_for
from tests.support.api import FARO
from tests.support.browser import wait_until_live

NOTE = "#note [name=text]"


def test_a_double_click_or_a_retry_after_a_lost_answer_makes_one_entry(site, open_as):
    fire = site.api.register(nature="2403")
    page, lost = open_as("operator"), []

    def lose_the_first_answer(route):
        response = route.fetch()
        lost.append(response.status)
        route.abort() if len(lost) == 1 else route.fulfill(response=response)

    page.route("**/notes/", lose_the_first_answer)
    for expected in (1, 2):  # the same words again, on purpose, are a second entry
        page.fill(NOTE, "Vento a rodar")
        page.locator("#note [type=submit]").dblclick()
        expect(page.locator(NOTE)).to_have_value("")
        assert len(fire.log("note")) == expected
    assert lost == [201] * 3


def test_with_slow_answers_four_quick_changes_to_a_new_form_make_one_occurrence(site, open_as):
    page, held = open_as("cos", "/console/"), []
    page.route("**/api/v1/occurrences/", lambda route: held.append(route))
    page.keyboard.press("n")
    page.keyboard.type("Arganil")
    page.keyboard.press("Enter")
    wait_for(lambda: page.wait_for_timeout(50) or held, "the request")
    for words in ("a", "b", "c", "d"):
        page.fill("#register [name=text]", words)
        page.keyboard.press("Enter")
    held[0].continue_()
    expect(page.locator(".queue-item")).to_have_count(1)
    assert len(held) == len(site.api.get("situation/")["occurrences"]) == 1


def test_a_draft_survives_closing_the_tab_and_is_marked_unsent(site, open_as):
    fire = site.api.register(nature="2403")
    page = open_as("operator")
    page.fill(NOTE, "A meio da fra")
    context = page.context
    page.close()
    page = context.new_page()
    page.goto(f"{site.url}/occurrences/{fire.number}/")
    expect(page.locator(NOTE)).to_have_value("A meio da fra")
    expect(page.locator("#note [data-unsent]")).to_be_visible()


def test_an_update_never_moves_the_focus_or_eats_typed_text(site, open_as):
    fire = site.api.register(nature="2403")
    page = open_as("operator")
    expect(page.locator(NOTE)).to_be_visible()
    page.keyboard.press("l")
    page.keyboard.type("Antes ")
    fire.state("active")
    site.api.register(alerted_at=datetime.now(UTC) - timedelta(hours=3), **FARO)
    expect(page.locator(".queue-item").first).to_contain_text("Faro")
    expect(page.locator(".heading .state")).to_have_text("Em Curso")
    page.keyboard.type("e depois")
    page.keyboard.press("Enter")
    assert (
        wait_for(lambda: page.wait_for_timeout(50) or fire.log("note"), "the entry")[0]["text"]
        == "Antes e depois"
    )


def test_ten_tabs_all_load_save_and_update(site, open_as):
    site.api.register(nature="2403")
    first = open_as("operator", viewport={"width": 600, "height": 500})
    tabs = [first, *(first.context.new_page() for _ in range(9))]
    for index, tab in enumerate(tabs):
        tab.goto(f"{site.url}/console/")
        wait_until_live(tab)
        tab.fill(NOTE, f"Separador {index}")
        tab.keyboard.press("Enter")
        expect(tab.locator(NOTE)).to_have_value("")
    for tab in tabs:
        expect(tab.locator(".log li", has_text="Separador")).to_have_count(10)


def test_a_cut_off_screen_says_so_and_catches_up_unaided(site, open_as):
    fire, gone = site.api.register(nature="2403"), site.api.register(nature="2403", **FARO)
    link = {"up": True, "sockets": []}

    def relay(socket):
        if link["up"]:
            link["sockets"].append((socket, socket.connect_to_server()))
        else:
            socket.close()

    page = open_as("commander", before=lambda page: page.route_web_socket(re.compile("/ws/"), relay))
    expect(page.locator(".fire")).to_have_count(2)
    link["up"] = False
    for ends in link["sockets"]:
        ends[1].close()
        ends[0].close()
    expect(page.locator("#trouble")).to_contain_text(re.compile(r"Sem ligação\. Esta imagem tem \dm\d\d"))
    fire.state("active")
    fire.post("posits", text="Enquanto esteve desligado")
    gone.state("closed")
    expect(page.locator(".fire")).to_have_count(2)
    link["up"] = True
    expect(page.locator("#trouble")).to_be_hidden()
    expect(page.locator(".fire")).to_have_class([re.compile("is-active")])
    expect(page.locator(".change", has_text="Enquanto esteve desligado")).to_have_count(1)


def test_map_board_and_log_agree_even_on_a_device_with_the_wrong_time_and_zone(site, open_as):
    site.api.register(nature="2403", alerted_at=datetime.now(UTC) - timedelta(hours=50))
    wrong = {"timezone_id": "Asia/Tokyo", "before": lambda page: page.clock.install(time="2001-01-01")}
    console, board = open_as("operator", **wrong), open_as("commander")
    expect(console.locator(".heading")).to_be_visible()
    for key in ("e", "ArrowDown", "ArrowDown", "ArrowDown", "Enter"):
        console.keyboard.press(key)
    expect(board.locator(".fire.is-active")).to_have_count(1)
    expect(console.locator(".queue-item")).to_contain_text("Em Curso")
    expect(console.locator(".details [data-since]")).to_have_text("2d 2h")
    expect(board.locator(".pressing [data-since]")).to_have_text("2d 2h")
    logged = console.locator(".log li", has_text="→ Em Curso").locator("time")
    expect(board.locator(".change", has_text="→ Em Curso").first.locator("time")).to_have_text(
        logged.inner_text()
    )
