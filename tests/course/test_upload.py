"""The widget that takes a reader's own file through the steps of lesson 09."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from gsreg.course import load
from gsreg.course.figures import own_data
from gsreg.course.figures.diagnostics import MOST_POINTS, scatter_plots
from gsreg.course.figures.own_data import OwnData


def uploaded(content, name="mine.csv", in_place_of=None):
    widget = OwnData(pd.DataFrame(in_place_of))
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    widget.upload.value = (file | {"last_modified": pd.Timestamp(0)},)
    return widget


def test_upload_fits_the_picked_columns():
    text = "town;<b>x</b>;z;y\nA;1,5;1;4\nB;2,5;0;6\nC;;1;7\nD;4,0;1;9\nE;5,0;0;11\n"
    widget = uploaded(text.encode("utf-16"), in_place_of=load("engel"))
    np.testing.assert_allclose(widget.fit.params, [1, 2])
    assert "town" in widget.status.value and "4 of 5 rows" in widget.view.value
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


@pytest.mark.parametrize("name", ["table.xls", "table.ods"])
def test_upload_of_other_spreadsheets(name):
    path = Path(__file__).with_name("data") / name
    pd.testing.assert_frame_equal(uploaded(path.read_bytes(), name).data, load(path))


def test_upload_of_text_stata_and_packed_files():
    text, stata, archive = b"x,y\n1,3\n2,4\n3,7\n", io.BytesIO(), io.BytesIO()
    pd.read_csv(io.BytesIO(text)).to_stata(stata, write_index=False)
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr("mine.csv", text)
    files = {"tsv": text.replace(b",", b"\t"), "dat": text.replace(b",", b" ")}
    files |= {"gz": gzip.compress(text), "bz2": bz2.compress(text), "xz": lzma.compress(text)}
    files |= {"dta": stata.getvalue(), "zip": archive.getvalue()}
    for extension, content in files.items():
        widget = uploaded(content, f"mine.{extension}")
        assert widget.fit.params[1] == pytest.approx(2), extension
    assert not widget.upload.accept  # The browser offers every file.


def test_advice_on_lines_to_skip_can_be_pasted():
    good = [f"{x},{2 * x + x % 3}\n" for x in range(80)]
    widget = uploaded("".join(["x,y\n", *good[:40], *["1,2,3\n"] * 14, *good[40:]]).encode())
    advice = re.search(r"skip_lines=\[.*?\]", widget.status.value)[0]
    assert widget.fit is None and "*range(42, 56)" in advice
    widget.reading["skip_lines"].value = advice
    assert widget.fit.nobs == 80


@pytest.mark.parametrize(
    ("text", "lines"),
    [("12, 40", [12, 40]), ("[]", []), ("[2, *range(5, 8), 11]", [2, 5, 6, 7, 11])],
)
def test_lines_to_skip(text, lines):
    assert own_data._parsed("skip_lines", text) == lines


@pytest.mark.parametrize(
    "text", ["2 + 3", "2-5", "1.5", "[2, 4, ...]", "*range(len('ab'), 5)", "*range(1, 999999999)"]
)
def test_other_lines_to_skip_are_refused(text):
    with pytest.raises(ValueError, match=r"line numbers|at most"):
        own_data._parsed("skip_lines", text)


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


def test_categories_become_dummies_after_incomplete_rows_are_dropped():
    firms = load("grunfeld")
    firms.loc[::7, "firm"] = None
    firms.loc[firms["firm"] == "American Steel", "value"] = None  # It would be the baseline.
    widget = uploaded(firms.to_csv(index=False).encode())
    widget.controls["response"].value = "invest"
    widget.controls["regressors"].value = ("value", "firm")
    theirs = smf.ols("invest ~ value + firm", firms.dropna()).fit(cov_type="HC3")
    np.testing.assert_allclose(np.sort(widget.fit.params), np.sort(theirs.params))
    np.testing.assert_allclose(np.sort(widget.fit.bse), np.sort(theirs.bse))
    assert "compared with Atlantic Refining" in widget.view.value
    assert "10 categories" in widget.view.value and widget.view.value.count("<img") == 2
    assert "firm" not in widget.controls["response"].options


@pytest.mark.parametrize(
    ("text", "response", "regressor"),
    [
        ("id,hours,mark\n7,1.5,4\n3,4,9\n9,2,4\n4,3,8", "mark", "hours"),
        ("hours,mark,StudentID\n1.5,4,71\n4,9,32\n2,4,95\n3,8,40", "mark", "hours"),
        ("pupil,paid,mark\n101,1.5,4\n102,4,9\n103,2,4\n104,3,8", "mark", "paid"),
        (",hours,mark\n0,1.5,4\n1,4,9\n2,2,4\n3,3,8", "mark", "hours"),
        ("hours,mark,wave\n1.5,4,2\n4,9,2\n2,4,2\n3,8,2", "mark", "hours"),
        ("case id,group,mark\n1,a,4\n2,b,9\n3,a,4\n4,b,8", "mark", "group"),
        ("year,sales\n2001,4\n2002,9\n2003,4\n2004,8", "sales", "year"),
    ],
)
def test_the_first_regression_passes_over_ids(text, response, regressor):
    controls = uploaded(text.encode()).controls
    assert (controls["response"].value, controls["regressors"].value) == (response, (regressor,))


def test_an_id_and_one_measurement_wait_for_the_reader():
    widget = uploaded(b"id,mark\n1,4\n2,9\n3,4\n")
    assert widget.fit is None and "id" in widget.controls["regressors"].options


def test_the_ranges_show_a_code_for_no_answer():
    assert "-999" in uploaded(b"x,y\n1.5,4\n-999,9\n2,4\n3,8\n").view.value.split("<img")[0]


def test_names_and_categories_stay_text():
    rows = "".join(f"{kind},{y}\n" for y in (1, 5, 3) for kind in ("<i>a", r"$\b{$", "日本"))
    widget = uploaded(f"$ in $_,<b>y\n{rows}".encode())
    assert len(widget.fit.params) == 3
    assert "<i>" not in widget.view.value and "<b>" not in widget.view.value


def test_a_category_that_is_left_with_one_value_is_explained():
    widget = uploaded(b"group,y\na,1\na,5\nb,\nb,\n")
    assert widget.fit is None and "group is a" in widget.view.value


def test_too_many_dummies_are_refused(monkeypatch):
    monkeypatch.setattr(own_data, "MOST_ENTRIES", 1000)
    widget = OwnData(load("grunfeld"))
    assert widget.fit is not None
    widget.controls["regressors"].value = ("firm",)
    assert widget.fit is None and "220 rows of 10 columns" in widget.view.value


def test_an_upload_as_ipywidgets_7_reports_it():
    value = {"a.csv": {"metadata": {"name": "a.csv"}, "content": b"x"}}
    assert own_data._chosen_file(value) == {"name": "a.csv", "content": b"x"}


def test_scatter_plots_put_the_response_up_and_each_regressor_across():
    rows = load("grunfeld")[["value", "invest", "firm"]]
    by_value, by_firm = scatter_plots(rows, "invest").figure.axes
    np.testing.assert_array_equal(by_value.lines[0].get_xydata(), rows[["value", "invest"]])
    places, heights = by_firm.lines[0].get_data()
    ibm = [tick.get_text() for tick in by_firm.get_xticklabels()].index("IBM")
    np.testing.assert_array_equal(heights[places == ibm], rows["invest"][rows["firm"] == "IBM"])


def test_a_thinned_scatter_plot_keeps_the_outliers():
    rows = pd.DataFrame(np.random.default_rng(0).normal(size=(30_000, 2)), columns=["x", "y"])
    rows.loc[101, "x"], rows.loc[202, "y"] = -999, 999
    x, y = scatter_plots(rows, "y").figure.axes[0].lines[0].get_data()
    assert len(x) < 1.1 * MOST_POINTS and x.min() == -999 and y.max() == 999
