"""A widget that takes the reader's own file from upload to diagnostics."""

import warnings
from typing import Any

import ipywidgets as widgets
import pandas as pd

import gsreg
from gsreg.course.data import read_upload
from gsreg.course.figures.diagnostics import diagnostics
from gsreg.course.figures.drawing import Picture, paragraph
from gsreg.course.figures.explorer import WIDE_LABEL, Pictured, as_html, menu


class OwnData(Pictured):
    """Upload a table and pick columns. `data` is the table and `fit` the regression, or None."""

    def __init__(self, data: pd.DataFrame) -> None:
        look = {"style": WIDE_LABEL, "layout": {"width": "480px"}}
        self.upload = widgets.FileUpload(accept=".csv,.tsv,.txt,.xlsx", description="Upload")
        self.reading = {
            name: widgets.Text(
                description=name, placeholder=example, continuous_update=False, **look
            )
            for name, example in READING_EXAMPLES.items()
        }
        self.controls = {
            "response": menu("response", []),
            "regressors": widgets.SelectMultiple(description="regressors", **look),
            "cov_type": menu("standard errors", ["HC3", "HC1", "nonrobust"]),
        }
        self.status, self.view = widgets.HTML(), widgets.HTML()
        settings = widgets.Accordion(
            [widgets.VBox(list(self.reading.values()))], titles=["Options for reading the file"]
        )
        super().__init__([self.upload, settings, self.status, *self.controls.values(), self.view])
        self._offer(data, "The table from the lesson")
        for control in (self.upload, *self.reading.values()):
            control.observe(self._read, "value")
        for control in self.controls.values():
            control.observe(self._refit, "value")

    def _read(self, _change: Any) -> None:
        if not self.upload.value:
            return
        file = self.upload.value[0]
        try:
            typed = {name: box.value for name, box in self.reading.items() if box.value}
            options = {name: _parsed(name, text) for name, text in typed.items()}
            with warnings.catch_warnings(action="ignore"):  # They are shown as notes instead.
                data = read_upload(file["name"], file["content"], **options)
        except ValueError as error:
            self._offer(pd.DataFrame(), "")
            self.status.value = paragraph(f"{error} Options go in the panel above, with no quotes.")
        else:
            self._offer(data, file["name"])

    def _offer(self, data: pd.DataFrame, name: str) -> None:
        """Fill the pickers from a new table, and fit its last numeric column on its first."""
        self.data, self._filling = data, True
        numeric = list(data.select_dtypes(["number", "bool"], exclude="timedelta").columns)
        response, regressors = self.controls["response"], self.controls["regressors"]
        response.options = regressors.options = numeric
        response.value, regressors.value = (numeric[-1] if numeric else None), numeric[:-1][:1]
        self._filling = False
        notes = [f"{name}: {len(data):,} rows.", *data.attrs.get("notes", [])]
        if others := [str(column) for column in data.columns if column not in numeric]:
            notes.append(f"Not numbers, so not offered: {', '.join(others)}.")
        self.status.value = paragraph(" ".join(notes))
        self._refit()

    def _refit(self, _change: Any = None) -> None:
        if self._filling:
            return
        response, regressors, cov_type = (control.value for control in self.controls.values())
        self.fit: gsreg.Fit | None = None
        self.picture: Picture | None = None
        if not regressors or response in regressors:
            self.view.value = paragraph("Pick a response, and one or more other numeric columns.")
            return
        X, y = self.data[list(regressors)], self.data[response]
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                self.fit = gsreg.ols(X, y, missing="drop", cov_type=cov_type)
        except ValueError as error:
            self.view.value = paragraph(str(error))
            return
        notes = [str(warning.message) for warning in caught]
        if dropped := len(y) - self.fit.nobs:
            notes.append(f"Rows dropped for missing values: {dropped:,}.")
        self.picture = diagnostics(self.fit)
        table = f'<div class="jp-RenderedHTMLCommon">{self.fit.summary()._repr_html_()}</div>'
        self.view.value = table + "".join(map(paragraph, notes)) + as_html(self.picture)


READING_EXAMPLES = {
    "decimal": ". or ,",
    "sep": "; for example",
    "encoding": "cp1252 is Western, cp1253 Greek",
    "sheet": "the name of a sheet",
    "header_line": "the line with the names, from 1",
    "skip_lines": "12, 40 for example",
    "missing": "refused, -999 for example",
    "text": "columns to keep as text",
}


def _parsed(option: str, text: str) -> Any:
    """What was typed into a box, as the argument that `load` expects."""
    parts = [part.strip() for part in text.split(",")]
    if option in ("header_line", "skip_lines"):
        if not all(part.isdecimal() for part in parts):
            raise ValueError(f"{option} takes line numbers, not {text!r}.")
        return int(parts[0]) if option == "header_line" else list(map(int, parts))
    return parts if option in ("missing", "text") else text.replace(r"\t", "\t")
