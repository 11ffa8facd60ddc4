"""How an exercise is declared, and the tools that its judge uses."""

import inspect
import reprlib
import traceback
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from textwrap import dedent
from types import CodeType
from typing import Any

import numpy as np
import sympy as sp

from gsreg.course.proofs import NotProved, as_matrix, verify
from gsreg.inputs import Array

Rng = np.random.Generator
Judge = Callable[[Any, Rng], None]
Slips = Iterable[tuple[Any, str]]  # What a common mistake gives, and what to say about it.
SOLVERS = {"inv", "pinv", "lstsq", "solve", "solve_triangular", "qr", "svd", "polyfit", "gsreg"}


class NotAttempted(Exception):
    """The answer is still the `...` that the lesson left."""


class Wrong(Exception):
    """Says what is wrong with an answer, without giving the right one."""


@dataclass(frozen=True)
class Exercise:
    """`solution` is code that runs in the lesson, in place of the exercise's blank.

    Each of `mistakes` is (text in the solution, what a student might write instead, words that
    the feedback must hold). The tests run them all.
    """

    id: str
    judge: Judge
    hint: str
    solution: str
    moral: str
    mistakes: list[tuple[str, str, str]]


EXERCISES: dict[str, Exercise] = {}


def exercise(
    id: str, *, hint: str, solution: str, moral: str, mistakes: list[tuple[str, str, str]]
) -> Callable[[Judge], Judge]:
    """Declare the decorated function as the judge of an exercise. It raises Wrong, or returns."""

    def register(judge: Judge) -> Judge:
        EXERCISES[id] = Exercise(id, judge, hint, dedent(solution).strip(), moral, mistakes)
        return judge

    return register


def require_attempt(answer: Any) -> None:
    """Stop if the answer, or a part of it, is still blank."""
    if answer is ... or (isinstance(answer, tuple | list) and any(a is ... for a in answer)):
        raise NotAttempted


def require(condition: Any, fault: str) -> None:
    """Report the fault unless the condition holds."""
    if not condition:
        raise Wrong(fault)


def call(function: Any, *arguments: Any) -> Any:
    """Run the student's function on copies of the arguments."""
    require(callable(function), "Pass the function itself: its name, with no brackets after it.")
    copies = [np.copy(a) if isinstance(a, np.ndarray) else a for a in arguments]
    try:
        with np.errstate(all="ignore"):
            result = function(*copies)
    except Exception as error:
        own_file = getattr(getattr(function, "__code__", None), "co_filename", None)
        lines = [
            f.line for f in traceback.extract_tb(error.__traceback__) if f.filename == own_file
        ]
        place = f" at `{lines[-1]}`" if lines and lines[-1] else ""
        shapes = ", ".join(str(a.shape) for a in arguments if isinstance(a, np.ndarray))
        given = f" It was given arrays of shape {shapes}." if shapes else ""
        raise Wrong(
            f"Your function raised {type(error).__name__}{place}: {error}.{given}"
        ) from None
    require_attempt(result)
    require(result is not None, "Your function returns nothing. Is a `return` missing?")
    for before, after in zip(arguments, copies, strict=True):
        if isinstance(before, np.ndarray):
            require(np.array_equal(before, after), "Your function changes its input. Use .copy().")
    return result


def require_own_work(function: Any, banned: set[str] = SOLVERS) -> None:
    """Refuse a function that hands the job to a library."""
    if inspect.isfunction(function) and (used := banned & set(_names(function.__code__))):
        raise Wrong(f"This one is to be built by hand, without {', '.join(sorted(used))}.")
    from_library = str(getattr(function, "__module__", "")).startswith(("numpy", "scipy", "gsreg"))
    require(not from_library, "This one is to be built by hand.")


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)


def numbers(answer: Any, shape: tuple[int, ...]) -> Array:
    """The answer as finite floats of the given shape."""
    try:
        array = np.asarray(answer, dtype=float)
    except (TypeError, ValueError):
        parts = answer if isinstance(answer, tuple | list | np.ndarray) else [answer]
        if any(getattr(part, "free_symbols", None) for part in parts):
            raise Wrong(
                "Your answer holds SymPy symbols, such as n or x_bar, where numbers are needed. "
                "Compute them from the arrays, as in len(x) and x.mean()."
            ) from None
        wanted = f"numbers, in shape {shape}" if shape else "a single number"
        raise Wrong(f"The answer should be {wanted}, not {reprlib.repr(answer)}.") from None
    got, wanted = (f"shape {s}" if s else "a single number" for s in (array.shape, shape))
    require(array.shape == shape, f"Expected {wanted}, but got {got}.")
    require(
        np.isfinite(array).all(),
        "The result holds nan or inf. Look for 0/0 or the root of a negative.",
    )
    return array


def close(a: Any, b: Any, tolerance: float = 1e-7) -> bool:
    """Equal but for rounding, relative to the largest entry of b."""
    return bool(np.abs(np.subtract(a, b)).max() <= tolerance * np.abs(b).max() + 1e-12)


def expect(answer: Any, right: Any, fault: str, slips: Slips = (), tolerance: float = 1e-7) -> None:
    """Compare numbers. A known slip gets its own message, and anything else gets `fault`."""
    for slip, message in slips:
        if np.shape(slip) != np.shape(right) and _is(answer, slip, tolerance):
            raise Wrong(message)
    if not close(numbers(answer, np.shape(right)), right, tolerance):
        raise Wrong(next((say for slip, say in slips if _is(answer, slip, tolerance)), fault))


def _is(answer: Any, value: Any, tolerance: float) -> bool:
    try:
        return close(numbers(answer, np.shape(value)), value, tolerance)
    except Wrong:
        return False


def expect_algebra(answer: Any, right: Any, fault: str, slips: Slips = ()) -> None:
    """Compare symbolically, so that every correct way of writing the answer passes."""
    try:
        matrix = as_matrix(answer)
    except (TypeError, ValueError):
        raise Wrong("The answer should be a SymPy expression, with no quotation marks.") from None
    require(len(matrix) == 1, "The answer should be one SymPy expression, made from the symbols.")
    if not _same(matrix, right):
        if not matrix.free_symbols and matrix[0] != 0:
            raise Wrong("That is a number. We want a formula in symbols, which holds for any data.")
        decimals = any(not f.is_Integer for f in sp.Matrix([answer]).atoms(sp.Float))
        fault += " Python rounds 1/3; sp.Rational(1, 3) is exact." if decimals else ""
        raise Wrong(next((say for slip, say in slips if _same(matrix, slip)), fault))


def _same(a: Any, b: Any) -> bool:
    try:
        verify(a, b)
    except NotProved:
        return False
    return True


def expect_choice(answer: Any, right: str, others: dict[str, str]) -> None:
    """Judge a letter. `others` says why each wrong one is wrong."""
    letter = str(answer).strip(" ().").lower()
    letters = ", ".join(f'"{option}"' for option in sorted([right, *others]))
    require(letter == right, others.get(letter, f"Answer with one of {letters}."))


def expect_basis(answer: Any, X: Array) -> None:
    """Judge the Q of Gram-Schmidt, one property at a time."""
    Q = numbers(answer, X.shape)
    products, R = Q.T @ Q, Q.T @ X
    lengths = np.diag(products)
    fault = "Your columns are not orthogonal to each other"
    fault += "." if close(lengths, 1) else ", and not of length 1, which can spoil the shadows."
    require(close(products, np.diag(lengths)), fault)
    require(close(lengths, 1), "Your columns are orthogonal but not of length 1.")
    require(close(Q @ R, X), "Your columns are orthonormal but do not span the columns of X.")
    require(close(np.triu(R), R), "Your columns are orthonormal, but not built from left to right.")
    require(
        (np.diag(R) > 0).all(), "A column points the wrong way: check the sign of a subtraction."
    )


def samples(rng: Rng, columns: Iterable[int] = (2, 2, 2)) -> Iterator[tuple[Array, Array]]:
    """Fresh regressions (X, y) of different sizes. X starts with ones and is not orthogonal."""
    for size, k in enumerate(columns):
        n = int(rng.integers(8, 12)) + 5 * size + k
        X = rng.normal(size=(n, k)) + rng.normal(size=(n, 1)) + rng.uniform(2, 4, k)
        X[:, 0] = 1
        yield X, X @ rng.uniform(1, 3, k) + rng.normal(size=n)
