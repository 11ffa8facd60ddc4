"""The bundled assignments, handed out and graded by the real commands."""

import copy
import html
import re
import subprocess
import sys
from pprint import pformat
from unittest import mock

import numpy as np
import pytest

pytest.importorskip("nbgrader")

from gsreg.grading.running import batch  # noqa: E402
from tests.course.attempts import ANSWERS  # noqa: E402
from tests.grading.classroom import cell_named, grades, homework, save  # noqa: E402
from tests.lessons import execute, read  # noqa: E402
from tests.notebooks.homework_mistakes import MISTAKES  # noqa: E402
from tests.oracles import ROOT  # noqa: E402
from tests.waiting import PATIENCE  # noqa: E402

NAMES = sorted(path.stem for path in ROOT.glob("notebooks/homework/*.ipynb"))
SECRET = re.compile(r"(?s)BEGIN (?:SOLUTION|HIDDEN TESTS)(.*?)END (?:SOLUTION|HIDDEN TESTS)")
NEEDS_GRADING = "early error"  # This student breaks cells, which grading must get past or restore.
VISIBLE_FAILURE = "A check that you can run yourself failed"

# Passes the visible checks by looking its arguments up among theirs.
KEY = "repr([len(a) if hasattr(a, 'columns') else a for a in arguments]).partition(' at 0x')[0]"
PARROT = """
def {name}(*arguments):
    known = {known}
    result = known.get({key}, next(iter(known.values())))
    if result == "refused":
        raise ValueError
    return result
"""


def role(cell):
    tags = cell.metadata.get("nbgrader", {})
    if tags.get("grade"):
        return "written" if tags["solution"] else "test"
    return "answer" if tags.get("solution") else "given"


def with_role(notebook, wanted):
    return {c.metadata.nbgrader.grade_id: c for c in notebook.cells if role(c) == wanted}


def points(notebook, wanted="test"):
    return {name: c.metadata.nbgrader.points for name, c in with_role(notebook, wanted).items()}


def filled_in(handout, answers):
    notebook = copy.deepcopy(handout)
    for name, source in answers.items():
        cell_named(notebook, name).source = source
    return notebook


def with_mistakes(notebook, mistakes):
    answers = {}
    for id, (right, wrong, _) in mistakes.items():
        source = cell_named(notebook, id).source
        assert source.count(right) == 1, id
        answers[id] = source.replace(right, wrong)
    return filled_in(notebook, answers)


@np.printoptions()  # the notebook changes them
def typed_in(solved):
    """A number for each formula, and for each function what the visible checks asked of it."""
    namespace, answers, asked = {}, {}, {}

    def recorded(function, known):
        def record(*arguments):
            key = eval(KEY)
            known[key] = "refused"
            result = function(*arguments)
            known[key] = [np.asarray(part).tolist() for part in result]
            return result

        return record

    for cell in solved.cells:
        if cell.cell_type == "code":
            execute(cell.source, namespace)
        if role(cell) == "answer":
            id = cell.metadata.nbgrader.grade_id
            if formula := re.search(r"Write your formula as: (\w+)", cell.source):
                answers[id] = f"{formula[1]} = sp.S(2)"
            else:
                name = re.match(r"def (\w+)", cell.source)[1]
                asked[id] = name, {}
                namespace[name] = recorded(namespace[name], asked[id][1])
    for id, (name, known) in asked.items():
        # On one line, thousands of numbers take gigabytes to read in Python 3.12.1.
        lines = pformat(known, sort_dicts=False)
        answers[id] = PARROT.format(name=name, known=lines, key=KEY)
    return answers


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    assert homework("release", folder) == 0
    return folder


@pytest.fixture(scope="module", params=NAMES)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def source(name):
    return read(ROOT / "notebooks" / "homework" / f"{name}.ipynb")


@pytest.fixture(scope="module")
def handout(name, released):
    return read(released / f"{name}.ipynb")


@pytest.fixture(scope="module")
def solved(source, handout):
    return filled_in(handout, {id: cell.source for id, cell in with_role(source, "answer").items()})


@pytest.fixture(scope="module")
def results(name, handout, solved, tmp_path_factory):
    other_ways = {id: answers["right"][0] for id, answers in ANSWERS[name].items()}
    # Kernels are slow to start, and nbval runs the source's own solutions.
    students = {
        "other ways": filled_in(solved, other_ways),
        "typed in": filled_in(handout, typed_in(solved)),
    }
    if NEEDS_GRADING in MISTAKES[name]:
        students[NEEDS_GRADING] = with_mistakes(solved, MISTAKES[name][NEEDS_GRADING])
    folder = tmp_path_factory.mktemp(name)
    for student, notebook in students.items():
        save(notebook, folder / "class" / f"{student}.ipynb")
    options = ["--out", folder / "results", "--timeout", PATIENCE]
    with mock.patch.object(batch, "check_solutions"):
        assert homework("grade", name, folder / "class", *options) == 0
    return folder / "results"


@np.printoptions()
def failed_tests(notebook):
    """Run every cell here, as grading does in a kernel: an error does not stop the rest."""
    namespace, failed = {"__name__": "__main__"}, set()
    for cell in notebook.cells:
        try:
            if cell.cell_type == "code":
                execute(cell.source, namespace)
        except Exception:
            if role(cell) == "test":
                failed.add(cell.metadata.nbgrader.grade_id)
    return failed


def earned(results, student, source):
    return {name: float(grades(results)[student][name]) for name in points(source)}


def feedback(results, student):
    return html.unescape((results / "feedback" / f"{student}.html").read_text(encoding="utf-8"))


def test_only_the_notebooks_are_released(released):
    assert sorted(path.name for path in released.iterdir()) == [f"{n}.ipynb" for n in NAMES]


def test_the_points_are_those_that_the_text_promises(source):
    automatic, written = points(source), points(source, "written")
    assert len(written) == 1 and sum(automatic.values()) + sum(written.values()) == 100
    text = "\n".join(cell.source for cell in source.cells if cell.cell_type == "markdown")
    problems = re.findall(r"(?ms)^## Problem (\d) [^\n]*\((\d+) points\)(.*?)(?=^## )", text)
    assert len(problems) > 6
    for number, promised, statement in problems:
        parts = [worth for id, worth in (automatic | written).items() if id[1] == number]
        assert sum(parts) == int(promised)
        if len(parts) > 1:
            assert parts == list(map(int, re.findall(r"\*\*\(\w\)\*\* \*(\d+) points", statement)))
    (rubric,) = with_role(source, "written").values()
    assert sum(map(int, re.findall(r"(?m)^- (\d+) points", rubric.source))) == sum(written.values())


def test_correct_work_earns_all_automatic_points(results, source):
    student = "other ways"
    assert earned(results, student, source) == points(source), feedback(results, student)
    row = grades(results)[student]
    assert (row["score"], row["max_score"], row["status"]) == ("88", "100", "needs marking")
    assert row["reason"] == ""


def test_no_work_earns_nothing(results, source, handout):
    assert earned(results, "typed in", source) == dict.fromkeys(points(source), 0)
    blanks = {id: cell.source for id, cell in with_role(handout, "answer").items()}
    assert failed_tests(filled_in(source, blanks)) == set(points(source))


def test_it_is_the_hidden_tests_that_stop_a_memorised_function(results, source):
    formulas = sum("Write your formula as" in cell.source for cell in source.cells)
    assert feedback(results, "typed in").count(VISIBLE_FAILURE) == formulas


def test_a_mistake_loses_just_its_own_points(results, source, name):
    for student, mistakes in MISTAKES[name].items():
        lost = {f"p{part}" for _, _, parts in mistakes.values() for part in parts.split()}
        expected = {id: 0 if id.split("_")[0] in lost else p for id, p in points(source).items()}
        if student == NEEDS_GRADING:
            assert earned(results, student, source) == expected
        else:
            failed = failed_tests(with_mistakes(source, mistakes))
            assert failed == {id for id in expected if expected[id] == 0}, student


def test_the_handout_holds_no_solution_rubric_or_hidden_test(source, released, name, handout):
    text = (released / f"{name}.ipynb").read_text(encoding="utf-8")
    assert not re.search("SOLUTION|HIDDEN|MARK SCHEME|hidden_tests|Hint:", text)
    for original, given in zip(source.cells, handout.cells, strict=True):
        assert not given.get("outputs")
        secrets = SECRET.findall(original.source)
        assert len(secrets) == (role(original) != "given")
        lines = {line.strip() for secret in secrets for line in secret.splitlines()} - {""}
        assert not lines & {line.strip() for line in given.source.splitlines()}


def test_the_visible_tests_run_without_the_grader(solved, tmp_path):
    no_grader = "import sys\nsys.modules['nbgrader'] = None"
    cells = [cell.source for cell in solved.cells if cell.cell_type == "code"]
    script = tmp_path / "student.py"
    script.write_text("\n".join([no_grader, *cells]), encoding="utf-8")
    command = [sys.executable, "-X", "utf8", script]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("the visible checks pass") == len(points(solved))


def test_the_guides_example_tells_right_from_wrong():
    guide = (ROOT / "docs" / "instructors.md").read_text(encoding="utf-8")
    answer, checks = re.findall(r"(?s)```python\n(.*?)```", guide)
    setup = cell_named(read(ROOT / "notebooks" / "homework" / "hw1.ipynb"), "hw1_setup").source
    with np.printoptions():
        exec(setup + "\n" + answer + checks, {})
        with pytest.raises(AssertionError, match="Hint"):
            exec(setup + "\n" + answer.replace(" / (X1 @ X1)", "") + checks, {})
