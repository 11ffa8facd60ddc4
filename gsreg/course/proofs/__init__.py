"""Prove an identity by algebra, or refuse it. Numbers serve only to refute."""

from dataclasses import dataclass
from typing import Any

import sympy as sp

from gsreg.course.proofs.algebra import cancels, without_sums
from gsreg.course.proofs.counterexample import find_counterexample
from gsreg.course.proofs.statement import equation, scope


class NotProved(AssertionError):
    """The two sides differ, or SymPy could not show that they are equal."""


@dataclass(repr=False)
class Proof:
    """What `verify` proved, and for which n."""

    lhs: sp.Matrix
    rhs: sp.Matrix
    label: str

    def __repr__(self) -> str:
        label = f"{self.label}: proved" if self.label else "Proved"
        return f"✓ {label} {scope(self.lhs, self.rhs)}."

    def _repr_markdown_(self) -> str:
        return f"{self!r}\n\n{equation(self.lhs, self.rhs)}"


def verify(lhs: Any, rhs: Any, label: str = "") -> Proof:
    """Prove that two expressions, matrices or lists of expressions are equal, wherever defined.

    Raises NotProved otherwise, with a counterexample if small whole numbers give one.
    A decimal is taken as typed: 0.5 is 1/2, but 0.3333333333333333 is not 1/3.
    """
    left, right = as_matrix(lhs), as_matrix(rhs)
    if right == sp.zeros(1):
        right = sp.zeros(*left.shape)
    if left.shape != right.shape:
        raise NotProved(f"The two sides have different shapes: {left.shape} and {right.shape}.")
    for index, (a, b) in enumerate(zip(left, right, strict=True)):
        difference = without_sums(a, b)
        if cancels(difference):
            continue
        row, column = divmod(index, left.cols)
        place = f" in row {row + 1}, column {column + 1}" if len(left) > 1 else ""
        if counterexample := find_counterexample(a, b):
            raise NotProved(f"Not an identity{place}. {counterexample}")
        if sp.simplify(difference) != 0:
            raise NotProved(f"SymPy found neither a proof nor a counterexample{place}.")
    return Proof(left, right, label)


def as_matrix(side: Any) -> sp.Matrix:
    """One side of an identity as a matrix of exact expressions. A scalar is 1 × 1."""
    if isinstance(side, sp.MatrixExpr):
        if not all(size.is_Integer for size in map(sp.S, side.shape)):
            raise TypeError("A matrix needs a stated size. For every n, write its entries as sums.")
        side = side.as_explicit()
    rows = side.tolist() if hasattr(side, "tolist") else side
    rows = rows if isinstance(rows, list | tuple) else [rows]
    matrix = sp.Matrix(
        [list(map(_exact, row if isinstance(row, list | tuple) else [row])) for row in rows]
    )
    if len(matrix) == 0:
        raise TypeError("There is nothing to prove about an empty matrix.")
    return matrix


def _exact(entry: Any) -> sp.Expr:
    try:
        expression = sp.sympify(entry, strict=True)
    except sp.SympifyError:
        expression = None
    if not isinstance(expression, sp.Expr) or expression.is_Matrix:
        raise TypeError(f"Expected a number or a SymPy expression, not {type(entry).__name__}.")
    return expression.xreplace({f: sp.Rational(repr(float(f))) for f in expression.atoms(sp.Float)})
