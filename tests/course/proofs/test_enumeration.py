"""Verdicts on random expectations, against every outcome of skewed and correlated errors.

For counts over more claims: python -m tests.course.proofs.test_enumeration 300
"""

import random
import sys
from collections import Counter
from contextlib import suppress

import numpy as np
import pytest
import sympy as sp

from gsreg.course import NotProved, verify
from gsreg.course.proofs.errors import without_expectations
from gsreg.course.proofs.examples import Examples
from gsreg.course.proofs.inputs import as_claim
from gsreg.course.symbols import epsilon_i, expectation, i, k, n, total, x_bar, x_i, y_i
from tests.course.proofs.brute_force import Numbers, array, identity, parsed, skewed_errors, value
from tests.course.proofs.test_soundness import algebra_alone

CLAIMS = 12
j = sp.Symbol("j", integer=True, positive=True)
a, sigma = sp.symbols("a sigma", real=True)
errors, x, s_i = epsilon_i.base, x_i.base, sp.IndexedBase("s", real=True)[i]
X, beta = sp.MatrixSymbol("X", n, k), sp.MatrixSymbol("beta", k, 1)
W, Omega = sp.MatrixSymbol("W", n, n), sp.MatrixSymbol("Omega", n, n)
y, v, epsilon = (sp.MatrixSymbol(name, n, 1) for name in ("y", "v", "epsilon"))
LINE, MODEL = sp.Eq(y_i, a * x_i + epsilon_i), sp.Eq(y, X * beta + epsilon)


def in_sums(rng):
    variance = rng.choice([sigma**2, sigma**2, s_i**2, Omega])
    linear = [epsilon_i, y_i, errors[1], errors[n], total(epsilon_i), total(x_i * y_i), x_bar]
    linear += [sp.Sum(errors[j], (j, 1, i)), sp.Sum(x[j] * errors[j], (j, 2, n))]
    linear += [sp.Sum(errors[j], (j, i + 1, n)), errors[n + 1 - i], total(y_i) / n]
    u, w = (rng.choice(linear) + rng.choice([0, 0, x_i, -rng.choice(linear)]) for _ in range(2))

    def E(inside):
        return expectation(inside, variance)

    own = Omega[i - 1, i - 1] if variance.is_Matrix else variance
    pairs = [
        (E(total(u * w)), total(E(u * w))),
        (E(total(u * w)), total(E(u) * E(w))),
        (E(u * w), E((u - E(u)) * (w - E(w))) + E(u) * E(w)),
        (E(total(u * epsilon_i)), total(own)),
        (E(u * total(epsilon_i)), own),
        (E(u * w), 0),
    ]
    return *rng.choice(pairs), LINE, variance


def in_matrices(rng):
    variance = rng.choice([sigma**2, Omega])
    P = X * (X.T * X).inv() * X.T
    columns = [epsilon, y, v, W * epsilon, y - P * y, v * sp.Trace(epsilon * v.T)]
    columns += [v * epsilon.T * W * v, epsilon * v.T * v, v * (v.T * y)[0, 0], v * y[0, 0]]
    u, w = rng.choice(columns), rng.choice(columns)

    def E(inside):
        return expectation(inside, variance)

    omega = variance if variance.is_Matrix else variance * sp.Identity(n)
    pairs = [
        (E(u * w.T), sp.Transpose(E(w * u.T))),
        (E(u * w.T), E(w * u.T)),
        (E(u.T * W * w), sp.Trace(W * E(w * u.T))),
        (E(u.T * W * w), sp.Trace(W * E(u * w.T))),
        (E(u * v.T * w), E(u * w.T) * v),
        (E(u.T * v * w.T), v.T * E(u * w.T)),
        (E(u * sp.Trace(v * w.T)), E(u * w.T) * v),
        (E(u * epsilon.T), omega),
        (E(sp.Trace(u * v.T) * sp.Trace(w.T * v)), sp.Trace(v.T * E(u) * E(w).T * v)),
    ]
    return *rng.choice(pairs), MODEL, variance


KINDS = {"sums": in_sums, "matrices": in_matrices}


def with_outcomes(numbers, variance, model):
    size = int(numbers["n"])
    if variance.is_Matrix:
        covariances = value(variance, numbers)
    else:
        own = [value(variance, numbers, {"i": row + 1}) for row in range(size)]
        covariances = identity(size) * np.array(own)
    for chance, drawn in skewed_errors(covariances):
        if model is MODEL:
            numbers["epsilon"] = drawn[:, None]
            outcome = {"epsilon": drawn[:, None], "y": value(model.rhs, numbers)}
        else:
            outcome = {f"epsilon[{row + 1}]": drawn[row] for row in range(size)}
            numbers.update(outcome)
            outcome |= {f"y[{r}]": value(model.rhs, numbers, {"i": r}) for r in range(1, size + 1)}
        numbers.outcomes.append((chance, outcome))
    return numbers


def holds(lhs, rhs, model, variance, rng):
    for size, columns in ((1, 1), (2, 1), (3, 2)):
        root = array([[rng.randint(-3, 3) for _ in range(size)] for _ in range(size)])
        chosen = {"n": size, "k": columns, "i": rng.randint(1, size), "Omega": root.dot(root.T)}
        numbers = with_outcomes(Numbers(chosen, rng), variance, model)
        with suppress(ZeroDivisionError):
            if not same(value(lhs, numbers), value(rhs, numbers)):
                return False
    return True


def same(left, right):
    return np.array_equal(np.ravel(left), np.ravel(right))


def outcome(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    lhs, rhs, model, variance = KINDS[kind](rng)
    rhs = sp.S(rhs)
    try:
        verify(lhs, rhs, given=model)
    except NotProved as refusal:
        if refusal.counterexample is None:
            return f"undecided, {'true' if holds(lhs, rhs, model, variance, rng) else 'false'}"
        numbers, left, right = parsed(refusal.counterexample)
        numbers.rng = rng  # A value may be left out if it does not matter.
        numbers.setdefault("n", numbers.get("i", 1))
        numbers.setdefault("k", 1)
        with_outcomes(numbers, variance, model)
        real = same(value(lhs, numbers), left) and same(value(rhs, numbers), right)
        return "refuted" if real and not same(left, right) else "wrong"
    return "proved" if holds(lhs, rhs, model, variance, rng) else "wrong"


@pytest.mark.parametrize("kind", KINDS)
def test_no_verdict_is_wrong(kind):
    outcomes = {seed: outcome(kind, seed) for seed in range(CLAIMS)}
    assert [seed for seed, found in outcomes.items() if found == "wrong"] == []
    assert {"proved", "refuted"} <= set(outcomes.values())


@pytest.mark.parametrize("kind", KINDS)
def test_the_algebra_is_sound_with_no_counterexample_to_stop_it(kind, monkeypatch):
    monkeypatch.setattr(Examples, "counterexample", algebra_alone)
    monkeypatch.setattr(sp, "simplify", lambda gap: gap)  # It is slow, and is not on trial.
    outcomes = [outcome(kind, seed) for seed in range(CLAIMS, CLAIMS + CLAIMS // 2)]
    assert "wrong" not in outcomes and {"proved", "undecided, false"} <= set(outcomes)


@pytest.mark.parametrize("kind", KINDS)
def test_each_formula_is_the_average_over_all_outcomes(kind):
    """A slip made on both sides of a claim would cancel, so one side is checked alone."""
    checked = 0
    for seed in range(CLAIMS):
        rng = random.Random(f"formula {kind} {seed}")
        lhs, _, model, variance = KINDS[kind](rng)
        with suppress(NotProved):
            claim, _ = without_expectations(as_claim(lhs, 0, model))
            assert holds(lhs, claim.equations[0][0], model, variance, rng), seed
            checked += 1
    assert checked > CLAIMS / 2


def test_the_errors_are_skewed_and_have_the_stated_moments():
    variance = array([[2, 1], [1, 5]])
    outcomes = skewed_errors(variance)
    assert sum(chance for chance, _ in outcomes) == 1
    assert not sum(chance * drawn for chance, drawn in outcomes).any()
    assert (sum(chance * np.outer(drawn, drawn) for chance, drawn in outcomes) == variance).all()
    assert sum(chance * drawn**3 for chance, drawn in outcomes).all()


if __name__ == "__main__":
    for name in KINDS:
        print(name, dict(Counter(outcome(name, seed) for seed in range(int(sys.argv[1])))))
