"""The lessons as the tests see them: their cells, and a way to run them in this process."""

import ast
import contextlib
import io
import re
from functools import cache
from typing import NamedTuple

import nbformat

from tests.oracles import ROOT

LESSONS = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"


def read(path):
    return nbformat.read(path, as_version=4)


def code_cells(path):
    return [cell for cell in read(path).cells if cell.cell_type == "code"]


def exercise_id(cell):
    match = re.search(r'^check\("([\d.]+)"', cell.source, re.M)
    return match and match[1]


def has_widget(cell):
    return any(WIDGET in output.get("data", {}) for output in cell.get("outputs", []))


def ends(control):
    if hasattr(control, "options"):
        return [o[1] if isinstance(o, tuple) else o for o in control.options]
    return [control.min, control.max]


def execute(source, namespace):
    """Run code as a cell does, and return the value of its last line."""
    tree = ast.parse(source)
    last = (
        tree.body.pop().value
        if isinstance(tree.body[-1], ast.Expr)
        else ast.parse("0").body[0].value
    )
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(tree, "<cell>", "exec"), namespace)
        return eval(compile(ast.Expression(last), "<cell>", "eval"), namespace)


class Walk(NamedTuple):
    exercises: dict  # id -> (the cell's source, the names that exist when the reader reaches it)
    widgets: list


@cache
def walk(path):
    """Run a lesson with its exercise cells left out, which shows that nothing depends on them."""
    namespace, found = {}, Walk({}, [])
    for cell in code_cells(path):
        if exercise_id(cell):
            found.exercises[exercise_id(cell)] = cell.source, dict(namespace)
        else:
            value = execute(cell.source, namespace)
            if has_widget(cell):
                found.widgets.append(value)
    return found
