"""Figures for lesson 05, Any number of regressors."""

from itertools import permutations

import numpy as np
import pandas as pd

import gsreg
from gsreg.course.figures.drawing import (
    COLUMN,
    DATA,
    FITTED,
    RESIDUAL,
    Picture,
    canvas,
    dots,
    label,
)
from gsreg.course.figures.explorer import Explorer, menu, slider

AXES = {
    "invest": "investment ($ million)",
    "value": "market value ($ million)",
    "capital": "capital ($ million)",
}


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
    """Sequential sums of squares, for any order of the regressors."""
    y = firms["invest"] - firms["invest"].mean()

    def draw(order: tuple[str, ...], count: int) -> Picture:
        names = list(order[:count])
        basis = gsreg.orthonormalize(np.column_stack([np.ones(len(y)), firms[names]]))
        shares = 100 * (basis.Q.T @ y)[1:] ** 2 / (y @ y)
        widths = np.append(shares, 100 - shares.sum())
        figure, ax = canvas(height=2.9)
        colours = [FITTED] * count + [RESIDUAL]
        bars = ax.barh([*range(count), 3], widths, left=widths.cumsum() - widths, color=colours)
        ax.bar_label(bars, fmt="%.1f%%", padding=3)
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
