"""The checks on the notebooks can fail, and refreshing is repeatable."""

import os
import shutil
import subprocess
import sys

from tests.lessons import LESSONS
from tests.oracles import ROOT


def nbval(folder):
    """Run lesson 04 under the project's settings, with the copy of gsreg in this folder."""
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", LESSONS[4].name]
    environment = os.environ | {"PYTHONPATH": str(folder), "PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_a_wrong_gsreg_turns_a_notebook_red(tmp_path):
    shutil.copytree(ROOT / "gsreg", tmp_path / "gsreg")
    for file in (ROOT / "pyproject.toml", LESSONS[4]):
        shutil.copy(file, tmp_path)
    assert nbval(tmp_path).returncode == 0

    # Coefficients off by 0.01% raise no error, so only the comparison of outputs can notice.
    with (tmp_path / "gsreg" / "__init__.py").open("a") as package:
        package.write("coefficients = lambda X, y, right=coefficients: right(X, y) * 1.0001\n")
    result = nbval(tmp_path)
    assert result.returncode == 1 and "Cell outputs differ" in result.stdout


def test_a_second_refresh_changes_nothing(tmp_path):
    copy = tmp_path / LESSONS[0].name
    shutil.copy(LESSONS[0], copy)
    versions = []
    for _ in range(2):
        subprocess.run([sys.executable, ROOT / "tools" / "refresh.py", copy], check=True)
        versions.append(copy.read_bytes())
    assert versions[0] == versions[1] and b"image/png" in versions[0]
