"""Figures for lesson 13, Your own gsreg. Only a student's own score quotes a rounding error."""

from typing import Any

import numpy as np
import pandas as pd

import gsreg
from gsreg.course.figures.attempt import BLANK, attempt
from gsreg.course.figures.drawing import (
    BASIS,
    COLUMN,
    FITTED,
    GUIDE,
    RESIDUAL,
    RIVAL,
    Picture,
    arrow,
    canvas,
    direction,
    geometry,
    label,
    write,
)
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.course.live import LiveFigure
from gsreg.inputs import Array

SUBSCRIPTS = "₁₂"


def scoreboard(routine: Any, regressors: pd.DataFrame, y: Array, exact: Array) -> None:
    """Print the routine's table, and its correct digits beside those of the libraries."""
    tables = []

    def coefficients(*arguments: Any) -> Any:
        table = routine(*arguments)
        tables.append(table)
        return table["coef"] if isinstance(table, pd.DataFrame) else table

    yours, complaint = attempt(coefficients, regressors, y, shape=exact.shape)
    if yours is None:
        print("Your table and your score will appear here." if complaint == BLANK else complaint)
        return
    X = np.column_stack([np.ones(len(y)), regressors])
    answers = {
        "yours": yours,
        "the OLS formula": np.linalg.inv(X.T @ X) @ X.T @ y,
        "np.linalg.lstsq": np.linalg.lstsq(X, y)[0],
        "gsreg.coefficients": gsreg.coefficients(X, y),
        "gsreg.ols": gsreg.ols(X, y).params,
    }
    print(tables[0], "\n\nCorrect digits in the worst coefficient")
    for name, b in answers.items():
        digits = abs(np.log10(np.clip(np.abs(b / exact - 1).max(), 1e-16, 1)))
        print(f"{name:19} {digits:4.1f} {'█' * round(2 * digits)}")


def mirror() -> LiveFigure:
    """Two columns and their images in a mirror that can be turned."""
    length, first_at, second, mirror_at = 3, 50, np.array([2.0, -1.0]), 80
    X, w = np.column_stack([length * direction(first_at), second]), direction(mirror_at + 90)
    images = X - 2 * np.outer(w, w @ X)

    figure, ax = canvas(height=4.2)
    geometry(ax, "A mirror keeps lengths and angles", (-4.5, 4.5), (-2, 4))
    ax.axhline(0, color=GUIDE, lw=1)
    ax.plot(*np.outer(direction(mirror_at), [-2, 3.8]), color=GUIDE, lw=4, alpha=0.45)
    write(ax, (4.4, 0), "first axis", GUIDE, (-1, -9), 10)
    write(ax, 3.6 * direction(mirror_at), "mirror", GUIDE, (7, 0), 10)
    for column, image, j in zip(X.T, images.T, SUBSCRIPTS, strict=True):
        ax.plot(*np.transpose([column, image]), "--", color=GUIDE, lw=1)
        arrow(ax, column, COLUMN, f"X{j}")
        arrow(ax, image, BASIS, f"HX{j}", (-6, -4))
    description = (
        f"Two columns and their images in a mirror. X₁ and its image are both {length} long, and "
        f"the image is {images[1, 0]:.2f} above the first axis."
    )
    data = {"length": length, "firstAt": first_at, "second": second, "mirrorAt": mirror_at}
    return LiveFigure("mirror", data, Picture(figure, description))


def singular_values() -> LiveFigure:
    """A vector in parts along the columns of V, and its image in parts along those of U."""
    X = np.array([[2.0, 0.8], [0.0, 1.6]])
    b_at = 170
    b = direction(b_at)
    _, d, Vt = np.linalg.svd(X)
    V = Vt.T * np.sign(np.diag(Vt))  # The signs are LAPACK's choice, so fix them.
    circle = np.transpose([direction(degrees) for degrees in range(0, 361, 4)])

    figure, (left, right) = canvas(2, 3.6)
    geometry(left, "b, in parts along V₁ and V₂", (-1.6, 1.6), (-1.4, 1.4))
    geometry(right, "Xb: each part stretched, along U₁ and U₂", (-3.3, 3.3), (-2.3, 2.3))
    panels = [(left, np.eye(2), ["V₁", "V₂", "b"]), (right, X, ["d₁U₁", "d₂U₂", "Xb"])]
    for ax, matrix, names in panels:
        ax.plot(*(matrix @ circle), color=GUIDE, lw=1)
        for way, name, colour, side in zip(V.T, names[:2], (BASIS, RIVAL), (6, -6), strict=True):
            part = matrix @ way * (way @ b)
            ax.plot([0, part[0]], [0, part[1]], color=colour, lw=7, alpha=0.45)
            ax.plot(*np.transpose([part, matrix @ b]), "--", color=GUIDE, lw=1)
            arrow(ax, matrix @ way, colour, name, (side, 6))
        arrow(ax, matrix @ b, FITTED, names[2], (-6, 0))
    for column, j in zip(X.T, SUBSCRIPTS, strict=True):
        arrow(right, column, COLUMN, f"X{j}")
    description = (
        f"X stretches the part of b along V₁ by {d[0]:.2f}, and the part along V₂ by {d[1]:.2f}. "
        "The two parts still meet at a right angle."
    )
    data = {"columns": X.T, "bAt": b_at}
    return LiveFigure("singular_values", data, Picture(figure, description))


def change_of_units(regressors: pd.DataFrame, y: Array) -> Explorer:
    """Longley's singular values, and what lstsq makes of them, as GNP is put in smaller units."""

    def draw(power: int) -> Picture:
        scaled = regressors.assign(GNP=regressors["GNP"] * 10.0**power)
        X = np.column_stack([np.ones(len(y)), scaled])
        b, _, rank, d = np.linalg.lstsq(X, y)
        powers, places = np.log10(d / d[0]).round(1), np.arange(1, len(d) + 1)
        cut_off = np.log10(np.finfo(float).eps * len(X))
        figure, ax = canvas(height=3.6)
        ax.plot(places[:rank], powers[:rank], "o", color=BASIS, label="kept")
        ax.plot(places[rank:], powers[rank:], "x", color=RESIDUAL, mew=2, label="taken for zero")
        ax.axhline(cut_off, color=GUIDE, ls="--", lw=1, label="the cut-off of lstsq")
        ax.set(ylim=(-17, 1), yticks=range(-16, 1, 4), xticks=places)
        dollars = 10 ** (6 - power)
        title = f"GNP in units of {dollars:,} {'dollar' if dollars == 1 else 'dollars'}"
        label(ax, title, "singular value", "log₁₀ of its share of the largest")
        figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
        return Picture(
            figure,
            f"lstsq keeps {rank} of {len(d)} directions, and gives the year the coefficient "
            f"{b[-1]:.0f}. gsreg gives {gsreg.coefficients(X, y)[-1]:.0f}.",
        )

    return Explorer(draw, power=slider("zeros added to GNP", 0, 0, 6))
