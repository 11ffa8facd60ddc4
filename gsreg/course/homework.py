"""What the assignments' test cells use. Handed-out notebooks import these names; none may change.

Every failure is an AssertionError that contains the author's message. Nothing here needs nbgrader.
"""

import sys
import warnings
from collections.abc import Callable
from types import FrameType
from typing import Any

import numpy as np
import sympy as sp

from gsreg.course.proofs import NotProved, verify
from gsreg.inputs import Array

__all__ = ["call", "expect", "expect_draws", "expect_formula", "from_scratch", "value_at"]

_SOLVER_MODULES = (
    "gsreg.",
    "mpmath.matrices.",
    "numpy.linalg.",
    "scipy.linalg.",
    "scipy.optimize.",
    "scipy.sparse.linalg.",
    "sklearn.",
    "statsmodels.",
    "sympy.matrices.",
    "sympy.solvers.",
)
_SOLVERS_ELSEWHERE = {("scipy", "linregress"), ("statistics", "linear_regression")}
_HARMLESS = {"norm", "vector_norm", "matrix_norm", "vecdot", "matmul", "multi_dot", "outer"}
_HARMLESS |= {"matrix_transpose", "diagonal", "trace", "block_diag"}
_FALSE_ALARM = 1e-7  # The chance that expect_draws refuses a correct simulation.


def call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Run a student's function on copies of the arguments.

    Warnings are silenced, because nbgrader fails a test cell that prints one.
    """
    copies = [item.copy() if hasattr(item, "copy") else item for item in arguments]
    with warnings.catch_warnings(action="ignore"):
        result = function(*copies)
    if result is None:
        raise AssertionError("Your function returns nothing. Is a `return` missing?")
    return result


def from_scratch(function: Callable[..., Any], *arguments: Any) -> Any:
    """Like `call`, but fail if a library solves, inverts, factorises or fits.

    It watches which Python functions really run, so what they are called in the notebook is of
    no account.
    """
    used: list[str] = []

    def watch(frame: FrameType, event: str, _: Any) -> None:
        if event == "call" and not used and _is_solver(frame) and not _is_excused(frame):
            used.append(f"{_module(frame).partition('.')[0]}'s {frame.f_code.co_name}")

    previous = sys.getprofile()
    sys.setprofile(watch)
    try:
        return call(function, *arguments)
    finally:
        sys.setprofile(previous)
        if used:
            raise AssertionError(
                f"This problem is to be done from scratch, but your code runs {used[0]}, "
                "directly or through another function."
            )


def _module(frame: FrameType) -> str:
    return f"{frame.f_globals.get('__name__')}."


def _is_solver(frame: FrameType) -> bool:
    module, name = _module(frame), frame.f_code.co_name
    if module.startswith(_SOLVER_MODULES):
        return not name.startswith(("_", "<")) and not module.startswith("gsreg.course.")
    return (module.partition(".")[0], name) in _SOLVERS_ELSEWHERE


def _is_excused(frame: FrameType | None) -> bool:
    """Whether this runs only on behalf of an import, or of a harmless function such as norm."""
    while frame and frame.f_code is not from_scratch.__code__:
        name = frame.f_code.co_name
        if name == "<module>" and frame.f_code.co_filename.endswith(".py"):
            return True
        if name in _HARMLESS and _is_solver(frame):
            return True
        frame = frame.f_back
    return False


def expect(answer: Any, right: Any, message: str, within: float | None = None) -> None:
    """Compare numbers or arrays, to seven digits of the largest entry or `within` a distance."""
    right = np.asarray(right, dtype=float)
    found = _numbers(answer, right.shape, message)
    allowed = 1e-7 * np.abs(right).max() + 1e-12 if within is None else within
    if np.abs(found - right).max() > allowed:
        wanted, got = (np.array2string(a, precision=8, threshold=20) for a in (right, found))
        gap = "\n" if right.ndim > 1 else " "
        raise AssertionError(f"{message}\nExpected:{gap}{wanted}\nFound:{gap}{got}")


def expect_draws(answer: Any, size: int, reference: Any, message: str) -> None:
    """Require `size` independent draws from the distribution that `reference` is a sample of.

    This is the Kolmogorov-Smirnov test, so the order in which numbers were drawn is of no account.
    """
    samples = [np.sort(_numbers(answer, (size,), message)), np.sort(reference)]
    points = np.concatenate(samples)
    found, right = (np.searchsorted(s, points, side="right") / len(s) for s in samples)
    allowed = np.sqrt(np.log(2 / _FALSE_ALARM) / 2 * sum(1 / len(s) for s in samples))
    if np.abs(found - right).max() > allowed:
        raise AssertionError(f"{message}\nThe results do not have the right distribution.")


def _numbers(answer: Any, shape: tuple[int, ...], message: str) -> Array:
    try:
        array = np.asarray(answer, dtype=float)
    except (TypeError, ValueError):
        raise AssertionError(f"{message}\nExpected numbers, but found {answer!r:.200}.") from None
    if array.shape != shape:
        wanted, got = (f"shape {s}" if s else "a single number" for s in (shape, array.shape))
        raise AssertionError(f"{message}\nExpected {wanted}, but found {got}.")
    if not np.isfinite(array).all():
        raise AssertionError(f"{message}\nFound nan or inf. Is something divided by zero?")
    return array


def value_at(formula: Any, **values: Any) -> float:
    """A SymPy formula's value in one case, such as `x=[1, 2, 3], b=2`. A list also sets n."""
    numbers = {}
    for name, value in values.items():
        if np.ndim(value):
            numbers["n"] = sp.S(len(value))
            numbers |= {f"{name}[{row}]": sp.S(entry) for row, entry in enumerate(value, start=1)}
        else:
            numbers[name] = sp.S(value)
    # The sums are written out first, since i is both their index and the row that is asked for.
    sized = _by_name(_exact(formula), {"n": numbers.get("n", sp.Symbol("n"))})
    written = _by_name(sized.replace(sp.Sum, lambda *parts: sp.Sum(*parts).doit()), numbers)
    named = written.xreplace({entry: sp.Symbol(str(entry)) for entry in written.atoms(sp.Indexed)})
    result = _by_name(named, numbers)
    if unknown := sorted(map(str, result.free_symbols)):
        raise AssertionError(f"Your formula should not depend on {', '.join(unknown)}.")
    if not result.is_real:
        raise AssertionError(f"With {values}, your formula gives {result}.")
    return float(result)


def expect_formula(answer: Any, right: sp.Expr, message: str) -> None:
    """Prove that a SymPy formula equals the right one. Symbols are matched by name."""
    try:
        verify(_by_name(_exact(answer), {s.name: s for s in right.atoms(sp.Symbol)}), right)
    except NotProved as complaint:
        raise AssertionError(f"{message}\n{complaint}") from None


def _exact(formula: Any) -> sp.Expr:
    """The formula with fractions for decimals, since Python turns 1/12 into 0.0833..."""
    if not isinstance(formula, sp.Expr) or formula.is_Matrix:
        kind = type(formula).__name__
        raise AssertionError(f"Expected one formula made from SymPy symbols, but found {kind}.")
    return formula.xreplace({f: sp.nsimplify(f, rational=True) for f in formula.atoms(sp.Float)})


def _by_name(formula: sp.Expr, values: dict[str, sp.Expr]) -> sp.Expr:
    return formula.xreplace(
        {s: values[s.name] for s in formula.atoms(sp.Symbol) if s.name in values}
    )
