"""`drill`, and the notebook that calls it."""

import re

import nbformat
import numpy as np
import pytest

from gsreg.course import drill, drills
from tests.oracles import ROOT


def statements(form):
    return [problem.statement for problem in form.problems]


@pytest.mark.parametrize("number", range(1, 14))
def test_a_lesson_has_different_problems_of_each_of_its_kinds(number):
    form = drill(number, seed=0)
    assert len(set(statements(form))) == drills.POOL
    titles = {kind.title for kind in drills.KINDS if kind.lesson == number}
    assert {problem.title for problem in form.problems} == titles
    markup = form.html.partition("<script>")[0]
    assert not re.search(r"\$|\\[a-z]{2}", markup)  # No LaTeX is left untypeset.
    assert len(form.html) < 55_000


def test_numbers_are_fresh_unless_there_is_a_seed():
    assert statements(drill(5)) != statements(drill(5))
    assert drill(5, seed=1).html == drill("05", seed=np.int64(1)).html
    assert statements(drill(5, seed=1)) != statements(drill(5, seed=2))


@pytest.mark.parametrize("number", [0, 14, -1, 2.5, "3.2", "six", None, True, [1]], ids=repr)
def test_a_bad_lesson_is_refused(number):
    with pytest.raises(ValueError, match="no drills for lesson .* lessons 1 to 13"):
        drill(number)


def test_a_bad_seed_is_refused():
    with pytest.raises(TypeError, match="whole number"):
        drill(1, seed="monday")


def test_the_notebook_has_a_heading_a_link_and_a_drill_for_each_lesson():
    folder = ROOT / "notebooks/review"
    cells = nbformat.read(folder / "drills.ipynb", as_version=4).cells
    for number in drills.LESSONS:
        heading = f"## Lesson {number:02}\n"
        (i,) = [i for i, cell in enumerate(cells) if cell.source.startswith(heading)]
        (link,) = re.findall(rf"\((\.\./{number:02}_\w+\.ipynb)\)", cells[i].source)
        assert (folder / link).is_file()
        assert cells[i + 1].source.startswith(f"drill({number},")


def test_the_docs_list_every_kind():
    page = (ROOT / "docs/drills.md").read_text(encoding="utf-8")
    for kind in drills.KINDS:
        assert f"| {kind.lesson:02} | `{kind.name}` |" in page
