"""Run the course from a checkout, with nothing installed but Python.

usage: python3 run.py COMMAND [ARGUMENTS]

  lab [DIR] [OPTIONS]     open your copy of the lessons, my-lessons/, in JupyterLab
  site [ARGUMENTS]        build the web edition into site/
  links OWNER/REPO [REF]  write Binder links into README.md, to a tag or commit if you name one

For maintainers:

  test [LESSON]           run the tests and the notebooks: all, or one lesson's, such as 06
  test ARGUMENTS          run pytest with these arguments
  lint                    check style and types
  refresh [NOTEBOOK ...]  execute the notebooks and store their outputs: all, or such as 06
  diff [ARGUMENTS]        git diff, with notebooks as plain text
  benchmark [NAME ...]    measure speed and memory
  animation               record the README's animation
  lock [--keep]           renew the pinned versions in pins/
  release [VERSION]       record this edition, so that later ones are tested against it

The first run installs what it needs into .venv/, beside this file.
"""

import os
import signal
import subprocess
import sys

# Keep the syntax of this file within Python 3.6, so that an old Python gets as far as this line.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        f"The course needs Python 3.11 or newer, and this is {sys.version.split()[0]}. "
        "Install one from https://www.python.org/downloads/ and run this command with it."
    )

from tools.environment import install
from tools.installers import PYTHON, ROOT, VENV
from tools.links import write_links
from tools.notebook_text import git_diff
from tools.problem import Problem

# For each command: the list in pins/ that it needs, and the arguments for .venv's Python.
COMMANDS = {
    "lab": ("lab", ["-m", "gsreg", "lab"]),
    "site": ("site", ["-m", "tools.site"]),
    "test": ("test", ["-m", "pytest"]),
    "refresh": ("test", ["tools/refresh.py"]),
    "benchmark": ("test", ["-m", "tests.benchmarks"]),
    "animation": ("test", ["-m", "tools.animation"]),
    "lock": ("lab", ["-m", "tools.pins"]),
    "release": ("test", ["-m", "tools.release"]),
}
IN_PARALLEL = ["-n", "auto", "--maxprocesses", "4", "--no-loadscope-reorder"]
LINTERS = [
    ["-m", "ruff", "check"],
    ["-m", "ruff", "format", "--check"],
    ["-m", "mypy"],
    ["tools/lint_js.py"],
]


def hand_over(arguments: list[str]) -> int:
    """Give the terminal, and Ctrl-C with it, to .venv's Python."""
    command = [str(PYTHON), *arguments]
    os.chdir(ROOT)
    os.environ["VIRTUAL_ENV"] = str(VENV)
    os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), *os.get_exec_path()])
    if sys.platform == "win32":  # where exec would return to the prompt at once
        signal.signal(signal.SIGINT, lambda *_: None)
        return subprocess.run(command).returncode
    os.execv(PYTHON, command)


def lint() -> int:
    """Run every linter, even after one has failed."""
    codes = [subprocess.run([PYTHON, *linter], cwd=ROOT).returncode for linter in LINTERS]
    return int(any(codes))


def pytest_arguments(arguments: list[str]) -> list[str]:
    """Nothing means the whole suite, in parallel. A number means one lesson's tests."""
    if not arguments:
        # xdist counts physical cores, and would give a small machine one worker.
        os.environ.setdefault("PYTEST_XDIST_AUTO_NUM_WORKERS", str(max(os.cpu_count() or 2, 2)))
        # The workers fill the cores, so OpenBLAS's threads would only spin and wait.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        return IN_PARALLEL
    if arguments[0].isdigit():
        return ["--lesson", *arguments]
    return arguments


def main(arguments: list[str]) -> int:
    # To save time the libraries are installed uncompiled. Containers often set this, and Python
    # would then compile them again in every kernel.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    command, *rest = arguments or ["--help"]
    if command in ("-h", "--help", "help"):
        print(__doc__)
        return 0
    if command in COMMANDS:
        purpose, start = COMMANDS[command]
        install(purpose)
        if command == "test":
            rest = pytest_arguments(rest)
        return hand_over(start + rest)
    if command == "lint":
        if rest:
            return misused("lint takes no arguments")
        install("test")
        return lint()
    if command == "diff":
        return git_diff(rest)
    if command == "links":
        if len(rest) not in (1, 2) or rest[0].startswith("-"):
            return misused("links takes OWNER/REPO, and a tag if you want one")
        write_links(*rest)
        return 0
    return misused(f"there is no command `{command}`")


def misused(cause: str) -> int:
    print(f"{__doc__}\nrun.py: {cause}.", file=sys.stderr)
    return 2


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (Problem, OSError) as error:
        sys.exit(f"run.py: {error}")
    except KeyboardInterrupt:
        print("\nrun.py: interrupted. Run the same command to try again.", file=sys.stderr)
        sys.exit(130)
