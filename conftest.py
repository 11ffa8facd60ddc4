"""Which tests run, in what order, and which share a worker under `--dist loadgroup`.

This file is at the root so that it reaches notebooks/ as well as tests/.
"""

import gc
import re
from pathlib import Path

import pytest

from gsreg.grading.running.sockets import use_socket_files
from tests.waiting import PATIENCE

# The long tests start first, so that no worker is left with one when the others have finished.
LONGEST_FIRST = ["site", "browser", "packaging", "released", "notebooks", "grading"]

use_socket_files()
gc.set_threshold(50_000)  # At the default, a tenth of a worker's time goes on collecting garbage.


def pytest_addoption(parser):
    parser.addoption("--lesson", type=int, help="run only what concerns this lesson, such as 06")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    if config.option.lesson is not None:
        keep_lesson(f"lesson{config.option.lesson:02}", config, items)
    for item in items:
        if item.path.suffix == ".ipynb":
            item.output_timeout = PATIENCE  # nbval allows 5 s, and has no setting for it.
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(group_of(item)))
    items.sort(key=turn_of)


def pytest_collection_finish():
    gc.freeze()  # The libraries and the tests last as long as the process.


def turn_of(item):
    folder = item.path.parent.name
    return LONGEST_FIRST.index(folder) if folder in LONGEST_FIRST else len(LONGEST_FIRST)


def keep_lesson(lesson, config, items):
    kept = {item for item in items if is_quick_test_of(lesson, item)}
    if not kept:
        raise pytest.UsageError(f"No test concerns {lesson}. Is there such a lesson?")
    kept |= {item for item in items if item.get_closest_marker("every_lesson")}
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


def is_quick_test_of(lesson, item):
    """A lesson's web page is left out, since testing it means building the whole site."""
    return lesson_of(item) == lesson and "site" not in getattr(item, "fixturenames", [])


def group_of(item):
    """By lesson, so that each is run once. Otherwise by file, which keeps cells in order."""
    file = item.nodeid.split("::")[0]
    if item.path.suffix == ".ipynb":
        return file
    if shares_a_fixture(item) and item.path.parent.parent.name != "by_lesson":
        return file
    return lesson_of(item) or file


def shares_a_fixture(item):
    """A module's fixture would be built again each time that a worker came back to its file."""
    used = item._fixtureinfo.name2fixturedefs.values() if hasattr(item, "callspec") else []
    return any(definitions[-1].scope == "module" for definitions in used)


def lesson_of(item):
    """The lesson that a test's file names, or else its parameters: by path, number or exercise."""
    if re.fullmatch(r"lesson\d\d", item.path.parent.name):
        return item.path.parent.name
    if re.fullmatch(r"\d\d_.*\.ipynb", item.path.name):
        return f"lesson{item.path.name[:2]}"
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    for name, value in parameters.items():
        if isinstance(value, Path):
            number = re.fullmatch(r"(\d\d)_.*\.ipynb", value.name)
        elif name == "lesson":
            number = re.fullmatch(r"(\d\d?)", str(value))
        elif name in ("id", "exercise"):
            number = re.fullmatch(r"(\d\d?)\.\d+", str(value))
        else:
            continue
        if number:
            return f"lesson{int(number[1]):02}"
    return None
