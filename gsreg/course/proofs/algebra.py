"""Reduce a statement about sums of n terms to ordinary algebra.

Sums are linear. Once products are multiplied out and constants taken outside, only basic sums
are left, such as Σxᵢ and Σxᵢyᵢ. Each is replaced by an unknown. An identity that holds whatever
values those unknowns take holds for every n.
"""

import sympy as sp
from sympy.core.function import AppliedUndef

_INDEX = sp.Dummy("index", integer=True)


def without_sums(lhs: sp.Expr, rhs: sp.Expr) -> sp.Expr:
    """lhs - rhs, with an unknown in place of each basic sum."""
    unknowns: dict[tuple[sp.Expr, ...], sp.Expr] = {}

    def basic_sum(term: sp.Expr, low: sp.Expr, high: sp.Expr) -> sp.Expr:
        if term.free_symbols <= {_INDEX} and term.is_polynomial(_INDEX):
            return sp.summation(term, (_INDEX, low, high))
        # The unknown must show what it depends on, which may be the index of an outer sum.
        inputs = sorted(sp.Tuple(term, low, high).atoms(sp.Symbol) - {_INDEX}, key=str)
        name = sp.Function(f"_sum{len(unknowns)}")
        return unknowns.setdefault((term, low, high), name(*inputs))

    def split(summed: sp.Sum) -> sp.Expr:
        result = summed.function
        for index, low, high in summed.limits:
            parts = []
            for term in _terms(result.xreplace({index: _INDEX})):
                constant, varying = term.as_independent(_INDEX, as_Add=False)
                parts.append(constant * basic_sum(varying, low, high))
            result = sp.Add(*parts)
        return result

    def reduce(expression: sp.Expr) -> sp.Expr:
        if not expression.has(sp.Sum):
            return expression
        if isinstance(expression, sp.Sum):
            return split(sp.Sum(reduce(expression.function), *expression.limits))
        return expression.func(*map(reduce, expression.args))

    return _tidy_powers(reduce(lhs)) - _tidy_powers(reduce(rhs))


def _terms(summand: sp.Expr) -> list[sp.Expr]:
    """The summand multiplied out, leaving whole whatever does not depend on the index."""
    if not summand.has(_INDEX):
        return [summand]
    if summand.is_Add:
        return [term for part in summand.args for term in _terms(part)]
    if summand.is_Pow and summand.exp.is_Integer and summand.exp > 1:
        factors = [summand.base] * int(summand.exp)
    elif summand.is_Mul:
        factors = list(summand.args)
    else:
        return [summand]
    terms = [sp.S.One]
    for factor in factors:
        terms = [term * part for term in terms for part in _terms(factor)]
    return terms


def _tidy_powers(expression: sp.Expr) -> sp.Expr:
    """Put each root and denominator in lowest terms, so that equal ones look equal."""
    return expression.replace(
        lambda part: part.is_Pow and not (part.exp.is_Integer and part.exp > 0),
        lambda power: sp.factor(_lowest_terms(power.base)) ** power.exp,
    )


def _lowest_terms(expression: sp.Expr) -> sp.Expr:
    """Cancel, treating every root, indexed entry and basic sum as a separate unknown."""
    roots = {power for power in expression.atoms(sp.Pow) if not power.exp.is_Integer}
    opaque = {atom: sp.Dummy() for atom in roots | expression.atoms(sp.Indexed, AppliedUndef)}
    plain = expression.xreplace(opaque)
    try:
        plain = sp.sfield(plain)[1].as_expr()  # Far quicker than sp.cancel on nested fractions.
    except ZeroDivisionError:
        return sp.nan
    return plain.xreplace({dummy: atom for atom, dummy in opaque.items()})


def cancels(difference: sp.Expr) -> bool:
    """Whether the difference is zero by the rules for fractions and roots."""
    if difference.has(sp.nan, sp.zoo, sp.oo, -sp.oo):
        return False
    numerator = sp.numer(_lowest_terms(difference))
    return numerator == 0 or _lowest_terms(sp.expand(numerator)) == 0
