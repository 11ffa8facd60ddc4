"""Judge exercise 7.5, a simulation of R² by chance, whether it is quick or a slow loop."""

import time
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from scipy import special

import gsreg
from gsreg.course.exercises.registry import Rng
from gsreg.course.judging import call, close, numbers, require
from gsreg.course.judging.calling import require_arguments, require_function
from gsreg.course.judging.comparing import distance_by_chance
from gsreg.course.judging.faults import Slip, Wrong
from gsreg.course.judging.trials import Case, require_passes
from gsreg.inputs import Array

ROWS = 20
COLUMNS = 5  # Besides the ones.
FEW = 101
# Replications drawn in turn, so that a plain fault is found early. None is large, since an answer
# may hold several 20 × 20 matrices for each replication.
BATCHES = (200, 400, 800, 1600, 3000, *[5000] * 7)
SECONDS = 1.0  # Spent on drawing, once an answer's arithmetic has been retraced.
REPEATS = "Some of your values repeat. Each replication needs new random numbers."


class Recipe(NamedTuple):
    """A way to work out one replication, and what is wrong with it."""

    columns: int
    ones: bool
    centred: bool
    fault: str

    def r_squared(self, y: Array, columns: tuple[Array, ...]) -> float:
        """What this recipe makes of the draws."""
        X = np.column_stack([np.ones(ROWS), *columns] if self.ones else columns)
        fitted = gsreg.project(X, y)
        return float(fitted.var() / y.var() if self.centred else fitted @ fitted / (y @ y))


RECIPES = (
    Recipe(COLUMNS, True, True, ""),
    Recipe(4, True, True, "Your $X$ has the ones and 4 random columns. It needs 5 of those."),
    Recipe(6, True, True, "Your $X$ has the ones and 6 random columns. It needs 5 of those."),
    Recipe(COLUMNS, True, False, "Your $R^2$ is measured from the origin: it lacks the centring."),
    Recipe(COLUMNS, False, False, "Your fit has no column of ones, and your $R^2$ no centring."),
    Recipe(COLUMNS, False, True, "Your fit has no column of ones."),
)


def expect_chance_r_squared(answer: Any, rng: Rng) -> None:
    """Require independent draws of R², which by chance has the distribution Beta(5/2, 14/2)."""
    require_function(answer)
    require_arguments(answer, ["rng", "size"])
    _draws(answer, 1, 3)  # A fault of form is shown on a small case.
    seed = int(rng.integers(10**6))
    first = _draws(answer, seed, FEW)
    fault = "The same seed must give the same numbers, and yours differ. Use only `rng`."
    require(close(first, _draws(answer, seed, FEW)), fault)
    fault = "Another seed must give other numbers. Draw from the `rng` that you are given."
    require(not close(first, _draws(answer, seed + 1, FEW)), fault)
    require(len(np.unique(first)) > 0.9 * FEW, REPEATS)

    recipe = _retraced(answer, rng)
    if recipe and recipe.fault:
        raise Slip(recipe.fault)
    # A loop is too slow to draw them all. If its arithmetic is seen to be right, fewer will do.
    deadline = time.process_time() + SECONDS if recipe else np.inf
    found = first
    for turn, size in enumerate(BATCHES, 2):
        found = _draws(answer, seed + turn, size, earlier=found)
        if time.process_time() > deadline:
            break


def _draws(answer: Any, seed: int, size: int, earlier: Array | None = None) -> Array:
    """More values. If there are earlier ones, the distribution of them all is judged."""

    def examine(given: Any) -> None:
        values = numbers(given, (size,))
        if earlier is not None:
            _expect_distribution(np.concatenate([earlier, values]))

    case = Case((np.random.default_rng(seed), size), None, examine)
    values = numbers(require_passes(answer, case), (size,))
    return values if earlier is None else np.concatenate([earlier, values])


def _expect_distribution(found: Array) -> None:
    size = len(found)
    shares = special.betainc(COLUMNS / 2, (ROWS - 1 - COLUMNS) / 2, np.sort(found).clip(0, 1))
    gap = np.abs(shares - (np.arange(size) + 0.5) / size).max()
    if gap >= distance_by_chance(size):
        raise Slip(
            f"Your values do not have the right distribution. They average {found.mean():.2f} and "
            f"run from {found.min():.2f} to {found.max():.2f}. By chance, $R^2$ averages "
            f"{COLUMNS / (ROWS - 1):.2f}, and mostly lies between 0.05 and 0.55."
        )
    require(len(np.unique(found)) > 0.99 * size, REPEATS)


class _Recorder(np.random.Generator):
    """Keeps the normal numbers that it hands out."""

    draws: list[Array]

    def normal(self, *arguments: Any, **options: Any) -> Any:
        return self._keep(super().normal(*arguments, **options))

    def standard_normal(self, *arguments: Any, **options: Any) -> Any:
        return self._keep(super().standard_normal(*arguments, **options))

    def _keep(self, draws: Any) -> Any:
        self.draws.append(np.array(draws))
        return draws

    def layouts(self) -> Iterator[Array]:
        """The ways in which the draws may have been arranged as columns of 20, one in each row."""
        shaped = [np.moveaxis(d, d.shape.index(ROWS), -1) for d in self.draws if ROWS in d.shape]
        yield np.concatenate([[], *(d.ravel() for d in shaped)]).reshape(-1, ROWS)
        stream = np.concatenate([[], *(d.ravel() for d in self.draws)])
        if len(stream) >= ROWS * COLUMNS and len(stream) % ROWS == 0:
            yield stream.reshape(-1, ROWS)
            yield stream.reshape(ROWS, -1).T
            for turned in (stream, np.roll(stream, ROWS)):  # y came first or last, and X by rows.
                yield np.vstack([turned[:ROWS], turned[ROWS:].reshape(ROWS, -1).T])


def _retraced(answer: Any, rng: Rng) -> Recipe | None:
    """The recipe that turns the answer's own draws into its one replication, if one does."""
    recorder = _Recorder(np.random.PCG64(rng.integers(2**32)))
    recorder.draws = []
    try:
        given = numbers(call(answer, recorder, 1), ())
    except Wrong:  # It is judged on larger sizes, with a plain generator.
        return None
    for layout in recorder.layouts():
        drawn = list(layout[:8])
        for recipe in RECIPES:
            for y in drawn:
                others = [column for column in drawn if column is not y]
                choices = combinations(others, recipe.columns)
                if any(close(recipe.r_squared(y, chosen), given, 1e-10) for chosen in choices):
                    return recipe
    return None
