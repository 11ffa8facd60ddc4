"""The scatter plot of Engel's households, which several lessons draw on."""

from matplotlib.axes import Axes

from gsreg.course.figures.drawing import DATA, dots, label
from gsreg.inputs import Array

INCOME = "income (francs a year)"
FOOD = "food spending (francs a year)"


def scatter(ax: Axes, x: Array, y: Array, title: str) -> None:
    """Food spending against income."""
    dots(ax, x, y, DATA, label="households")
    label(ax, title, INCOME, FOOD)
