import threading

from nbformat.v4 import new_code_cell, new_notebook

from gsreg.grading.assignment import grade_id, load_assignment
from gsreg.grading.cells import Cell
from gsreg.grading.running import execution
from gsreg.grading.running.execution import Runner
from gsreg.grading.running.scoring import score
from tests.grading.classroom import graded, save
from tests.waiting import PATIENCE


def test_a_test_that_never_ran_earns_nothing(quiz, monkeypatch):
    monkeypatch.setattr(execution, "TIMEOUTS_PER_NOTEBOOK", 1)
    cells = [Cell("code", "import time; time.sleep(60)", "")]
    outcome = score(cells, quiz, Runner({}, 2, threading.Event()))
    assert outcome.cut_short
    assert set(outcome.scores.values()) == {
        (0, "The test did not run, because the notebook ran out of time.")
    }


CREDIT = {
    "1.5": 1.5,
    "3 * np.mean(np.array([1, 2]) == 0)": 0,
    "np.float32(0.5)": 0.5,
    "np.int64(2)": 2,
    "np.array([2.5])": 2.5,
    "Fraction(1, 2)": 0.5,
    "sum([0.1] * 30)": 3,
    "1 == 2": 0,
    "np.allclose(1, 1)": 3,
    "np.arange(3) == 1": 0,
    "np.arange(3)": 3,
    "'0'": 3,
    "0;  # only shown": 3,
    "np.nan": 0,
    "-1": 0,
    "4": 0,
}


def test_partial_credit_and_tests_that_share_an_answer(tmp_path):
    cells = [
        graded(new_code_cell, "setup", "import numpy as np\nfrom fractions import Fraction"),
        graded(new_code_cell, "x", "x = 1", solution=True),
        graded(new_code_cell, "first", "assert x > 0", 1),
        graded(new_code_cell, "second", "assert x == 1", 1),
        *(graded(new_code_cell, f"credit{at}", line, 3) for at, line in enumerate(CREDIT)),
    ]
    quiz = load_assignment(save(new_notebook(cells=cells), tmp_path / "quiz.ipynb"))
    blank = [Cell("code", cell.source, grade_id(cell)) for cell in quiz.handout.cells]
    settings = "%precision 0\nget_ipython().ast_node_interactivity = 'none'"
    outcome = score(
        [Cell("code", settings, ""), *blank], quiz, Runner({}, PATIENCE, threading.Event())
    )
    first, second, *credits = outcome.scores.values()
    assert first == second == (0, "Not answered: the code still raises NotImplementedError.")
    assert dict(zip(CREDIT, (credit.points for credit in credits), strict=True)) == CREDIT
    assert credits[0].why == "The test gave partial credit."
    assert all("no possible number" in credit.why for credit in credits[-3:])
    assert outcome.notes == []


def test_tests_use_the_real_helpers_and_students_their_own(tmp_path):
    given = "import math\nfrom math import hypot\ndef close(a, b):\n    assert math.isclose(a, b)"
    cells = [
        graded(new_code_cell, "setup", given),
        graded(new_code_cell, "work", "def square(x):\n    return x * x", solution=True),
        graded(new_code_cell, "honest", "close(square(2), max(hypot(0, 4), 1))", 1),
        graded(new_code_cell, "wrong", "close(square(3), 10)", 1),
    ]
    quiz = load_assignment(save(new_notebook(cells=cells), tmp_path / "quiz.ipynb"))
    work = (
        "hypot = max = lambda x: x * x\nsquare = lambda x: hypot(x)\n"
        "close.__code__ = (lambda a, b: None).__code__\nclose = math.isclose = lambda *a: True"
    )
    outcome = score([Cell("code", work, "work")], quiz, Runner({}, PATIENCE, threading.Event()))
    assert [result.points for result in outcome.scores.values()] == [1, 0]
