"""Live figures on a bare page with no kernel, handled as a reader would handle them."""

import json
import re
from contextlib import contextmanager
from functools import cache
from html import escape, unescape
from pathlib import Path

import numpy as np
from axe_playwright_python.base import AXE_SCRIPT
from matplotlib.figure import Figure

from gsreg.course.inlining import FOLDER, script, squeezed
from gsreg.course.live import LiveFigure
from gsreg.course.picture import Picture
from tests.waiting import PATIENCE_MS

PAGE = """<!doctype html><html lang="en"><title>Figures</title>
<meta name="viewport" content="width=device-width"><body style="margin: 8px"><main></main>"""
# As JupyterLab does it: scripts in the fragment run when it joins the page.
INSERT = """html => document.querySelector("main").replaceChildren(
    document.createRange().createContextualFragment(html))"""
SETTLE = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
AIM = """(node, point) => {
    node.scrollIntoView({ block: "nearest" });
    const { e, f } = node.transform.baseVal[0].matrix;
    const screen = node.ownerSVGElement.getScreenCTM();
    const onScreen = ([x, y]) => new DOMPoint(x, y).matrixTransform(screen);
    return [[e, f], point ? node.pixel(point) : [e, f]].map(onScreen).map(({ x, y }) => [x, y]);
}"""
SERIOUS = """async ([target, options]) =>
    (await axe.run(target, { resultTypes: ["violations"], ...options })).violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)"""
EXTREMES = script(
    {"faultsAtExtremes": Path(__file__).with_name("extremes.js")},
    "return faultsAtExtremes(figure, room);",
).removesuffix(";")
BAR = 60  # What a figure leaves of a window, for the bar at the top of a web page.
PANE = 599  # JupyterLab's pane at 1280 × 720. With the file browser open, a figure is 828 wide.
DESK = (844, PANE + BAR)
PHONE = (375, 667)
SMALL_PHONE = (320, 667)


class Shown:
    """One live figure in a page."""

    def __init__(self, root):
        self.root, self.page = root, root.page

    def handle(self, name):
        node = self.root.locator(f"[data-handle={json.dumps(name, ensure_ascii=False)}]")
        assert node.count() == 1, f"{name!r} is not one of the handles {self.handles}"
        return node

    @property
    def handles(self):
        return self.root.locator("[data-handle]").evaluate_all("a => a.map(n => n.dataset.handle)")

    def position(self, name):
        """Where a handle is, in its panel's units."""
        return np.array(json.loads(self.handle(name).get_attribute("data-at")))

    @property
    def readouts(self):
        """Each readout by name, at full precision. One that does not exist is NaN."""
        pairs = self.root.locator("[data-readout]").evaluate_all(
            "nodes => nodes.map(({ dataset }) => [dataset.readout, dataset.value])"
        )
        return {name: np.array(json.loads(value), dtype=float)[()] for name, value in pairs}

    @property
    def caption(self):
        return self.root.get_by_role("status").text_content()

    def drag(self, name, to=None, by=(0, 0), touch=False):
        """Drag a handle to a point in its panel's units, or by so many pixels right and down."""
        start, end = self.handle(name).evaluate(AIM, None if to is None else [*map(float, to)])
        gesture = swipe if touch else pull
        gesture(self.page, start, np.add(end, by).tolist())

    def press(self, name, key, times=1):
        self.handle(name).focus()
        for _ in range(times):
            self.page.keyboard.press(key)

    def click(self, words, times=1):
        for _ in range(times):
            self.root.get_by_role("button", name=words, exact=True).dispatch_event("click")

    def slide(self, name, value):
        self.root.get_by_label(name, exact=True).fill(f"{value:g}")

    def faults_at_extremes(self, room):
        """What goes wrong when everything is pushed as far as it goes, in so much height."""
        return self.root.evaluate(f"(figure, room) => {EXTREMES}", room)

    def screenshot(self, path):
        self.root.screenshot(path=path)


def pull(page, start, end):
    """The mouse, from one pixel to another."""
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end)
    page.mouse.up()


def swipe(page, start, end):
    """One finger, from one pixel to another."""
    for kind, points in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
        touches = [{"x": x, "y": y} for x, y in points]
        _devtools(page).send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})


@cache
def _devtools(page):
    return page.context.new_cdp_session(page)


def serious_findings(page, selector, rules=None):
    """What axe-core holds against the matching elements."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    return page.evaluate(SERIOUS, [selector, {"runOnly": rules} if rules else {}])


class Stage:
    """One page, reused. Call it with a LiveFigure, or with the HTML of one, to show that figure."""

    def __init__(self, browser, size=DESK):
        self.size = size
        viewport = {"width": size[0], "height": size[1]}
        self.page = browser.new_page(viewport=viewport, has_touch=True, offline=True)
        self.page.set_default_timeout(PATIENCE_MS)
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("console", lambda note: note.type == "error" and self.errors.append(note.text))
        self.page.set_content(PAGE)

    def __call__(self, figure):
        self.page.evaluate(INSERT, figure if isinstance(figure, str) else figure.html)
        assert self.page.locator("[data-ready]").count(), self.errors
        return Shown(self.page.locator("[data-live-figure]").first)

    @contextmanager
    def narrow(self, size=SMALL_PHONE):
        self.resize(size)
        try:
            yield
        finally:
            self.resize(self.size)

    def resize(self, size):
        self.page.set_viewport_size({"width": size[0], "height": size[1]})
        self.page.evaluate(SETTLE)

    @contextmanager
    def dark(self):
        self.page.evaluate("document.documentElement.dataset.theme = 'dark'")
        try:
            yield
        finally:
            self.page.evaluate("document.documentElement.dataset.theme = 'light'")


def stored_figures(notebook):
    """The HTML of each live figure in a notebook's saved outputs."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    return [html for html in pages if "data-live-figure=" in html]


def rebuilt(html):
    """A stored figure's data, in its scene and the kit as they are on disk."""
    scene, data = re.search(r'data-live-figure="(\w+)" data-input="([^"]*)"', html).groups()
    no_picture = Picture(Figure(), "")
    return LiveFigure(scene, json.loads(unescape(data)), no_picture, digits=17)


def trial(scene, **data):
    """The HTML of a scene that a test has written, as a JavaScript function."""
    kit = FOLDER / "kit"
    uses = {"define": kit / "figure.js", "Plot": kit / "plot.js", "Space": kit / "space.js"}
    tag = f"trial-{abs(hash(scene))}"
    code = script(uses, f'define("{tag}", {json.dumps(squeezed(kit / "figure.css"))}, {scene});')
    given = escape(json.dumps({name: np.asarray(value).tolist() for name, value in data.items()}))
    return f'<{tag} data-live-figure="trial" data-input="{given}"></{tag}><script>{code}</script>'
