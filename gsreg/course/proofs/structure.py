"""The roles that symbols play in an expression: unknowns, sizes and the indices of sums."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.integrals.transforms import IntegralTransform
from sympy.matrices.expressions.matexpr import MatrixElement

Limit = tuple[sp.Symbol, sp.Expr, sp.Expr]
Limits = tuple[Limit, ...]  # The innermost comes first.
SERIES = (sp.Sum, sp.Product)
# They bind variables too, so nothing inside them may be replaced by an unknown.
CALCULUS = (sp.Derivative, sp.Integral, sp.Limit, sp.Subs, sp.Lambda, IntegralTransform)


def is_abstract(side: Any) -> bool:
    """Whether it is a matrix that is not written out entry by entry."""
    return isinstance(side, sp.MatrixExpr) and not isinstance(side, sp.MatrixBase)


def parts(expression: sp.Basic) -> Iterator[sp.Basic]:
    """Each distinct subexpression once. A vector's name is not a symbol of its own."""
    seen, waiting = {expression}, [expression]
    while waiting:
        part = waiting.pop()
        yield part
        if not isinstance(part, sp.IndexedBase):
            fresh = [arg for arg in dict.fromkeys(part.args) if arg not in seen]
            seen.update(fresh)
            waiting += fresh


def of_kind(expression: sp.Basic, *kinds: type) -> list[Any]:
    return [part for part in parts(expression) if isinstance(part, kinds)]


@lru_cache(maxsize=4096)
def unknowns(expression: sp.Basic) -> frozenset[sp.Basic]:
    """The symbols, vectors and matrix symbols on which the value depends."""
    if isinstance(expression, sp.Symbol | sp.IndexedBase):
        return frozenset([expression])
    if isinstance(expression, SERIES):
        found = unknowns(expression.function)
        for index, low, high in expression.limits:
            found = found - {index} | unknowns(low) | unknowns(high)
        return found
    own = [expression] if isinstance(expression, sp.MatrixSymbol) else []
    return frozenset(own).union(*map(unknowns, expression.args))


def sizes(expression: sp.Basic) -> set[sp.Symbol]:
    """The symbols that set the length of a sum or the shape of a matrix."""
    matrices = of_kind(expression, sp.MatrixSymbol, sp.Identity, sp.ZeroMatrix, sp.OneMatrix)
    shapes = sp.Tuple(*(matrix.shape for matrix in matrices))
    return _free_in_limits(expression) | set(unknowns(shapes) & unknowns(expression))


def _free_in_limits(expression: sp.Basic) -> set[sp.Symbol]:
    if not expression.has(*SERIES):
        return set()
    if not isinstance(expression, SERIES):
        return set().union(*map(_free_in_limits, expression.args))
    found = _free_in_limits(expression.function)
    for index, *ends in expression.limits:
        found = found - {index} | {s for s in unknowns(sp.Tuple(*ends)) if s.is_Symbol}
    return found


def indices(expression: sp.Basic) -> set[sp.Symbol]:
    """The symbols that some sum runs over."""
    return {limit[0] for series in of_kind(expression, *SERIES) for limit in series.limits}


def subscripts(expression: sp.Basic) -> set[sp.Symbol]:
    """The symbols that pick an entry of a vector or a matrix, in a sum or not."""
    entries = of_kind(expression, sp.Indexed, MatrixElement)
    return set(of_kind(sp.Tuple(*(entry.args[1:] for entry in entries)), sp.Symbol))


def swap(expression: sp.Basic, changes: dict[sp.Basic, sp.Basic]) -> sp.Basic:
    """Replace parts, but not the name x inside the vector x when the number x is replaced."""
    if not changes:
        return expression
    if expression in changes:
        return changes[expression]
    if isinstance(expression, sp.IndexedBase):
        return expression
    args = [swap(arg, changes) for arg in expression.args]
    return expression if args == list(expression.args) else expression.func(*args)


def summed(term: sp.Expr, limits: Limits) -> sp.Expr:
    return sp.Sum(term, *limits) if limits else term


def with_own_indices(expression: sp.Basic) -> sp.Basic:
    """Give each sum an index that nothing else uses, so that no substitution can capture it."""
    renamed: dict[sp.Basic, sp.Basic] = {}

    def rename(part: sp.Basic) -> sp.Basic:
        if part not in renamed:
            renamed[part] = rebuilt(part) if part.has(*SERIES) else part
        return renamed[part]

    def rebuilt(part: sp.Basic) -> sp.Basic:
        if not isinstance(part, SERIES):
            return part.func(*map(rename, part.args))
        result = rename(part.function)
        for index, low, high in part.limits:
            own = sp.Dummy("index", integer=True)
            result = part.func(swap(result, {index: own}), (own, rename(low), rename(high)))
        return result

    return rename(expression)


def assembled(blocks: list[list[sp.MatrixBase]]) -> sp.ImmutableMatrix:
    """One matrix from rows of blocks that are written out."""
    return sp.ImmutableMatrix(sp.Matrix.vstack(*(sp.Matrix.hstack(*row) for row in blocks)))


def inverted(expression: sp.Basic) -> list[sp.MatrixExpr]:
    """The matrices whose inverses appear, simplest first."""
    bases = {power.base for power in of_kind(expression, sp.MatPow) if power.exp.is_negative}
    return sorted(bases, key=lambda base: (len(str(base)), str(base)))
