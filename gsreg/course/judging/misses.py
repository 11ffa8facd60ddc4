"""Near misses that any function or formula can have, such as a sign or a constant factor.

A relation is named only if it holds in every case given. Those of a typed number, which must not
give it away, are in `gsreg.course.asking`.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from gsreg.inputs import Array

TOLERANCE = 1e-8  # Of the largest entry.
ROUND_FACTORS = (2, 10, 1000)  # Worth naming on the evidence of one number.
MOST_DECIMALS = 8

FACTORS_OF_N: dict[str, Callable[[int], float]] = {
    "n": lambda n: n,
    "n − 1": lambda n: n - 1,
    "n²": lambda n: n**2,
    "√n": lambda n: n**0.5,
    "n/(n − 1)": lambda n: n / (n - 1),
    "√(n/(n − 1))": lambda n: (n / (n - 1)) ** 0.5,
}


class Pair(NamedTuple):
    """What came back and what should have, from data with this many rows (0 if unknown)."""

    given: Array
    right: Array
    rows: int = 0


def near_miss(pairs: Sequence[Pair], subject: str = "Your result") -> str:
    """A sentence on how the answer is related to the right one, or "" if it is not."""
    if all(_agree(given, right) for given, right, _ in pairs):
        return ""  # The fault is in entries too small for these comparisons to see.
    finders = [_plain_relation, _rounding, _round_factor]
    # One or two small numbers are related in all sorts of ways by chance.
    if len(pairs) > 1 or pairs[0].right.size > 2:
        finders += [_power, _factor, _shift, _part]
    finders.append(_rough_percentage)
    with np.errstate(all="ignore"):
        for find in finders:
            words = find(pairs)
            if words:
                return f"{subject} {words}."
    return ""


def _agree(a: Array, b: Array | float) -> bool:
    gap = np.abs(a - b).max()
    return bool(np.isfinite(gap) and gap <= TOLERANCE * np.abs(b).max())


def _always(pairs: Sequence[Pair], change: Callable[[Array], Array]) -> bool:
    """Whether this change to the right result gives the student's, in every case."""
    for given, right, _ in pairs:
        changed = change(right)
        if changed.shape != given.shape or not _agree(given, changed):
            return False
    return True


def _plain_relation(pairs: Sequence[Pair]) -> str:
    relations: dict[str, Callable[[Array], Array]] = {
        "has the right size, but the wrong sign": np.negative,
        "is 100 times too large, as a percentage would be": lambda right: right * 100,
        "is 100 times too small, as a fraction is beside a percentage": lambda right: right / 100,
        "is the transpose of the right one": np.transpose,
        "has the right entries, in reverse order": np.flip,
    }
    return next((words for words, change in relations.items() if _always(pairs, change)), "")


def _rounding(pairs: Sequence[Pair]) -> str:
    if not any(pair.given.any() for pair in pairs):
        return ""
    for decimals in range(MOST_DECIMALS + 1):
        if all(_agree(given, right.round(decimals)) for given, right, _ in pairs):
            precision = {0: "a whole number", 1: "1 decimal place"}.get(decimals)
            precision = precision or f"{decimals} decimal places"
            return f"is the right one rounded to {precision}. Leave it unrounded"
    if _always(pairs, np.trunc):
        return "is the right one with the fractions cut off, as in an array of whole numbers"
    return ""


def _round_factor(pairs: Sequence[Pair]) -> str:
    if len(pairs) == 1 and pairs[0].right.size == 1 and not pairs[0].right % 1:
        return ""  # 1 for 2 is seldom a halving.
    for factor in ROUND_FACTORS:
        if all(_agree(given, right * factor) for given, right, _ in pairs):
            return f"is {factor} times too large"
        if all(_agree(given * factor, right) for given, right, _ in pairs):
            return f"is too small by a factor of {factor}"
    return ""


def _rough_percentage(pairs: Sequence[Pair]) -> str:
    if all(np.allclose(given, 100 * right, rtol=0.02, atol=0) for given, right, _ in pairs):
        return "is about 100 times too large, as a percentage would be"
    return ""


def _power(pairs: Sequence[Pair]) -> str:
    relations: dict[str, Callable[[Array], Array]] = {
        "is the square of the right one": np.square,
        "is the square root of the right one": np.sqrt,
        "is upside down: it is 1 over the right one": lambda right: 1 / right,
        "is the absolute value of the right one, so the sign is lost": np.abs,
    }
    return next((words for words, change in relations.items() if _always(pairs, change)), "")


def _factor(pairs: Sequence[Pair]) -> str:
    ratios = np.array([np.vdot(given, right) / np.vdot(right, right) for given, right, _ in pairs])
    for pair, ratio in zip(pairs, ratios, strict=True):
        if abs(ratio) < TOLERANCE or not _agree(pair.given, ratio * pair.right):
            return ""
    rows = [pair.rows for pair in pairs]
    if min(rows) > 1 and len(set(rows)) > 1:
        for name, factor in FACTORS_OF_N.items():
            factors = np.array([factor(n) for n in rows])
            if _agree(ratios, factors):
                return f"is too large by a factor of {name}, for n observations"
            if _agree(1 / ratios, factors):
                return f"is too small by a factor of {name}, for n observations"
    if _agree(ratios, ratios[:1]):
        return f"is {_fraction(ratios[0])} times the right one"
    if all(pair.right.size > 1 for pair in pairs):
        return "has every entry off by the same factor, which changes with the data"
    return ""


def _fraction(number: float) -> str:
    simple = Fraction(number).limit_denominator(20)
    if abs(simple - number) < TOLERANCE:
        return str(simple)
    digits = 9 if abs(number - 1) < 0.01 else 4  # Or it would read as 1.
    return f"{number:.{digits}g}"


def _shift(pairs: Sequence[Pair]) -> str:
    gaps = [given - right for given, right, _ in pairs]
    if not all(_agree(gap, gap.mean()) for gap in gaps):
        return ""
    shifts = np.array([gap.mean() for gap in gaps])
    if _agree(shifts, shifts[:1]):
        direction = "large" if shifts[0] > 0 else "small"
        return f"is too {direction} by {_fraction(abs(shifts[0]))}"
    if all(gap.size > 2 for gap in gaps):
        return "has every entry off by the same amount, which changes with the data"
    return ""


def _part(pairs: Sequence[Pair]) -> str:
    place = _place_of_error(pairs[-1])  # The last case is the one on show.
    return f"is right here except for {place}" if place else ""


def _place_of_error(pair: Pair) -> str:
    """The one entry, column or row in which the two differ, or "" if there is none such."""
    differs = np.abs(pair.given - pair.right) > TOLERANCE * np.abs(pair.right).max()
    places = np.argwhere(differs)
    if differs.size < 2 or differs.all() or not differs.any():
        return ""
    if len(places) == 1:
        return f"one entry, at position {places[0].tolist()}"
    if differs.ndim == 2 and len(set(places[:, 1])) == 1:
        return f"one column, at position [:, {places[0, 1]}]"
    if differs.ndim == 2 and len(set(places[:, 0])) == 1:
        return f"one row, at position [{places[0, 0]}]"
    return ""
