"""Look for small whole numbers at which two expressions differ."""

import random

import sympy as sp


def sizes(expression: sp.Basic) -> set[sp.Symbol]:
    """The symbols that set the length of a sum."""
    limits = [limit[1:] for summed in expression.atoms(sp.Sum) for limit in summed.limits]
    return sp.Tuple(*limits).free_symbols & expression.free_symbols


def find_counterexample(lhs: sp.Expr, rhs: sp.Expr) -> str | None:
    """A sentence that gives values and what each side comes to, or None."""
    rng = random.Random(0)
    sides = sp.Tuple(lhs, rhs)
    for size in (2, 3, 4, 5, 1, 7):
        chosen = dict.fromkeys(sorted(sizes(sides), key=str), size)
        written = sides.subs(chosen).replace(sp.Sum, _written_out)
        indices = {s for entry in written.atoms(sp.Indexed) for s in entry.args[1:] if s.is_Symbol}
        chosen |= {index: rng.randint(1, size) for index in sorted(indices, key=str)}
        written = written.subs(chosen)
        entries = written.atoms(sp.Indexed)
        unknowns = entries | written.xreplace(dict.fromkeys(entries, _ENTRY)).free_symbols
        for attempt in range(6):
            values = {u: _value(u, rng, attempt) for u in sorted(unknowns - {_ENTRY}, key=str)}
            if None in values.values():
                continue
            left, right = written.xreplace(values).doit()
            if _certainly_differ(left, right):
                listed = ", ".join(f"{name} = {value}" for name, value in (chosen | values).items())
                opening = f"With {listed}, the" if listed else "The"
                return f"{opening} left side is {left} but the right side is {right}."
    return None


_ENTRY = sp.Dummy("entry")


def _written_out(term: sp.Expr, *limits: sp.Tuple) -> sp.Expr:
    for index, low, high in limits:
        if low.is_Integer and high.is_Integer and low <= high:
            term = sp.Add(*(term.subs(index, value) for value in range(low, high + 1)))
        else:
            term = sp.Sum(term, (index, low, high))
    return term


def _value(unknown: sp.Expr, rng: random.Random, attempt: int) -> sp.Integer | None:
    """A value that respects what is assumed of the unknown. Positive ones are tried first."""
    candidates = list(map(sp.Integer, range(1 if attempt < 2 else -6, 7)))
    rng.shuffle(candidates)
    facts = unknown.assumptions0.items()
    return next((c for c in candidates if all(getattr(c, f"is_{f}") == v for f, v in facts)), None)


def _certainly_differ(left: sp.Expr, right: sp.Expr) -> bool:
    if not all(side.is_number and side.is_finite for side in (left, right)):
        return False
    gap = left - right
    return bool(gap != 0 if gap.is_Rational else abs(gap.evalf(60)) > 1e-40)
