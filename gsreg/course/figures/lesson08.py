"""Figures for lesson 08, When arithmetic bites. No description quotes a rounding error."""

import numpy as np

import gsreg
from gsreg.course.figures.drawing import (
    BASIS,
    COLUMN,
    FITTED,
    GUIDE,
    RESIDUAL,
    RIVAL,
    Picture,
    canvas,
    label,
    write,
)
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.inputs import Array

ROUNDING = 2.0**-53


def orthogonality(n: int = 60, k: int = 12) -> Explorer:
    """Every entry of Q'Q - I for the three methods, as the condition number grows."""
    rng = np.random.default_rng(8)
    columns, rotation = (gsreg.orthonormalize(rng.normal(size=(rows, k))).Q for rows in (n, k))

    def draw(power: int) -> Picture:
        X = (columns * np.logspace(0, -power, k)) @ rotation
        figure, axes = canvas(3, 3.0, sharey=True)
        for ax, method in zip(axes, ("classical", "modified", "reorthogonalized"), strict=True):
            Q = gsreg.orthonormalize(X, method).Q
            loss = np.log10(np.abs(Q.T @ Q - np.eye(Q.shape[1])) + 1e-17)
            edges = np.arange(len(loss) + 1) + 0.5
            image = ax.pcolormesh(edges, edges, loss, vmin=-16, vmax=0, cmap="magma_r")
            ax.set(xticks=[1, k], yticks=[1, k], ylim=(k + 0.5, 0.5))
            label(ax, method, "column of Q", "column of Q" if ax is axes[0] else "")
        figure.colorbar(image, label="error, as a power of 10", ticks=[-16, -8, 0])
        return Picture(
            figure,
            f"The entries of Q′Q − I at κ = 1e{power}. Theory expects the worst to be near "
            f"1e{min(2 * power - 16, 0)} for the classical method, 1e{power - 16} for the "
            "modified one, and 1e-16 with two passes.",
        )

    return Explorer(draw, power=slider("κ, as a power of 10", 2, 0, 12))


def error_laws(kappas: Array, race: dict[str, Array]) -> Picture:
    """Loss of orthogonality and coefficient error against the condition number."""
    figure, axes = canvas(2, 4.3, sharey=True)
    looks = [(RIVAL, "s"), (RESIDUAL, "^"), (BASIS, "D"), (FITTED, "o"), (COLUMN, "x")]
    for panel, title in enumerate(["Loss of orthogonality", "Error in the coefficients"]):
        ax = axes[panel]
        for power, name, at in ((1, "uκ", 3e11), (2, "uκ²", 1e8)):
            ax.loglog(kappas, ROUNDING * kappas**power, color=GUIDE, lw=1)
            write(ax, (at, ROUNDING * at**power), name, GUIDE, (-5, 10))
        for (name, found), (colour, marker) in zip(race.items(), looks, strict=True):
            ax.loglog(kappas[: len(found)], found[:, panel], marker, color=colour, ms=4, label=name)
        ax.set(ylim=(1e-17, 1e3))
        label(ax, title, "condition number κ", "" if panel else "largest error")
    names = axes[0].get_legend_handles_labels()
    figure.legend(*names, loc="outside lower center", ncols=5, frameon=False, fontsize=9)
    return Picture(
        figure,
        "Two log-log plots of error against condition number, for five methods, beside guide "
        "lines of slope 1 and 2. The next cell prints each method's slopes.",
    )


def correct_digits(digits: dict[str, float]) -> Picture:
    """A bar for each method."""
    figure, ax = canvas(height=2.8)
    bars = ax.barh(list(digits), list(digits.values()), color=FITTED, height=0.6)
    ax.bar_label(bars, fmt="%.1f", padding=3)
    ax.set(xlim=(0, 16), xticks=range(0, 17, 4))
    ax.invert_yaxis()
    label(ax, "Longley's regression, five ways", "correct digits in the worst coefficient")
    return Picture(
        figure,
        f"Correct digits by method. The longest bar is {max(digits, key=digits.__getitem__)}.",
    )
