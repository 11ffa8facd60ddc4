"""Every widget, driven to each combination of the ends of its controls."""

import gc
import re
from itertools import product

import numpy as np
import pandas as pd
import pytest

from gsreg.course import load
from gsreg.course.figures import (
    lesson00,
    lesson01,
    lesson02,
    lesson03,
    lesson04,
    lesson05,
    lesson06,
    lesson07,
    lesson08,
    lesson09,
)
from gsreg.course.figures.explorer import Explorer
from tests.lessons import LESSONS, ends, walk

x, y = load("engel")[["income", "foodexp"]].to_numpy().T


def quarters():
    macro = load("macrodata")
    growth = 100 * np.log(macro["realgdp"]).diff()
    columns = {"date": macro["year"] + (macro["quarter"] - 1) / 4, "rise": macro["unemp"].diff()}
    return pd.DataFrame(columns | {"growth": growth, "growth_before": growth.shift()}).dropna()


# As the lessons of release 0.1 call them. Students' worked notebooks still do.
RELEASED = {
    "first_households": lambda: lesson00.first_households(x, y),
    "fit_by_hand": lambda: lesson01.fit_by_hand(x[::20], y[::20]),
    "three_observations": lesson02.three_observations,
    "adding_shadows": lesson02.adding_shadows,
    "step_by_step": lesson03.step_by_step,
    "one_dial_at_a_time": lambda: lesson04.one_dial_at_a_time(x, y),
    "order_of_entry": lambda: lesson05.order_of_entry(load("grunfeld")),
    "collinearity": lesson06.collinearity,
    "coverage": lambda: lesson07.coverage(x),
    "orthogonality": lesson08.orthogonality,
    "windows": lambda: lesson09.windows(quarters()),
}


def drive(widget):
    images = set()
    for values in product(*map(ends, widget.controls.values())):
        for control, value in zip(widget.controls.values(), values, strict=True):
            control.value = value
        assert widget.picture.png in widget.view.value
        assert not re.search(r"\b(nan|inf)\b", widget.picture.description)
        images.add(widget.picture.png)
    assert len(images) > 1
    assert all(control.description for control in widget.controls.values())


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lessons_widgets_draw_or_explain_at_every_extreme(path, recwarn):
    explorers = [widget for widget in walk(path).widgets if isinstance(widget, Explorer)]
    recwarn.clear()
    for widget in explorers:
        drive(widget)
    assert [str(warning.message) for warning in recwarn] == []


@pytest.mark.parametrize("switch", [gc.disable, gc.enable], ids=["off", "on"])
def test_a_redraw_that_fails_leaves_the_collector_as_it_was(switch):
    switch()
    before = gc.isenabled()
    try:
        with pytest.raises(ZeroDivisionError):
            Explorer(lambda: 1 / 0)
        assert gc.isenabled() == before
    finally:
        gc.enable()


def in_a_lesson(name):
    return any(f"draw.{name}(" in path.read_text(encoding="utf-8") for path in LESSONS)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", [name for name in RELEASED if not in_a_lesson(name)])
def test_so_do_released_widgets_that_no_lesson_calls(name):
    drive(RELEASED[name]())


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        ("first_households", {"count": 235}, "slope is 0.485"),
        ("fit_by_hand", {"intercept": 45, "slope": 0.58}, "Well done"),
        ("three_observations", {"y2": 4}, "lies in the plane"),
        ("adding_shadows", {"degrees": 90}, "is exactly ŷ"),
        ("step_by_step", {"step": 4, "degrees": 0}, "nothing is left"),
        ("one_dial_at_a_time", {"moves": 2}, "1.000 times with those on the right"),
        (
            "order_of_entry",
            {"order": ("capital", "value", "year"), "count": 2},
            "adds 45.6%.*value adds 36.1%",
        ),
        ("collinearity", {"correlation": 0.87}, "2.03 times"),
        ("collinearity", {"correlation": 1}, "Nothing is left"),
        ("coverage", {"kind": "growing with income", "n": 235}, r"classical [56]\d.*HC3\) 9\d"),
        ("windows", {"start": 1959, "years": 1}, "too few"),
        ("windows", {"start": 1980, "years": 15}, "growth 2.8%"),
    ],
)
def test_released_widgets_show_the_right_numbers(name, settings, words):
    widget = RELEASED[name]()
    for control, value in settings.items():
        widget.controls[control].value = value
    assert re.search(words, widget.picture.description)
