"""Figures for lesson 02, Regression is a projection."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.linalg import norm

import gsreg
from gsreg.course.figures.attempt import attempt
from gsreg.course.figures.drawing import (
    COLUMN,
    DATA,
    FITTED,
    GUIDE,
    NEGLIGIBLE,
    ONES,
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
    line,
    right_angle,
    write,
)
from gsreg.course.figures.engel import scatter
from gsreg.course.figures.explorer import Explorer, slider
from gsreg.course.live import LiveFigure
from gsreg.inputs import Array

TARGET = 2.4 * direction(35)  # The fit that two shadows are to add up to.


def _squared_paper(ax: Axes, title: str, x: str, y: str) -> None:
    ax.set(xlim=(0, 6), ylim=(0, 6), aspect="equal")
    ax.grid(alpha=0.3)
    label(ax, title, x, y)


def two_views(x: list[float], y: list[float]) -> Picture:
    """Two observations as points, and as arrows."""
    figure, (rows, columns) = canvas(2)
    _squared_paper(rows, "By rows: a point for each observation", "x", "y")
    dots(rows, x, y)
    for number, point in enumerate(zip(x, y, strict=True), 1):
        write(rows, point, f"observation {number}", DATA, (7, 8), 10)
    _squared_paper(
        columns, "By columns: an arrow for each variable", "observation 1", "observation 2"
    )
    arrow(columns, x, COLUMN, f"x = {tuple(x)}")
    arrow(columns, y, DATA, f"y = {tuple(y)}")
    return Picture(
        figure, f"The data x = {tuple(x)} and y = {tuple(y)}, as two points and as two arrows."
    )


def mean_as_projection(y: list[float]) -> Picture:
    """The shadow of y on the line of constant vectors."""
    mean = float(np.mean(y))
    figure, ax = canvas()
    _squared_paper(
        ax, "The nearest constant vector holds the mean", "observation 1", "observation 2"
    )
    ax.plot([0, 6], [0, 6], color=COLUMN, ls=":")
    write(ax, (5.2, 5.2), f"multiples of {ONES}", COLUMN, (-6, 8), 10)
    arrow(ax, y, DATA, "y", (-7, 4))
    arrow(ax, (mean, mean), FITTED, f"ȳ{ONES} = ({mean:g}, {mean:g})", (8, -6))
    arrow(ax, (1, 1), COLUMN, ONES, (8, -6))
    arrow(ax, y, RESIDUAL, tail=(mean, mean))
    write(ax, np.add(y, mean) / 2, f"y − ȳ{ONES}", RESIDUAL, (6, 6))
    right_angle(ax, (mean, mean), (-0.25, -0.25), 0.25 * np.sign(np.subtract(y, mean)))
    return Picture(
        figure, f"A perpendicular from y = {tuple(y)} meets the diagonal at ({mean:g}, {mean:g})."
    )


def _three_observations(y2: float, turn: int, height: int) -> Picture:
    x, ones = np.array([1.0, 2, 3]), np.ones(3)
    basis = gsreg.orthonormalize(np.column_stack([ones, x]))
    # The camera treats the column space as the floor.
    floor = np.vstack([basis.Q.T, -np.cross(*basis.Q.T)])
    floor[2] *= np.sign(floor[2, 0])
    y = np.array([2, y2, 6])
    y_hat = basis.project(y)
    e = y - y_hat
    (cos, sin), (level, raised) = direction(turn), direction(height)
    camera = np.array([[cos, sin, 0], [-sin * raised, cos * raised, level]]) @ floor
    figure, (left, right) = canvas(2, 4.2, width_ratios=[1, 1.9])
    line(left, [0.7, 3.3], *basis.coefficients(y))
    left.vlines(x, y_hat, y, color=RESIDUAL, lw=2)
    dots(left, x, y)
    left.set(ylim=(-2.5, 8), xticks=x)
    label(left, "Three points", "x", "y")
    _in_space(right, camera, basis.Q, x, y, y_hat)
    y_hat_text, e_text = (", ".join(f"{v:z.2f}" for v in vector) for vector in (y_hat, e))
    ending = "y lies in the plane" if norm(e) < NEGLIGIBLE else "e is perpendicular to the plane"
    return Picture(figure, f"ŷ = ({y_hat_text}) and e = ({e_text}): {ending}.")


def three_observations() -> Explorer:
    """A scatter plot of three points beside the same regression in three dimensions.

    Kept for notebooks of an earlier edition.
    """
    return Explorer(
        _three_observations,
        y2=slider("second observation y₂", 1.0, -1.0, 7.0, 0.5),
        turn=slider("turn the view (°)", -35, -180, 180, 5),
        height=slider("look from above (°)", 30, 0, 90, 5),
    )


def _in_space(ax: Axes, camera: Array, Q: Array, x: Array, y: Array, y_hat: Array) -> None:
    middle = camera @ Q @ [4, 1]
    across, up = middle[0] + np.array([-6.2, 6.2]), middle[1] + np.array([-4, 4.6])
    geometry(ax, f"One arrow y, and the plane of {ONES} and x", tuple(across), tuple(up))
    corners = np.array([[-1, -1.5], [9, -1.5], [9, 4], [-1, 4]]) @ Q.T @ camera.T
    ax.fill(*corners.T, color=COLUMN, alpha=0.13, lw=0)
    for number, tip in enumerate(3 * camera.T, 1):
        ax.plot([0, tip[0]], [0, tip[1]], color=GUIDE, lw=0.8, ls="--")
        write(ax, tip, f"obs. {number}", GUIDE, (0, 7 if tip[1] > 0 else -7), 8)
    arrow(ax, camera @ np.ones(3), COLUMN, ONES, (5, -7))
    arrow(ax, camera @ x, COLUMN, "x", (4, -8))
    arrow(ax, camera @ y_hat, FITTED, "ŷ", (7, -5))
    arrow(ax, camera @ y, DATA, "y", (-5, 9))
    e = y - y_hat
    if norm(e) > NEGLIGIBLE:
        arrow(ax, camera @ y, RESIDUAL, tail=camera @ y_hat)
        write(ax, camera @ (y_hat + e / 2), "e", RESIDUAL, (7, 4))
        right_angle(ax, camera @ y_hat, *(0.4 * camera @ v / norm(v) for v in (-y_hat, e)))


def triangle(y: Array, y_hat: Array) -> Picture:
    """Total, explained and residual, to scale."""
    explained, residual = float(norm(y_hat - y.mean())), float(norm(y - y_hat))
    total = float(norm(y - y.mean()))
    figure, ax = canvas(height=3.0)
    title = f"R² = ({explained:.0f} / {total:.0f})² = {(explained / total) ** 2:.2f}"
    geometry(ax, title, (-0.03 * total, 1.3 * total), (-0.1 * total, 1.1 * residual))
    arrow(ax, (explained, residual), DATA)
    arrow(ax, (explained, 0), FITTED)
    arrow(ax, (explained, residual), RESIDUAL, tail=(explained, 0))
    write(ax, (explained / 2, residual / 2), f"‖y − ȳ{ONES}‖ = {total:.0f}", DATA, (-4, 12))
    write(ax, (explained / 2, 0), f"‖ŷ − ȳ{ONES}‖ = {explained:.0f}", FITTED, (0, -14))
    write(ax, (explained, residual / 2), f"‖e‖ = {residual:.0f}", RESIDUAL, (8, 0))
    write(ax, (0.16 * explained, 0.07 * residual), "θ", DATA)
    right_angle(ax, (explained, 0), (-0.04 * total, 0), (0, 0.04 * total))
    return Picture(
        figure,
        f"A right-angled triangle with hypotenuse {total:.0f}, explained side {explained:.0f} and "
        f"residual side {residual:.0f} francs, which is {residual / total:.2f} of the hypotenuse.",
    )


def short_cut(x: Array, y: Array, y_hat: Array, added: Array) -> Picture:
    """The sum of the separate projections beside the true fit."""
    figure, ax = canvas()
    scatter(ax, x, y, "Adding the two shadows overshoots")
    ends = [x.argmin(), x.argmax()]
    ax.plot(x[ends], added[ends], "--", color=RIVAL, lw=2, label="the two shadows, added")
    ax.plot(x[ends], y_hat[ends], color=FITTED, lw=2, label="least squares")
    legend(ax, "upper left")
    return Picture(
        figure, f"The added projections pass above {(added > y).sum()} of the {len(y)} households."
    )


def _adding_shadows(degrees: int) -> Picture:
    target = TARGET
    columns = direction(0), direction(degrees)
    shadows: list[Any] = [(u @ target) * u for u in columns]
    added = shadows[0] + shadows[1]
    figure, ax = canvas()
    geometry(ax, f"Columns {degrees}° apart", (-3, 4.8), (-1.2, 3.2))
    for u, shadow, name in zip(columns, shadows, "uw", strict=True):
        ax.plot(*np.outer([-1.5, 2.7], u).T, color=COLUMN, lw=1)
        end, offset = (-1.5, (-2, -9)) if name == "u" else (2.7, (4, 7))
        write(ax, end * u, f"line of {name}", COLUMN, offset, 10)
        ax.plot(*np.array([target, shadow]).T, ":", color=GUIDE)
        ax.plot(*np.array([shadow, added]).T, "--", color=RIVAL, lw=1)
        arrow(ax, shadow, COLUMN)
    arrow(ax, added, RIVAL)
    arrow(ax, target, FITTED)
    for name, colour in (("ŷ", FITTED), ("shadows", COLUMN), ("their sum", RIVAL)):
        ax.plot([], color=colour, lw=2, label=name)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    miss = norm(added - target) / norm(target)
    verdict = f"misses ŷ by {miss:.0%} of its length" if miss > NEGLIGIBLE else "is exactly ŷ"
    return Picture(figure, f"At {degrees}°, the sum of the two green shadows {verdict}.")


def adding_shadows() -> Explorer:
    """Two separate projections and their sum, as the angle between the columns changes.

    Kept for notebooks of an earlier edition.
    """
    return Explorer(_adding_shadows, degrees=slider("columns apart (°)", 55, 10, 170, 5))


def points_and_arrows(x: list[float], y: list[float]) -> LiveFigure:
    """Two observations to drag, as points or as arrows."""
    return LiveFigure("two_views", {"x": x, "y": y}, two_views(x, y))


def mean_shadow(y: list[float]) -> LiveFigure:
    """An arrow to drag, and its shadow on the line of constant vectors."""
    return LiveFigure("mean_shadow", {"y": y}, mean_as_projection(y))


def points_and_plane() -> LiveFigure:
    """Three points to drag, beside the same regression in three dimensions."""
    data = {"x": [1, 2, 3], "y": [2, 1, 6]}
    return LiveFigure("three_observations", data, _three_observations(1, -35, 30))


def swing_the_triangle(x: Array, y: Array) -> LiveFigure:
    """The triangle of R² with a hypotenuse to swing, beside data that have that triangle."""
    return LiveFigure("triangle", {"x": x, "y": y}, triangle(y, gsreg.ols(x, y).fittedvalues))


def swing_a_column() -> LiveFigure:
    """Two separate projections and their sum, with a column to swing."""
    return LiveFigure("adding_shadows", {"target": TARGET, "degrees": 55}, _adding_shadows(55))


def your_shadow(project_on: Any) -> Explorer:
    """The shadow of y on u, as the student's function casts it."""
    y = np.array([1.0, 3.0])

    def draw(degrees: int, length: float) -> Picture:
        u = length * direction(degrees)
        shadow, complaint = attempt(project_on, u, y, shape=(2,))
        figure, ax = canvas(height=3.2)
        geometry(ax, "The shadow that your function casts", (-4.5, 4.5), (-1.2, 3.8))
        ax.plot(*np.outer([-6, 6], direction(degrees)).T, ":", color=COLUMN)
        arrow(ax, y, DATA, "y")
        arrow(ax, u, COLUMN, "u", (4, -10))
        if shadow is None:
            return Picture(figure, complaint)
        shown = shadow * 4 / max(float(norm(shadow)), 4)  # A wild answer stays on the page.
        ax.plot(*np.array([shown, y]).T, color=RESIDUAL, lw=2)
        name, offset = ("yours", (-8, 8)) if norm(shadow) <= 4 else ("yours, cut short", (0, -24))
        arrow(ax, shown, FITTED, name, offset)
        return Picture(figure, _judge_shadow(u, y, shadow))

    return Explorer(
        draw,
        degrees=slider("direction of u (°)", 20, 0, 180, 5),
        length=slider("length of u", 1.5, 0.5, 3.0, 0.5),
    )


def _judge_shadow(u: Array, y: Array, shadow: Array) -> str:
    point = f"Your shadow is ({shadow[0]:z.3g}, {shadow[1]:z.3g})."
    if not np.allclose(gsreg.project(u, shadow), shadow):
        return f"{point} It is off the dotted line, so it is no multiple of u."
    if np.allclose(shadow, gsreg.project(u, y)):
        return f"{point} It lies on the line, and the orange gap meets the line at a right angle."
    return f"{point} It lies on the line, but the orange gap slants. Try other lengths of u."
