"""Say what was proved, in the notation of the lessons."""

import sympy as sp
from sympy.printing.latex import LatexPrinter

from gsreg.course import symbols
from gsreg.course.proofs.counterexample import sizes

LONGEST = 900  # Characters of LaTeX that still fit on a line or two.


def scope(lhs: sp.Matrix, rhs: sp.Matrix) -> str:
    """For which n, or which values, the identity holds."""
    sides = sp.Tuple(*lhs, *rhs)
    if lengths := sizes(sides):
        return "for every " + " and ".join(sorted(map(str, lengths)))
    rows = {entry.indices[0] for entry in sides.atoms(sp.Indexed)}
    if rows and rows == set(map(sp.Integer, range(1, len(rows) + 1))):
        return f"for n = {len(rows)}, with symbolic entries"
    if not sides.free_symbols:
        return "in exact arithmetic"
    size = f", at size {lhs.rows} × {lhs.cols}" if lhs.cols > 1 else ""
    return f"for all values of the symbols{size}"


def equation(lhs: sp.Matrix, rhs: sp.Matrix) -> str:
    """The identity as Markdown, or a description where it is too long to read."""
    left, right = _latex(lhs), _latex(rhs)
    if left == right and len(left) <= LONGEST:
        return f"Both sides come to\n\n$$ {right} $$"
    if len(left + right) <= LONGEST:
        return f"$$ {left} = {right} $$"
    if len(right) <= LONGEST // 2:
        return f"The left side, too long to print, reduces to\n\n$$ {right} $$"
    if len(lhs) == 1:
        return "Both sides are too long to print. Their difference reduces to 0."
    return f"The two {lhs.rows} × {lhs.cols} matrices, too long to print, agree in every entry."


class _Printer(LatexPrinter):
    """Writes y_i - ȳ as a person would, where SymPy would write -ȳ + y_i."""

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        terms = super()._as_ordered_terms(expr, order)
        return sorted(terms, key=lambda term: (term.could_extract_minus_sign(), sp.count_ops(term)))


def _latex(side: sp.Matrix) -> str:
    named = {getattr(symbols, name): sp.Symbol(name) for name in ("S_xx", "S_xy", "S_yy")}
    count = {symbols.total(1): symbols.n}
    side = side.applyfunc(lambda e: e.xreplace(count).xreplace(named).replace(sp.Mul, _with_means))
    if len(side) == 1:
        return _Printer().doprint(side[0])
    rows = (" & ".join(rf"\displaystyle {_Printer().doprint(e)}" for e in r) for r in side.tolist())
    return r"\begin{bmatrix}" + r" \\[1ex] ".join(rows) + r"\end{bmatrix}"


def _with_means(*factors: sp.Expr) -> sp.Expr:
    """The product, with n x̄ for each Σxᵢ if it is divided by n."""
    product = sp.Mul(*factors)
    powers = product.as_powers_dict()
    if powers.get(symbols.n, 0) not in (-1, -2, -3):
        return product
    for entry in (symbols.x_i, symbols.y_i, symbols.z_i):
        mean = sp.Symbol(rf"\bar{{{entry.base}}}")
        product *= (symbols.n * mean / symbols.total(entry)) ** powers.get(symbols.total(entry), 0)
    return product
