"""gsreg lab: copy the lessons to a working folder and open them in JupyterLab."""

import argparse
import os
import sysconfig
import tempfile
from pathlib import Path

from gsreg.cli.common import CommandError, bundled_notebooks

DEFAULT_FOLDER = "my-lessons"
FIRST_LESSON = "00_start_here.ipynb"
# Past Tornado's usual 10 MB, an upload vanishes in silence. This leaves the limit to `load`.
LARGE_UPLOADS = "--ServerApp.tornado_settings={'websocket_max_message_size': 1000000000}"
FOLDER_OPTIONS = {"notebook-dir", "notebook_dir", "root_dir"}


def add_parser(subparsers: argparse._SubParsersAction) -> None:
    parser = subparsers.add_parser(
        "lab",
        help="copy the lessons to a folder and open them in JupyterLab",
        usage="gsreg lab [DIR] [JUPYTER OPTIONS]",
        description=f"Copy the lessons to DIR (default: {DEFAULT_FOLDER}), never over an existing "
        "file, and open the first in JupyterLab. Options such as --no-browser and --port 8899 "
        "go to JupyterLab.",
        allow_abbrev=False,
    )
    parser.set_defaults(run=_run, unparsed=[])


def _run(args: argparse.Namespace) -> int:
    folder, options = _split_arguments(args.unparsed)
    _copy_lessons(bundled_notebooks(), folder)
    _launch(_with_defaults(folder, options))
    return 0


def _split_arguments(arguments: list[str]) -> tuple[Path, list[str]]:
    """Tell DIR from the value of an option, by asking Jupyter which options take no value."""
    from jupyter_server import serverapp
    from jupyterlab.labapp import LabApp

    flags = {*serverapp.flags, *LabApp.flags, "help-all", "version"}
    folders, options = [], []
    words = iter(arguments)
    for word in words:
        if not word.startswith("-"):
            folders.append(word)
        elif _option_name(word) in FOLDER_OPTIONS:
            raise CommandError(f"give the folder as `gsreg lab DIR`, not with {word}")
        elif "=" in word or word.lstrip("-") in flags:
            options.append(word)
        else:
            value = next(words, None)
            if value is None or value.startswith("--"):
                raise CommandError(f"{word} needs a value, or is not an option of JupyterLab")
            options += [word, value]
    if len(folders) > 1:
        raise CommandError(f"expected one folder, got {len(folders)}: {', '.join(folders)}")
    return Path(os.path.expanduser(folders[0] if folders else DEFAULT_FOLDER)).resolve(), options


def _option_name(word: str) -> str:
    """`--ServerApp.port=8899` and `--port` are both named `port`."""
    return word.lstrip("-").partition("=")[0].rpartition(".")[2]


def _lesson_files(source: Path) -> list[Path]:
    """The lessons and their pictures, relative to source. Homework holds solutions, so stays."""
    names = (path.relative_to(source) for path in source.rglob("*") if path.is_file())
    return sorted(
        name
        for name in names
        if name.parts[0] != "homework"
        and not any(part.startswith((".", "__")) for part in name.parts)
    )


def _copy_lessons(source: Path, folder: Path) -> None:
    if not (source / FIRST_LESSON).is_file():
        raise CommandError(f"{source / FIRST_LESSON} is missing: install gsreg again")
    if folder.exists() and not folder.is_dir():
        raise CommandError(f"{folder} is a file: name a folder for the lessons")
    try:
        created = [_create(folder / name, source / name) for name in _lesson_files(source)]
    except OSError as error:
        raise CommandError(f"cannot copy the lessons to {folder}: {error}") from error
    print(f"Your lessons are in {folder} ({sum(created)} copied, {created.count(False)} kept).")
    if not all(created):
        print("For a fresh copy of a lesson, rename yours and run this command again.")


def _create(target: Path, original: Path) -> bool:
    """Copy original to target unless something is there, and say whether it was copied."""
    content = original.read_bytes()
    target.parent.mkdir(parents=True, exist_ok=True)
    if os.path.lexists(target):
        return False
    file = target.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        target.unlink()  # the next run would take half a file for the student's work
        raise
    return True


def _with_defaults(folder: Path, options: list[str]) -> list[str]:
    """Add our settings to the user's. Jupyter refuses a setting that is given twice."""
    given = {_option_name(word) for word in options if word.startswith("-")}
    defaults = [f"--ServerApp.root_dir={folder}"]
    if "default_url" not in given:
        defaults.append(f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}")
    if "tornado_settings" not in given:
        defaults.append(LARGE_UPLOADS)
    # Containers often have no user but root, and Jupyter would refuse to start there.
    if hasattr(os, "geteuid") and os.geteuid() == 0 and not given & {"allow-root", "allow_root"}:
        print("You are root, so code in the notebooks runs as root too.")
        defaults.append("--allow-root")
    return defaults + options


def _launch(options: list[str]) -> None:
    """Run JupyterLab in this process, so that Ctrl-C reaches it on every system."""
    from ipykernel.kernelspec import write_kernel_spec
    from jupyterlab.labapp import LabApp

    print("Starting JupyterLab. Press Ctrl-C twice to stop it.", flush=True)
    with tempfile.TemporaryDirectory(prefix="gsreg-") as data:
        # A "python3" kernel left by another installation would not find gsreg: ours goes first.
        write_kernel_spec(Path(data, "kernels", "python3"))
        _prepend("JUPYTER_PATH", data)
        _prepend("PATH", sysconfig.get_path("scripts"))  # for `!pip` and `!gsreg` in a cell
        LabApp.launch_instance(options)


def _prepend(variable: str, folder: str) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))
