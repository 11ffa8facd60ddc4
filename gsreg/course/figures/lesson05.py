"""Figures for lesson 05, Any number of regressors."""

import re
from collections.abc import Callable
from inspect import getsource
from itertools import permutations
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import Markdown

import gsreg
from gsreg.course.figures.attempt import attempt
from gsreg.course.figures.drawing import (
    BASIS,
    COLUMN,
    DATA,
    FITTED,
    GUIDE,
    RESIDUAL,
    RIVAL,
    Picture,
    arrow,
    canvas,
    direction,
    dots,
    geometry,
    label,
    legend,
    write,
)
from gsreg.course.figures.explorer import Explorer, menu, slider
from gsreg.course.live import LiveFigure

AXES = {
    "invest": "investment ($ million)",
    "value": "market value ($ million)",
    "capital": "capital ($ million)",
}

ROUNDING = 1e-6  # An entry of a student's Q′Q or Q′X may be out by this much.


def pairs(firms: pd.DataFrame) -> Picture:
    """Each pair of Grunfeld's three variables."""
    figure, axes = canvas(3, 3.1)
    shown = [("value", "invest"), ("capital", "invest"), ("value", "capital")]
    correlations = [f"{firms[x].corr(firms[y]):.2f}" for x, y in shown]
    for ax, (x, y), correlation in zip(axes, shown, correlations, strict=True):
        dots(ax, firms[x], firms[y], DATA if y == "invest" else COLUMN)
        label(ax, f"correlation {correlation}", AXES[x], AXES[y])
        ax.locator_params(nbins=4)
    return Picture(
        figure,
        "Scatter plots of investment against value, investment against capital, and capital "
        f"against value. All slope upwards, with correlations {', '.join(correlations)}.",
    )


def order_of_entry(firms: pd.DataFrame) -> Explorer:
    """Sequential sums of squares, for any order of the regressors.

    Kept for notebooks of an earlier edition.
    """
    y = firms["invest"] - firms["invest"].mean()

    def draw(order: tuple[str, ...], count: int) -> Picture:
        names = list(order[:count])
        basis = gsreg.orthonormalize(np.column_stack([np.ones(len(y)), firms[names]]))
        shares = 100 * (basis.Q.T @ y)[1:] ** 2 / (y @ y)
        widths = np.append(shares, 100 - shares.sum())
        figure, ax = canvas(height=2.9)
        colours = [FITTED] * count + [RESIDUAL]
        bars = ax.barh([*range(count), 3], widths, left=widths.cumsum() - widths, color=colours)
        # Left to itself, Matplotlib 3.9 prints where a bar ends, and not its width.
        ax.bar_label(bars, [f"{width:.1f}%" for width in widths], padding=3)
        steps = [f"{place}. {name}" for place, name in enumerate(names, 1)]
        ax.set_yticks([*range(count), 3], [*steps, "unexplained"])
        ax.set(xlim=(0, 115), ylim=(3.6, -0.6), xticks=range(0, 101, 20))
        label(ax, f"R² = {shares.sum() / 100:.3f}", "share of the variation in investment (%)")
        told = [
            f"{name} adds {share:.1f}% and has coefficient {b:.4f}"
            for name, share, b in zip(names, shares, basis.coefficients(y)[1:], strict=True)
        ]
        return Picture(
            figure, ("; ".join(told) or "the ones alone explain nothing").capitalize() + "."
        )

    orders = [(", ".join(order), order) for order in permutations(["value", "capital", "year"])]
    return Explorer(draw, order=menu("order", orders), count=slider("regressors used", 2, 0, 3))


def three_columns() -> LiveFigure:
    """Gram-Schmidt on three columns that can be dragged, a step at a time."""
    X = np.array([[4, 0.8, 3.4], [0, 2.8, 1.8], [0, 0, 2]])
    basis, view = gsreg.orthonormalize(X), np.array([[0.94, 0.34, 0], [-0.16, 0.44, 0.88]])
    figure, ax = canvas()
    geometry(ax, "Three columns become three directions", (-0.8, 5.4), (-1, 2.6))
    sheet = np.array([[-0.4, -0.4, 0], [4.2, -0.4, 0], [4.2, 3.2, 0], [-0.4, 3.2, 0]])
    ax.fill(*(view @ sheet.T), color=COLUMN, alpha=0.1, lw=0)
    for column, index in zip(X.T, "₁₂₃", strict=True):
        arrow(ax, view @ column, COLUMN, f"X{index}")
    for xi, index, side in zip(basis.Q.T, "₁₂₃", [(0, -12), (0, 12), (0, 10)], strict=True):
        arrow(ax, view @ xi, BASIS, f"ξ{index}", side)
    route = np.cumsum([np.zeros(3), *(basis.Q * basis.R[:, 2]).T], axis=0) @ view.T
    ax.plot(*route.T, "--", color=GUIDE)
    for middle, index in zip((route[1:] + route[:-1]) / 2, "₁₂₃", strict=True):
        write(ax, middle, f"r{index}₃", GUIDE, (6, -10))
    steps = ", ".join(f"{entry:g}" for entry in basis.R[:, 2])
    told = f"The dashed route to X₃ goes ({steps}) along ξ₁, ξ₂ and ξ₃."
    return LiveFigure("three_columns", {"columns": X.T}, Picture(figure, told))


def two_dials() -> LiveFigure:
    """Back-substitution as a walk along two columns."""
    R = np.array([[2, 2], [0, 1.5]])
    c = np.array([7, 3])
    start = np.array([1, 1.5])
    bend = start[1] * R[:, 1]
    end = R @ start
    figure, ax = canvas(height=3.0)
    geometry(ax, "A walk along the columns", (-0.5, 8), (-0.7, 3.7))
    arrow(ax, bend, DATA, "b₂X₂", (-6, 8))
    arrow(ax, end, DATA, "b₁X₁", (6, 0), tail=bend)
    arrow(ax, R[:, 0], COLUMN, "X₁", (6, 0))
    arrow(ax, R[:, 1], COLUMN, "X₂", (-6, 8))
    dots(ax, c[:1], c[1:], FITTED)
    write(ax, c, "ŷ", FITTED, (8, 0))
    told = (
        f"A walk of {start[1]:g} times X₂ and then {start[0]:g} times X₁ ends at "
        f"({end[0]:g}, {end[1]:g}), short of ŷ at ({c[0]:g}, {c[1]:g})."
    )
    return LiveFigure("two_dials", {"R": R, "c": c, "start": start}, Picture(figure, told))


def shares(firms: pd.DataFrame) -> LiveFigure:
    """The fit in the plane of value and capital, split along whichever goes first."""
    names = ["value", "capital"]
    y = firms["invest"] - firms["invest"].mean()
    basis = gsreg.orthonormalize(firms[names] - firms[names].mean())
    degrees = np.degrees(np.arctan2(basis.R[1, 1], basis.R[0, 1]))
    fitted = basis.Q.T @ y / np.linalg.norm(y)
    taken, added = 100 * fitted**2

    figure, (plane, bars) = canvas(2, 3.0)
    geometry(plane, "The plane of the two centred columns", (-0.2, 1.5), (-0.2, 1.15))
    arrow(plane, 1.1 * direction(0), COLUMN, names[0], (6, 0))
    arrow(plane, 1.1 * direction(degrees), COLUMN, names[1])
    plane.hlines(0, 0, fitted[0], color=BASIS, lw=4, zorder=4)
    plane.vlines(fitted[0], 0, fitted[1], color=RIVAL, lw=4)
    arrow(plane, fitted, FITTED, "ŷ")
    bars.barh(1, taken, 0.45, color=BASIS, label=names[0])
    bars.barh(1, added, 0.45, left=taken, color=RIVAL, label=names[1])
    write(bars, (0, 0), "?", GUIDE, (8, 0))
    bars.set_yticks([1, 0], [f"{name} first" for name in names])
    bars.set(xlim=(0, 100), ylim=(-0.5, 1.5))
    label(bars, "Who gets the credit", "share of the variation (%)")
    legend(bars, "lower right")
    told = (
        f"The columns are {degrees:.0f}° apart. Going first, {names[0]} takes {taken:.1f}%, "
        f"and {names[1]} adds {added:.1f}%."
    )
    data = {"names": names, "degrees": degrees, "fitted": fitted}
    return LiveFigure("shares", data, Picture(figure, told))


def your_directions(gram_schmidt: Any) -> Explorer:
    """What the reader's function makes of a design: Q'Q, and Q'X."""
    design = np.random.default_rng(5).normal(1, 1, size=(8, 5))

    def draw(k: int) -> Picture:
        X = design[:, :k]
        Q, complaint = attempt(gram_schmidt, X, shape=X.shape)
        figure, axes = canvas(2, 3.2)
        label(axes[0], "Your Q′Q should be the identity", "direction", "direction")
        label(axes[1], "Your Q′X should be a triangle", "column of X", "direction")
        for ax in axes:
            places = range(1, k + 1)
            ax.set(xticks=places, yticks=places, xlim=(0.5, k + 0.5), ylim=(k + 0.5, 0.5))
        if Q is None:
            return Picture(figure, complaint)
        Q = Q.clip(-1e100, 1e100)
        R = Q.T @ X
        tables = [Q.T @ Q, R]
        not_identity = np.abs(Q.T @ Q - np.eye(k)) > ROUNDING
        not_triangular = np.abs(np.tril(R, -1)) > ROUNDING
        not_positive = np.diag(np.diag(R) <= 0)
        wrong = [not_identity, not_triangular | not_positive]
        told = []
        for ax, table, marked, name in zip(axes, tables, wrong, ("Q′Q", "Q′X"), strict=True):
            for (i, j), entry in np.ndenumerate(table):
                shade = GUIDE if abs(entry) > ROUNDING else "white"
                colour, alpha = (RESIDUAL, 0.6) if marked[i, j] else (shade, 0.2)
                ax.bar(j + 1, 0.94, 0.96, i + 0.53, color=colour, alpha=alpha)
                write(ax, (j + 1, i + 1), f"{round(entry, 2):z.3g}", DATA, size=10)
            if marked.any():
                i, j = np.argwhere(marked.T)[0][::-1] + 1
                told.append(f"{name} first goes wrong in row {i}, column {j}")
        if not told:
            return Picture(figure, f"All {k} directions are orthonormal, and Q′X is a triangle.")
        return Picture(figure, f"{'; '.join(told)}. The orange entries are the wrong ones.")

    return Explorer(draw, k=slider("columns", 4, 2, 5))


def source(*functions: Callable[..., Any]) -> Markdown:
    """The functions as they are written in the package, with only the first line of their help."""
    code = "\n\n".join(map(getsource, functions))
    code = re.sub(r'(?s)\n\n    Parameters\n.*?"""', '"""', code)
    return Markdown(f"```python\n{code}```")
