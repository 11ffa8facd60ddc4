"""Read an answer as numbers, in whatever it comes, and compare it."""

import re
import reprlib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence, ValuesView
from typing import Any

import numpy as np
import sympy as sp

from gsreg.course.judging.faults import Mismatch, Slips, Wrong, quoted, require, rule_out
from gsreg.inputs import Array

FALSE_ALARM = 1e-7  # The chance that a test of a distribution refuses a correct simulation.
NEARLY_ZERO = 1e-12  # The rounding allowed where the right answer is 0.


def numbers(answer: Any, shape: tuple[int, ...] | None = None) -> Array:
    """The answer as finite floats. A column serves for a vector, and 1 × 1 for a number."""
    try:
        array = _floats(answer)
    except Wrong:
        raise
    except Exception:  # The student's own object, which may raise anything.
        wanted = "a single number" if shape == () else "numbers"
        raise Wrong(f"Expected {wanted}, but found {_described(answer)}") from None
    if shape is not None:
        if array.squeeze().shape != tuple(size for size in shape if size != 1):
            turned = " Rows and columns are exchanged." if array.shape == shape[::-1] else ""
            raise Wrong(f"Expected {_sized(shape)}, but found {_sized(array.shape)}.{turned}")
        array = array.reshape(shape)
    fault = "The result is not finite: it holds nan or inf, as 0/0 or the root of a negative does."
    require(np.isfinite(array).all(), fault)
    return array


def _sized(shape: tuple[int, ...]) -> str:
    return f"shape {shape}" if shape else "a single number"


def _described(answer: Any) -> str:
    if callable(answer):
        return "a function or a method. It needs brackets to run, as in `x.mean()`."
    if isinstance(answer, set):
        return "a set, which has no order. Use square brackets."
    advice = " Leave out the quotation marks." if isinstance(answer, str) else ""
    return f"{quoted(reprlib.repr(answer))}.{advice}"


def _floats(answer: Any) -> Array:
    if isinstance(answer, sp.Basic | sp.MatrixBase):
        require(
            not answer.free_symbols,
            "Your answer holds SymPy symbols, such as `n` or `x_bar`, where numbers are needed. "
            "Compute them from the arrays, as in `len(x)` and `x.mean()`.",
        )
        answer = answer.doit()
    if isinstance(answer, Mapping):
        answer = answer.values()
    if isinstance(answer, tuple | list | Iterator | ValuesView):
        # One by one, since a pair may hold a number beside an array of one number.
        return np.array([_floats(part).squeeze() for part in answer])
    array = np.asarray(answer.tolist() if isinstance(answer, sp.MatrixBase) else answer)
    if array.dtype == object and array.ndim:
        return np.reshape([_floats(entry) for entry in array.flat], array.shape)
    if answer is None or (array.dtype.kind == "c" and array.imag.any()):
        raise TypeError
    return (array.real if array.dtype.kind == "c" else array).astype(float)


def in_order(answer: Any, names: Sequence[str]) -> Any:
    """A dict's values: in the order of the names if its keys are like them, or else in its own."""
    if not isinstance(answer, Mapping):
        return answer
    keys = list(answer)
    if len(keys) == len(names):
        for key in answer:
            places = [place for place, name in enumerate(names) if _alike(str(key), name)]
            if len(places) == 1:
                here = keys.index(key)
                keys[here], keys[places[0]] = keys[places[0]], key
    return [answer[key] for key in keys]


def _alike(key: str, name: str) -> bool:
    """Whether one is a part of the other, as "cluster" is of "the clustered factor"."""
    key = _letters(key)
    name = _letters(name)
    return key == name or (min(len(key), len(name)) > 1 and (key in name or name in key))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower())


def parts(answer: Any, *names: str) -> list[Any]:
    """The things that a function returns together."""
    answer = in_order(answer, names)
    is_array = isinstance(answer, np.ndarray) and answer.ndim > 0
    is_table = str(type(answer).__module__).startswith(("pandas", "sympy.matrices"))
    several = isinstance(answer, tuple | list) or is_array or is_table
    fault = f"Return {len(names)} things, separated by commas: {', '.join(names)}."
    require(several and len(answer) == len(names), fault)
    return list(answer)


def close(a: Any, b: Any, tolerance: float = 1e-7) -> bool:
    """Equal but for rounding, relative to the largest entry of b."""
    return bool(np.abs(np.subtract(a, b)).max() <= tolerance * np.abs(b).max() + NEARLY_ZERO)


def expect(answer: Any, right: Any, fault: str, slips: Slips = (), tolerance: float = 1e-7) -> None:
    """Compare numbers. A known slip gets its own message, and anything else gets `fault`."""
    if is_close(answer, right, tolerance):
        return
    name_slip(answer, slips, tolerance)
    given = numbers(answer, np.shape(right))  # A fault of form is reported as one.
    raise Mismatch(fault, given, np.asarray(right, dtype=float))


def name_slip(answer: Any, slips: Slips, tolerance: float = 1e-7) -> None:
    """If an answer that is known to be wrong is what one of the slips gives, say so."""
    for slip, message in slips:
        rule_out(is_close(answer, slip, tolerance), message)


def is_close(answer: Any, value: Any, tolerance: float = 1e-7) -> bool:
    """Whether the answer, in whatever form, holds these numbers."""
    try:
        return close(numbers(answer, np.shape(value)), value, tolerance)
    except Wrong:
        return False


def distance_by_chance(*sizes: int) -> float:
    """How far chance can part the distribution functions of samples (Kolmogorov and Smirnov)."""
    return float(np.sqrt(np.log(2 / FALSE_ALARM) / 2 * sum(1 / size for size in sizes)))


def expect_basis(answer: Any, X: Array) -> None:
    """Judge the Q of Gram-Schmidt, one property at a time."""
    Q = numbers(answer, X.shape)
    X = X / np.linalg.norm(X, axis=0)
    products = Q.T @ Q
    R = Q.T @ X
    lengths = np.diag(products)
    if not close(products, np.diag(lengths)):
        rule_out(close(Q, X), "Your columns have length 1, but no shadow was taken out of them.")
        also = "" if close(lengths, 1) else ", and not of length 1"
        raise Wrong(f"Your columns are not orthogonal to each other{also}.")
    require(close(lengths, 1), "Your columns are orthogonal but not of length 1.")
    require(close(Q @ R, X), "Your columns are orthonormal but do not span the columns of $X$.")
    require(close(np.triu(R), R), "Your columns are orthonormal, but not built from left to right.")
    require((np.diag(R) > 0).all(), "Your columns are orthonormal, but one points the wrong way.")
