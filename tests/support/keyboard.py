from playwright.sync_api import expect


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def enter(page, key, words=""):
    """Opens a form by its key, types, and sends it."""
    expect(page.locator("dialog[open]")).to_have_count(0)
    press(page, key)
    page.keyboard.type(words)
    press(page, "Enter")
