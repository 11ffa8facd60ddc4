"""Reduce a statement about sums of n terms to ordinary algebra.

Sums are linear. Once products are multiplied out, constants taken outside and limits moved to
1 and n, only basic sums are left, such as Σxᵢ and Σxᵢyᵢ. Each is replaced by an unknown. An
identity that holds whatever values those unknowns take holds for every n.

The steps use SymPy's rule for a sum that runs backwards, under which they hold for all limits.
`ranges` sees to it that the sums in the claim itself never do.
"""

from functools import cache
from itertools import permutations

import sympy as sp

from gsreg.course.proofs.algebra import tidy_powers
from gsreg.course.proofs.structure import (
    CALCULUS,
    SERIES,
    Limits,
    of_kind,
    swap,
    unknowns,
    with_own_indices,
)

LONGEST = 100  # Terms that are worth writing out.


class Sums:
    """Reduces each sum once, however often it appears."""

    def __init__(self) -> None:
        self._reduced: dict[tuple[sp.Basic, frozenset], sp.Expr] = {}

    def remove(self, expression: sp.Expr) -> sp.Expr:
        """The expression with an unknown in place of each basic sum."""
        return tidy_powers(self._reduce(with_own_indices(expression), frozenset()))

    def _reduce(self, part: sp.Expr, outer: frozenset) -> sp.Expr:
        """Remove each sum that does not depend on the `outer` indices."""
        if not part.has(*SERIES):
            return part
        key = part, outer & unknowns(part)
        if key not in self._reduced:
            if isinstance(part, CALCULUS):
                result = _numbered(part)
            elif not isinstance(part, SERIES):
                result = part.func(*(self._reduce(arg, outer) for arg in part.args))
            else:
                limits = tuple(map(tuple, part.limits))
                term = self._reduce(part.function, outer | {limit[0] for limit in limits})
                if key[1]:
                    result = part.func(term, *limits)
                elif isinstance(part, sp.Sum):
                    result = self._total(term, limits)
                else:
                    result = _unknown(_numbered(sp.Product(term, *limits)))
            self._reduced[key] = result
        return self._reduced[key]

    def _total(self, summand: sp.Expr, limits: Limits) -> sp.Expr:
        if not limits:
            return self._reduce(summand, frozenset())
        indices = frozenset(limit[0] for limit in limits)
        gathered: dict[tuple[sp.Expr, Limits], sp.Expr] = {}
        for term, inner in multiplied_out(self._reduce(summand, indices), indices):
            bound = indices | {limit[0] for limit in inner}
            factors = sp.Mul.make_args(term)
            key = sp.Mul(*(f for f in factors if unknowns(f) & bound)), inner + limits
            constant = sp.Mul(*(f for f in factors if not unknowns(f) & bound))
            gathered[key] = gathered.get(key, 0) + constant
        return sp.Add(*(constant * self._product(*key) for key, constant in gathered.items()))

    def _product(self, term: sp.Expr, limits: Limits) -> sp.Expr:
        """The sum of one product, as a product of sums where its indices do not meet."""
        groups = [{limit[0]} for limit in limits]
        factors = sp.Mul.make_args(term)
        for link in (*factors, *(sp.Tuple(*limit) for limit in limits)):
            linked = [group for group in groups if group & unknowns(link)]
            if linked:
                groups = [group for group in groups if group not in linked] + [set().union(*linked)]
        result = sp.S.One
        for group in groups:
            own = sp.Mul(*(factor for factor in factors if group & unknowns(factor)))
            result *= self._connected(own, tuple(limit for limit in limits if limit[0] in group))
        return result

    def _connected(self, term: sp.Expr, limits: Limits) -> sp.Expr:
        for place, (index, low, high) in enumerate(limits):
            others = limits[:place] + limits[place + 1 :]
            if _is_power(term, index) and not _bounds(index, others):
                constant, power = term.as_independent(index, as_Add=False)
                closed = sp.expand(sp.summation(power, (index, low, high)))
                return self._total(constant * closed, others)
            if (high - low).is_Integer and abs(high - low) <= LONGEST:
                return self._written_out(term, limits, place)
        for place in range(len(limits)):
            moved = self._from_one(term, limits, place)
            if moved is not None:
                return moved
        turned = self._triangle(term, limits)
        if turned is not None:
            return turned
        free = not any(_bounds(limit[0], limits) for limit in limits) and len(limits) <= 4
        orders = permutations(limits) if free else [limits]
        forms = (_numbered(sp.Sum(term, *order)) for order in orders)
        return _unknown(min(forms, key=sp.default_sort_key))

    def _written_out(self, term: sp.Expr, limits: Limits, place: int) -> sp.Expr:
        index, low, high = limits[place]
        count = int(high - low) + 1
        others = limits[:place] + limits[place + 1 :]
        totals = []
        for step in range(count) if count >= 0 else range(count, 0):
            at = {index: low + step}
            ends = tuple((j, swap(first, at), swap(last, at)) for j, first, last in others)
            totals.append(self._total(swap(term, at), ends))
        return sp.Add(*totals) * (1 if count >= 0 else -1)

    def _from_one(self, term: sp.Expr, limits: Limits, place: int) -> sp.Expr | None:
        """Rewrite with sums of x_i from 1 to a plain size, unless the sum is one already."""
        index, low, high = limits[place]
        if not _defined_everywhere(term, index):
            return None

        def between(first: sp.Expr, last: sp.Expr, summand: sp.Expr = term) -> sp.Expr:
            return self._total(
                summand, (*limits[:place], (index, first, last), *limits[place + 1 :])
            )

        places = [e for entry in of_kind(term, sp.Indexed) for e in entry.indices]
        places = [e for e in places if index in unknowns(e)]
        if len(limits) == 1 and places and not any(index in unknowns(e + index) for e in places):
            pivot = places[0] + index  # x_{n+1-i} runs through the same entries backwards.
            return between(pivot - high, pivot - low, swap(term, {index: pivot - index}))
        shift = min((e - index for e in places if (e - index).is_Integer), default=0)
        if shift and not _bounds(index, limits):
            return between(low + shift, high + shift, swap(term, {index: index - shift}))
        if low != 1:
            return between(sp.S.One, high) - between(sp.S.One, low - 1)
        offset, size = high.as_coeff_Add()
        if offset and size and abs(offset) <= LONGEST:
            return between(low, size) + between(size + 1, high)
        return None

    def _triangle(self, term: sp.Expr, limits: Limits) -> sp.Expr | None:
        """The triangles j ≤ i and i ≤ j make the square and its diagonal, so one is enough."""
        if len(limits) != 2:
            return None
        (j, first, last), (i, low, high) = limits
        if (first, last, low) != (1, i, 1) or not all(_defined_everywhere(term, s) for s in (i, j)):
            return None
        mirror = swap(term, {i: j, j: i})
        forms = [_numbered(sp.Sum(t, *limits)) for t in (term, mirror)]
        if not _is_power(term, i) and min(forms, key=sp.default_sort_key) != forms[1]:
            return None
        both = self._total(term, ((j, low, high), limits[1]))
        both += self._total(swap(term, {j: i}), limits[1:])
        return both / 2 if mirror == term else both - self._total(mirror, limits)


def multiplied_out(summand: sp.Expr, indices: frozenset) -> list[tuple[sp.Expr, Limits]]:
    """The summand multiplied out, each term with the limits of the inner sums that it came from."""
    if not unknowns(summand) & indices:
        return [(summand, ())]
    if summand.is_Add:
        return [term for part in summand.args for term in multiplied_out(part, indices)]
    if isinstance(summand, sp.Sum):
        inner = with_own_indices(summand)
        limits = tuple(map(tuple, inner.limits))
        found = multiplied_out(inner.function, indices | {limit[0] for limit in limits})
        return [(term, deeper + limits) for term, deeper in found]
    if summand.is_Pow and summand.exp.is_Integer and 1 < summand.exp <= LONGEST:
        factors = [summand.base] * int(summand.exp)
    elif summand.is_Mul:
        factors = list(summand.args)
    else:
        return [(summand, ())]
    terms: list[tuple[sp.Expr, Limits]] = [(sp.S.One, ())]
    for factor in factors:
        parts = multiplied_out(factor, indices)
        gathered: dict[Limits, list[sp.Expr]] = {}
        for term, limits in terms:
            for part, more in parts:
                gathered.setdefault(limits + more, []).append(term * part)
        terms = [(t, ends) for ends, ts in gathered.items() for t in sp.Add.make_args(sp.Add(*ts))]
    return terms


def _bounds(index: sp.Symbol, limits: Limits) -> bool:
    return any(index in unknowns(end) for limit in limits for end in limit[1:])


def _bases(term: sp.Expr, index: sp.Symbol) -> list[sp.Expr]:
    """The factors that depend on the index, without their positive whole powers."""
    powers = (f.as_base_exp() + (f,) for f in sp.Mul.make_args(term) if index in unknowns(f))
    return [base if power.is_Integer and power > 0 else whole for base, power, whole in powers]


def _is_power(term: sp.Expr, index: sp.Symbol) -> bool:
    return all(base == index for base in _bases(term, index))


def _defined_everywhere(term: sp.Expr, index: sp.Symbol) -> bool:
    """Whether the term still means something outside its limits, as 1/(i - 1) does not."""
    return all(isinstance(b, sp.Symbol | sp.Indexed) for b in _bases(term, index))


@cache
def _unknown(basic: sp.Expr) -> sp.Dummy:
    """The one unknown for this basic sum, which must have numbered indices."""
    return sp.Dummy("sum", real=basic.function.is_real or None)


@cache
def _index(depth: int) -> sp.Dummy:
    return sp.Dummy(f"i{depth}", integer=True)


def _numbered(part: sp.Basic) -> sp.Basic:
    """With each index named by its depth, so that sums differing only in those names are equal."""
    return _number(with_own_indices(part), 0)


def _number(part: sp.Basic, depth: int) -> sp.Basic:
    if not part.has(*SERIES):
        return part
    if not isinstance(part, SERIES):
        return part.func(*(_number(arg, depth) for arg in part.args))
    names = {
        limit[0]: _index(level) for level, limit in enumerate(reversed(part.limits), start=depth)
    }
    return swap(part.func(_number(part.function, depth + len(names)), *part.limits), names)
