"""Invert a sum of words, on the assumption that its inverse exists.

Where it can, this writes the inverse in terms of others that the claim already needs. Failing
that, the inverse is a new letter, with rules that cancel it.
"""

from collections.abc import Callable
from functools import reduce
from itertools import pairwise

import sympy as sp

from gsreg.course.proofs.letters import Letters
from gsreg.course.proofs.words import IDENTITY, Letter, Rules, Terms, cuts, plus, product, transpose

_ONE = sp.S.One


class Inverses:
    def __init__(
        self, rules: Rules, letters: Letters, trace: Callable[[Terms, sp.Expr], sp.Expr]
    ) -> None:
        self._rules = rules
        self._letters = letters
        self._trace = trace
        self._inverted: dict[Letter, Terms] = {}

    def of(self, terms: Terms, size: sp.Expr) -> Terms:
        terms = self._rules.reduce(terms)
        if size == 1 or set(terms) <= {()}:
            number = self._trace(terms, size) if size == 1 else terms.get((), sp.S.Zero)
            return {(): 1 / number}
        if len(terms) > 1:
            return self._by_blocks(terms, size) or self._updated(terms) or self._named(terms, size)
        # A product of square matrices is invertible only if each of them is.
        ((word, coefficient),) = terms.items()
        result: Terms = {(): 1 / coefficient}
        for start, end in pairwise([0, *cuts(word, size), len(word)]):
            piece = word[start:end]
            known = self._inverted.get(piece[0]) if len(piece) == 1 else None
            result = product(known or self._named({piece: _ONE}, size), result)
        return result

    def _known(self, terms: Terms) -> Terms | None:
        """The inverse, if it is already known to exist."""
        if list(terms) == [()] and terms[()].is_zero is False:
            return {(): 1 / terms[()]}
        return self._letter_for(terms)

    def _letter_for(self, terms: Terms) -> Terms | None:
        for letter, known in self._inverted.items():
            if self._rules.reduce(known) == terms:
                return {(letter,): _ONE}
        return None

    def _named(self, terms: Terms, size: sp.Expr) -> Terms:
        if known := self._letter_for(terms):
            return known
        mirror = self._rules.reduce(transpose(terms))
        letter = self._letters.letter(object(), size, size)
        inverse: Terms = {(letter,): _ONE}
        self._inverted |= {letter: terms, letter.T: mirror}
        if mirror == terms:
            self._rules.assume_zero(plus(inverse, transpose(inverse), -1))
        self._rules.assume_zero(plus(product(inverse, terms), IDENTITY, -1))
        self._rules.assume_zero(plus(product(terms, inverse), IDENTITY, -1))
        return inverse

    def _times(self, *factors: Terms) -> Terms:
        return reduce(lambda a, b: self._rules.reduce(product(a, b)), factors)

    def _updated(self, terms: Terms) -> Terms | None:
        """Sherman and Morrison's (A + uv′)⁻¹. As both inverses exist, 1 + v′A⁻¹u is not 0."""
        for word, coefficient in terms.items():
            places = cuts(word, _ONE)
            if not places:
                continue
            rest = {other: number for other, number in terms.items() if other != word}
            inverse = self._known(rest)
            if inverse:
                column: Terms = {word[: places[0]]: coefficient}
                row: Terms = {word[places[0] :]: _ONE}
                divisor = 1 + self._trace(self._times(row, inverse, column), _ONE)
                return plus(inverse, self._times(inverse, column, row, inverse), -1 / divisor)
        return None

    def _by_blocks(self, terms: Terms, size: sp.Expr) -> Terms | None:
        """If the whole and its corner A are invertible, so is the complement D − CA⁻¹B."""
        choices = []
        for first, second in self._letters.halves(size):
            if corner := self._known(self._times(transpose(first), terms, first)):
                partial = self._times(first, corner, transpose(first))
                left = plus(second, self._times(partial, terms, second), -1)
                right = plus(transpose(second), self._times(transpose(second), terms, partial), -1)
                complement = self._times(transpose(second), terms, left)
                choices.append((partial, left, complement, right, next(iter(second))[0].cols))
        if not choices:
            return None
        familiar = [choice for choice in choices if self._known(choice[2])]
        partial, left, complement, right, width = (familiar or choices)[0]
        return plus(partial, self._times(left, self.of(complement, width), right))
