"""Handouts and results that gsreg 0.1.0 wrote, with marks typed in."""

import copy
import tarfile
from pathlib import Path

import nbformat
import pytest

from gsreg.cli.common import CommandError, bundled_notebooks
from gsreg.grading.assignment import load_assignment
from gsreg.grading.cells import is_untouched
from gsreg.grading.flags import raise_flags
from gsreg.grading.marking.answers import written_answer
from gsreg.grading.records import Record
from tests.grading.classroom import cell_named, cells_of, grades, homework, read_rows, save, summary
from tests.waiting import PATIENCE


@pytest.fixture
def old(tmp_path, monkeypatch):
    with tarfile.open(Path(__file__).with_name("made_by_0_1_0.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_results_open_whole_and_go_on(old, no_kernels):
    before, sheet = grades(old / "results"), (old / "results/marks.csv").read_bytes()
    assert homework("term", "results", "--out", "term.csv") == 0
    assert [row["hw1"] for row in read_rows(old / "term.csv")] == ["86.5", "8", ""]
    with pytest.raises(CommandError, match="earlier gsreg"):
        homework("marks", "results")

    assert homework("grade", "hw1", "in", "--out", "results") == 0
    for student, row in grades(old / "results").items():
        kept = ("status", "p7_verdict", "reason")
        assert [row[name] for name in kept] == [before[student][name] for name in kept]
        assert row["flags"] == ""
    assert list(grades(old / "results")) == list(before)
    assert (old / "results/marks.csv").read_bytes() == sheet
    assert "Say when each is right." in (old / "results/feedback/studenta (4021).html").read_text(
        "utf-8"
    )


def test_a_late_upload_in_old_results_is_not_undone(old, no_kernels):
    first = nbformat.read(old / "handout/hw1.ipynb", 4)
    cell_named(first, "p7_verdict").source = "A first try."
    save(first, old / "main/studentb_4022_99001_hw1.ipynb")
    homework("grade", "hw1", "main", "--out", "results")
    assert grades(old / "results")["studentb (4022)"]["p7_verdict"] == "2"


def test_a_student_who_was_split_gets_one_row_with_the_mark(old, capsys):
    assert len(grades(old / "split-results")) == 2
    for folder in ("named", "blind"):
        assert (
            homework("grade", "quiz", folder, "--out", "split-results", "--source", "source") == 0
        )
        assert summary(old / "split-results") == {"Student A (77)": ("9.5", "graded")}
    assert "automatic points" not in capsys.readouterr().out
    assert len(list((old / "split-results/feedback").iterdir())) == 1


def test_merged_students_are_parted_and_a_cheat_is_regraded(old):
    out = old / "merged-results"
    assert summary(out) == {"c": ("10", "graded"), "hw (2)": ("10", "graded")}
    assert homework("grade", "quiz", "folders", "--out", out, "--source", "source") == 0
    assert summary(out) == {
        "a": ("8", "needs marking"),
        "b": ("10", "graded"),
        "c": ("7", "graded"),
    }
    assert sorted(page.stem for page in (out / "feedback").iterdir()) == ["a", "b", "c"]
    assert "a/hw_2" not in (out / "feedback/b.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["hw1", "hw2", "hw3", "hw4"])
@pytest.mark.parametrize("ids", ["kept", "dropped"])
def test_an_old_handout_raises_no_flag_however_the_source_is_reworded(old, name, ids):
    source = nbformat.read(bundled_notebooks() / f"homework/{name}.ipynb", 4)
    reworded = copy.deepcopy(source)
    for cell in reworded.cells:
        if not cell.metadata.get("nbgrader", {}).get("solution"):
            cell.source = "".join(f"{line}  # new\n" for line in cell.source.splitlines()) + "pass"
    cells = cells_of(nbformat.read(old / f"handout/{name}.ipynb", 4))
    if ids == "dropped":
        cells = [cell._replace(grade_id="", cell_id="") for cell in cells]
    for notebook in (source, reworded):
        today = load_assignment(save(notebook, old / f"today/{name}.ipynb"))
        assert is_untouched(cells, today)
        assert written_answer(cells, today, today.written[0]) == ""
        assert raise_flags([Record("ada", cells)], today) == {"ada": []}


def test_an_old_handout_earns_full_marks_with_an_import_added(old):
    source = nbformat.read(bundled_notebooks() / "homework/hw1.ipynb", 4)
    [path] = (old / "in").glob("studenta*")
    notebook = nbformat.read(path, 4)
    for name in ("answer_4a", "answer_4b"):
        lines = cell_named(source, name).source.splitlines()
        cell_named(notebook, name).source = "\n".join(line for line in lines if "###" not in line)
    cell_named(notebook, "hw1_setup").source += "\nimport math"
    answer = cell_named(notebook, "answer_6")
    answer.source = answer.source.replace("np.pi", "math.pi")
    path = save(notebook, old / "ada.ipynb")
    homework("grade", "hw1", path, "--out", "new", "--timeout", PATIENCE)
    row = grades(old / "new")["ada"]
    assert (row["score"], row["reason"], row["flags"]) == ("88", "", "")
