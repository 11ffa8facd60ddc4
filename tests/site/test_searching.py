"""Search, for the words of a textbook or an exam."""

import re

import pytest
from playwright.sync_api import expect

from tests.site.reading import ONE_BUILD

pytestmark = ONE_BUILD
# Each lesson, and some of the terms that it explains.
EXPLAINS = {
    "01": ["dependent variable"],
    "06": [
        "multicollinearity",
        "FWL",
        "Frisch-Waugh-Lovell",
        "VIF",
        "heteroscedasticity",
        "heteroskedasticity",
        "homoskedasticity",
        "hypothesis",
        "critical value",
        "significance level",
        "Type I error",
    ],
    "07": ["Gauss-Markov", "BLUE", "law of large numbers", "serial correlation"],
    "08": [
        "floating point",
        "machine epsilon",
        "backward stability",
        "fixed effects",
        "panel data",
    ],
    "10": ["Wald", "Chow"],
    "11": ["GLS", "generalized least squares"],
    "12": ["instrumental variables", "2SLS", "exclusion restriction", "reduced form"],
    "13": ["pivoting"],
}
TERMS = {term: lesson for lesson, terms in EXPLAINS.items() for term in terms}
# Sphinx lists results one at a time, and fetches each page to quote it. This skips both.
RANKED = """words => {
    const perform = Search._performSearch;
    let results;
    Search._performSearch = (...given) => (results = perform(...given), []);
    Search.query(words);
    Search._performSearch = perform;
    return results.reverse().map(([page, title, anchor]) => page + anchor);
}"""


@pytest.fixture(scope="module")
def ranked(site, served):
    page, _ = served
    page.goto(site.url + "search.html?q=Longley")
    page.locator("#search-results a").first.wait_for()
    return lambda words: page.evaluate(RANKED, words)


def test_a_term_leads_to_its_lesson(ranked):
    firsts = {term: ranked(term)[:3] for term in TERMS}
    missed = {
        term: pages
        for term, pages in firsts.items()
        if not any(page.startswith(f"notebooks/{TERMS[term]}") for page in pages)
    }
    assert missed == {}


def test_pages_for_students_come_before_the_others(ranked):
    for words in ("exercises", "Binder", "figures"):
        pages = [page.partition("#")[0] for page in ranked(words)]
        others = {"docs/exercises", "docs/grading", "docs/live-figures", "docs/instructors"}
        first_other = min(place for place, page in enumerate(pages) if page in others)
        assert first_other > 0
        assert not any(re.match("notebooks/|docs/setup", page) for page in pages[first_other:])


def test_a_result_quotes_the_definition_with_no_tex(site, served):
    page, _ = served
    page.goto(site.url + "search.html?q=hat-matrix")
    expect(page.locator("#search-results .context").first).to_contain_text("matrix P")
    page.wait_for_selector(".search-summary:has-text('finished')")
    page.wait_for_load_state("networkidle")
    assert not re.search(r"\\|\$", page.locator("#search-results").inner_text())
