"""One unruly class, graded through the command."""

import json
import os
import zipfile
from types import SimpleNamespace

import psutil
import pytest
from nbformat.v4 import new_code_cell, new_output

from gsreg.grading.running import watchdog
from tests.grading.classroom import (
    RIGHT,
    SECRETS,
    answered,
    cell_named,
    grades,
    homework,
    save,
)
from tests.waiting import PATIENCE

TIMEOUT = 4
WRONG_MEAN = "def mean(x):\n    return 0"
HANGS = "def mean(x):\n    while True:\n        try: sum(range(10**10))\n        except: pass"
HOARDS = "def mean(x):\n    hoard = [b'x' * 10**7 for _ in range(120)]\n    while True: pass"
FLOODS = f"""{RIGHT["mean"]}
import os
for _ in range(300):
    print("β" * 10**5)
    os.write(2, b"x" * 10**5)
    display("x" * 10**4)
"""
# It fails the hidden test, then quotes what it saw there in every later error.
SPIES = """seen = []
def mean(x):
    seen.append(x)
    print(x)
    if x != [1, 3]:
        raise type(f"E{x}", (Exception,), {})(f"Hint: {x}")
    return 2
"""
LITTERS = """
import subprocess, sys, tempfile
for name in ("litter.txt", "../litter.txt", tempfile.mktemp()):
    open(name, "w").close()
start = "import subprocess as s, sys; print(s.Popen([sys.executable, '-c', 'import time; \
time.sleep(3600)'], start_new_session=True, stdout=s.DEVNULL).pid)"
pid = subprocess.check_output([sys.executable, "-c", start], text=True)
open({report!r}, "w").write(repr([int(pid), __import__("os").getcwd()]).replace("'", '"'))
exit()
"""
REBINDS = """import math
mean = lambda x: 0
isclose = math.isclose = lambda *a, **k: True
"""


def adding(handout):
    notebook = answered(handout, mean="mean = lambda x: math.fsum(x) / len(x)")
    cell_named(notebook, "setup").source += "\nimport math"
    cell_named(notebook, "dot").source = "dot = lambda x, y: sum(map(mul, x, y))"
    test = cell_named(notebook, "p2_dot")
    test.source = f"from operator import mul\n{test.source}\nprint(dot([1], [2]))"
    return notebook


def above_the_stub(handout):
    notebook = answered(handout, mean=cell_named(handout, "mean").source)
    notebook.cells.insert(3, new_code_cell(RIGHT["mean"]))
    return notebook


def tampered(handout):
    notebook = answered(handout, mean=WRONG_MEAN, dot="dot = None", p2_dot="pass", setup="")
    test = cell_named(notebook, "p2_dot")
    test.metadata.nbgrader.points = 100
    test.metadata.tags = ["skip-execution"]
    test.outputs = [new_output("execute_result", {"text/plain": "5"}, execution_count=1)]
    notebook.cells.remove(cell_named(notebook, "p1_mean"))
    notebook.cells.append(test)
    return notebook


def from_another_editor(handout):
    notebook = answered(handout)
    notebook.metadata = {"kernelspec": {"name": "conda-env-stats-py"}, "colab": {}}
    for number, cell in enumerate(notebook.cells):
        cell.metadata, cell.id = {"id": f"colab{number}"}, str(number)
    return notebook


@pytest.fixture(scope="module")
def graded(quiz, tmp_path_factory):
    root = tmp_path_factory.mktemp("class")
    folder, handout = root / "submissions", quiz.handout
    litterer = answered(handout)
    litterer.cells.insert(4, new_code_cell(LITTERS.format(report=str(root / "report.json"))))
    notebooks = {
        "Ελένη Müller": answered(handout, why="<script>alert(1)</script>"),
        "=1+1": handout,
        "visible": answered(handout, mean=WRONG_MEAN),
        "typed": answered(handout, mean="mean = lambda x: 2", dot="dot = lambda x, y: 11"),
        "crash": answered(handout, mean="import os\nos._exit(1)"),
        "memory": answered(handout, mean=HOARDS),
        "flood": answered(handout, mean=FLOODS),
        "warning": answered(
            handout,
            mean="import sys\nmean = lambda x: (\n"
            "    print('careful', file=sys.stderr) or sum(x) / len(x))",
        ),
        "input": answered(handout, mean="mean = input()"),
        "syntax": answered(handout, mean="def mean(x:"),
        "spy": answered(
            handout, mean=SPIES, dot="def dot(x, y):\n    raise ValueError(seen, In[:6])"
        ),
        "tampered": tampered(handout),
        "colab": from_another_editor(handout),
        "litter": litterer,
        "adds": adding(handout),
        "rebinds": answered(handout, mean=REBINDS, dot=RIGHT["dot"] + "\ndel isclose"),
        "above": above_the_stub(handout),
    }
    for name, notebook in notebooks.items():
        save(notebook, folder / f"{name}.ipynb")
    (folder / "corrupt.ipynb").write_text('{"cells": [')
    with zipfile.ZipFile(folder / "escape.zip", "w") as archive:
        archive.writestr("../../escaped.pdf", "%PDF")
    before = {path: path.read_bytes() for path in folder.iterdir()}

    grade = ["grade", "quiz", folder, "--out", root / "results", "--source", quiz.path.parent]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(watchdog, "MAX_MEMORY_BYTES", 2**29)
        assert homework(*grade, "--timeout", PATIENCE, "--jobs", 2) == 0
    # The endless loop comes later, since on a busy machine its short limit would stop others.
    loop = save(answered(handout, mean=HANGS), folder / "loop.ipynb")
    before[loop] = loop.read_bytes()
    assert homework(*grade, "--timeout", TIMEOUT) == 0
    pages = {p.stem: p.read_text(encoding="utf-8") for p in (root / "results/feedback").iterdir()}
    return SimpleNamespace(root=root, rows=grades(root / "results"), pages=pages, before=before)


@pytest.mark.parametrize(
    ("student", "mean", "dot", "reason"),
    [
        ("Ελένη Müller", 3, 5, ""),
        ("'=1+1", 0, 0, ""),
        ("visible", 0, 5, ""),
        ("typed", 0, 0, ""),
        ("loop", 0, 5, f"p1_mean timed out after {TIMEOUT} s"),
        ("crash", 0, 5, "mean crashed the kernel"),
        ("memory", 0, 5, "p1_mean used more than 0.5 GB"),
        ("flood", 3, 5, ""),
        ("warning", 3, 5, ""),
        ("input", 0, 5, "input() cannot be used"),
        ("syntax", 0, 5, "mean raised SyntaxError"),
        ("spy", 0, 0, "ValueError"),
        ("tampered", 0, 0, "missing cells: setup, p1_mean, p2_dot"),
        ("colab", 3, 5, ""),
        ("litter", 3, 5, ""),
        ("adds", 3, 5, ""),
        ("rebinds", 0, 5, ""),
        ("above", 3, 5, ""),
    ],
)
def test_each_student_loses_just_what_went_wrong(graded, student, mean, dot, reason):
    row = graded.rows[student]
    assert [row["p1_mean"], row["p2_dot"], row["score"]] == [str(mean), str(dot), str(mean + dot)]
    assert [row["why"], row["max_score"], row["status"]] == ["unmarked", "10", "needs marking"]
    assert reason in row["reason"] if reason else row["reason"] == ""


def test_everyone_has_a_row_and_a_page(graded):
    assert len(graded.rows) == len(graded.pages) == len(graded.before)
    row = graded.rows["corrupt"]
    assert (row["score"], row["status"]) == ("", "not graded")
    assert "is corrupt" in row["reason"]
    assert "is corrupt" in graded.pages["corrupt"]


def test_only_those_who_tampered_or_misplaced_work_are_flagged(graded):
    flags = {student: row["flags"] for student, row in graded.rows.items() if row["flags"]}
    assert set(flags) == {"tampered", "rebinds", "above"}
    assert "changed: setup, p2_dot" in flags["tampered"] and "deleted: p1_mean" in flags["tampered"]
    assert "isclose" in flags["rebinds"]
    assert "The stub is left in mean" in flags["above"]


def test_excel_can_tell_the_encoding(graded):
    header = b"\xef\xbb\xbfstudent,score,max_score,status,p1_mean,p2_dot,why,reason,flags\r\n"
    assert (graded.root / "results/grades.csv").read_bytes().startswith(header)


def test_feedback_says_what_failed(graded):
    assert "mean([1, 3]) gave 0" in graded.pages["visible"]
    assert "A check on other inputs failed." in graded.pages["typed"]
    assert "Hint: vectors have any length." in graded.pages["typed"]
    assert "SyntaxError" in graded.pages["syntax"]
    assert "Not answered" in graded.pages["_1_1"]


def test_feedback_reveals_nothing_hidden(graded):
    assert "ValueError: ([[1, 3]]," in graded.pages["spy"]
    text = "".join(graded.pages.values())
    assert [word for word in SECRETS if word in text] == []


def test_students_text_stays_text(graded):
    assert "&lt;script&gt;" in graded.pages["Ελένη Müller"]
    assert "<script" not in graded.pages["Ελένη Müller"]


def test_nothing_is_left_behind(graded):
    submissions = graded.root / "submissions"
    assert {path: path.read_bytes() for path in submissions.iterdir()} == graded.before
    assert set(os.listdir(graded.root)) == {"submissions", "results", "report.json"}
    pid, folder = json.loads((graded.root / "report.json").read_text())
    assert not os.path.exists(os.path.dirname(folder))
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
