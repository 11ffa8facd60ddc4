"""Figures for lesson 04, The same answer with no inverse."""

import numpy as np

import gsreg
from gsreg.course.figures.drawing import (
    BASIS,
    DATA,
    FITTED,
    GUIDE,
    ONES,
    Picture,
    canvas,
    label,
    write,
)
from gsreg.course.figures.engel import FOOD, INCOME, scatter
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.course.figures.lesson01 import ssr_contours
from gsreg.inputs import Array


def level_and_tilt(x: Array, y: Array, level: Array, tilt: Array) -> Picture:
    """The two projections and their sum."""
    figure, axes = canvas(3, 3.2, sharex=True, sharey=True)
    ends = [x.argmin(), x.argmax()]
    scatter(axes[2], x, y, "")
    parts = [(level, BASIS, "a level, c₁ξ₁"), (tilt, BASIS, "plus a tilt, c₂ξ₂")]
    parts += [(level + tilt, FITTED, "makes the line, ŷ")]
    for ax, (part, colour, title) in zip(axes, parts, strict=True):
        ax.axhline(0, color=GUIDE, lw=0.8)
        ax.axvline(x.mean(), color=GUIDE, ls=":")
        ax.plot(x[ends], part[ends], color=colour, lw=2.5)
        ax.locator_params(axis="x", nbins=3)
        label(ax, title, INCOME, FOOD if ax is axes[0] else "")
    write(axes[0], (x.mean(), y.max()), "mean income", GUIDE, (5, 0), 10)
    return Picture(
        figure,
        f"Three panels: a flat line at {level[0]:.0f} francs, a sloping line that crosses zero at "
        "the mean income, and their sum, which runs through the households.",
    )


def _descend(X: Array, y: Array, moves: int) -> Array:
    """The path from zero when the two coefficients take turns to move to their best value."""
    path = np.zeros((moves + 1, 2))
    for move in range(moves):
        column = X[:, move % 2]
        path[move + 1] = path[move]
        path[move + 1, move % 2] += column @ (y - X @ path[move]) / (column @ column)
    return path


def one_dial_at_a_time(x: Array, y: Array) -> Explorer:
    """Tuning one coefficient at a time, on the columns of X and on those of Q."""
    X = np.column_stack([np.ones(len(x)), x])
    Q, least = gsreg.orthonormalize(X).Q, gsreg.ols(x, y).ssr
    panels = [
        (X, np.linspace(-60, 700, 80), np.linspace(-0.06, 0.7, 80), "intercept b₀", "slope b₁"),
        (Q, np.linspace(-800, 14000, 80), np.linspace(-3000, 10000, 80), "a₁", "a₂"),
    ]

    def draw(moves: int) -> Picture:
        figure, axes = canvas(2)
        ratios = []
        for ax, (columns, first, second, *names) in zip(axes, panels, strict=True):
            path = _descend(columns, y, moves)
            ssr_contours(ax, columns, y, first, second)
            ax.plot(*path.T, ".-", color=DATA, lw=1.2)
            ratios.append(np.sum((y - columns @ path[-1]) ** 2) / least)
            label(ax, f"Dials on {ONES} and x" if columns is X else "Dials on ξ₁ and ξ₂", *names)
        axes[1].set_aspect("equal")
        return Picture(
            figure,
            f"Moves made: {moves}. SSR is {ratios[0]:.3f} times its minimum with the dials on the "
            f"left, and {ratios[1]:.3f} times with those on the right.",
        )

    return Explorer(draw, moves=slider("moves", 1, 0, 40))


def many_lines(x: Array, fitted: Array) -> Picture:
    """Many fitted lines, and their departures from the average line."""
    figure, (left, right) = canvas(2, 3.4)
    ends = [x.argmin(), x.argmax()]
    departures = fitted - fitted.mean(axis=1, keepdims=True)
    left.plot(x[ends], fitted[ends], color=FITTED, lw=0.6, alpha=0.15)
    right.plot(x[ends], departures[ends], color=FITTED, lw=0.6, alpha=0.25)
    right.axvline(x.mean(), color=GUIDE, ls=":")
    write(right, (x.mean(), departures.max()), "mean income", GUIDE, (5, 0), 10)
    label(left, f"{fitted.shape[1]} fitted lines", INCOME, FOOD)
    label(right, "The same lines, minus their average", INCOME, "difference (francs a year)")
    spread = departures.std(axis=1)
    return Picture(
        figure,
        f"{fitted.shape[1]} lines form a bundle. Their standard deviation is {spread.min():.0f} "
        f"francs near the mean income and {spread.max():.0f} at the highest income.",
    )
