"""Finds a Chromium for the browser tests. Run as a script, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

# The headless shell comes first: it has no windows or toolbars to draw, and takes far less of the CPU.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find(playwright: Playwright) -> str | None:
    candidates = [os.environ.get("ATALAIA_CHROMIUM"), *map(shutil.which, NAMES)]
    candidates.append(playwright.chromium.executable_path)
    return next((path for path in candidates if path and Path(path).exists()), None)


def launch(playwright: Playwright) -> Browser:
    # No name resolves, so not even the browser's own housekeeping can reach another host.
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
    # Imitating a GPU is the slowest way to draw, and a small audio buffer keeps every page awake.
    frugal = ["--disable-gpu", "--disable-software-rasterizer", "--audio-buffer-size=8192"]
    options = ["--disable-quic", offline, *frugal]
    return playwright.chromium.launch(executable_path=find(playwright), args=options)


def install() -> None:
    print("Installing Chromium for the browser tests.", file=sys.stderr)
    if os.geteuid() == 0 and shutil.which("apt-get"):
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        apt = ["apt-get", "install", "-y", "-qq", "--no-install-recommends"]
        for package in NAMES[:2]:
            if not subprocess.run(
                [*apt, package], env=quiet, stdout=subprocess.DEVNULL, check=False
            ).returncode:
                return
    subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)


if __name__ == "__main__":
    with sync_playwright() as driver:
        if not find(driver):
            install()
        if not find(driver):
            sys.exit("No Chromium was found or could be installed. Install it, or set ATALAIA_CHROMIUM.")
