"""The situation map in Chromium with 1,500 open fires and 3,411 vehicles: python -m benchmarks.browser

The load time is against the real server. For the long run, frames made from the server's own rows are
handed to the page's socket, since 100,000 real commands would take over an hour.
"""

import argparse
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.figures import milliseconds, print_heading, print_row
from benchmarks.load import seed
from scripts.chromium import launch
from scripts.stack import Stack

FIRES, VEHICLES, EVENTS, PER_FRAME = 1500, 3411, 100_000, 250
PASSWORD = "only for the benchmark"


def heap_mb(page: Page) -> float:
    tools = page.context.new_cdp_session(page)
    tools.send("HeapProfiler.collectGarbage")
    return float(tools.send("Runtime.getHeapUsage")["usedSize"]) / 2**20


def drag(page: Page) -> list[float]:
    page.evaluate("watchFrames()")
    for there, back in ((800, 1000), (1000, 800)) * 3:
        page.mouse.move(there, 500)
        page.mouse.down()
        page.mouse.move(back, 500, steps=20)
        page.mouse.up()
    return list(page.evaluate("stopWatchingFrames()"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fires", type=int, default=FIRES)
    parser.add_argument("--events", type=int, default=EVENTS)
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(Path(folder) / "data") as stack,
        sync_playwright() as driver,
    ):
        print_heading()
        stack.start()
        seed(stack, f"open_fires({options.fires}); tracked_vehicles({VEHICLES}); report_positions()")
        stack.run("adduser", "commander", "--role", "commander", stdin=PASSWORD)
        page = launch(driver).new_page(viewport={"width": 1920, "height": 1080})
        page.add_init_script(path=Path(__file__).with_suffix(".js"))
        page.goto(stack.url)
        page.fill("[name=username]", "commander")
        page.fill("[name=password]", PASSWORD)
        page.keyboard.press("Enter")
        page.wait_for_selector("#connection[data-state=live]")

        def load() -> None:
            page.goto(f"{stack.url}/map/")
            page.wait_for_selector(".pressing")
            page.evaluate("new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))")

        print_row("From address to a painted map", [milliseconds(load) for _ in range(5)])
        page.wait_for_selector("#connection[data-state=live]")
        page.wait_for_selector("canvas.vehicles[data-drawn]")
        print_row("Between frames, dragging the map", drag(page))
        page.evaluate("freezes.length = 0")
        page.evaluate("play(150, 2, 100)")
        print_row("Tasks over 50 ms, in 15 s at 20 events a second", page.evaluate("freezes") or [0])
        heaps = []
        for _quarter in range(4):
            page.evaluate(f"play({options.events // PER_FRAME // 4}, {PER_FRAME}, 0)")
            heaps.append(f"{heap_mb(page):.1f}")
        print(f"\nHeap after each quarter of {options.events:,} events, MB: {', '.join(heaps)}")


if __name__ == "__main__":
    main()
