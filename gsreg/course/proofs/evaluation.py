"""The exact value of an expression at given numbers, found without any algebra."""

from collections.abc import Iterator
from functools import reduce
from operator import add, mul
from typing import Any

import sympy as sp
from sympy.core.evalf import PrecisionExhausted
from sympy.matrices.expressions.matexpr import MatrixElement

from gsreg.course.proofs.algebra import UNDEFINED
from gsreg.course.proofs.givens import Givens
from gsreg.course.proofs.structure import CALCULUS, SERIES, assembled, unknowns

LARGEST = 2000  # Terms of a sum, entries of a matrix, or an exponent.
DIGITS = 60  # To which an irrational number is worked out.
TOO_SMALL = 1e-40  # To be told from zero, with twenty of those digits to spare.
_FROM_ZERO = "The rows and columns of a matrix count from 0, so row i of X is X[i - 1, :]."
Indices = dict[sp.Symbol, sp.Integer]


class Undefined(Exception):
    """The expression means nothing at these numbers, as when it divides by zero."""


class Unknown(Exception):
    """The value cannot be found here."""


class Point:
    """Values for the unknowns. Those that a given defines are worked out when needed."""

    def __init__(self, values: dict[sp.Basic, Any], givens: Givens) -> None:
        self.values, self._givens = dict(values), givens
        self._known: dict[sp.Basic, Any] = {}

    def __call__(self, part: sp.Basic, indices: Indices | None = None) -> Any:
        if indices and unknowns(part) & indices.keys():
            return self._value(part, indices)
        if part not in self._known:
            self._known[part] = self._value(part, {})
        return self._known[part]

    def entries(self, part: sp.Basic, indices: Indices) -> set[sp.Indexed]:
        """The entries of vectors that need a value, once the sizes have theirs."""
        if not unknowns(part):
            return set()
        if isinstance(part, sp.Indexed):
            entry = part.base[tuple(self(index, indices) for index in part.indices)]
            if part.base not in self._givens.definitions:
                return {entry}
            index, formula = self._givens.definitions[part.base]
            return self.entries(formula, {index: entry.indices[0]})
        if part in self._givens.definitions and part not in indices:
            return self.entries(self._givens.definitions[part][1], {})
        if isinstance(part, SERIES):
            runs = self._runs(part.limits, indices)
            return set().union(*(self.entries(part.function, run) for run in runs))
        return set().union(*(self.entries(arg, indices) for arg in part.args))

    def _runs(self, limits: tuple[sp.Tuple, ...], indices: Indices) -> Iterator[Indices]:
        if not limits:
            yield indices
            return
        index, low, high = limits[-1]
        low, high = self(low, indices), self(high, indices)
        if high < low - 1:
            raise Undefined
        if high - low > LARGEST:
            raise Unknown
        for value in range(low, high + 1):
            yield from self._runs(limits[:-1], indices | {index: sp.Integer(value)})

    def _value(self, part: sp.Basic, indices: Indices) -> Any:
        if part in indices:
            return indices[part]
        if isinstance(part, sp.Indexed):
            return self._named(part.base[tuple(self(index, indices) for index in part.indices)])
        if isinstance(part, sp.Symbol | sp.MatrixSymbol):
            return self._named(part)
        if isinstance(part, SERIES):
            terms = [self(part.function, run) for run in self._runs(part.limits, indices)]
            return sp.Add(*terms) if isinstance(part, sp.Sum) else sp.Mul(*terms)
        if isinstance(part, sp.Piecewise):
            for piece, condition in part.args:
                if self(condition, indices):
                    return self(piece, indices)
            raise Undefined
        if isinstance(part, sp.MatrixBase):
            return sp.ImmutableMatrix(*part.shape, [self(entry, indices) for entry in part])
        if isinstance(part, sp.BlockMatrix):
            return assembled([[self(b, indices) for b in row] for row in part.blocks.tolist()])
        if isinstance(part, CALCULUS):
            raise Unknown
        args = [self(arg, indices) for arg in part.args]
        if part.is_Matrix or any(getattr(arg, "is_Matrix", False) for arg in args):
            return _of_matrices(part, args)
        if part.is_Pow:
            _check_power(*args)
        result = part.func(*args) if args else part
        if result in UNDEFINED or (part.is_Function and result.has(*UNDEFINED)):
            raise Undefined
        if args and getattr(result, "is_real", None) is False and all(a.is_real for a in args):
            raise Undefined  # The root or the logarithm of a negative.
        return result

    def _named(self, name: sp.Basic) -> Any:
        if name not in self.values:
            is_entry = isinstance(name, sp.Indexed)
            if (name.base if is_entry else name) not in self._givens.definitions:
                raise Unknown
            index, formula = self._givens.definitions[name.base if is_entry else name]
            value = self(formula, {index: name.indices[0]} if is_entry else {})
            if not name.is_Matrix and value.is_number and not fits(name, value):
                raise Undefined
            self.values[name] = value
        return self.values[name]


def fits(name: sp.Basic, value: sp.Expr) -> bool:
    """Whether the value respects what is assumed of the symbol."""
    return all(getattr(value, f"is_{fact}") == holds for fact, holds in name.assumptions0.items())


def is_zero(number: sp.Expr) -> bool:
    """Whether a number is zero, or too near it for sixty digits to tell."""
    if number.is_Rational:
        return bool(number == 0)
    if not number.is_number:
        raise Unknown
    try:
        size = abs(number.evalf(DIGITS, strict=True))
    except PrecisionExhausted:
        return True
    if not size.is_Number:
        raise Unknown
    return bool(size < TOO_SMALL)


def _check_power(base: sp.Expr, exponent: sp.Expr) -> None:
    if exponent.is_number and abs(exponent) > LARGEST:
        raise Unknown
    if base.is_number and not exponent.is_nonnegative and is_zero(base):
        raise Undefined


def _of_matrices(part: sp.Basic, args: list[Any]) -> Any:
    if isinstance(part, sp.MatAdd | sp.MatMul):
        return reduce(add if isinstance(part, sp.MatAdd) else mul, args)
    if isinstance(part, sp.MatPow):
        matrix, exponent = args[0], part.exp if len(args) == 1 else args[1]
        if not exponent.is_Integer or abs(exponent) > LARGEST:
            raise Unknown
        if exponent < 0:
            if not all(entry.is_number for entry in matrix):
                raise Unknown
            if is_zero(matrix.det()):
                raise Undefined
            matrix = matrix.inv()
        return matrix ** abs(exponent)
    if isinstance(part, MatrixElement):
        matrix, row, column = args
        if not (0 <= row < matrix.rows and 0 <= column < matrix.cols):
            raise Undefined(_FROM_ZERO)
        return matrix[row, column]
    if isinstance(part, sp.MatrixSlice):
        matrix, *cuts = args
        for (start, stop, _), size in zip(cuts, matrix.shape, strict=True):
            if not (start.is_Integer and 0 <= start < stop <= size):
                raise Undefined(_FROM_ZERO)
        return matrix[slice(*cuts[0]), slice(*cuts[1])]
    result = part.func(*args).doit()
    return result.as_explicit() if isinstance(result, sp.MatrixExpr) else result
