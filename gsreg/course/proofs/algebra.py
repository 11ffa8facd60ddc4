"""Decide whether an expression is zero by the rules for fractions and roots."""

from collections.abc import Sequence
from functools import lru_cache

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from gsreg.course.proofs.structure import CALCULUS

UNDEFINED = (sp.nan, sp.zoo, sp.oo, -sp.oo)
_OPAQUE = (sp.Indexed, MatrixElement, AppliedUndef, sp.Determinant, sp.Product, *CALCULUS)


def cancels(difference: sp.Expr, zeros: Sequence[sp.Expr] = ()) -> bool:
    """Whether the difference is zero wherever it is defined and each of `zeros` is zero."""
    if difference.has(*UNDEFINED):
        return False
    numerator = sp.numer(lowest_terms(difference))
    if numerator != 0:
        numerator = lowest_terms(sp.expand(numerator))
    if numerator == 0:
        return True
    if not zeros or numerator.has(*UNDEFINED):
        return False
    numerators = sp.Tuple(*(sp.numer(lowest_terms(e)) for e in (numerator, *zeros)))
    target, *known = numerators.xreplace(_stand_ins(numerators))
    (polynomial, *others), _ = sp.parallel_poly_from_expr([target, *known], domain=sp.QQ)
    basis = sp.groebner(others, *polynomial.gens, order="grevlex", domain=sp.QQ)
    return bool(basis.exprs != [1] and basis.contains(polynomial))


def tidy_powers(expression: sp.Expr) -> sp.Expr:
    """Put each root and denominator in lowest terms, so that equal ones look equal."""
    return expression.replace(
        lambda part: part.is_Pow and not (part.exp.is_Integer and part.exp > 0),
        lambda power: _factored(power.base) ** power.exp,
    )


@lru_cache(maxsize=256)
def _factored(base: sp.Expr) -> sp.Expr:
    return sp.factor(lowest_terms(base))


def lowest_terms(expression: sp.Expr) -> sp.Expr:
    """Cancel, treating every root and every entry of a vector as a separate unknown."""
    if expression.is_Atom:
        return expression
    opaque = _stand_ins(expression)
    plain = expression.xreplace(opaque)
    try:
        plain = sp.sfield(plain)[1].as_expr()  # Far quicker than sp.cancel on nested fractions.
    except ZeroDivisionError:
        return sp.nan
    return plain.xreplace({dummy: atom for atom, dummy in opaque.items()})


def _stand_ins(expression: sp.Basic) -> dict[sp.Expr, sp.Dummy]:
    roots = {power for power in expression.atoms(sp.Pow) if not power.exp.is_Integer}
    atoms = sorted(roots | expression.atoms(*_OPAQUE), key=sp.default_sort_key)
    return {atom: sp.Dummy(f"u{place:04}") for place, atom in enumerate(atoms)}
