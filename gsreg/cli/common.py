"""What every subcommand shares: its error type and the bundled notebooks."""

from pathlib import Path


class CommandError(Exception):
    """A problem that the user can mend. It is printed as a message, with no traceback."""


def bundled_notebooks() -> Path:
    """The folder of lessons: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "notebooks"
    return installed if installed.is_dir() else package.parent / "notebooks"
