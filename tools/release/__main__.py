"""Record an edition: its lesson hashes, public names, handouts, worked notebooks and results."""

import argparse
import io
import json
import os
import re
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import nbformat

from gsreg.grading.editions import record_edition
from tools.installers import ROOT
from tools.release import record


def export(commit: str, folder: Path) -> Path:
    """Put the files of a past commit in the folder."""
    packed = subprocess.run(["git", "archive", commit], cwd=ROOT, stdout=subprocess.PIPE)
    if packed.returncode != 0:
        sys.exit(f"git cannot find the commit {commit}.")
    with tarfile.open(fileobj=io.BytesIO(packed.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return folder


def run_against(checkout: Path, script: str, folder: Path) -> str:
    """Run one of this package's scripts in the folder, with that checkout's gsreg."""
    result = subprocess.run(
        [sys.executable, Path(__file__).with_name(script)],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(checkout), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    if result.returncode != 0:
        sys.exit(f"{result.stdout}{result.stderr}{script} failed, so nothing was recorded.")
    return result.stdout


def record_all(version: str, checkout: Path, folder: Path) -> None:
    """Make everything first, so that a failure leaves no half of a record."""
    print("Working every lesson and grading a class. This takes a few minutes.", flush=True)
    names = run_against(checkout, "names.py", folder)
    run_against(checkout, "belongings.py", folder)

    hashes = record.recorded_hashes()
    hashes[version] = record.lesson_hashes(checkout)
    write(record.LESSON_HASHES, json.dumps(hashes, indent=1) + "\n")
    for handout in sorted(folder.glob("handout/*.ipynb")):
        record_edition(handout.stem, nbformat.read(handout, as_version=4))
    write(record.names_file(version), names)
    record.write_archive(version, folder)


def set_version(version: str) -> None:
    path = ROOT / "pyproject.toml"
    text = path.read_text(encoding="utf-8")
    write(path, re.sub(r'(?m)^version = ".*"$', f'version = "{version}"', text, count=1))


def write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def check_version(version: str, is_past: bool) -> None:
    if not re.fullmatch(r"\d+\.\d+\.\d+", version):
        sys.exit(f"Expected a version such as 1.2.0, got {version!r}.")
    advice = "Name the next version: python3 run.py release VERSION"
    if record.archive_of(version).exists():
        sys.exit(f"{version} is recorded already, and a record is never replaced. {advice}")
    newest = max(record.recorded_hashes(), key=numbers_of)
    if not is_past and numbers_of(version) < numbers_of(newest):
        sys.exit(f"{version} comes before {newest}, which is recorded. {advice}")


def numbers_of(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py release", description=__doc__)
    parser.add_argument("version", nargs="?", help="default: that of pyproject.toml, without .dev")
    parser.add_argument("--commit", help="record a past commit, instead of the files as they are")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        checkout = export(options.commit, Path(scratch, "checkout")) if options.commit else ROOT
        version = options.version or record.version_of(checkout).partition(".dev")[0]
        check_version(version, is_past=bool(options.commit))
        folder = Path(scratch, "belongings")
        folder.mkdir()
        record_all(version, checkout, folder)
    if not options.commit:
        set_version(version)
    print(f"Recorded {version}. Commit the changes, and tag that commit v{version}.")


if __name__ == "__main__":
    main()
