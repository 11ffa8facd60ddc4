"""run.py as a real process, with stand-ins for the installers and the programs it starts."""

import ast
import json
import subprocess
import sys

import pytest

from tests.packaging.checkout import ROOT, copy_run_py
from tests.waiting import PATIENCE, wait_until

LAB, SITE, TEST = (f"uv pins/{purpose}.txt" for purpose in ["lab", "site", "test"])

# `python -m NAME` looks in the current folder first, so these take the place of the real ones.
VENV = """
import subprocess, sys
subprocess.run([sys.executable, "-I", "-m", "venv", "--without-pip", sys.argv[1]], check=True)
"""
INSTALLER = """
import os, sys, time
from pathlib import Path
name, wanted = Path(sys.argv[0]).stem, sys.argv[-1]
if wanted == "list":
    sys.exit(print(Path("pip.conf").read_text() if Path("pip.conf").exists() else ""))
if "--no-build-isolation" in sys.argv:
    sys.exit(Path(sys.prefix, "the course").touch())
if Path("offline").exists() or Path(f"{name} is offline").exists():
    sys.exit("Retrying... No matching distribution")
if Path(f"no wheel of {wanted.partition('/')[0]}").exists():
    sys.exit("No matching distribution")
if name == "uv":
    Path("index of uv").write_text(os.environ.get("UV_DEFAULT_INDEX", ""))
if "--dry-run" not in sys.argv and wanted != "uv==1.2":
    with open(Path(sys.prefix, "installs"), "a") as installs:
        print(name, wanted, file=installs)
    for _ in range(6000):
        if not Path("slow").exists():
            break
        time.sleep(0.1)
    sys.exit(Path("disk full").exists())
"""
PROGRAM = """
import json, sys
from pathlib import Path
print(json.dumps([Path(sys.prefix).name, Path(sys.argv[0]).stem, *sys.argv[1:]]))
sys.exit(7 if Path(Path(sys.argv[0]).stem + " fails").exists() else 0)
"""


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "my course é"
    programs = ["gsreg", "pytest", "ruff", "mypy", "tools/refresh", "tests/benchmarks"]
    programs += ["tools/site", "tools/lint_js", "tools/pins", "tools/release"]
    modules = {"venv": VENV, "pip": INSTALLER, "uv": INSTALLER, "tests/__init__": ""}
    modules |= dict.fromkeys(programs, PROGRAM)
    copy_run_py(root)
    for name, code in modules.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / f"{name}.py").write_text(code)
    (root / "pyproject.toml").write_text("first")
    (root / "pins").mkdir()
    for purpose in ["lab", "site", "test"]:
        (root / f"pins/{purpose}.txt").write_text("numpy==2.0\nuv==1.2\n")
    return root


def start(root, *arguments):
    command = [sys.executable, root / "run.py", *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.Popen(command, cwd=root.parent, text=True, errors="replace", **pipes)


def run(root, *arguments, code=0):
    process = start(root, *arguments)
    output, _ = process.communicate(timeout=PATIENCE)
    assert process.returncode == code and "Traceback" not in output, output
    return output


def programs_run(output):
    return [json.loads(line) for line in output.splitlines() if line.startswith("[")]


def installs(root):
    """Who has installed what, since .venv was last made."""
    record = root / ".venv/installs"
    return record.read_text().splitlines() if record.exists() else []


def start_slow_install(root):
    (root / "slow").touch()
    process = start(root, "lab")
    wait_until(lambda: installs(root))
    return process


@pytest.mark.parametrize(
    ("command", "requirement", "program"),
    [
        ("lab", LAB, ["gsreg", "lab"]),
        ("site", SITE, ["site"]),
        ("test", TEST, ["pytest"]),
        ("refresh", TEST, ["refresh"]),
        ("benchmark", TEST, ["benchmarks"]),
        ("lock", LAB, ["pins"]),
        ("release", TEST, ["release"]),
    ],
)
def test_command_passes_arguments_and_exit_code(checkout, command, requirement, program):
    (checkout / f"{program[0]} fails").touch()
    output = run(checkout, command, "-k", "a or b", "--help", code=7)
    assert programs_run(output) == [[".venv", *program, "-k", "a or b", "--help"]]
    assert installs(checkout) == [requirement]
    assert (checkout / ".venv/the course").exists()


def test_the_whole_suite_runs_in_parallel_and_a_number_picks_a_lesson(checkout):
    (words,) = programs_run(run(checkout, "test"))
    assert " ".join(words[1:]) == "pytest -n auto --maxprocesses 4 --no-loadscope-reorder"
    (words,) = programs_run(run(checkout, "test", "06", "-x"))
    assert " ".join(words[1:]) == "pytest --lesson 06 -x"


@pytest.mark.parametrize("trouble", ["uv is offline", "no wheel of uv==1.2"])
def test_pip_installs_the_pins_where_uv_cannot(checkout, trouble):
    (checkout / trouble).touch()
    assert "pip will try" in run(checkout, "lab")
    assert installs(checkout) == ["pip pins/lab.txt"]
    assert (checkout / ".venv/the course").exists()


def test_uv_uses_the_index_that_pip_is_set_up_for(checkout, monkeypatch):
    monkeypatch.delenv("UV_DEFAULT_INDEX", raising=False)
    settings = "global.extra-index-url='file:///extra'\nglobal.index-url='file:///mirror'"
    (checkout / "pip.conf").write_text(settings)
    run(checkout, "lab")
    assert (checkout / "index of uv").read_text() == "file:///mirror"


@pytest.mark.parametrize("numba_has_wheel", [True, False])
def test_the_ranges_serve_where_the_pins_have_no_wheels(checkout, numba_has_wheel):
    (checkout / "no wheel of pins").touch()
    if not numba_has_wheel:
        (checkout / "no wheel of .[fast]").touch()
    output = run(checkout, "lab")
    assert "no wheels of the tested versions" in output
    assert programs_run(output) and "No matching" not in output
    assert installs(checkout) == (["pip .", "pip .[fast]"] if numba_has_wheel else ["pip ."])
    assert ("Numba could not be installed" in output) != numba_has_wheel
    assert "Numba" not in run(checkout, "lab")


@pytest.mark.parametrize("trouble", ["offline", "disk full"])
def test_no_other_failure_is_a_reason_to_leave_the_pins(checkout, trouble):
    (checkout / trouble).touch()
    assert "no wheels" not in run(checkout, "lab", code=1)
    assert "pip ." not in installs(checkout)


def test_python_may_keep_the_libraries_that_it_compiles(checkout, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    (checkout / "gsreg.py").write_text("import sys; print([sys.flags.dont_write_bytecode])")
    assert programs_run(run(checkout, "lab")) == [[0]]


def test_a_new_install_compiles_the_first_cells_libraries_unasked(checkout, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    (checkout / "gsreg/course/figures").mkdir(parents=True)
    (checkout / "gsreg/course/figures/lesson00.py").touch()
    (checkout / "gsreg.py").rename(checkout / "gsreg/__main__.py")
    run(checkout, "lab")
    wait_until(lambda: any(checkout.rglob("lesson00*.pyc")))


def test_lint_runs_every_linter_and_fails_if_one_does(checkout):
    run(checkout, "lint")
    (checkout / "ruff fails").touch()
    linters = [" ".join(words[1:]) for words in programs_run(run(checkout, "lint", code=1))]
    assert linters == ["ruff check", "ruff format --check", "mypy", "lint_js"]


@pytest.mark.parametrize("changed", ["pyproject.toml", "pins/lab.txt"])
def test_installs_only_for_a_new_purpose_or_changed_versions(checkout, changed):
    for command in ["lab", "site", "lab", "test", "lab"]:
        run(checkout, command)
    assert installs(checkout) == [LAB, SITE, TEST]
    (checkout / changed).write_text("uv==1.2")
    for command in ["test", "lab"]:
        run(checkout, command)
    assert installs(checkout) == [LAB, SITE, TEST, TEST]


def test_an_environment_made_by_an_earlier_release_is_carried_over(checkout):
    run(checkout, "test")
    receipt = checkout / ".venv/installed.json"
    place = json.loads(receipt.read_text())["place"]
    receipt.write_text(json.dumps({"place": place, "project": "earlier", "test_extra": True}))
    assert "Updating" in run(checkout, "lab")
    assert installs(checkout) == [TEST, LAB]


def test_a_killed_install_is_started_afresh(checkout):
    process = start_slow_install(checkout)
    (checkout / ".venv/half a package").mkdir()
    process.kill()
    (checkout / "slow").unlink()
    process.communicate()
    assert programs_run(run(checkout, "lab"))
    assert installs(checkout) == [LAB]
    assert not (checkout / ".venv/half a package").exists()


def test_a_second_run_waits_for_the_install_in_progress(checkout):
    first = start_slow_install(checkout)
    second = start(checkout, "lab")
    first_line = second.stdout.readline()
    (checkout / "slow").unlink()
    outputs = [process.communicate(timeout=PATIENCE)[0] for process in (first, second)]
    assert "Waiting" in first_line
    assert (first.returncode, second.returncode) == (0, 0)
    assert "Installing" not in outputs[1]


def test_an_update_that_fails_half_way_is_not_trusted(checkout):
    run(checkout, "lab")
    (checkout / "disk full").touch()
    run(checkout, "test", code=1)
    (checkout / "disk full").unlink()
    run(checkout, "lab")
    assert installs(checkout) == [LAB]


def test_being_offline_does_not_cost_a_working_environment(checkout):
    run(checkout, "lab")
    (checkout / "offline").touch()
    assert "Check the network" in run(checkout, "test", code=1)
    assert programs_run(run(checkout, "lab"))


def test_a_moved_checkout_is_installed_again(checkout):
    run(checkout, "test")
    moved = checkout.rename(checkout.with_name("elsewhere"))
    run(moved, "lab")
    assert installs(moved) == [LAB]


def test_an_environment_that_lost_its_python_is_made_again(checkout):
    run(checkout, "test")
    for python in list(checkout.glob(".venv/*/python*")):
        if not python.is_dir():
            python.unlink()
    run(checkout, "lab")
    assert installs(checkout) == [LAB]


def test_the_users_own_venv_is_left_alone(checkout):
    (checkout / ".venv").mkdir()
    (checkout / ".venv/mine").touch()
    assert "not made by run.py" in run(checkout, "lab", code=1)
    assert [path.name for path in (checkout / ".venv").iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ([], 0, ""),
        (["labs"], 2, "no command `labs`"),
        (["links"], 2, "links takes OWNER/REPO"),
        (["links", "--help"], 2, "links takes OWNER/REPO"),
        (["lint", "--fix"], 2, "lint takes no arguments"),
    ],
)
def test_usage_is_printed_without_installing(checkout, arguments, code, cause):
    output = run(checkout, *arguments, code=code)
    assert "usage: python3 run.py" in output and cause in output
    assert not (checkout / ".venv").exists()


def test_an_old_python_gets_a_plain_message(monkeypatch):
    tree = ast.parse((ROOT / "run.py").read_text(encoding="utf-8"), feature_version=(3, 6))
    code = compile(tree, "run.py", "exec")
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="3.11 or newer"):
        patch.setattr(sys, "version_info", (3, 10, 14))
        exec(code, {})
