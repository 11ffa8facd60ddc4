"""Keep .venv whole and up to date. This runs before anything is installed."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tools.installers import PINS, PYTHON, ROOT, VENV, install_libraries, succeeds
from tools.problem import Problem

LOCK = VENV / "run.lock"  # also marks .venv as ours to rebuild
RECEIPT = VENV / "installed.json"  # exists only while the installation is whole


def install(purpose: str) -> None:
    """Give .venv the libraries of pins/PURPOSE.txt, doing nothing if it has them."""
    place = {"root": str(ROOT), "python": list(sys.version_info[:2])}
    project = project_digest()
    with exclusive_use_of_venv():
        receipt = read_receipt()
        purposes = []
        if receipt.get("place") != place or not python_starts():
            print("Installing into .venv, once.", flush=True)
            make_empty_venv()
        else:
            if receipt["project"] == project:
                purposes = receipt["purposes"]
            if purpose in purposes or "test" in purposes:  # The tests need everything.
                return
            print("Updating .venv.", flush=True)
            # Rehearse first: being offline should not cost a working environment.
            install_libraries(purpose, rehearse=True)
            RECEIPT.unlink()
        install_libraries(purpose)
        receipt = {"place": place, "project": project, "purposes": [*purposes, purpose]}
        RECEIPT.write_text(json.dumps(receipt), encoding="utf-8")
    if purpose == "lab":
        start_compiling()


def start_compiling() -> None:
    """Let Python compile the first cell's libraries while Jupyter opens and the student reads."""
    command = [str(PYTHON), "-c", "import gsreg.course.figures.lesson00"]
    subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def project_digest() -> str:
    """Changes whenever what should be installed does."""
    files = [ROOT / "pyproject.toml", *sorted(PINS.glob("*.txt"))]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def read_receipt() -> dict:
    try:
        return json.loads(RECEIPT.read_text(encoding="utf-8"))
    except (FileNotFoundError, ValueError):
        return {}


def python_starts() -> bool:
    """False once the Python that .venv was made from has been removed."""
    try:
        return subprocess.run([PYTHON, "-c", ""], capture_output=True).returncode == 0
    except OSError:
        return False


def make_empty_venv() -> None:
    """Start afresh, because pip would take a half-written package for an installed one."""
    RECEIPT.unlink(missing_ok=True)
    for path in VENV.iterdir():
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        elif path != LOCK:
            path.unlink()
    # With .venv activated, sys.executable is one of the files just removed.
    python = getattr(sys, "_base_executable", sys.executable)
    if not succeeds([python, "-m", "venv", str(VENV)]):
        raise Problem(
            "Python could not make .venv. On Debian or Ubuntu, install the package python3-venv. "
            "Then run the same command again."
        )


@contextmanager
def exclusive_use_of_venv() -> Iterator[None]:
    """Keep a second run.py from taking an install in progress for an interrupted one."""
    VENV.mkdir(exist_ok=True)
    if any(VENV.iterdir()) and not LOCK.exists():
        raise Problem(f"{VENV} was not made by run.py. Rename or delete it, and try again.")
    with LOCK.open("ab") as file:
        os.set_inheritable(file.fileno(), True)
        if not try_to_lock(file.fileno()):
            print("Waiting for another install into .venv to finish.", flush=True)
            while not try_to_lock(file.fileno()):
                time.sleep(0.5)
        yield


def try_to_lock(descriptor: int) -> bool:
    """The system drops this lock when its holder ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        pass  # some network drives have no locks; go on without one
    return True
