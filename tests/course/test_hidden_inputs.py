"""A failing case is shown for a visible test, and never for a hidden one, in grading's feedback."""

import threading

import pytest

pytest.importorskip("nbgrader")

from nbformat.v4 import new_code_cell, new_notebook  # noqa: E402

from gsreg.grading.assignment import load_assignment  # noqa: E402
from gsreg.grading.cells import Cell  # noqa: E402
from gsreg.grading.running.execution import Runner  # noqa: E402
from gsreg.grading.running.scoring import score  # noqa: E402
from tests.grading.classroom import graded, save  # noqa: E402
from tests.waiting import PATIENCE  # noqa: E402

SETUP = "import numpy as np\nfrom gsreg.course.homework import call, expect"
TEST = """expect(call({name}, np.array([1.0, 2])), [2, 4], "Double it.")
### BEGIN HIDDEN TESTS
expect(call({name}, np.array([-7351.0, 2, 5])), [-14702, 4, 10], "{hint}")
### END HIDDEN TESTS"""
WORK = """
def plainly(x): return -2 * x
def secretly(x): return 2 * abs(x)
def hinted(x): return 2 * abs(x)
def crashes(x): return x * [2, 2]
"""


def test_feedback_holds_nothing_of_a_hidden_test(tmp_path):
    hints = {"plainly": "", "secretly": "", "hinted": "Hint: signs.", "crashes": ""}
    cells = [
        graded(new_code_cell, "setup", SETUP),
        graded(new_code_cell, "work", "0", solution=True),
    ]
    for name, hint in hints.items():
        cells.append(graded(new_code_cell, name, TEST.format(name=name, hint=hint), 1))
    quiz = load_assignment(save(new_notebook(cells=cells), tmp_path / "quiz.ipynb"))
    outcome = score([Cell("code", WORK, "work")], quiz, Runner({}, PATIENCE, threading.Event()))
    why = {name: result.why for name, result in outcome.scores.items()}
    assert "wrong sign" in why["plainly"] and "plainly(x=np.array([1.0, 2]))" in why["plainly"]
    assert why["secretly"] == why["crashes"] == "A check on other inputs failed."
    assert why["hinted"] == "A check failed. Hint: signs."
    assert "7351" not in str(outcome) and "14702" not in str(outcome)
