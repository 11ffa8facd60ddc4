"""Reruns, and what the results folder keeps between them."""

import json
import signal
import subprocess
import sys

import pytest

from gsreg.cli.common import CommandError
from gsreg.grading import records
from gsreg.grading.running import batch
from gsreg.grading.running.scoring import Outcome, Score
from tests.grading.classroom import (
    RIGHT,
    answered,
    assignment,
    cell_named,
    fill_in,
    grades,
    homework,
    save,
    summary,
)
from tests.waiting import PATIENCE


@pytest.fixture
def grade(source, tmp_path):
    def run(folder="in", *options, name="quiz", out="out"):
        paths = [tmp_path / folder, "--out", tmp_path / out, "--source", source]
        return homework("grade", name, *paths, *options)

    return run


def all_right(cells, assignment, runner):
    tests = [problem for problem in assignment.problems if not problem.written]
    return Outcome({problem.name: Score(problem.points, "") for problem in tests}, [], False)


def test_a_term_of_reruns(quiz, grade, source, tmp_path, capsys, no_kernels, monkeypatch):
    monkeypatch.setattr(batch, "score", all_right)
    out = tmp_path / "out"
    save(answered(quiz.handout), tmp_path / "in/ada.ipynb")
    grade()
    fill_in(out / "marks.csv", points="3")
    assert grade() == 1
    assert "'3' is not a number from 0 to 2" in grades(out)["ada"]["reason"]

    fill_in(out / "marks.csv", "cp1252", ";", points="1,5", comment="Say <why>")
    assert grade() == 0
    assert summary(out) == {"ada": ("9.5", "graded")}
    assert "Say &lt;why&gt;" in (out / "feedback/ada.html").read_text(encoding="utf-8")

    capsys.readouterr()
    save(answered(quiz.handout), tmp_path / "late/bo.ipynb")
    (tmp_path / "late/ada.ipynb").write_text("")
    grade("late")
    assert "[1/1] bo" in capsys.readouterr().out
    assert summary(out) == {"ada": ("9.5", "graded"), "bo": ("8", "needs marking")}

    revised = assignment()
    cell_named(revised, "p2_dot").metadata.nbgrader.points = 15
    revised.cells[-1].source = "Hand it in by Friday."
    save(revised, source / "quiz.ipynb")
    grade()
    assert summary(out) == {"ada": ("19.5", "graded"), "bo": ("18", "needs marking")}
    said = capsys.readouterr().out
    assert "ada: The score moved from 9.5 to 19.5 (p2_dot from 5 to 15)." in said
    assert "bo: The score moved from 8 to 18" in said

    save(answered(quiz.handout, why="Second thoughts"), tmp_path / "in/ada.ipynb")
    assert grade() == 0
    assert summary(out)["ada"] == ("18", "needs marking")
    assert "changed after it was marked" in grades(out)["ada"]["reason"]


def test_a_longer_timeout_regrades_those_who_were_stopped(
    quiz, grade, tmp_path, capsys, no_kernels, monkeypatch
):
    def needs_four_seconds(cells, assignment, runner):
        outcome = all_right(cells, assignment, runner)
        if runner.timeout < 4:
            outcome.scores["p1_mean"] = Score(0, "The test timed out.")
            outcome.cut_short = True
        return outcome

    monkeypatch.setattr(batch, "score", needs_four_seconds)
    save(answered(quiz.handout), tmp_path / "in/ada.ipynb")
    grade("in", "--timeout", 3)
    assert grades(tmp_path / "out")["ada"]["score"] == "5"
    assert "ada: A cell was stopped" in capsys.readouterr().out
    grade()
    assert grades(tmp_path / "out")["ada"]["score"] == "8"


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_keeps_finished_work(quiz, grade, source, tmp_path, capsys, no_kernels, monkeypatch):
    waits = "import time; time.sleep(600)\n"
    save(answered(quiz.handout), tmp_path / "in/ada.ipynb")
    save(answered(quiz.handout, mean=waits + RIGHT["mean"]), tmp_path / "in/bo.ipynb")
    # A test run in the background inherits a SIGINT that is ignored.
    program = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); "
        "from gsreg.cli import main; sys.exit(main())"
    )
    command = [sys.executable, "-c", program, "homework", "grade", "quiz", "in", "--out", "out"]
    command += ["--source", source, "--jobs", "2", "--timeout", "600"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if line.startswith("[1/2]"))
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
    assert summary(tmp_path / "out") == {"ada": ("8", "needs marking"), "bo": ("", "pending")}
    monkeypatch.setattr(batch, "score", all_right)
    grade()
    assert "[1/1] bo: 8 of 8" in capsys.readouterr().out


def test_solutions_that_fail_here_stop_the_grading(quiz, grade, source, tmp_path):
    broken = assignment()
    cell_named(broken, "setup").source = "import not_installed"
    save(broken, source / "quiz.ipynb")
    save(answered(quiz.handout), tmp_path / "in/ada.ipynb")
    with pytest.raises(CommandError, match="fail p1_mean .*not_installed"):
        grade()
    assert not (tmp_path / "out/grades.csv").exists()


@pytest.fixture
def unusable_class(tmp_path):
    """A class that needs no kernel."""
    for name in ("a+b", "a=b"):
        (tmp_path / "in" / name).mkdir(parents=True)


def test_names_that_make_the_same_file_name_get_a_page_each(unusable_class, grade, tmp_path):
    grade()
    assert len(list((tmp_path / "out/feedback").iterdir())) == 2


def test_edits_to_the_gradebook_are_kept_in_a_copy(unusable_class, grade, tmp_path):
    grade()
    (tmp_path / "out/grades.csv").write_text("my marks")
    grade()
    grade()
    assert [path.read_text() for path in tmp_path.glob("out/grades-edited-*")] == ["my marks"]


def test_mistaken_arguments_are_refused(unusable_class, grade, source, tmp_path):
    save(assignment(), source / "exam.ipynb")
    grade()
    with pytest.raises(CommandError, match="holds the results of quiz"):
        grade(name="exam")
    with pytest.raises(CommandError, match="It has: exam, quiz"):
        grade(name="hw9")
    with pytest.raises(CommandError, match="does not exist"):
        grade("missing")
    with pytest.raises(CommandError, match="holds no submissions"):
        grade("in/a+b")
    with pytest.raises(CommandError, match="never written to"):
        grade(out="in/results")
    (tmp_path / "out/results.json").write_text('{"format": 3}')
    with pytest.raises(CommandError, match="later gsreg"):
        grade()
    (tmp_path / "out/results.json").unlink()
    with pytest.raises(CommandError, match="without a results.json"):
        grade()


def test_format_1_stays_readable(tmp_path):
    record = {
        "student": "ada",
        "cells": [["markdown", "Because", "why"]],
        "answers": {"why": "Because"},
        "notes": [],
        "outcome": {"scores": {"p1": [3.0, ""]}, "notes": [], "cut_short": False},
        "fingerprint": "ab12",
        "timeout": 30,
    }
    (tmp_path / "records").mkdir()
    (tmp_path / "records/ada.json").write_text(json.dumps(record))
    (tmp_path / "results.json").write_text('{"format": 1, "assignment": "quiz"}')
    loaded = records.load_records(tmp_path)[0]
    assert loaded.outcome == Outcome({"p1": Score(3, "")}, [], False)
    assert loaded.cells[0].grade_id == "why"
