"""Figures for lesson 07, Many regressions at once."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.linalg import norm
from scipy import special

import gsreg
from gsreg.course.figures.attempt import attempt
from gsreg.course.figures.drawing import (
    COLUMN,
    DATA,
    FITTED,
    GUIDE,
    NEGLIGIBLE,
    RESIDUAL,
    RIVAL,
    Picture,
    arrow,
    canvas,
    dots,
    geometry,
    label,
    legend,
    line,
    write,
)
from gsreg.course.figures.engel import FOOD, INCOME
from gsreg.course.figures.explorer import Explorer, menu, slider
from gsreg.course.live import LiveFigure
from gsreg.inputs import Array

SLOPE = "estimated slope (francs of food per franc of income)"


def _histograms(ax: Axes, samples: dict[str, Array]) -> None:
    """One filled histogram, and a second in outline."""
    low, high = np.quantile(np.concatenate([*samples.values()]), [0.0005, 0.9995])
    edges = np.linspace(low, high, 71)
    styles: list[Any] = [{"color": FITTED, "fill": True, "alpha": 0.5}, {"color": RIVAL, "lw": 2}]
    for (name, values), style in zip(samples.items(), styles, strict=False):
        ax.stairs(np.histogram(values, edges, density=True)[0], edges, label=name, **style)


def sampling_distribution(slopes: Array, truth: float, spread: float) -> Picture:
    """Simulated slopes under the curve that theory predicts."""
    figure, ax = canvas(height=3.4)
    _histograms(ax, {"simulation": slopes})
    z = np.linspace(-4, 4, 200)
    density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi) / spread
    ax.plot(truth + spread * z, density, color=DATA, label="theory")
    label(ax, f"The slopes of {len(slopes):,} surveys", SLOPE, "density")
    legend(ax)
    return Picture(
        figure,
        f"A bell-shaped histogram with mean {slopes.mean():.3f} and standard deviation "
        f"{slopes.std():.4f}, under a normal curve with {truth} and {spread:.4f}.",
    )


def _two_spreads(samples: dict[str, Array], title: str, mark: float | None = None) -> Picture:
    figure, ax = canvas(height=3.4)
    named = {f"{name}: sd {values.std():.3f}": values for name, values in samples.items()}
    _histograms(ax, named)
    if mark is not None:
        ax.axvline(mark, color=DATA, ls=":", label="truth")
    ax.margins(y=0.15)
    label(ax, title, SLOPE, "density")
    legend(ax, "upper left")
    return Picture(figure, f"Two histograms of slopes ({'; '.join(named)}).")


def rivals(ols: Array, rival: Array, truth: float) -> Picture:
    """Least squares against the two-group estimator.

    Kept for notebooks of an earlier edition.
    """
    samples = {"least squares": ols, "two halves": rival}
    return _two_spreads(samples, "Both are unbiased; least squares varies less", truth)


def bootstraps(by_residuals: Array, by_pairs: Array) -> Picture:
    """The two bootstrap distributions."""
    samples = {"residuals": by_residuals, "pairs": by_pairs}
    return _two_spreads(samples, "Two bootstraps of Engel's slope disagree")


def coverage(x: Array, replications: int = 2000, shown: int = 60) -> Explorer:
    """Classical and robust intervals, under several kinds of error."""
    rng, shape = np.random.default_rng(1), (len(x), replications)
    draws = {
        "normal": rng.normal(size=shape),
        "skewed": rng.exponential(size=shape) - 1,
        "occasionally huge": rng.standard_t(3, size=shape) / np.sqrt(3),
    }
    draws["growing with income"] = draws["normal"]

    def draw(kind: str, n: int) -> Picture:
        incomes = np.quantile(x, (np.arange(n) + 0.5) / n)
        basis = gsreg.orthonormalize(np.column_stack([np.ones(n), incomes]))
        growth = incomes[:, None] / incomes.mean() if kind == "growing with income" else 1
        errors = 114 * growth * draws[kind][:n]
        Q, length, e = basis.Q, basis.R[1, 1], basis.residuals(errors)
        misses = Q[:, 1] @ errors / length
        weights = Q[:, 1] / (1 - np.sum(Q**2, axis=1))
        multiple = special.stdtrit(n - 2, 0.975)
        reaches = {
            "classical": multiple * norm(e, axis=0) / np.sqrt(n - 2) / length,
            "robust (HC3)": multiple * np.sqrt(weights**2 @ e**2) / length,
        }
        figure, axes = canvas(2, 3.5, sharey=True)
        told = []
        for ax, (name, reach) in zip(axes, reaches.items(), strict=True):
            hit = np.abs(misses) <= reach
            low, high = (0.5 + misses + sign * reach for sign in (-1, 1))
            look = {"colors": np.where(hit, FITTED, RESIDUAL)[:shown], "lw": 3 - 2 * hit[:shown]}
            ax.vlines(np.arange(shown) + 1, low[:shown], high[:shown], **look)
            ax.axhline(0.5, color=DATA, lw=1)
            label(ax, f"{name}: {hit.mean():.1%} cover", "survey")
            told.append(f"{name} {hit.mean():.1%} ± {hit.std() / np.sqrt(replications):.1%}")
        axes[0].set_ylabel("95% interval for the slope")
        return Picture(
            figure,
            f"Coverage ± Monte Carlo error in {replications} surveys: {', '.join(told)}. "
            f"The first {shown} are drawn; thick orange intervals miss the true slope.",
        )

    return Explorer(draw, kind=menu("errors", list(draws)), n=slider("households", 50, 3, len(x)))


def spurious(pair: Array, t_steps: Array, t_walks: Array) -> Picture:
    """One pair of walks, and the t statistics of all the pairs."""
    figure, (left, right) = canvas(2, 3.4)
    left.plot(pair[0], "--", color=COLUMN, label="x")
    left.plot(pair[1], color=DATA, label="y")
    label(left, f"Two unrelated walks: t = {t_walks[0]:.1f}", "period", "position")
    legend(left)
    _histograms(right, {"steps": t_steps, "walks": t_walks})
    right.axvspan(-2, 2, color=GUIDE, alpha=0.15, lw=0, label="|t| < 2")
    label(right, "For walks, a large t is ordinary", "t statistic", "density")
    legend(right, "upper left")
    return Picture(
        figure,
        f"Left: two random walks. Right: t statistics have standard deviation {t_steps.std():.1f} "
        f"for independent steps and {t_walks.std():.1f} for walks.",
    )


def shortest_weights() -> LiveFigure:
    """Every unbiased way of weighting three observations."""
    x, middle = np.array([0, 1, 3]), 0.3
    X = np.column_stack([np.ones(3), x])
    w = np.array([-middle - (1 - middle) / 3, middle, (1 - middle) / 3])
    best = gsreg.project(X, w)
    along, up = norm(best), norm(w - best)
    figure, ax = canvas(height=3.2)
    geometry(ax, "The plane of the columns, seen edge on", (-0.3, 1.2), (-0.2, 0.7))
    ax.axhline(0, color=COLUMN, lw=4, alpha=0.3)
    ax.axvline(along, color=GUIDE, ls="--")
    write(ax, (along, up / 2), "unbiased weights", GUIDE, (6, 0), 10)
    arrow(ax, (along, 0), FITTED, "w*", (6, -12))
    arrow(ax, (along, up), RIVAL, "w")
    told = (
        "The unbiased weights fill a line at right angles to the plane. The one drawn has "
        f"{w @ w / along**2:.2f} times the variance of the one in the plane."
    )
    return LiveFigure("shortest_weights", {"x": x, "middle": middle}, Picture(figure, told))


def error_spread() -> LiveFigure:
    """Errors whose spread the reader shapes, and what that does to the classical formula."""
    n = 41
    spread = 0.4
    # As in most data, a few observations lie far out. Theirs are the errors that the slope hears.
    even = np.linspace(-1, 1, n)
    x = (even + 4 * even**3) / 5
    # Shuffled quantiles look like a normal sample, and none is large enough to leave the plot.
    draws = np.random.default_rng(4).permutation(special.ndtri((np.arange(n) + 0.5) / n))
    figure, (errors, bells) = canvas(2, 3.0)
    errors.fill_between(x, -2 * spread, 2 * spread, color=RESIDUAL, alpha=0.16, lw=0)
    dots(errors, x, spread * draws)
    errors.set(ylim=(-4.6, 4.6))
    label(errors, "The errors of one survey", "x, from its mean", "error")
    z = np.linspace(-5, 5, 121)
    bells.plot(z, np.exp(-(z**2) / 2), color=FITTED, label="true")
    bells.plot(z, np.exp(-(z**2) / 2), "--", color=RIVAL, label="classical")
    across = "miss, in classical standard errors"
    label(bells, "The slopes of all surveys", across, "relative frequency")
    legend(bells, "upper right")
    told = "The errors have the same spread everywhere, which is what the classical formula needs."
    data = {"x": x, "draws": draws, "spreads": [spread] * 3}
    return LiveFigure("error_spread", data, Picture(figure, told))


def your_bootstrap(bootstrap_responses: Any, x: Array, y: Array) -> Explorer:
    """The first survey that the reader's function makes, and the slopes of them all."""
    fit = gsreg.ols(x, y)

    def draw(m: int) -> Picture:
        arguments = fit.fittedvalues, fit.resid, m, np.random.default_rng(7)
        Y, complaint = attempt(bootstrap_responses, *arguments, shape=(len(x), m))
        figure, (left, right) = canvas(2, 3.2)
        label(left, "Your first survey", INCOME, FOOD)
        label(right, "The slope of each survey", "survey", "slope")
        line(left, x, *fit.params, color=GUIDE, ls="--")
        right.axhline(fit.params[1], color=GUIDE, ls="--")
        right.set(xlim=(0, m + 1), ylim=fit.params[1] + np.array([-0.15, 0.15]))
        if Y is None:
            return Picture(figure, complaint)
        Y = Y.clip(-1e100, 1e100)
        slopes = gsreg.coefficients(np.column_stack([np.ones(len(x)), x]), Y)[1]
        dots(left, x, Y[:, 0])
        dots(right, np.arange(1, m + 1), slopes, FITTED)
        if np.abs(slopes - fit.params[1]).max() > 0.15:
            right.autoscale(axis="y")
        if slopes.std() < NEGLIGIBLE:
            return Picture(figure, f"All {m} of your surveys have the same slope, {slopes[0]:.3g}.")
        told = f"average {slopes.mean():.3g}, with standard deviation {slopes.std():.2g}"
        return Picture(figure, f"The slopes of your {m} surveys {told}.")

    return Explorer(draw, m=slider("surveys", 100, 20, 400, 20))
