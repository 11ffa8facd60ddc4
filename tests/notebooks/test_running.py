"""The checks on the notebooks can fail, and refreshing is repeatable."""

import argparse
import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tests.benchmarks.faults import copy_project
from tests.lessons import LESSONS
from tests.notebooks.figures import differences, load, reference_file
from tests.oracles import ROOT
from tools.refresh import notebook_named, refresh


def nbval(folder):
    """Run lesson 04 under the project's settings, with the copy of gsreg in this folder."""
    command = [sys.executable, "-m", "pytest", "-x", "-p", "no:cacheprovider", LESSONS[4].name]
    environment = os.environ | {"PYTHONPATH": str(folder)}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_a_wrong_gsreg_turns_a_notebook_red(tmp_path):
    shutil.copytree(ROOT / "gsreg", tmp_path / "gsreg")
    for file in (ROOT / "pyproject.toml", LESSONS[4]):
        shutil.copy(file, tmp_path)

    # Coefficients off by 0.01% raise no error, so only the comparison of outputs can notice.
    with (tmp_path / "gsreg" / "__init__.py").open("a") as package:
        package.write("coefficients = lambda X, y, right=coefficients: right(X, y) * 1.0001\n")
    result = nbval(tmp_path)
    assert result.returncode == 1 and "Cell outputs differ" in result.stdout
    assert "gsreg.coefficients(" in result.stdout  # It is the first cell to fail.


def test_refresh_renews_the_figure_reference_and_then_changes_nothing(tmp_path):
    root = copy_project(tmp_path)
    shutil.copytree(ROOT / "tools", root / "tools", ignore=shutil.ignore_patterns("node_modules"))
    reference = root / reference_file(LESSONS[0]).relative_to(ROOT)
    reference.unlink()
    lesson = root / "notebooks" / LESSONS[0].name
    subprocess.run([sys.executable, "tools/refresh.py", "00"], cwd=root, check=True)
    assert not list(differences(load(reference_file(LESSONS[0])), load(reference)))

    copy = tmp_path / "copy.ipynb"
    shutil.copy(lesson, copy)
    subprocess.run([sys.executable, "tools/refresh.py", copy], cwd=root, check=True)
    assert copy.read_bytes() == lesson.read_bytes() and b"image/png" in copy.read_bytes()


def test_refresh_names_a_failing_cell_and_leaves_the_notebook_alone(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("1"), new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    with pytest.raises(SystemExit, match="Code cell 2 of broken.ipynb raised ZeroDivisionError"):
        refresh(path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", ["99", "missing.ipynb", __file__], ids=["number", "path", "kind"])
def test_refresh_takes_only_a_notebook(name):
    with pytest.raises(argparse.ArgumentTypeError, match="no such notebook"):
        notebook_named(name)


def group(item):
    (mark,) = item.iter_markers("xdist_group")
    return mark.args[0]


@pytest.mark.parametrize(("path", "id"), [(LESSONS[5], None), (None, "5.2")], ids=["path", "id"])
def test_the_tests_of_a_lesson_share_a_worker(request, path, id):
    assert group(request.node) == "lesson05"


@pytest.fixture(scope="module")
def costly():
    return None


@pytest.mark.parametrize("lesson", [5])
def test_cells_and_users_of_a_modules_fixture_stay_with_their_file(request, costly, lesson):
    cells = [item for item in request.session.items if item.path.suffix == ".ipynb"]
    for item in (request.node, *cells):
        assert group(item) == item.path.relative_to(ROOT).as_posix()
