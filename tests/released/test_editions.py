"""The two promises, against what `run.py release` recorded of each edition."""

import re
import tarfile
from functools import cache

import nbformat
import numpy as np
import pytest

from gsreg.course.exercises.progress import saved_progress
from tests.grading.classroom import grades, homework, read_rows
from tests.lessons import execute, exercise_id
from tests.oracles import ROOT
from tests.waiting import PATIENCE
from tools.release import record
from tools.release.__main__ import check_version
from tools.release.names import public_names

VERSION = record.version_of(ROOT)
RECORDED = sorted(path.name.removesuffix(".tar.xz") for path in record.ARCHIVES.glob("[0-9]*.xz"))
# The rest of the suite tests today's own lessons and homework.
EARLIER = [version for version in RECORDED if version != VERSION]
# 0.1.0 is older than `run.py release`. This holds its code cells, with its solutions typed in.
FIRST_WORKED = record.ARCHIVES / "worked_with_0_1_0.tar.xz"


@cache
def notebooks_in(archive, folder):
    with tarfile.open(archive) as packed:
        files = [file for file in packed if re.fullmatch(rf"{folder}[^/]+\.ipynb", file.name)]
        texts = {file.name: packed.extractfile(file).read().decode() for file in files}
    return {name.removeprefix(folder): nbformat.reads(text, 4) for name, text in texts.items()}


def worked_lessons():
    editions = {"0.1.0": notebooks_in(FIRST_WORKED, "")}
    for version in EARLIER:
        editions[version] = notebooks_in(record.archive_of(version), "worked/")
    for version, notebooks in editions.items():
        for name, notebook in notebooks.items():
            yield pytest.param(name[:2], notebook, id=f"{version}-{name[:2]}")


def run(notebook):
    """Each code cell, with the value of its last line."""
    namespace = {"__name__": "__main__"}
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    with np.printoptions():
        return [(cell, execute(cell.source, namespace)) for cell in cells]


@pytest.fixture(params=EARLIER)
def belongings(request, tmp_path, monkeypatch):
    with tarfile.open(record.archive_of(request.param)) as archive:
        archive.extractall(tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)
    # That costs a kernel, and these answers are the solutions.
    monkeypatch.setattr("gsreg.grading.running.batch.check_solutions", lambda *_: None)
    return tmp_path


@pytest.mark.every_lesson
def test_nothing_released_changes_without_a_record():
    if ".dev" in VERSION:
        assert VERSION.partition(".dev")[0] not in RECORDED, "That version is released already."
        return
    advice = (
        "Record a new edition with `python3 run.py release VERSION`. "
        "Until you do, give pyproject.toml the next version, ending in .dev0."
    )
    assert VERSION in RECORDED, advice
    assert record.changes_since(VERSION) == [], advice


def test_the_comparison_with_a_record_can_fail():
    changed = record.changes_since("0.2.0")
    assert {"00_start_here.ipynb", "gsreg.course.steps"} <= set(changed)


@pytest.mark.parametrize(
    ("version", "cause"), [("0.2.0", "recorded already"), ("0.2.1", "comes before"), ("1", "1.2.0")]
)
def test_a_release_needs_a_new_and_later_version(version, cause):
    with pytest.raises(SystemExit, match=cause):
        check_version(version, is_past=False)
    check_version("0.2.1", is_past=True)
    check_version("100.0.0", is_past=False)


@pytest.mark.parametrize("version", RECORDED)
def test_every_released_name_is_still_there(version):
    assert sorted(set(record.recorded_names(version)) - set(public_names())) == []


@pytest.mark.parametrize(("lesson", "notebook"), list(worked_lessons()))
def test_a_worked_lesson_still_runs_and_its_answers_pass(lesson, notebook):
    verdicts = [value for cell, value in run(notebook) if exercise_id(cell)]
    assert verdicts and all(verdicts), verdicts


def test_saved_verdicts_still_count(belongings):
    lessons, unreadable = saved_progress(sorted(belongings.glob("worked/*.ipynb")))
    assert not unreadable
    assert {status for lesson in lessons for status in lesson.statuses.values()} == {"correct"}


@pytest.mark.parametrize("name", ["hw1", "hw2", "hw3", "hw4", "hw5"])
def test_an_answered_handout_runs_and_earns_every_automatic_point(belongings, name):
    path = belongings / f"answered/{name}.ipynb"
    run(nbformat.read(path, 4))
    assert homework("grade", name, path, "--out", "new", "--timeout", PATIENCE) == 0
    (row,) = grades(belongings / "new").values()
    assert (row["score"], row["reason"]) == ("88", "")
    # The answers are the instructor's own, which may be flagged. Nothing handed out may be.
    assert row["flags"] in ("", "Nearly the same as the source's solution: code.")


def test_results_keep_their_marks_and_adjustments(belongings):
    results = belongings / "results"
    before = grades(results)
    for_canvas = read_rows(results / "canvas-grades.csv")
    assert homework("term", "results", "--out", "term.csv") == 0
    scores = [row["hw1"] for row in read_rows(belongings / "term.csv")]
    assert scores == [row["score"] for row in before.values()]

    regrade = ["grade", "hw1", "uploads", "--out", "results", "--timeout", PATIENCE]
    for command in (["marks", "results"], regrade):
        assert homework(*command) == 0
        for student, row in grades(results).items():
            assert {column: row[column] for column in before[student]} == before[student]
        assert list(grades(results)) == list(before)
        assert read_rows(results / "canvas-grades.csv") == for_canvas
    feedback = "".join(page.read_text("utf-8") for page in results.glob("feedback/*.html"))
    assert "Say why, naïvely." in feedback and "Handed in on paper too" in feedback
