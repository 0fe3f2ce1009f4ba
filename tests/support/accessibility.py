"""WCAG 2.2 AA by axe, in light and dark, at one page load."""

from importlib.resources import files

AXE = (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")

# The sixth row of a list is made like the five before it.
ROWS = (
    "tbody tr", "#queue > *", "#pressing > *", ".change", ".log li", ".pco-log li", ".force-cards > *",
    ".fire-cards > *", ".leaflet-pane:not(.leaflet-map-pane) > *", "optgroup", "option", ".units > *",
)  # fmt: skip
REPEATS = ", ".join(f"{row}:nth-child(n+6)" for row in ROWS)

# Every rule runs once. The theme then changes in place, and only the rules about colour run again.
CHECK = """async ([selector, repeats]) => {
  const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const COLOUR = ["color-contrast", "link-in-text-block"];
  const context = { include: [selector], exclude: repeats };
  const root = document.documentElement;
  const [chosen, faults] = [root.dataset.theme, []];
  for (const [theme, runOnly] of [["light", WCAG], ["dark", COLOUR]]) {
    root.dataset.theme = theme;
    const { violations } = await axe.run(context, { runOnly, resultTypes: ["violations"], preload: false });
    for (const { id, nodes } of violations) {
      const [{ html, failureSummary }] = nodes;
      faults.push(`${theme}: ${id} (${nodes.length}) ${html.slice(0, 160)} ${failureSummary}`);
    }
  }
  root.dataset.theme = chosen ?? "";
  return faults;
}"""


# Axe's time goes by the size of the page and the number of runs, so rows go and dialogs are laid out to be
# checked in the same run. A dialog with no title yet is filled by a script, and left to the walks.
LAY_OUT = """async ([repeats, seen]) => {
  const { live } = await import(new URL("js/lib/live.js", document.querySelector("[rel=icon]").href));
  live.dispatchEvent = () => true;
  for (let timer = setTimeout(() => {}); timer > 0; timer--) clearTimeout(timer);
  for (const row of document.querySelectorAll(repeats)) row.remove();
  for (const icon of document.querySelectorAll("svg[stroke=currentColor]")) icon.replaceChildren();
  const title = (box) => box.querySelector("h2")?.textContent;
  const name = (box) => `${box.id} ${title(box)}`;
  const boxes = [...document.querySelectorAll("dialog, .tray")];
  const fresh = boxes.filter((box) => title(box) !== "" && !seen.includes(name(box)));
  // Below all that the page holds, so that they cover none of it, and with nothing to scroll the page.
  const shelf = document.body.appendChild(document.createElement("div"));
  shelf.style.cssText = `position: absolute; top: ${document.documentElement.scrollHeight}px; width: 100%`;
  for (const field of document.querySelectorAll("[autofocus]")) field.autofocus = false;
  for (const box of fresh) {
    Object.assign(shelf.appendChild(box).style, { display: "block", position: "static", maxHeight: "none" });
    if (box.showModal) box.open = true;
  }
  return fresh.map(name);
}"""


def faults_in(page, selector="html", *, every_row=False):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE)
    skipped = [] if every_row else [REPEATS]
    return [f"{page.url} {fault}" for fault in page.evaluate(CHECK, [selector, skipped])]


def assert_accessible(page, selector="html", *, every_row=False):
    page.locator(selector).wait_for()
    assert faults_in(page, selector, every_row=every_row) == []


def faults_in_whole(page, seen):
    """The page with each of its dialogs that is not in `seen`. It stops following the server."""
    seen += page.evaluate(LAY_OUT, [REPEATS, seen])
    return faults_in(page)


def faults_when_narrow(page):
    """WCAG 1.4.10, which axe does not check: at 320 px a table may scroll sideways, but never the page."""
    usual = page.viewport_size
    page.set_viewport_size({"width": 320, "height": 640})
    width = page.evaluate(
        "new Promise((done) => requestAnimationFrame(() => done(document.documentElement.scrollWidth)))"
    )
    page.set_viewport_size(usual)
    return [f"{page.url} is {width} px wide on a phone"] if width > 320 else []
