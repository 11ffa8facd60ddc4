"""Reduce matrix algebra of any size to sums of words, and traces to unknowns."""

from itertools import pairwise

import sympy as sp
from sympy.matrices.expressions.matexpr import MatrixElement

from gsreg.course.proofs import words
from gsreg.course.proofs.claim import Equation
from gsreg.course.proofs.contractions import as_traces, entry_as_trace
from gsreg.course.proofs.inverses import Inverses
from gsreg.course.proofs.letters import Letters
from gsreg.course.proofs.structure import CALCULUS, SERIES
from gsreg.course.proofs.sums import Sums
from gsreg.course.proofs.words import IDENTITY, Rules, Terms, Word, cuts, plus, product

POWERS = frozenset(map(sp.Integer, range(-64, 65)))  # Those worth multiplying out.
_ONE = sp.S.One


class Matrices:
    """Normal forms under the givens, on the assumption that each inverse met exists."""

    def __init__(self) -> None:
        self._rules = Rules()
        self._sums = Sums()
        self._letters = Letters(self._rules)
        self._inverses = Inverses(self._rules, self._letters, self._trace)
        self._traces: dict[Word, sp.Dummy] = {}

    def assume(self, given: Equation) -> None:
        if given[0].is_Matrix:
            self._rules.assume_zero(plus(self._terms(given[0]), self._terms(given[1]), -1))

    def assume_invertible(self, matrix: sp.MatrixExpr) -> None:
        self._inverses.of(self._terms(matrix), matrix.rows)

    def differences(self, equation: Equation) -> list[sp.Expr]:
        """Scalars such that the equation holds if all of them are zero."""
        lhs, rhs = equation
        if not lhs.is_Matrix:
            return [self._scalar(lhs) - self._scalar(rhs)]
        difference = self._rules.reduce(plus(self._terms(lhs), self._terms(rhs), -1))
        return list(self._numbers_outside(difference).values())

    def _scalar(self, expression: sp.Expr) -> sp.Expr:
        # Twice, since writing out a short sum brings its entries and traces into the open.
        return self._without_traces(self._sums.remove(self._without_traces(expression)))

    def _without_traces(self, part: sp.Expr) -> sp.Expr:
        traces = as_traces(part) if isinstance(part, sp.Sum) else None
        if traces is not None:
            return self._without_traces(traces)
        # Inside a sum a trace may depend on the index, so it stays as it is.
        if not part.has(sp.MatrixExpr) or isinstance(part, (*SERIES, *CALCULUS, sp.MatrixExpr)):
            return part
        if isinstance(part, MatrixElement) and not _is_written_out(part.parent):
            part = entry_as_trace(*part.args)
        if isinstance(part, sp.Trace):
            return self._trace(self._terms(part.arg), part.arg.rows)
        return part.func(*map(self._without_traces, part.args))

    def _terms(self, matrix: sp.MatrixExpr) -> Terms:
        if isinstance(matrix, sp.MatrixBase) and matrix == matrix[0] * sp.eye(matrix.rows):
            return plus({}, IDENTITY, self._scalar(matrix[0]))
        if isinstance(matrix, sp.Identity):
            return IDENTITY
        if isinstance(matrix, sp.ZeroMatrix):
            return {}
        if isinstance(matrix, sp.OneMatrix):
            column, row = map(self._letters.ones, matrix.shape)
            return product(column, words.transpose(row))
        if isinstance(matrix, sp.BlockMatrix):
            return self._blocks(matrix)
        if isinstance(matrix, sp.MatrixSlice) and matrix.rowslice[2] == matrix.colslice[2] == 1:
            return self._slice(matrix)
        if isinstance(matrix, sp.Transpose):
            return words.transpose(self._terms(matrix.arg))
        if isinstance(matrix, sp.MatAdd):
            if len({term.shape for term in matrix.args}) > 1:
                raise sp.ShapeError("Matrices of different shapes are added.")
            return words.gathered([pair for t in matrix.args for pair in self._terms(t).items()])
        if isinstance(matrix, sp.MatMul):
            return self._product(matrix)
        if isinstance(matrix, sp.MatPow) and matrix.exp in POWERS:
            return self._power(matrix)
        return {(self._letters.letter(matrix, *matrix.shape),): _ONE}

    def _product(self, matrix: sp.MatMul) -> Terms:
        result, inner = IDENTITY, None
        for factor in matrix.args:
            if not factor.is_Matrix:
                result = plus({}, result, self._scalar(factor))
                continue
            if inner is not None and inner != factor.rows:
                raise sp.ShapeError("Matrices whose shapes do not fit are multiplied.")
            result, inner = self._rules.reduce(product(result, self._terms(factor))), factor.cols
        return result

    def _power(self, power: sp.MatPow) -> Terms:
        if power.base.rows != power.base.cols:
            raise sp.ShapeError("Only a square matrix has powers.")
        base, result = self._terms(power.base), IDENTITY
        if power.exp < 0:
            base = self._inverses.of(base, power.rows)
        for _ in range(abs(power.exp)):
            result = self._rules.reduce(product(result, base))
        return result

    def _blocks(self, matrix: sp.BlockMatrix) -> Terms:
        rows = self._letters.partition(matrix.rowblocksizes)
        columns = self._letters.partition(matrix.colblocksizes)
        result: Terms = {}
        for row, blocks in zip(rows, matrix.blocks.tolist(), strict=True):
            for column, block in zip(columns, blocks, strict=True):
                placed = product(product(row, self._terms(block)), words.transpose(column))
                result = plus(result, placed)
        return result

    def _slice(self, matrix: sp.MatrixSlice) -> Terms:
        rows = self._letters.selection(matrix.parent.rows, *matrix.rowslice[:2])
        columns = self._letters.selection(matrix.parent.cols, *matrix.colslice[:2])
        return product(product(words.transpose(rows), self._terms(matrix.parent)), columns)

    def _numbers_outside(self, terms: Terms) -> Terms:
        """A 1 × 1 stretch of a word, such as v′v, is a number, and joins the coefficient."""
        pairs = []
        for word, coefficient in terms.items():
            ends = [place for place, letter in enumerate(word) if letter.rows == 1]
            ends += [len(word)] if word and word[-1].cols == 1 else []
            for start, end in pairwise(ends):
                coefficient *= self._trace({word[start:end]: _ONE}, _ONE)
            rest = word[: ends[0]] + word[ends[-1] :] if ends else word
            pairs.append((rest, coefficient))
        return words.gathered(pairs)

    def _trace(self, terms: Terms, size: sp.Expr) -> sp.Expr:
        terms = self._rules.reduce(terms)
        return sp.Add(*(c * (self._word_trace(w) if w else size) for w, c in terms.items()))

    def _word_trace(self, word: Word) -> sp.Expr:
        turns = sorted(_turns(word))
        for turn in turns:
            inner = cuts(turn, _ONE) if turn[0].rows == 1 else []
            if inner:
                pieces = turn[: inner[0]], turn[inner[0] :]
                return sp.Mul(*(self._trace({piece: _ONE}, _ONE) for piece in pieces))
            shorter = self._rules.reduce({turn: _ONE})
            if all(words.rank(min(_turns(w), default=())) < words.rank(turns[0]) for w in shorter):
                return self._trace(shorter, turn[0].rows)
        return self._traces.setdefault(turns[0], sp.Dummy(f"trace{len(self._traces)}", real=True))


def _is_written_out(matrix: sp.MatrixExpr) -> bool:
    """Whether its entries are the unknowns themselves, as those of a 2 × 2 symbol are."""
    small = all(sp.S(size).is_Integer for size in matrix.shape) and matrix.shape != (1, 1)
    return small and isinstance(matrix, sp.MatrixSymbol)


def _turns(word: Word) -> list[Word]:
    """The words with the same trace: its rotations, and those of its transpose."""
    return [w[cut:] + w[:cut] for w in (word, words.reverse(word)) for cut in range(len(word))]
