"""Sums of products of matrices, and rules that shorten them.

A word is a product of letters, in order. An equation between sums of words becomes a rule that
replaces its longest word by the rest. Every step multiplies a known equation on the left or the
right, so it holds at every size, and no factor is ever cancelled or moved.
"""

from dataclasses import dataclass, field

import sympy as sp

from gsreg.course.proofs.algebra import lowest_terms

MOST_RULES = 60  # Consequences may never run out. Stopping early can only lose a proof.
LONGEST_OVERLAP = 12


@dataclass(frozen=True, order=True)
class Letter:
    number: int
    transposed: bool
    rows: sp.Expr = field(compare=False)
    cols: sp.Expr = field(compare=False)

    @property
    def T(self) -> "Letter":
        return Letter(self.number, not self.transposed, self.cols, self.rows)


Word = tuple[Letter, ...]  # The empty word is the identity.
Terms = dict[Word, sp.Expr]  # Each word with its coefficient, which is never 0.
IDENTITY: Terms = {(): sp.S.One}


def rank(word: Word) -> tuple[int, Word]:
    return len(word), word


def gathered(pairs: list[tuple[Word, sp.Expr]]) -> Terms:
    totals: Terms = {}
    for word, coefficient in pairs:
        totals[word] = totals.get(word, sp.S.Zero) + coefficient
    lowest = {word: lowest_terms(total) for word, total in totals.items()}
    return {word: coefficient for word, coefficient in lowest.items() if coefficient != 0}


def plus(a: Terms, b: Terms, times: sp.Expr | int = 1) -> Terms:
    return gathered([*a.items(), *((word, times * c) for word, c in b.items())])


def product(a: Terms, b: Terms) -> Terms:
    return gathered([(u + v, c * d) for u, c in a.items() for v, d in b.items()])


def reverse(word: Word) -> Word:
    return tuple(letter.T for letter in reversed(word))


def transpose(terms: Terms) -> Terms:
    return {reverse(word): coefficient for word, coefficient in terms.items()}


def cuts(word: Word, size: sp.Expr) -> list[int]:
    """The places between letters where the inner dimension is this size."""
    return [place for place in range(1, len(word)) if word[place].rows == size]


class Rules:
    """What is known to be zero, and what follows from it."""

    def __init__(self) -> None:
        self._rules: dict[Word, Terms] = {}

    def reduce(self, terms: Terms) -> Terms:
        done: Terms = {}
        terms = dict(terms)
        while terms:
            word = max(terms, key=rank)
            coefficient = terms.pop(word)
            shorter = self._rewritten(word)
            if shorter is None:
                done[word] = coefficient
            else:
                terms = plus(terms, shorter, coefficient)
        return done

    def assume_zero(self, terms: Terms) -> None:
        waiting, added = [terms, transpose(terms)], 0
        while waiting and added < MOST_RULES:
            zero = self.reduce(waiting.pop(0))
            head = max(zero, key=rank, default=())
            # To divide by a coefficient that may be 0 would assume more than was given.
            if not head or zero[head].is_zero is not False:
                continue
            lead = zero.pop(head)
            rest = plus({}, zero, -1 / lead)
            for old in [old for old in self._rules if _find(head, old) is not None]:
                waiting.insert(0, plus({old: sp.S.One}, self._rules.pop(old), -1))
            self._rules[head] = rest
            added += 1
            waiting += self._consequences(head)

    def _rewritten(self, word: Word) -> Terms | None:
        for head, rest in self._rules.items():
            start = _find(head, word)
            if start is not None:
                return {word[:start] + w + word[start + len(head) :]: c for w, c in rest.items()}
        return None

    def _consequences(self, head: Word) -> list[Terms]:
        rest, found = self._rules[head], []
        if list(rest) == [()] and rest[()].is_zero is False:
            # If AB = I and both are square then BA = I. Otherwise that is false.
            for cut in cuts(head, head[0].rows):
                found.append(plus({head[cut:] + head[:cut]: sp.S.One}, rest, -1))
        for other in self._rules:
            for a, b in dict.fromkeys([(head, other), (other, head)]):
                for shared in range(1, min(len(a), len(b))):
                    if a[-shared:] == b[:shared] and len(a + b) - shared <= LONGEST_OVERLAP:
                        one_way = product(self._rules[a], {b[shared:]: sp.S.One})
                        other_way = product({a[:-shared]: sp.S.One}, self._rules[b])
                        found.append(plus(one_way, other_way, -1))
        return found


def _find(part: Word, word: Word) -> int | None:
    starts = range(len(word) - len(part) + 1)
    return next((start for start in starts if word[start : start + len(part)] == part), None)
