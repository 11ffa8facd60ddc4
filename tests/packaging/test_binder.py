"""conda and Binder install what pip installs."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.specifiers import SpecifierSet

from tests.oracles import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
ENVIRONMENT = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
(PYTHON,) = (line for line in ENVIRONMENT["dependencies"] if re.match(r"python[=<>]", line))


def test_binder_takes_only_its_python_from_conda():
    binder = yaml.safe_load((ROOT / "binder/environment.yml").read_text(encoding="utf-8"))
    assert binder["dependencies"] == [PYTHON, "pip"]


def test_conda_lists_the_same_libraries_and_versions_as_pip():
    conda = set(ENVIRONMENT["dependencies"]) - {PYTHON, "pip"}
    assert not any(re.match(r"matplotlib\b(?!-)", line) for line in conda), "it brings Qt"
    conda = {line.replace("matplotlib-base", "matplotlib") for line in conda}
    conda = {line.replace("_", "-") for line in conda}
    required = set(PROJECT["dependencies"])
    optional = {line for extra in PROJECT["optional-dependencies"].values() for line in extra}
    assert required - conda == set(), "missing from environment.yml"
    assert conda - required - optional == set(), "missing from pyproject.toml"
    assert set(PROJECT["optional-dependencies"]["fast"]) <= conda
    assert any(line.startswith("nbval") for line in conda)
    assert ENVIRONMENT["channels"][0] == "conda-forge"


def test_conda_python_is_supported_and_in_the_form_binder_reads():
    assert re.fullmatch(r"python=3\.\d+", PYTHON)
    assert PYTHON.removeprefix("python=") in SpecifierSet(PROJECT["requires-python"])


def binders_python():
    """Python of Binder's version, from PATH or from pyenv."""
    version = PYTHON.removeprefix("python=")
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    found = [shutil.which(f"python{version}"), *pyenv.glob(f"versions/{version}.*/bin/python")]
    for python in filter(None, found):
        if subprocess.run([python, "-c", ""], capture_output=True).returncode == 0:
            return python
    pytest.skip(f"Python {version} is not installed")


@pytest.mark.skipif(sys.platform == "win32", reason="Binder runs Linux")
def test_binders_pins_run_a_lesson_on_its_python(tmp_path, monkeypatch):
    """This needs the network. It uses uv, where postBuild's pip would take a minute."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    script = (ROOT / "binder/postBuild").read_text(encoding="utf-8")
    installs = re.findall(r"(?m)^python -m pip install (.*)$", script)
    assert "pins/binder.txt" in installs[0]
    python = tmp_path / "environment/bin/python"
    uv = [sys.executable, "-m", "uv"]
    subprocess.run([*uv, "venv", "--python", binders_python(), python.parents[1]], check=True)
    for install in installs:
        options = [word for word in shlex.split(install) if word != "--no-cache-dir"]
        subprocess.run([*uv, "pip", "install", "--python", python, *options], cwd=ROOT, check=True)
    subprocess.run([*uv, "pip", "check", "--python", python], check=True)

    lesson = shutil.copy(next(ROOT.glob("notebooks/04_*.ipynb")), tmp_path)
    nbval = [python, "-m", "pytest", "--nbval", "--nbval-current-env", lesson]
    without_ports = "from gsreg.grading.running.sockets import use_socket_files as use; use()"
    (tmp_path / "conftest.py").write_text(without_ports)
    subprocess.run(nbval, cwd=tmp_path, check=True)


@pytest.mark.skipif(sys.platform == "win32", reason="repo2docker does not support Windows")
def test_dockerfile_uses_the_environment_and_then_post_build(tmp_path):
    shutil.copytree(ROOT / "binder", tmp_path / "binder")
    for name in ["environment.yml", "pyproject.toml"]:
        shutil.copy(ROOT / name, tmp_path)
    user = ["--user-id", "1000", "--user-name", "student"]
    command = [sys.executable, "-m", "repo2docker", "--no-build", *user, "."]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert re.search(
        r'(?s)env update [^\n]*"binder/environment\.yml".*\nRUN \./binder/postBuild\n',
        result.stdout,
    )
    before_post_build = result.stdout.partition("RUN ./binder/postBuild")[0]
    assert "ENV REPO_DIR=" in before_post_build and "ENV NB_PYTHON_PREFIX=" in before_post_build
    assert f"conda environment for {PYTHON}" in result.stdout + result.stderr
