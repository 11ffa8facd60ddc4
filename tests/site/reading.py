"""What the tests of the built site share."""

import re
import unicodedata

import pytest

from tests.lessons import LESSONS, REVIEW, read
from tests.oracles import ROOT
from tests.waiting import PATIENCE_MS

ONE_BUILD = pytest.mark.xdist_group("site")
DESK, PHONE = {"width": 1280, "height": 720}, {"width": 320, "height": 700}
NOTEBOOKS = [*LESSONS, *REVIEW]
PAGE_OF = {path: path.relative_to(ROOT).with_suffix(".html").as_posix() for path in NOTEBOOKS}
# Wider than the build's own patterns, so that a new way of asking is noticed.
ASKS_FOR_PYTHON = re.compile(
    r"\bsliders?\b(?! in place)(?<!the sliders)|Shift\+Enter|▸|will (draw|appear) here"
    r"|\b(re)?run (all )?(the|this|that) (next |last )?cell|\bfill (in )?the gap\b",
    re.I,
)
ASKS_FOR_A_SCREEN = re.compile(
    r"(?<!you )(?<!you then )(?<!import )"
    r"\b(click|drag|swing|hover|tap|press|slide(?! a window))\b(?!\()",
    re.I,
)


def unlabelled(paragraphs, request, labels):
    """The requests that come before their paragraph has said where they can be met."""
    faults = []
    for paragraph in paragraphs:
        before = re.split(labels, paragraph, flags=re.I)[0]
        if request.search(before):
            faults.append(before)
    return faults


def watched(browser, base, **options):
    """A page, and a list that gains its errors and its requests for anything outside `base`."""
    page, faults = browser.new_page(viewport=DESK, reduced_motion="reduce", **options), []
    page.set_default_timeout(PATIENCE_MS)
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda note: note.type == "error" and faults.append(note.text))
    page.on("request", lambda asked: asked.url.startswith(base) or faults.append(asked.url))
    return page, faults


def markdown(path):
    return "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")


def squeezed(text):
    return "".join(unicodedata.normalize("NFKC", text).split())
