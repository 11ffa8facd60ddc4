"""Start whichever Chromium this machine has."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from playwright.sync_api import Browser, Error, sync_playwright

from tools.site import Problem

PROGRAMS = ["chromium", "chromium-browser", "google-chrome"]
NO_GPU = ["--disable-gpu", "--disable-software-rasterizer"]  # Imitating one is slow.
# Each new page would spend a second on the menus of an address bar that nobody sees. This flag
# replaces Playwright's, so it also turns off what would use the network or delay input.
UNWANTED = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PaintHolding", "MediaRouter"]
UNWANTED += ["OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "AimEnabled"]
FLAGS = [*NO_GPU, f"--disable-features={','.join(UNWANTED)}"]
# Chrome and Edge in their usual places, and then the browser that Playwright can download.
CHANNELS = ["chrome", "msedge", None]


class NoBrowser(Problem):
    """No browser is installed, or none would start."""


def programs_on_path() -> list[str]:
    """The browsers that are tried first."""
    return list(filter(None, map(shutil.which, PROGRAMS)))


@contextmanager
def chromium() -> Iterator[Browser]:
    """A browser with no window."""
    paths = programs_on_path()
    ways: list[dict[str, Any]] = [{"executable_path": path} for path in paths]
    with sync_playwright() as playwright:
        for way in ways + [{"channel": channel} for channel in CHANNELS]:
            try:
                browser = playwright.chromium.launch(args=FLAGS, **way)
            except Error:
                continue
            with closing(browser):
                yield browser
            return
    cause = f"{paths[0]} would not start" if paths else "No browser was found"
    raise NoBrowser(f"{cause}. Install Chromium, Chrome or Edge, and run the command again.")
