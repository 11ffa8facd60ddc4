"""Each lesson against its budget: 20 s, 500 MB, and 300 ms for a redraw."""

import ast
import inspect
import statistics
import subprocess
import time
from itertools import product

import psutil
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell

from tests.benchmarks.report import print_table, watching_memory
from tests.lessons import LESSONS, ends, exercise_id, has_widget, read

# Redraws are timed in the lesson's kernel, since a pause to collect garbage grows with the process.
TIME_THE_REDRAWS = """
import time
from itertools import product
from gsreg.course.figures.explorer import Explorer
{functions}
widgets = [Out[count] for count in {counts} if isinstance(Out.get(count), Explorer)]
[1e3 * taken for widget in widgets for _ in range(2) for taken in redraws(widget)]
"""


def redraws(widget):
    """Seconds from a control's change to its new PNG, at each combination of the controls' ends."""
    for values in product(*map(ends, widget.controls.values())):
        for control, value in zip(widget.controls.values(), values, strict=True):
            if control.value != value:
                start = time.perf_counter()
                control.value = value
                yield time.perf_counter() - start


def redraw_times(path):
    """In ms, once the whole lesson has run."""
    notebook = read(path)
    shown = [cell for cell in notebook.cells if has_widget(cell) and not exercise_id(cell)]
    if not shown:
        return []
    counts = [cell.execution_count for cell in shown]
    functions = inspect.getsource(ends) + inspect.getsource(redraws)
    timing = new_code_cell(TIME_THE_REDRAWS.format(functions=functions, counts=counts))
    notebook.cells.append(timing)
    NotebookClient(notebook).execute(stderr=subprocess.DEVNULL)
    return ast.literal_eval(timing.outputs[-1].data["text/plain"])


def row(path):
    with watching_memory(lambda: psutil.Process().children(recursive=True)) as samples:
        start = time.perf_counter()
        NotebookClient(read(path)).execute(stderr=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
    times = redraw_times(path)
    met = seconds < 20 and max(samples) < 500 and max(times, default=0) < 300
    redraw = [f"{statistics.median(times):.0f}", f"{max(times):.0f}"] if times else ["–", "–"]
    return [
        path.name[:2],
        f"{seconds:.1f}",
        f"{max(samples):.0f}",
        *redraw,
        "met" if met else "MISSED",
    ]


def main():
    header = ["Lesson", "Run, s", "Kernel, MB", "Median redraw, ms", "Slowest, ms", "Budget"]
    print_table(header, map(row, LESSONS))
