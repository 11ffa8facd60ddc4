"""Turn the arguments of `verify` into a claim made of exact expressions."""

import sys
from collections.abc import Sequence
from typing import Any

import sympy as sp

from gsreg.course.expected import ExpectedMatrix
from gsreg.course.proofs.claim import Claim, Equation, NotProved
from gsreg.course.proofs.shapes import conformed
from gsreg.course.proofs.structure import is_abstract, of_kind, swap

Table = list[list[sp.Expr]]


def as_matrix(side: Any) -> sp.Matrix:
    """One side of an identity as a matrix of exact expressions. A scalar is 1 × 1."""
    if is_abstract(side):
        if not all(size.is_Integer for size in map(sp.S, side.shape)):
            raise TypeError("A matrix needs a stated size. For every n, write its entries as sums.")
        side = side.as_explicit()
    table = _prepared(side)
    if any(entry.is_Matrix for row in table for entry in row):
        raise TypeError("Expected a number or a SymPy expression in each entry, not a matrix.")
    return sp.Matrix([list(map(_exact, row)) for row in table])


def as_line(line: Any, number: int) -> sp.Expr:
    """One line of a derivation, as it was typed."""
    if isinstance(line, sp.Eq):
        raise TypeError(
            f"Line {number} is an equation. Write each side as a line of its own, as in"
            " steps(a, b), and put what is assumed after given=."
        )
    try:
        table = _table(line)
    except (TypeError, ValueError) as error:
        raise type(error)(f"Line {number}: {error}") from None
    if _shape(table) == (1, 1):
        return table[0][0]
    entries = [entry for row in table for entry in row]
    if any(entry.is_Matrix for entry in entries):
        return sp.Tuple(*entries)
    return sp.ImmutableMatrix(table)


def check_shapes(lines: Sequence[Any]) -> None:
    """The last line must fit the first that is not 0, since a 0 between them fits any shape."""
    shaped = [
        line for line in lines if not (isinstance(line, int | float | sp.Number) and line == 0)
    ]
    if shaped:
        _paired(shaped[0], lines[-1])


def as_claim(lhs: Any, rhs: Any, given: Any, context: Sequence[sp.Expr] = ()) -> Claim:
    equations, shape = _paired(lhs, rhs)
    givens = []
    for fact in given if isinstance(given, list | tuple) else [() if given is None else given]:
        if fact is False or fact is sp.false:
            raise NotProved(
                "A given is false, so nothing follows from it. SymPy also takes Eq(matrix, number)"
                " for false: write sp.ZeroMatrix(k, 1) for 0, or sp.Identity(1) for 1."
            )
        if isinstance(fact, sp.Eq):
            givens += _paired(fact.lhs, fact.rhs)[0]
        elif fact is not True and fact is not sp.true and fact != ():
            raise TypeError(f"A given is an equation, sp.Eq(a, b), not {type(fact).__name__}.")
    claim = Claim(tuple(equations), shape, tuple(givens))
    decimals = tuple(sorted(map(_as_typed, claim.parts.atoms(sp.Float))))
    return Claim(claim.equations, shape, claim.givens, decimals, tuple(context)).map(_exact)


def _paired(lhs: Any, rhs: Any) -> tuple[list[Equation], tuple[int, int]]:
    left, right = _prepared(lhs), _prepared(rhs)
    left, right = _fitted(left, right), _fitted(right, left)
    shape = _shape(left)
    if shape != _shape(right):
        raise NotProved(f"The two sides have different shapes: {shape} and {_shape(right)}.")
    rows = zip(left, right, strict=True)
    return [_alike(a, b) for row in rows for a, b in zip(*row, strict=True)], shape


def _fitted(table: Table, other: Table) -> Table:
    """A lone 0 takes the other side's shape, and entries that face a matrix symbol become one."""
    rows, columns = _shape(other)
    if _shape(table) == (1, 1):
        return [table[0] * columns] * rows if _is_zero(table[0][0]) else table
    scalars = not any(entry.is_Matrix for row in table for entry in row)
    if scalars and (rows, columns) == (1, 1) and other[0][0].is_Matrix:
        return [[sp.ImmutableMatrix(table)]]
    return table


def _alike(a: sp.Expr, b: sp.Expr) -> Equation:
    """Two scalars, or two matrices of one shape."""
    if not (a.is_Matrix or b.is_Matrix):
        return a, b
    matrix = a if a.is_Matrix else b
    a, b = (sp.ZeroMatrix(*matrix.shape) if _is_zero(side) else side for side in (a, b))
    a, b = (side if side.is_Matrix else sp.ImmutableMatrix([side]) for side in (a, b))
    if str(a.shape) != str(b.shape):  # By name, since two symbols called n are one.
        raise NotProved(f"The two sides have different shapes: {a.shape} and {b.shape}.")
    return a, b


def _is_zero(entry: sp.Expr) -> bool:
    return bool(entry.is_Number and entry.is_zero)


def _shape(table: Table) -> tuple[int, int]:
    return len(table), len(table[0])


def _table(side: Any) -> Table:
    rows = side.tolist() if hasattr(side, "tolist") else side
    rows = rows if isinstance(rows, list | tuple) else [rows]
    table = [list(map(_entry, row if isinstance(row, list | tuple) else [row])) for row in rows]
    if not any(table):
        raise TypeError("There is nothing to prove about an empty matrix.")
    if len(set(map(len, table))) > 1:
        raise ValueError("The rows of a matrix must all have the same length.")
    return table


def _entry(entry: Any) -> sp.Expr:
    try:
        expression = sp.sympify(entry, strict=True)
    except sp.SympifyError:
        expression = None
    if not isinstance(expression, sp.Expr) or isinstance(expression, sp.IndexedBase):
        raise TypeError(f"Expected a number or a SymPy expression, not {type(entry).__name__}.")
    return expression


def _prepared(side: Any) -> Table:
    return [list(map(_ready, row)) for row in _table(side)]


def _ready(expression: sp.Expr) -> sp.Expr:
    if expression.has(sp.UnevaluatedExpr):
        expression = expression.replace(sp.UnevaluatedExpr, lambda held: held)
    # A derivative in a matrix has no shape until it is worked out.
    gradients = [d for d in of_kind(expression, sp.Derivative) if d.has(sp.MatrixSymbol)]
    if any(gradient.has(ExpectedMatrix) for gradient in gradients):
        raise NotProved("Work out the expectation of a matrix before taking its derivative.")
    return conformed(swap(expression, {d: d.expr.diff(*d.variable_count) for d in gradients}))


def _as_typed(decimal: sp.Float) -> str:
    """The shortest decimal that gives this float. SymPy's own may be finer than Python's."""
    in_range = decimal.is_zero or sys.float_info.min < abs(decimal) < sys.float_info.max
    is_double = in_range and decimal._prec <= sys.float_info.mant_dig
    return repr(float(decimal)) if is_double else str(decimal)


def _exact(expression: sp.Expr) -> sp.Expr:
    return expression.xreplace({f: sp.Rational(_as_typed(f)) for f in expression.atoms(sp.Float)})
