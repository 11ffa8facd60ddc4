"""gsreg works when installed away from the checkout. Nothing here uses the network."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from jupyterlab.commands import get_app_dir

from tests.oracles import ROOT
from tests.packaging.lab_server import running_lab

LESSONS = [
    path.relative_to(ROOT / "notebooks").as_posix()
    for pattern in ["notebooks/*.ipynb", "notebooks/review/*.ipynb"]
    for path in ROOT.glob(pattern)
]


@pytest.fixture(autouse=True)
def checkout_out_of_reach(monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.strip()


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the working tree, uncommitted changes included, with Jupyter's litter in it."""
    copy = tmp_path_factory.mktemp("source")
    for name in ["gsreg", "notebooks"]:
        shutil.copytree(
            ROOT / name, copy / name, ignore=shutil.ignore_patterns(".*", "__pycache__")
        )
    for name in ["pyproject.toml", "README.md", "LICENSE", ".gitignore", ".gitattributes"]:
        shutil.copy(ROOT / name, copy)
    (copy / "notebooks/.ipynb_checkpoints").mkdir()
    (copy / "notebooks/.ipynb_checkpoints/00-checkpoint.ipynb").write_text("{}")
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    """Built by way of the sdist, so a file missing from either is missed here."""
    dist = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", dist, cwd=source)
    return next(dist.glob("*.whl"))


@pytest.fixture
def git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", "init", cwd=source)
    run("git", "add", ".", cwd=source)
    run("git", *identity, "commit", "--no-gpg-sign", "--no-verify", "-m", "Course", cwd=source)
    return f"git+{source.as_uri()}"


def test_wheel_holds_every_source_file_and_no_litter(source, wheel):
    def files(folder):
        paths = (source / folder).rglob("*")
        return {path.relative_to(source).as_posix() for path in paths if path.is_file()}

    notebooks = {f"gsreg/{name}" for name in files("notebooks") if "checkpoint" not in name}
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert names == files("gsreg") | notebooks


def new_environment(prefix):
    venv.create(prefix, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": prefix, "platbase": prefix})
    # Borrow the libraries. The checkout stays out of reach: a borrowed .pth file is not read.
    Path(paths["purelib"], "libraries.pth").write_text("\n".join(site.getsitepackages()))
    return paths


def install(requirement, prefix):
    """Install into a new environment, and return its Python and its folder of lessons."""
    python = shutil.which("python", path=new_environment(prefix)["scripts"])
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    quick = ["--ignore-installed", "--no-compile"]
    run(python, "-m", "pip", "install", *quick, *offline, requirement, cwd=prefix)
    where = "from gsreg.cli.common import bundled_notebooks; print(bundled_notebooks())"
    lessons = Path(run(python, "-c", where, cwd=prefix))
    assert lessons.is_relative_to(prefix.resolve())
    return Path(python), lessons


def test_lab_works_from_a_wheel(wheel, tmp_path):
    prefix = tmp_path / "environment"
    python, _lessons = install(wheel, prefix)
    command = [shutil.which("gsreg", path=python.parent), "lab", "work"]
    with running_lab(command, tmp_path, JUPYTERLAB_DIR=get_app_dir()) as server:
        assert "homework" not in server.file_names()
        assert Path(server.kernel_python()).is_relative_to(prefix)
        server.request("lab/extensions/gsreg/entry.js").close()
    for name in LESSONS:
        assert (tmp_path / "work" / name).read_bytes() == (ROOT / "notebooks" / name).read_bytes()


def test_a_git_url_installs_every_file(git_url, source, tmp_path):
    _python, lessons = install(git_url, tmp_path / "environment")
    assert files_in(source / "gsreg") <= files_in(lessons.parent)
    assert set(LESSONS) <= files_in(lessons)


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.skipif(sys.platform == "win32", reason="Binder runs Linux")
@pytest.mark.parametrize("place", ["binder", "laptop", "a checkout inside binder"])
def test_post_build_hides_solutions_only_on_binder(place, source, tmp_path, monkeypatch):
    copy = shutil.copytree(source, tmp_path / "course", ignore=shutil.ignore_patterns(".git"))
    for name in ["binder", "docs", "tests"]:
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    (copy / "handout").mkdir()
    (copy / "handout" / "hw1.ipynb").touch()
    (copy / "pins").mkdir()
    (copy / "pins/binder.txt").touch()  # The libraries are borrowed.
    before = files_in(copy)
    scripts = new_environment(tmp_path / "environment")["scripts"]
    if place != "binder":  # Installing is the same everywhere, and slow.
        Path(scripts, "python").unlink()
        Path(scripts, "python").symlink_to(shutil.which("true"))
    monkeypatch.setenv("PATH", scripts, prepend=os.pathsep)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_IGNORE_INSTALLED", "1")
    monkeypatch.setenv("NB_PYTHON_PREFIX", "" if place == "laptop" else str(tmp_path))
    monkeypatch.setenv("REPO_DIR", str(tmp_path if "inside" in place else copy))
    run("bash", "binder/postBuild", cwd=copy)

    after = files_in(copy)
    if place != "binder":
        assert after == before
        return
    assert {name.removeprefix(".course-source/") for name in after} == before
    listed = {name for name in after if not name.startswith((".", "docs/")) and "/." not in name}
    assert listed == {
        "README.md",
        "LICENSE",
        "handout/hw1.ipynb",
        *(f"notebooks/{name}" for name in LESSONS),
    }
    lesson = "from gsreg.course import load; print(len(load('engel')))"
    assert run(Path(scripts, "python"), "-c", lesson, cwd=copy / "notebooks") == "235"
