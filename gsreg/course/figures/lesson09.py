"""Figures for lesson 09, A study of your own."""

import pandas as pd

import gsreg
from gsreg.course.figures.diagnostics import diagnostics
from gsreg.course.figures.drawing import (
    COLUMN,
    DATA,
    FITTED,
    GUIDE,
    Picture,
    canvas,
    dots,
    label,
    legend,
    line,
)
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.course.figures.own_data import OwnData

__all__ = ["diagnostics", "okun", "own_data", "windows"]

GROWTH = "growth (% in a quarter)"
RISE = "rise in unemployment (points)"


def okun(data: pd.DataFrame) -> Picture:
    """The two series over time, and against each other."""
    figure, (left, right) = canvas(2, 3.6, width_ratios=[1.6, 1])
    left.plot(data["date"], data["growth"], color=COLUMN, lw=1, label=GROWTH)
    left.plot(data["date"], data["rise"], color=DATA, lw=1.6, label=RISE)
    left.margins(y=0.2)
    label(left, "When growth dips, unemployment jumps", "year", "per cent, or percentage points")
    legend(left, "upper right")
    dots(right, data["growth"], data["rise"])
    label(right, "One point for each quarter", GROWTH, RISE)
    return Picture(
        figure,
        "Growth and the rise in unemployment move in opposite directions, with a correlation of "
        f"{data['growth'].corr(data['rise']):.2f}.",
    )


def _steady_line(data: pd.DataFrame) -> gsreg.Fit:
    X = pd.DataFrame({"total": data["growth"], "gap": data["growth_before"] - data["growth"]})
    return gsreg.ols(X, data["rise"], cov_type="HC3")


def windows(data: pd.DataFrame) -> Explorer:
    """Okun's law in a chosen span of years."""
    overall, growth = _steady_line(data), (data["growth"] + data["growth_before"]) / 2

    def draw(start: int, years: int) -> Picture:
        inside = (data["date"] >= start) & (data["date"] < start + years)
        figure, ax = canvas()
        ax.axhline(0, color=GUIDE, lw=0.8)
        dots(ax, growth[~inside], data["rise"][~inside], GUIDE, ms=3, alpha=0.3)
        dots(ax, growth[inside], data["rise"][inside], ms=4.5, alpha=1)
        line(ax, growth, *overall.params[:2], color=GUIDE, ls="--", label="all years")
        span = f"{start} to {min(start + years - 1, int(data['date'].max()))}"
        ax.set(ylim=(-1.2, 1.8))
        label(ax, span, "growth, average of this quarter and the last (%)", RISE)
        if inside.sum() < 5:
            told = f"only {inside.sum()} quarters: too few to judge three coefficients."
        else:
            fit = _steady_line(data[inside])
            constant, effect = fit.params[:2]
            line(ax, growth, constant, effect, color=FITTED, label="these years")
            told = (
                f"{fit.nobs} quarters: total effect {effect:.2f} (HC3 standard error "
                f"{fit.bse[1]:.2f}), break-even growth {-4 * constant / effect:.1f}% a year. The "
                "lines show the predicted rise under steady growth."
            )
        legend(ax, "upper right")
        return Picture(figure, f"{span}, {told}")

    first, last = int(data["date"].min()), int(data["date"].max())
    return Explorer(
        draw,
        start=slider("first year", first, first, last - 1),
        years=slider("years in the window", 15, 1, last - first + 1),
    )


def own_data(data: pd.DataFrame) -> OwnData:
    """The upload widget, showing `data` until a file arrives."""
    return OwnData(data)
