from playwright.sync_api import expect


def test_an_administrator_adds_a_unit_and_changes_a_default(site, open_as):
    page = open_as("admin", "/units/")
    page.click("#add")
    for name, value in (("unit", "VFCI 77"), ("base", "CB Lamego"), ("position", "lamego")):
        page.fill(f"#unit [name={name}]", value)
    page.keyboard.press("Enter")
    page.fill("#filters [name=q]", "lamego")
    expect(page.locator("tr", has_text="VFCI 77")).to_contain_text("Disponível")

    page.goto(f"{site.url}/doctrine/")
    page.fill("[data-setting=warn_pmepc_minutes] input", "90")
    page.keyboard.press("Enter")
    expect(page.locator("#toasts")).to_contain_text("Guardado")
    assert {setting["key"]: setting["value"] for setting in site.api.list("settings/")}[
        "warn_pmepc_minutes"
    ] == 90


def test_the_list_finds_a_closed_occurrence_in_english(site, open_as):
    site.api.register(locality="Vale Único").state("false_alarm")
    page = open_as("observer", "/occurrences/")
    page.click("[popovertarget=user-menu]")
    page.get_by_role("button", name="English").click()
    expect(page.locator("h1")).to_have_text("Occurrences")
    page.fill("[name=q]", "vale unico")
    expect(page.locator("tbody tr")).to_have_count(1)
    expect(page.locator("tbody tr")).to_contain_text("False alarm")
