"""WCAG 2.2 AA by axe, in light and dark, at one page load."""

from importlib.resources import files

AXE = (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")

# Every rule runs once. The theme then changes in place, and only the rules about colour run again.
CHECK = """async (selector) => {
  const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const COLOUR = ["color-contrast", "link-in-text-block"];
  // The ninth row of a list is made like the eight before it.
  const LISTS = [
    "tbody tr", ".queue-item", ".pressing", ".change", ".log li", ".pco-log li", ".force-cards > *",
    ".fire-cards > *", ".leaflet-pane > *", "optgroup", "option",
  ];
  const context = { include: [selector], exclude: [LISTS.map((row) => `${row}:nth-child(n+9)`).join()] };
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


def faults_in(page, selector="html"):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE)
    return [f"{page.url} {fault}" for fault in page.evaluate(CHECK, selector)]


def assert_accessible(page, selector="html"):
    page.locator(selector).wait_for()
    assert faults_in(page, selector) == []


def faults_in_dialogs(page, seen):
    """Opens each dialog and tray that no page in `seen` had. One that a script fills is left to the walks."""
    faults = []
    for id in page.evaluate("[...document.querySelectorAll('dialog, .tray')].map((one) => one.id)"):
        element = page.locator(f"#{id}")
        if (mark := (id, element.evaluate("(one) => one.querySelector('h2')?.textContent"))) in seen:
            continue
        seen.add(mark)
        if mark[1] == "":
            continue
        element.evaluate("(one) => (one.showModal ?? one.showPopover).call(one)")
        faults += faults_in(page, f"#{id}")
        element.evaluate("(one) => (one.close ?? one.hidePopover).call(one)")
    return faults
