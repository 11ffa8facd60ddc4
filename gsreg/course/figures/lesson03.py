"""Figures for lesson 03, Gram-Schmidt on two columns."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle

import gsreg
from gsreg.course.figures.attempt import attempt
from gsreg.course.figures.drawing import (
    BASIS,
    COLUMN,
    FITTED,
    GUIDE,
    NEGLIGIBLE,
    ONES,
    Picture,
    arrow,
    canvas,
    direction,
    geometry,
    label,
    legend,
    line,
    right_angle,
    write,
)
from gsreg.course.figures.engel import scatter
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.course.live import LiveFigure
from gsreg.inputs import Array

STEPS = [
    "Start with the two columns",
    "Keep the first: v₁ = X₁",
    "Find the shadow of X₂ on v₁",
    "Subtract it: v₂ = X₂ − shadow",
    "Scale both to length 1",
]


def centring(x: Array, y: Array) -> Picture:
    """The same line before and after centring.

    Kept for notebooks of an earlier edition.
    """
    figure, axes = canvas(2, 3.4, sharey=True)
    heights = []
    for ax, regressor in zip(axes, (x, x - x.mean()), strict=True):
        intercept, slope = gsreg.ols(regressor, y).params
        scatter(ax, regressor, y, f"intercept {intercept:.2f}, slope {slope:.5f}")
        line(ax, [0, *regressor], intercept, slope)
        ax.axvline(0, color=GUIDE, lw=1)
        ax.plot(0, intercept, "D", color=FITTED, mec="white", ms=9)
        heights.append(f"{intercept:.2f}")
    axes[1].set(xlabel="income minus its mean (francs a year)", ylabel="")
    return Picture(
        figure,
        "The same households and line, before and after centring income. The diamonds mark the "
        f"intercepts, {' and '.join(heights)}.",
    )


def _one_step(step: int, degrees: int) -> Picture:
    first, second = np.array([2.0, 0]), 2.5 * direction(degrees)
    shadow, v2 = second * [1, 0], second * [0, 1]
    nothing_left = abs(v2[1]) < NEGLIGIBLE
    figure, ax = canvas()
    geometry(ax, f"Step {step}. {STEPS[step]}", (-3, 3.2), (-1.1, 2.9))
    arrow(ax, second, COLUMN, "X₂", (6 if degrees <= 90 else -6, 9))
    arrow(ax, first, BASIS if 0 < step < 4 else COLUMN)
    write(
        ax,
        first,
        "v₁ = X₁" if 0 < step < 4 else "X₁",
        BASIS if 0 < step < 4 else COLUMN,
        (2, -14),
    )
    if step in (2, 3):
        ax.plot(*np.array([second, shadow]).T, ":", color=GUIDE)
        ax.plot([0, shadow[0]], [0, 0], color=GUIDE, lw=8, alpha=0.4, solid_capstyle="butt")
        write(ax, shadow / 2, "shadow", GUIDE, (0, -14), 10)
    if step == 3:
        ax.plot(*np.array([second, v2]).T, ":", color=GUIDE)
        arrow(
            ax,
            v2,
            BASIS,
            "v₂ = 0" if nothing_left else "v₂",
            (-8, 0) if degrees <= 90 else (8, 0),
        )
    if step == 4:
        ax.add_patch(Circle((0, 0), 1, fill=False, color=GUIDE, ls=":"))
        arrow(ax, (1, 0), BASIS, "ξ₁", (4, -12))
        if not nothing_left:
            ax.plot(*np.array([second, v2]).T, ":", color=GUIDE)
            ax.plot([0, 0], [0, v2[1]], color=BASIS, lw=7, alpha=0.3, solid_capstyle="butt")
            side = -1 if degrees <= 90 else 1
            write(
                ax,
                v2,
                "v₂",
                BASIS,
                (8 * side, 0) if abs(v2[1] - 1.1) > 0.3 else (26 * side, -8),
            )
            arrow(ax, (0, 1), BASIS, "ξ₂", (6 * side, 9))
    if step >= 3 and not nothing_left:
        right_angle(ax, (0, 0), (0.18, 0), (0, 0.18))
    story = f"{STEPS[step]}. The columns are {degrees}° apart"
    if step >= 3 and nothing_left:
        story += ": nothing is left of X₂, and a vector of length 0 cannot be scaled to 1"
    elif step >= 3:
        story += f", and of the length 2.50 of X₂, {v2[1]:.2f} is left in v₂"
    return Picture(figure, story + ".")


def step_by_step() -> Explorer:
    """The process in the plane, a step at a time.

    Kept for notebooks of an earlier edition.
    """
    return Explorer(
        _one_step,
        step=slider("step", 4, 0, len(STEPS) - 1),
        degrees=slider("columns apart (°)", 50, 0, 180, 5),
    )


def entries(X: Array, Q: Array) -> Picture:
    """The entries of the columns, before and after."""
    figure, axes = canvas(2, 3.4)
    order = X[:, 1].argsort()
    panels = [
        (X, COLUMN, ["X₁: ones", "X₂: income (francs)"], "Before: the columns of X"),
        (Q, BASIS, ["ξ₁", "ξ₂"], "After: the columns of Q"),
    ]
    for ax, (matrix, colour, names, title) in zip(axes, panels, strict=True):
        for values, name, style in zip(matrix[order].T, names, ["--", "-"], strict=True):
            ax.plot(np.arange(len(X)) + 1, values, style, color=colour, lw=2, label=name)
        label(ax, title, "household, from poorest to richest", "entry")
        legend(ax, "upper left")
    axes[1].axhline(0, color=GUIDE, lw=0.8)
    return Picture(
        figure,
        f"The ones become a constant {Q[0, 0]:.3f}. Income keeps its rising shape, but runs from "
        f"{Q[:, 1].min():.3f} to {Q[:, 1].max():.3f}.",
    )


def graph_paper(x: list[float], y: list[float]) -> Picture:
    """The column space, ruled by the columns of X and by those of Q."""
    basis = gsreg.orthonormalize(np.column_stack([np.ones(len(x)), x]))
    point = basis.Q.T @ y
    figure, axes = canvas(2, 3.1)
    rulings = [(basis.R, COLUMN, (ONES, "x")), (np.eye(2), BASIS, ("ξ₁", "ξ₂"))]
    titles = []
    for ax, (columns, colour, names) in zip(axes, rulings, strict=True):
        a, b = np.linalg.solve(columns, point)
        titles.append(f"ŷ = {a:.3g}·{names[0]} + {b:.3g}·{names[1]}".replace("-", "−"))
        geometry(ax, titles[-1], (-2.2, 6.2), (-1, 4))
        for step in range(-10, 11):
            for ends in ([[step, -10], [step, 10]], [[-10, step], [10, step]]):
                ax.plot(*(ends @ columns.T).T, color=colour, lw=0.6, alpha=0.35)
        ax.plot(*([[0, 0], [a, 0], [a, b]] @ columns.T).T, "--", color=FITTED, lw=1.5)
        arrow(ax, columns[:, 0], colour, names[0], (0, -12))
        arrow(ax, columns[:, 1], colour, names[1], (6, 2))
        ax.plot(*point, "o", color=FITTED, ms=8)
        write(ax, point, "ŷ", FITTED, (8, 6))
    addresses = "; ".join(titles).replace(ONES, "ones")
    return Picture(figure, f"One point on slanting and on square graph paper: {addresses}.")


def slide_the_zero(x: Array, y: Array) -> LiveFigure:
    """A zero of income to drag, beside the angle that it gives the columns."""
    intercept, slope = gsreg.ols(x, y).params
    tip = np.array([x.mean(), x.std()]) / np.hypot(x.mean(), x.std())
    figure, (left, right) = canvas(2, 3.4)
    scatter(left, x, y, "The line and its intercept")
    line(left, [0, x.max()], intercept, slope)
    left.axvline(0, color=COLUMN)
    left.plot(0, intercept, "o", color=FITTED, ms=8)
    write(left, (0, y.max()), "m", COLUMN, (6, 0))
    geometry(right, "The two columns, in their plane", (-1.1, 1.1), (-0.4, 0.9))
    right.hlines([0, tip[1]], -1.1, 1.1, color=GUIDE, ls="--", lw=0.8)
    arrow(right, (0.6, 0), COLUMN, f"along {ONES}", (0, -12))
    arrow(right, tip, COLUMN, f"x − m{ONES}", (0, 12))
    told = (
        f"With income measured from m = 0, the intercept is {intercept:.2f}, and the two columns "
        f"are {np.degrees(np.arccos(tip[0])):.0f}° apart."
    )
    return LiveFigure("centring", {"x": x, "y": y}, Picture(figure, told))


def two_columns() -> LiveFigure:
    """The process in the plane, a step at a time, on columns that can be dragged."""
    data = {"columns": [[2, 0], 2.5 * direction(50)], "titles": STEPS}
    return LiveFigure("two_columns", data, _one_step(4, 50))


def two_addresses(x: list[float], y: list[float]) -> LiveFigure:
    """A point to drag over both rulings of the column space."""
    return LiveFigure("graph_paper", {"x": x, "y": y}, graph_paper(x, y))


def your_directions(gram_schmidt_two: Any) -> Explorer:
    """The two directions that the student's function finds."""

    def draw(degrees: int) -> Picture:
        X = np.column_stack([2 * direction(15), 2.4 * direction(15 + degrees)])
        Q, complaint = attempt(gram_schmidt_two, X, shape=(2, 2))
        figure, ax = canvas(height=3.2)
        geometry(ax, "The directions that your function finds", (-3.4, 3.4), (-1.3, 2.8))
        ax.add_patch(Circle((0, 0), 1, fill=False, color=GUIDE, ls=":"))
        for column, name in zip(X.T, ("X₁", "X₂"), strict=True):
            arrow(ax, column, COLUMN, name)
        if Q is None:
            return Picture(figure, complaint)
        for xi, name in zip(Q.T, ("ξ₁", "ξ₂"), strict=True):
            shrink = max(1, np.hypot(*xi) / 2.6)  # A wild answer stays on the page.
            arrow(ax, xi / shrink, BASIS, f"your {name}", (-6, 9) if name == "ξ₂" else (6, -11))
        return Picture(figure, _judge_directions(X, Q))

    return Explorer(draw, degrees=slider("columns apart (°)", 50, 10, 160, 5))


def _judge_directions(X: Array, Q: Array) -> str:
    lengths = np.hypot(*Q)
    if not lengths.all():
        return "One of your vectors has length 0, so it points nowhere."
    first, second = (Q / lengths).T
    apart = np.degrees(np.arccos(np.clip(first @ second, -1, 1)))
    told = f"Your vectors are {apart:.1f}° apart, and {lengths[0]:.3g} and {lengths[1]:.3g} long."
    if np.allclose(Q, gsreg.orthonormalize(X).Q):
        return f"{told} That is Gram–Schmidt."
    if np.allclose(lengths, 1) and np.isclose(apart, 90):
        return f"{told} But ξ₁ should point along X₁, and ξ₂ to the side on which X₂ lies."
    return f"{told} They should be 90° apart, and both should end on the dotted circle."
