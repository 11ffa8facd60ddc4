"""One look for every figure: the colours, a canvas and arrows."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

# A figure's module takes all that it draws with from here.
from gsreg.course.picture import Picture as Picture
from gsreg.course.picture import paragraph as paragraph

# Okabe and Ito's palette, which colour-blind readers can tell apart.
DATA = "#222222"
FITTED = "#0072B2"
RESIDUAL = "#D55E00"
COLUMN = "#009E73"
BASIS = "#CC79A7"
RIVAL = "#E69F00"
GUIDE = "#888888"

ONES = r"$\mathbf{1}$"  # Bold, so that the vector is not taken for the number.
NEGLIGIBLE = 1e-9  # A length or a spread below this is rounding error, and is shown as none.


def canvas(panels: int = 1, height: float = 3.8, **options: Any) -> tuple[Figure, Any]:
    """A figure with a row of panels. It does not touch pyplot, so the reader's plots are safe."""
    layout = ConstrainedLayoutEngine(w_pad=0.1, h_pad=0.06)
    figure = Figure(figsize=(6.4 if panels == 1 else 8.6, height), layout=layout)
    axes = figure.subplots(1, panels, **options)
    for ax in figure.axes:
        ax.spines[["top", "right"]].set_visible(False)
        ax.locator_params(nbins=6)
    return figure, axes


def label(ax: Axes, title: str, x: str = "", y: str = "") -> None:
    """Give a panel a title that states its point, and name its axes."""
    ax.set_title(title, fontsize=11)
    ax.set(xlabel=x, ylabel=y)


def legend(ax: Axes, place: str = "best") -> None:
    """A quiet legend."""
    ax.legend(loc=place, frameon=False, fontsize=9)  # type: ignore[call-overload]


def dots(ax: Axes, x: Any, y: Any, colour: str = DATA, **options: Any) -> None:
    """A scatter plot whose points shrink and fade as they grow in number."""
    style: Any = {"ms": 6} if len(x) < 40 else {"ms": 3.5, "alpha": 0.55}
    ax.plot(x, y, "o", color=colour, mew=0, **style | options)


def line(ax: Axes, x: Any, intercept: float, slope: float, **options: Any) -> None:
    """A straight line across the range of x."""
    ends = np.array([np.min(x), np.max(x)])
    style: Any = {"color": FITTED, "lw": 2}
    ax.plot(ends, intercept + slope * ends, **style | options)


def geometry(ax: Axes, title: str, x: tuple[float, float], y: tuple[float, float]) -> None:
    """Make the panel a sheet of paper: no axes, and right angles that look right."""
    ax.set(xlim=x, ylim=y, aspect="equal")
    ax.set_title(title, fontsize=11)
    ax.set_axis_off()


def arrow(
    ax: Axes, tip: Any, colour: str, name: str = "", offset: Any = (6, 6), tail: Any = (0, 0)
) -> None:
    """A vector, with its name `offset` points from its tip."""
    if np.linalg.norm(np.subtract(tip, tail)) > NEGLIGIBLE:
        style = {"arrowstyle": "-|>", "color": colour, "lw": 2, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", tip, tail, arrowprops=style, annotation_clip=False).set_in_layout(False)
    write(ax, tip, name, colour, offset)


def write(ax: Axes, at: Any, text: str, colour: str, offset: Any = (0, 0), size: int = 12) -> None:
    """Text that starts, ends or is centred at a point, as the offset suggests."""
    side = "center" if offset[0] == 0 else "left" if offset[0] > 0 else "right"
    options: Any = {"color": colour, "fontsize": size, "ha": side, "va": "center"}
    ax.annotate(text, at, offset, textcoords="offset points", **options).set_in_layout(False)


def right_angle(ax: Axes, corner: Any, along: Any, up: Any) -> None:
    """The small square at a corner, spanned by the two given steps."""
    points = np.add(corner, [along, np.add(along, up), up])
    ax.plot(*points.T, color=GUIDE, lw=1)


def direction(degrees: float) -> np.ndarray:
    """The vector of length 1 at this angle to the horizontal."""
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
