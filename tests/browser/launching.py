"""Starting Chromium. The scripts and benchmarks use this too, so it needs no Django."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
QUIET_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


@contextmanager
def chromium():
    """Start the Chromium on PATH, or else the one that Playwright installed."""
    path = os.environ.get("TEAMPAIR_CHROMIUM") or next(
        filter(None, map(shutil.which, BROWSER_NAMES)), None
    )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET_FLAGS)
        yield browser
        browser.close()
