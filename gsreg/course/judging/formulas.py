"""Judge a SymPy formula by its values.

Symbols are read by name, so the student's own serve as well as the course's. Two formulas are
compared in a fixed list of cases, with sizes odd and even and numbers of both signs. Unlike a
proof, that always ends in a verdict, and it can forgive a rounded 1/3 or √2.
"""

import random
from collections.abc import Iterator
from itertools import cycle, product
from typing import Any

import numpy as np
import sympy as sp

from gsreg.course import spellings, symbols
from gsreg.course.judging.faults import Slips, Wrong, listed, quoted, require, rule_out
from gsreg.course.judging.misses import Pair, near_miss

Case = dict[str, Any]  # A number for each symbol's name, and a list for each vector's.

# A float such as 1/3 is forgiven its rounding, also where the right value is 0.
RELATIVE_ROUNDING = 1e-12
ABSOLUTE_ROUNDING = 1e-14
NO_CHANGE = 1e-9  # From one row to the next.

# The tiny case that a wrong formula is shown. No two of its means, sums or sizes are alike.
TINY_VECTORS = {"x": [1, 2, 6], "y": [2, 4, 15], "z": [5, 1, 6]}
TINY_NUMBERS = (3, 5, 2, 7)
TINY_SHARES = {"R2": sp.Rational(3, 4), "rho": sp.Rational(1, 2)}
# As the statements print them. In a notebook, `sigma` may be the name of something else.
GREEK = {"sigma": "σ", "rho": "ρ", "beta": "β"}


class _Unknown(Exception):
    """A symbol has no value in this case."""


def as_formula(answer: Any) -> sp.Expr:
    """The one expression that the answer holds, in any wrapping that `sp.solve` may give it."""
    if isinstance(answer, sp.MatrixExpr) and answer.shape == (1, 1):
        answer = answer.as_explicit()
    while isinstance(answer, list | tuple) and len(answer) == 1 and answer[0] is not answer:
        answer = answer[0]
    if isinstance(answer, sp.MatrixBase | np.ndarray) and np.size(answer) == 1:
        answer = np.array(answer, dtype=object).item()
    if isinstance(answer, dict | set | sp.FiniteSet) and len(answer) == 1:
        (answer,) = answer.values() if isinstance(answer, dict) else answer
    if isinstance(answer, sp.Eq) and answer.lhs.is_Symbol:
        answer = answer.rhs
    if not isinstance(answer, sp.Expr) or answer.is_Matrix:
        advice = ""
        if isinstance(answer, str):
            advice = " Leave out the quotation marks."
        elif isinstance(answer, float | np.ndarray):
            advice = " It was worked out from numbers: use only the symbols in the question."
        elif isinstance(answer, sp.Xor):
            advice = " In Python a power is written `**`, and not `^`."
        raise Wrong(
            "Expected one formula in symbols, which holds for any data, "
            f"but found {type(answer).__name__}.{advice}"
        )
    return answer.replace(lambda part: isinstance(part, sp.Derivative), lambda part: part.doit())


def value(formula: sp.Expr, case: Case) -> sp.Expr:
    """What the formula comes to in one case."""
    try:
        return _value(formula, case)
    except _Unknown as unknown:
        raise Wrong(
            f"Your formula should not depend on {quoted(unknown)}. Use the symbols in the question."
        ) from None


def _value(part: Any, case: Case) -> Any:
    if isinstance(part, sp.Indexed):
        return _entry_of(part, case)
    if isinstance(part, sp.Symbol):
        found = spellings.look_up(part.name, case)
        if found is None or isinstance(found, list):
            raise _Unknown(part)
        return _value(found, case)
    if isinstance(part, sp.Sum):
        *inner, (index, low, high) = part.limits
        term = sp.Sum(part.function, *inner) if inner else part.function
        first = _value(low, case)
        last = _value(high, case)
        require(first.is_finite and last.is_finite, "A sum must end. There are $n$ observations.")
        rows = range(int(first), int(last) + 1)
        return sp.Add(*(_value(term, case | {index.name: sp.Integer(row)}) for row in rows))
    if isinstance(part, sp.Idx):
        return _value(part.label, case)
    return part.func(*(_value(arg, case) for arg in part.args)) if part.args else part


def _entry_of(entry: sp.Indexed, case: Case) -> sp.Expr:
    vector = spellings.look_up(entry.base.name, case)
    index = entry.indices[0]
    if isinstance(index, sp.Symbol | sp.Idx) and index.name not in case:
        index = symbols.i  # A typical entry, whatever its index is called.
    if not isinstance(vector, list) or (index == symbols.i and "i" not in case):
        raise _Unknown(entry)
    row = int(_value(index, case))
    require(0 <= row <= len(vector), f"{quoted(entry)} reaches past the $n$ observations.")
    # Row 0 is the last row, so that a sum from 0 to n - 1 also takes each row once.
    return vector[row - 1]


def _cases(right: sp.Expr) -> Iterator[Case]:
    """Values that respect what is assumed of the right formula's symbols.

    Counts stay below n, and a positive number is below 1, where an R² or a cosine lives.
    """
    rng = random.Random(0)
    unknowns = sorted((s for s in right.free_symbols if isinstance(s, sp.Symbol)), key=str)
    vectors = {"x", "y", "z"} - set(map(str, unknowns))
    vectors |= {entry.base.name for entry in right.atoms(sp.Indexed)}
    counts = [s for s in unknowns if s.is_integer and s.name not in {"n", "i", *vectors}]

    def number(low: float, high: float) -> sp.Float:
        return sp.Float(rng.uniform(low, high), 30)

    sizes = (9, 10, 11, 14) if counts else (3, 4, 7, 10)
    for turn, (size, sign) in enumerate(product(sizes, (1, -1, 1))):
        case: Case = {"n": sp.Integer(size), "i": sp.Integer(rng.randint(1, size))}
        for symbol in unknowns:
            if symbol in counts:
                case[symbol.name] = sp.Integer(rng.randint(2, 4))
            elif symbol.name not in case:
                signed = rng.choice((1, -1)) * number(0.1, 3)
                case[symbol.name] = number(0.05, 0.95) if symbol.is_nonnegative else signed
        trend = [number(-2, 2) for _ in range(size)]
        for place, name in enumerate(sorted(vectors)):
            # The turn's binary digits give the means every combination of signs.
            level = -4 if turn // 2**place % 2 else 4
            tilt = sign if place % 2 else 1
            case[name] = [level + tilt * t + number(-0.5, 0.5) for t in trend]
        yield case


def same_formula(answer: sp.Expr, right: Any) -> bool:
    """Whether the two agree, to twelve digits, in every case in which the right one is defined."""
    right = sp.sympify(right)
    for case in _cases(right):
        wanted = value(right, case).evalf(30)
        if wanted.is_finite:
            found = value(answer, case).evalf(30)
            require(
                found.is_number, f"SymPy cannot work out {quoted(found)}. Write it more simply."
            )
            allowed = RELATIVE_ROUNDING * abs(wanted) + ABSOLUTE_ROUNDING
            if not found.is_finite or abs(found - wanted) > allowed:
                return False
    return True


def expect_algebra(
    answer: Any, right: sp.Expr, fault: str, slips: Slips = (), tell: bool = True
) -> None:
    """Compare formulas. A known slip gets its own message, and anything else gets `fault`.

    A tiny case follows. Without `tell` it leaves out the right value, which would give it away.
    """
    formula = as_formula(sp.Integer(answer) if type(answer) is int else answer)
    if same_formula(formula, right):
        return
    example = _tiny_case(formula, right, tell)
    for slip, message in slips:
        rule_out(_is_slip(formula, slip), f"{message} {example}".strip())
    raise Wrong(" ".join(filter(None, [fault, near_miss_of(formula, right), example])))


def near_miss_of(formula: sp.Expr, right: sp.Expr) -> str:
    """A sentence on how a wrong formula is related to the right one, or "" if it is not."""
    first = next(_cases(right))
    if _changes_with_row(formula, first) and not _changes_with_row(right, first):
        return (
            "Your formula changes with i: it holds one observation outside any sum. "
            "The right one is the same for every i."
        )
    pairs = []
    for case in _cases(right):
        given = value(formula, case).evalf()
        wanted = value(right, case).evalf()
        if not wanted.is_real:
            continue
        if not given.is_real:
            return ""
        pairs.append(Pair(np.array(float(given)), np.array(float(wanted)), int(case["n"])))
    has_decimal = any(float(number) % 0.25 for number in formula.atoms(sp.Float))
    if has_decimal and all(np.isclose(pair.given, pair.right, rtol=0.05) for pair in pairs):
        return "It is close, and holds a rounded decimal: type that as a fraction or a root."
    return near_miss(pairs, "Your formula") if pairs else ""


def _changes_with_row(formula: sp.Expr, case: Case) -> bool:
    first = value(formula, case | {"i": sp.Integer(1)})
    second = value(formula, case | {"i": sp.Integer(2)})
    gap = abs(first - second).evalf()
    return bool(gap.is_real and gap > NO_CHANGE)


def _tiny_case(formula: sp.Expr, right: sp.Expr, tell: bool) -> str:
    """A sentence that gives both formulas' values for small whole numbers."""
    for case in _tiny_cases(right):
        try:
            used = [name for name in case if _depends_on(name, case, formula, right)]
            if any(isinstance(case[name], list) for name in used):
                used = [name for name in used if name != "n"]  # It goes without saying.
            else:
                case["n"] = sp.Integer(11)  # More than any count, such as k.
            given = value(formula, case)
            wanted = value(right, case)
        except Wrong:  # It reaches past three rows.
            return ""
        if used and wanted.is_real and _decimal(given) != _decimal(wanted):
            setting = listed(f"{GREEK.get(name, name)} = {_exact(case[name])}" for name in used)
            are_short = all(v.is_Rational and len(str(v)) <= 7 for v in (given, wanted))
            write = _exact if are_short else _decimal
            target = f", and should give {write(wanted)}" if tell else ""
            return f"With {setting}, it gives {write(given)}{target}."
    return ""


def _tiny_cases(right: sp.Expr) -> Iterator[Case]:
    """One case of positive numbers, and then the same with one sign reversed at a time."""
    case: Case = {}
    numbers = cycle(TINY_NUMBERS)
    for name, known in next(_cases(right)).items():
        if isinstance(known, list):
            case[name] = list(map(sp.Integer, TINY_VECTORS.get(name, [4, 1, 7])))
        elif name not in ("n", "i"):
            case[name] = TINY_SHARES.get(name) or sp.Integer(next(numbers))
    places = {"n": sp.Integer(3), "i": sp.Integer(2)}
    yield case | places
    positive = {str(symbol) for symbol in right.free_symbols if symbol.is_nonnegative}
    for name, known in case.items():
        if name not in positive:
            opposite = [-entry for entry in known] if isinstance(known, list) else -known
            yield case | {name: opposite} | places


def _depends_on(name: str, case: Case, *formulas: sp.Expr) -> bool:
    without = {key: known for key, known in case.items() if key != name}
    try:
        for formula in formulas:
            _value(formula, without)
    except _Unknown:
        return True
    return False


def _exact(number: Any) -> str:
    return f"({', '.join(map(str, number))})" if isinstance(number, list) else str(number)


def _decimal(number: sp.Expr) -> str:
    return f"{float(number):.5g}" if number.is_real else "no real number"


def _is_slip(formula: sp.Expr, slip: Any) -> bool:
    try:
        return same_formula(formula, slip)
    except Wrong:  # It has a symbol that the slip has not.
        return False
