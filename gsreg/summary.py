"""The regression table, which shows itself as HTML in a notebook and as text anywhere else."""

from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from gsreg.fit import Fit


@dataclass(repr=False)
class Summary:
    """Rows of text, the first being the header, with notes beneath."""

    rows: list[list[str]]
    notes: list[str]

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        lines = [
            "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
            for name, *cells in self.rows
        ]
        rule = "-" * len(lines[0])
        return "\n".join([lines[0], rule, *lines[1:], rule, *self.notes])

    def _repr_html_(self) -> str:
        header, *body = (
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in zip(["th"] + ["td"] * len(self.rows), self.rows, strict=False)
        )
        # The classes keep MathJax from reading "$" in a column name as mathematics.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<table><thead>{header}</thead><tbody>{''.join(body)}</tbody></table>"
            f"<p>{'<br>'.join(map(escape, self.notes))}</p></div>"
        )


def summarise(fit: "Fit", centred: bool) -> Summary:
    """A row for each coefficient, and notes on the fit as a whole."""
    robust = fit.cov_type != "nonrobust"
    letter, uncentred = "z" if robust else "t", "" if centred else " (uncentred)"
    header = ["", "coef", "std err", letter, f"P>|{letter}|", "[0.025", "0.975]"]
    numbers = zip(fit.params, fit.bse, fit.tvalues, fit.pvalues, fit.conf_int(), strict=True)
    rows = [
        [name, f"{b:.6g}", f"{se:.5g}", f"{t:.4g}", f"{p:.3f}", f"{low:.5g}", f"{high:.5g}"]
        for name, (b, se, t, p, (low, high)) in zip(fit.names, numbers, strict=True)
    ]
    notes = [
        f"{fit.nobs} observations, {fit.df_resid} residual degrees of freedom, "
        + (f"{fit.cov_type} robust standard errors" if robust else "classical standard errors"),
        f"R²{uncentred} = {fit.rsquared:.4f}, adjusted R² = {fit.rsquared_adj:.4f}, "
        f"F = {fit.fvalue:.5g} (p = {fit.f_pvalue:.3f}), SSR = {fit.ssr:.6g}",
    ]
    if np.isnan(fit.params).any():
        notes.append("A coefficient of nan: that column is a combination of the earlier ones.")
    if not fit.resid.any():
        notes.append("The fit is exact, so the data say nothing about the size of the errors.")
    return Summary([header, *rows], notes)
