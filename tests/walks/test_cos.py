"""A first COS, on a phone and then a tablet, gives a POSIT, asks for help, sectorises and hands over,
losing the signal halfway."""

import json

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.pco import Post
from tests.support.tablet import DEVICE, Tablet

PHONE = {**DEVICE, "viewport": {"width": 390, "height": 844}}
STORED = """async () => {
  const open = indexedDB.open("atalaia-pco");
  await new Promise((opened) => (open.onsuccess = opened));
  const count = (name) => new Promise((counted) => {
    const asked = open.result.transaction(name).objectStore(name).count();
    asked.onsuccess = () => counted(asked.result);
  });
  return { boards: await count("boards"), queue: await count("queue") };
}"""


def as_file(content):
    return {"name": "unsent.json", "mimeType": "application/json", "buffer": json.dumps(content).encode()}


def test_from_a_phone_to_a_tablet_through_a_lost_signal_to_the_handover(site, open_as):
    post, (first, second) = Post(site.api.register()), (site.unique("VFCI") for _unit in range(2))
    site.api.add_units(first, second)
    for unit in (first, second):
        post.fire.dispatch(unit, "on_scene")

    phone = Tablet(page := open_as("cos", **PHONE))
    assert page.url.endswith("/pco/")
    phone.tap("#fires a")
    expect(page.locator("main")).to_have_attribute("data-offline", "kept")
    assert page.locator(".masthead").bounding_box()["height"] < 60 and phone.small_targets() == []
    page.locator(".clock span", has_text="ATI").tap(position={"x": 8, "y": 8})
    expect(page.locator("#acronym")).to_contain_text("Ataque Inicial")
    assert_accessible(page)
    phone.edit("cos", "cos", name="Chefe de equipa")
    phone.tap("[data-do=posit]", "[name=state][value=active]", "[name=fuel][value=pine]")
    phone.tap("[data-more=brigades]")
    assert_accessible(page, "#posit")
    phone.submit()
    phone.expect_unsent(0)
    assert post.fire.log("request.")[0]["data"]["needs"] == {"BCIN": 1}

    # The phone's last note finds no way through, so it leaves as a file, and stays when its owner signs out.
    page.context.route("**/notes/", lambda route: route.abort())
    phone.note("Casas a 300 metros")
    phone.tap("#queue-button")
    with page.expect_download() as download:
        phone.tap("[data-do=export]")
    exported = json.loads(download.value.path().read_text())
    phone.tap("#queue [data-close]", "[popovertarget=user-menu]", "#sign-out button")
    expect(page.locator("#leaving")).to_contain_text("Alterações por enviar: 1")
    assert_accessible(page, "#leaving")
    phone.tap("#leave-anyway")
    page.wait_for_url("**/login/")
    kept = page.evaluate(STORED)
    assert (kept["boards"], kept["queue"]) == (0, 1)
    assert not page.evaluate(f"caches.match('/pco/{post.fire.number}/', {{ignoreVary: true}}).then(Boolean)")

    tablet = Tablet(page := open_as("cos", f"/pco/{post.fire.number}/", **DEVICE))
    expect(page.locator("#log")).to_contain_text("PEÇO")
    tablet.tap("#queue-button")
    elsewhere = {**exported["items"][0], "path": "/users/"}
    page.set_input_files("#queue-file", as_file({**exported, "items": [*exported["items"], elsewhere]}))
    expect(page.locator("#queue [role=alert]")).to_contain_text("n.º 2 está danificada")
    assert_accessible(page, "#queue")
    for _again in range(2):
        page.set_input_files("#queue-file", as_file(exported))
        expect(page.locator("#log")).to_contain_text("Casas a 300 metros")
        expect(page.locator("#queue-file")).to_have_value("")
        tablet.expect_unsent(0)
    tablet.tap("#queue [data-close]")
    expect(page.locator("main")).to_have_attribute("data-offline", "kept")

    page.context.set_offline(True)
    expect(page.locator("#trouble")).to_contain_text("Continue")
    tablet.tab("forces")
    for unit, sector in ((first, "alfa"), (second, "bravo")):
        tablet.tap(f".unit:has-text('{unit}')", f"[data-place={sector}] .posting-head")
        expect(page.locator(f"[data-place={sector}] .unit")).to_contain_text(unit)
    assert_accessible(page)
    tablet.tab("plans")
    tablet.tap("[data-kind=pea]")
    until = page.locator("#editor [name=valid_until]")
    for typed, valid in (("logo", False), ("2560", False), ("171432SET24", True), ("22h30", True)):
        until.fill(typed)
        assert until.evaluate("(box) => box.checkValidity()") == valid
    tablet.tap("[data-later=valid_until]")
    expect(until).to_have_value("2330")
    tablet.submit(objective="Defender as casas")
    tablet.tab("command")
    tablet.tap("[data-kind=handover]")
    assert_accessible(page, "#editor")
    tablet.submit(name="Comandante do CB", grade="anepc")
    tablet.tap("[data-step=given_at]", "[data-step=taken_at]")
    expect(page.locator(".box.cos")).to_contain_text("Comandante do CB")
    assert post.board()["cos"] == "Chefe de equipa"

    page.context.set_offline(False)
    tablet.expect_unsent(0)
    assert post.board()["cos"] == "Comandante do CB"
    assert sorted(values["place"] for values in post.values("assignment")) == ["alfa", "bravo"]
    assert [entry["text"] for entry in post.fire.log("note")] == ["Casas a 300 metros"]
    assert post.values("pea")[0]["valid_until"][13:16] == ":30"
