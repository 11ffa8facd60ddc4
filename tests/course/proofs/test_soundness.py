"""Every verdict on random claims, against brute force.

For counts over more claims: python -m tests.course.proofs.test_soundness 300
"""

import random
import re
import sys
from collections import Counter
from contextlib import suppress
from itertools import product

import numpy as np
import pytest
import sympy as sp

from gsreg.course import NotProved, verify
from gsreg.course.proofs.examples import Examples
from tests.course.proofs.brute_force import Numbers, array, identity, inverse, parsed, value
from tests.course.proofs.claims import GIVENS, KINDS

CLAIMS = 60


def agree(lhs, rhs, numbers):
    return np.array_equal(value(lhs, numbers), value(rhs, numbers))


def examples(givens, least_n, has_k, rng):
    """Numbers that satisfy the givens, at every size up to 4."""
    for n, k in product(range(least_n, max(least_n + 2, 5)), range(1, 5 if has_k else 2)):
        numbers = Numbers({"n": n, "k": k, "i": rng.randint(1, n), "j": rng.randint(1, n)}, rng)
        square = array([[rng.randint(-5, 5) for _ in range(n)] for _ in range(n)])
        if givens == GIVENS[2]:
            numbers["W"] = square + square.T
        elif givens and k > n:
            continue
        elif givens:
            skew = square - square.T  # Cayley's transform of it is orthogonal.
            numbers["Q"] = (identity(n) - skew).dot(inverse(identity(n) + skew))[:, :k]
            numbers["X"] = numbers["Q"].dot(numbers.matrix("R", k, k))
        yield numbers


def holds(lhs, rhs, givens, least_n, rng):
    """Whether the sides agree at all the examples at which they are defined."""
    for numbers in examples(givens, least_n, sp.Tuple(lhs, rhs).has(sp.MatrixExpr), rng):
        with suppress(ZeroDivisionError):
            if not agree(lhs, rhs, numbers):
                return False
    return True


def outcome(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    lhs, rhs, givens = KINDS[kind](rng)
    try:
        proof = verify(lhs, rhs, given=givens)
    except NotProved as refusal:
        if refusal.counterexample is None:
            return f"undecided, {'true' if holds(lhs, rhs, givens, 1, rng) else 'false'}"
        numbers, left, right = parsed(refusal.counterexample)
        numbers.rng = None if givens else rng  # A value may be left out if it does not matter.
        real = all(agree(given.lhs, given.rhs, numbers) for given in givens)
        real &= np.array_equal(value(lhs, numbers), left)
        real &= np.array_equal(value(rhs, numbers), right)
        return "refuted" if real and not np.array_equal(left, right) else "wrong"
    least_n = max(map(int, re.findall(r"n ≥ (\d+)", repr(proof))), default=1)
    return "proved" if holds(lhs, rhs, givens, least_n, rng) else "wrong"


def algebra_alone(self, enough=None):
    self.found = 1


@pytest.mark.parametrize("kind", KINDS)
def test_no_verdict_is_wrong(kind):
    outcomes = {seed: outcome(kind, seed) for seed in range(CLAIMS)}
    assert [seed for seed, found in outcomes.items() if found == "wrong"] == []
    counts = Counter(outcomes.values())
    assert min(counts["proved"], counts["refuted"]) > CLAIMS / 5


@pytest.mark.parametrize("kind", KINDS)
def test_the_algebra_is_sound_with_no_counterexample_to_stop_it(kind, monkeypatch):
    monkeypatch.setattr(Examples, "counterexample", algebra_alone)
    outcomes = [outcome(kind, seed) for seed in range(CLAIMS, CLAIMS + CLAIMS // 2)]
    assert "wrong" not in outcomes and {"proved", "undecided, false"} <= set(outcomes)


if __name__ == "__main__":
    for name in KINDS:
        print(name, dict(Counter(outcome(name, seed) for seed in range(int(sys.argv[1])))))
