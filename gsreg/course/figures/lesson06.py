"""Figures for lesson 06, What a coefficient means, and how sure we are."""

import numpy as np
import pandas as pd

import gsreg
from gsreg.course.figures.drawing import (
    BASIS,
    DATA,
    FITTED,
    GUIDE,
    RESIDUAL,
    Picture,
    canvas,
    dots,
    label,
    line,
    write,
)
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.course.figures.lesson05 import AXES
from gsreg.inputs import Array


def added_variable(x: Array, y: Array, x_left: Array, y_left: Array) -> Picture:
    """The simple regression beside the added-variable plot."""
    figure, (raw, cleaned) = canvas(2)
    slopes = []
    for ax, across, up in ((raw, x, y), (cleaned, x_left, y_left)):
        intercept, slope = gsreg.ols(across, up).params
        dots(ax, across, up)
        line(ax, across, intercept, slope)
        slopes.append(f"{slope:.4f}")
    label(raw, f"Ignoring value: slope {slopes[0]}", AXES["capital"], AXES["invest"])
    title = f"Value taken out of both: slope {slopes[1]}"
    label(
        cleaned,
        title,
        "what is left of capital, v₃ ($ million)",
        "what is left of investment ($ million)",
    )
    return Picture(
        figure,
        f"Investment against capital has slope {slopes[0]}. With market value taken out of both, "
        f"the cloud is centred on zero and has slope {slopes[1]}.",
    )


def collinearity() -> Explorer:
    """The added-variable plot and the standard error, as two regressors close up."""
    n, rng = 50, np.random.default_rng(3)
    Q = gsreg.orthonormalize(np.column_stack([np.ones(n), rng.normal(size=(n, 2))])).Q
    x, fresh, errors = np.sqrt(n) * Q[:, 1], np.sqrt(n) * Q[:, 2], rng.normal(size=n)
    others, uncorrelated = (
        gsreg.orthonormalize(Q[:, :2]),
        gsreg.ols(Q * n**0.5, errors, False).bse[2],
    )

    def draw(correlation: float) -> Picture:
        sine = np.sqrt(max(1 - correlation**2, 0))
        z = correlation * x + sine * fresh
        y = x + z + errors
        figure, (left, right) = canvas(2, 3.5)
        dots(left, others.residuals(z), others.residuals(y), ms=5)
        left.set(xlim=(-3.5, 3.5), ylim=(-5, 5))
        label(left, "Added-variable plot", "what is left of the regressor, v₃", "what is left of y")
        grid = np.linspace(0, min(correlation, 0.995), 200)  # Traced as the reader goes.
        right.plot(grid, uncorrelated / np.sqrt(1 - grid**2), color=BASIS, lw=2)
        right.set(xlim=(-0.03, 1.03), ylim=(0, 8 * uncorrelated))
        label(right, "The price of overlap", "correlation between the regressors", "standard error")
        if sine < 1e-6:
            told = "The regressors are the same column. Nothing is left, so there is no slope."
            return Picture(figure, told)
        fit = gsreg.ols(np.column_stack([x, z]), y)
        ends = np.array([-3.5, 3.5])
        left.fill_between(ends, *np.outer(fit.conf_int()[2], ends), color=FITTED, alpha=0.15, lw=0)
        line(left, ends, 0, fit.params[2])
        right.plot(correlation, fit.bse[2], "o", color=DATA)
        return Picture(
            figure,
            f"{sine:.0%} of the column's length is left. The standard error is {fit.bse[2]:.2f}, "
            f"or {fit.bse[2] / uncorrelated:.2f} times that with no correlation. The band shows "
            "the slopes in the 95% interval.",
        )

    return Explorer(draw, correlation=slider("correlation", 0.3, 0.0, 1.0, 0.01))


def leverage_and_residuals(firms: pd.DataFrame, h: Array, y_hat: Array, e: Array) -> Picture:
    """Leverage against capital, and residuals against fitted values."""
    figure, (left, right) = canvas(2)
    top = firms.iloc[int(h.argmax())]
    name = f"{top['firm']}, {top['year']}"
    dots(left, firms["capital"], h, BASIS, ms=5)
    left.axhline(h.mean(), color=GUIDE, ls=":")
    write(left, (top["capital"], h.max()), name, DATA, (-7, 0), 10)
    write(left, (top["capital"], h.mean()), "average, k/n", GUIDE, (-1, 8), 10)
    label(left, "A few rows have high leverage", AXES["capital"], "leverage h")
    right.axhline(0, color=GUIDE, lw=0.8)
    dots(right, y_hat, e, RESIDUAL)
    label(right, "The residuals fan out", "fitted investment ($ million)", "residual ($ million)")
    return Picture(
        figure,
        f"Leverage averages {h.mean():.4f} and reaches {h.max():.2f} for {name}. The residuals "
        "are small for small fitted values and spread widely for large ones.",
    )
