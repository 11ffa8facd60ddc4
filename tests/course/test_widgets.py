"""Every widget of every lesson, driven to each combination of the ends of its controls."""

import io
import re
from itertools import product

import numpy as np
import pandas as pd
import pytest

from gsreg.course import load
from gsreg.course.figures.explorer import Explorer
from gsreg.course.figures.own_data import OwnData
from tests.lessons import LESSONS, ends, walk


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_widgets_draw_or_explain_at_every_extreme(path, recwarn):
    explorers = [widget for widget in walk(path).widgets if isinstance(widget, Explorer)]
    assert explorers
    recwarn.clear()
    for widget in explorers:
        images = set()
        for values in product(*map(ends, widget.controls.values())):
            for control, value in zip(widget.controls.values(), values, strict=True):
                control.value = value
            assert widget.picture.png in widget.view.value
            assert not re.search(r"\b(nan|inf)\b", widget.picture.description)
            images.add(widget.picture.png)
        assert len(images) > 1
    assert [str(warning.message) for warning in recwarn] == []


@pytest.mark.parametrize(
    ("lesson", "settings", "words"),
    [
        (1, {"intercept": 45, "slope": 0.58}, "Well done"),
        (2, {"y2": 4}, "lies in the plane"),
        (3, {"step": 4, "degrees": 0}, "nothing is left"),
        (4, {"moves": 2}, "1.000 times with those on the right"),
        (5, {"order": ("capital", "value", "year"), "count": 2}, "adds 45.6%.*value adds 36.1%"),
        (6, {"correlation": 0.87}, "2.03 times"),
        (6, {"correlation": 1}, "Nothing is left"),
        (7, {"kind": "growing with income", "n": 235}, r"classical [56]\d.*HC3\) 9\d"),
        (9, {"start": 1959, "years": 1}, "too few"),
        (9, {"start": 1980, "years": 15}, "growth 2.8%"),
    ],
)
def test_widgets_show_what_the_lessons_say(lesson, settings, words):
    widget = walk(LESSONS[lesson]).widgets[0]
    for name, value in settings.items():
        widget.controls[name].value = value
    assert re.search(words, widget.picture.description)


def uploaded(content, name="mine.csv"):
    widget = OwnData(load("engel"))
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    widget.upload.value = (file | {"last_modified": pd.Timestamp(0)},)
    return widget


def test_upload_fits_the_picked_columns():
    text = "town;<b>x</b>;z;y\nA;1,5;1;4\nB;2,5;0;6\nC;;1;7\nD;4,0;1;9\nE;5,0;0;11\n"
    widget = uploaded(text.encode("utf-16"))
    np.testing.assert_allclose(widget.fit.params, [1, 2])
    assert "town" in widget.status.value and "missing values: 1" in widget.view.value
    assert "<b>" not in widget.view.value
    widget.controls["regressors"].value = ("<b>x</b>", "z")
    assert widget.fit.names == ["const", "<b>x</b>", "z"]
    for regressors in ((), ("y",)):
        widget.controls["regressors"].value = regressors
        assert widget.fit is None and "Pick" in widget.view.value


def test_upload_of_a_workbook():
    workbook = io.BytesIO()
    load("engel").to_excel(workbook, index=False)
    assert round(uploaded(workbook.getvalue(), "engel.xlsx").fit.params[1], 5) == 0.48518


def test_an_ambiguous_upload_is_settled_in_the_widget():
    widget = uploaded(b"x;y\n1;1,234\n2;2,468\n3;3,702\n")
    assert widget.fit is None and "decimal" in widget.status.value
    widget.reading["decimal"].value = ","
    assert widget.fit.params[1] == pytest.approx(1.234)
    widget.reading["header_line"].value = "top"
    assert widget.fit is None and "line numbers" in widget.status.value


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"%PDF-1.4\x00\x01", "mine.csv"),
        (b"a,b\nx,y\nz,w\n", "Pick"),
        (b"x,y\n1,2\n", "exact"),
        (b"x,y\n2,1\n2,5\n2,3\n", "No coefficient"),
        (b"x,y\n1,\n,2\n", "Every row"),
    ],
)
def test_useless_uploads_explain_themselves(content, words):
    widget = uploaded(content)
    assert words in widget.status.value + widget.view.value
