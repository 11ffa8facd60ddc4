"""Print the book with Chromium."""

import io
import sys
from contextlib import closing
from pathlib import Path

from playwright.sync_api import Browser, Page
from pypdf import PdfReader

from tools.site.book import book
from tools.site.course import Course

TEXT_WIDTH = 650  # Pixels between the margins that book.html sets. Figures are drawn to fit it.
READY = Path(__file__).with_name("ready.js")
UNPAINTED = "body { visibility: hidden; }"  # The first printing is only for its page breaks.
NUMBER = """pages => document.querySelectorAll("a.page").forEach(
    link => link.textContent = pages[link.hash.slice(1)])"""


def print_course(browser: Browser, course: Course, html: Path, to: Path, paper: str) -> None:
    """Write the PDF from the built pages in `html`."""
    source = html / "notebooks/book.html"
    source.write_text(book(course, html, paper), encoding="utf-8")
    with closing(browser.new_page(viewport={"width": TEXT_WIDTH, "height": 900})) as page:
        page.set_default_timeout(300_000)
        page.emulate_media(media="print")
        page.goto(source.as_uri())
        page.evaluate(READY.read_text(encoding="utf-8"))
        page.emulate_media(media="null")
        to.write_bytes(_with_page_numbers(page))
    source.unlink()


def _with_page_numbers(page: Page) -> bytes:
    """Chromium cannot refer to a page by number. As with LaTeX, print until the numbers hold."""
    blank = page.add_style_tag(content=UNPAINTED)
    found = _pages_of_anchors(page.pdf(prefer_css_page_size=True))
    blank.evaluate("style => style.remove()")
    for _ in range(3):
        written = found
        page.evaluate(NUMBER, written)
        pdf = page.pdf(prefer_css_page_size=True, outline=True, tagged=True)
        found = _pages_of_anchors(pdf)
        if found == written:
            return pdf
    print("The PDF's page numbers did not settle, and some are wrong.", file=sys.stderr)
    return pdf


def _pages_of_anchors(pdf: bytes) -> dict[str, int]:
    reader = PdfReader(io.BytesIO(pdf))
    return {
        name.removeprefix("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }
