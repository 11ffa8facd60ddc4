"""A student at a real Jupyter: its own settings, a small laptop's window, and the keyboard."""

import sys
import time
from contextlib import closing, contextmanager

from tests.packaging.lab_server import running_lab
from tests.waiting import PATIENCE, PATIENCE_MS
from tools.site.browser import chromium as chromium
from tools.site.browser import programs_on_path

CHROMIUM = next(iter(programs_on_path()), None)
LAPTOP = {"width": 1280, "height": 720}
# These change nothing on the page. They let a test see what the kernel and the notebook are doing.
EXPOSE_LAB = ["--LabApp.expose_app_in_browser=True"]
EXPOSE_NOTEBOOK = ["--notebook", "--JupyterNotebookApp.expose_app_in_browser=True"]
PANEL = "window.jupyterapp?.shell.currentWidget"
CELLS = f"{PANEL}.content.widgets"
SHOWN = ".jp-RenderedImage img, [data-ready], .gsreg-widget, .gsreg-verdict"
# From the top of the first figure or verdict to the end of the output, once that is at rest.
SHARE_IN_VIEW = f"""async cell => {{
    const measure = () => {{
        const first = [...cell.querySelectorAll("{SHOWN}")].find(node => node.checkVisibility());
        const top = first?.getBoundingClientRect().top;
        const bottom = cell.querySelector(".jp-OutputArea").getBoundingClientRect().bottom;
        const pane = cell.closest(".jp-WindowedPanel-outer").getBoundingClientRect();
        const seen = Math.min(bottom, pane.bottom) - Math.max(top, pane.top);
        return Math.max(seen, 0) / (bottom - top) || 0;
    }};
    const before = measure();
    await new Promise(done => setTimeout(done, 300));
    return Math.min(before, measure());
}}"""
WHOLLY = 0.98


class Student:
    """One notebook, open in one page."""

    def __init__(self, page):
        self.page = page
        self.keyboard = page.keyboard

    @property
    def place(self):
        """The number of the cell that the cursor is on."""
        return self.page.evaluate(f"{PANEL}.content.activeCellIndex")

    @property
    def trusted(self):
        code = f"{CELLS}.filter(cell => cell.model.type === 'code')"
        return self.page.evaluate(f"{code}.every(cell => cell.model.trusted)")

    def cell(self, place):
        return self.page.locator(f".jp-Notebook .jp-Cell[data-windowed-list-index='{place}']")

    def go_to(self, place):
        """Move the cursor with the arrow keys."""
        self.keyboard.press("Escape")
        self.cell(self.place).evaluate("cell => cell.focus({ preventScroll: true })")
        while self.place != place:
            before = self.place
            self.keyboard.press("ArrowDown" if before < place else "ArrowUp")
            self.page.wait_for_function(f"{PANEL}.content.activeCellIndex !== {before}")

    def run(self):
        """Press Shift+Enter, and wait for the cell to finish."""
        place = self.place
        with self.running(place):
            self.keyboard.press("Shift+Enter")
        self.page.wait_for_function(f"{PANEL}.content.activeCellIndex === {place + 1}")

    @contextmanager
    def running(self, place):
        """Wait, on leaving, until this cell has been run anew."""
        cell = f"{CELLS}[{place}]"
        self.page.evaluate(f"void (window.lastRun = {cell}.outputArea?.future)")
        yield
        self.page.wait_for_function(f"!{cell}.outputArea || {cell}.outputArea.future !== lastRun")
        self.page.evaluate(f"async () => void (await {cell}.outputArea?.future.done)")

    def rewrite(self, place, source):
        """Replace a cell's code, and leave the cursor in it."""
        self.go_to(place)
        self.keyboard.press("Enter")
        self.cell(place).locator(".cm-focused").wait_for()
        self.keyboard.press("ControlOrMeta+a")
        self.keyboard.insert_text(source)

    def save(self):
        with self.page.expect_response(
            lambda response: response.request.method == "PUT" and "api/contents" in response.url
        ):
            self.keyboard.press("ControlOrMeta+s")

    def share_in_view(self, place):
        """How much of a cell's figure and verdict is on screen. A busy machine gets some time."""
        deadline = time.monotonic() + PATIENCE
        share = 0
        while share < WHOLLY and time.monotonic() < deadline:
            share = self.cell(place).evaluate(SHARE_IN_VIEW)
        return share

    def drag(self, handle):
        """Drag a ring a little way towards the middle of its panel."""
        panel = handle.locator("xpath=ancestor::*[local-name()='svg'][1]").bounding_box()
        handle.hover(force=True)
        self.page.mouse.down()
        self.page.mouse.move(panel["x"] + 0.55 * panel["width"], panel["y"] + 0.4 * panel["height"])
        self.page.mouse.up()

    def nudge(self, slider):
        """Move a slider one step, and wait for another picture."""
        widget = slider.locator("xpath=ancestor::*[contains(@class, 'gsreg-widget')]")
        old = widget.locator("img").element_handle()
        at_end = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemax")
        slider.press("ArrowLeft" if at_end else "ArrowRight")
        self.page.wait_for_function("node => !node.isConnected", arg=old)
        assert widget.locator("img").get_attribute("src") != old.get_attribute("src")

    def command(self, name, **arguments):
        """Do what a menu item does."""
        execute = "async ([name, given]) => void (await jupyterapp.commands.execute(name, given))"
        self.page.evaluate(execute, [name, arguments])

    def restart_kernel(self):
        self.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")


@contextmanager
def sitting(folder, browser, notebook7=False):
    """Start `gsreg lab` in the folder, and yield a function that opens a notebook as a Student."""
    options = EXPOSE_NOTEBOOK if notebook7 else EXPOSE_LAB
    route = "notebooks" if notebook7 else "lab/tree"
    start = [sys.executable, "-m", "gsreg", "lab", "work", *options]
    with running_lab(start, folder) as lab, closing(browser.new_context(viewport=LAPTOP)) as window:

        def opened(name):
            page = window.new_page()
            page.set_default_timeout(PATIENCE_MS)
            page.goto(f"http://127.0.0.1:{lab.port}/{route}/{name}?token={lab.token}")
            page.wait_for_function(f"{PANEL}?.context?.path === '{name}'")
            page.wait_for_function(f"{PANEL}.sessionContext.session?.kernel?.status === 'idle'")
            page.locator("#jupyterlab-splash").wait_for(state="detached")
            return Student(page)

        yield opened
