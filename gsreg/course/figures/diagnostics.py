"""Four plots that show what is wrong with a fit."""

import numpy as np

import gsreg
from gsreg.course.figures.drawing import GUIDE, RESIDUAL, Picture, canvas, dots, label

MOST_POINTS = 5000


def diagnostics(fit: gsreg.Fit) -> Picture:
    """Residuals against fitted values, row order, the previous residual and leverage."""
    e, h, rows = fit.resid, fit.leverage, np.arange(fit.nobs)
    if fit.nobs > MOST_POINTS:  # Thinning keeps the extremes, which are what we look for.
        extremes = [np.abs(values).argsort()[-100:] for values in (e, h)]
        rows = np.unique(np.concatenate([rows[:: fit.nobs // MOST_POINTS + 1], *extremes]))
    later = rows[rows > 0]
    figure, axes = canvas(4, 2.7, sharey=True)
    panels = [
        (fit.fittedvalues[rows], e[rows], "A curve or a fan?", "fitted value"),
        (rows + 1, e[rows], "Runs or trends?", "observation"),
        (e[later - 1], e[later], "Like the last one?", "previous residual"),
        (h[rows], e[rows], "Powerful points?", "leverage"),
    ]
    for ax, (across, up, title, name) in zip(axes, panels, strict=True):
        ax.axhline(0, color=GUIDE, lw=0.8)
        dots(ax, across, up, RESIDUAL)
        ax.locator_params(axis="x", nbins=3)
        label(ax, title, name, "residual (units of y)" if ax is axes[0] else "")
    if not e.any():
        return Picture(figure, "The fit is exact: every residual is zero.")
    unit = e / np.abs(e).max()
    told = (
        f"Four plots of the residuals. Neighbouring residuals have a correlation of about "
        f"{unit[1:] @ unit[:-1] / (unit @ unit):z.1f}. The largest leverage is {h.max():.2f}, at "
        f"observation {h.argmax() + 1}, against an average of {h.mean():.3f}."
    )
    thinned = f" {len(rows):,} of {fit.nobs:,} points are drawn." if len(rows) < fit.nobs else ""
    return Picture(figure, told + thinned)
