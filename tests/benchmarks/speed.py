"""gsreg beside its peers on the same data, with results checked equal."""

import numpy as np
import statsmodels.api as sm

import gsreg
from tests.benchmarks.report import best_times, milliseconds, print_table

STACKS = [(20000, 100, 2), (20000, 50, 5), (5000, 200, 10)]


def problem(shape, mean=0):
    rng = np.random.default_rng(0)
    X = rng.standard_normal(shape)
    X += mean
    X[..., 0] = 1
    return X, X.sum(axis=-1) + rng.standard_normal(shape[:-1])


def by_pinv(X, y):
    return (X @ (np.linalg.pinv(X) @ y[..., None]))[..., 0]


def by_qr(X, y):
    Q = np.linalg.qr(X)[0]
    return (Q @ (Q.mT @ y[..., None]))[..., 0]


def by_normal_equations(X, y):
    return (X @ np.linalg.solve(X.mT @ X, X.mT @ y[..., None]))[..., 0]


def by_lstsq(X, y):
    return X @ np.linalg.lstsq(X, y)[0]


def by_one_pinv(X, Y):
    return X @ (np.linalg.pinv(X) @ Y)


def by_statsmodels_loop(X, Y):
    return np.array([sm.OLS(y, X).fit().fittedvalues for y in Y.T]).T


def our_table(X, y):
    fit = gsreg.ols(X, y)
    return fit.params, fit.bse


def their_table(X, y):
    fit = sm.OLS(y, X).fit()
    return fit.params, fit.bse


def compare(work, data, ours, name, peer, target=None, rounds=7):
    np.testing.assert_allclose(ours(*data), peer(*data), rtol=1e-7, atol=1e-7)
    our_time, peer_time = best_times(lambda: ours(*data), lambda: peer(*data), rounds=rounds)
    ratio = peer_time / our_time
    verdict = "" if target is None else f"{target}× {'met' if ratio >= target else 'MISSED'}"
    shown = f"{ratio:.2f}×" + (" (peer wins)" if ratio < 1 else "")
    return [work, name, milliseconds(our_time), milliseconds(peer_time), shown, verdict]


def rows():
    peers = [("batched `pinv`", by_pinv, 4), ("batched `qr`", by_qr, 1.5)]
    peers += [("batched normal equations", by_normal_equations, 1)]
    for mean in (0, 10):
        for shape in STACKS:
            work, data = f"stack {shape}" + (", mean 10" if mean else ""), problem(shape, mean)
            for name, peer, target in peers:
                yield compare(work, data, gsreg.project, name, peer, None if mean else target)

    work = "1000 × 10, 10,000 responses"
    data = problem((1000, 10))[0], np.random.default_rng(1).standard_normal((1000, 10_000))
    yield compare(work, data, gsreg.project, "`pinv` once", by_one_pinv, 0.9, rounds=21)
    yield compare(work, data, gsreg.project, "`lstsq`", by_lstsq, 5)
    yield compare(work, data, gsreg.project, "statsmodels loop", by_statsmodels_loop, 100, 2)

    data = problem((1_000_000, 10))
    yield compare("1,000,000 × 10", data, gsreg.project, "`lstsq`", by_lstsq, 1.5)
    yield compare("`ols`, 1,000,000 × 10", data, our_table, "statsmodels", their_table, 2)
    work, data = "`ols`, 1,000,000 × 10, mean 100 (refined)", problem((1_000_000, 10), 100)
    yield compare(work, data, our_table, "statsmodels", their_table, rounds=3)
    yield compare("5000 × 500", problem((5000, 500)), gsreg.project, "`lstsq`", by_lstsq)
    yield compare("100 × 3", problem((100, 3)), gsreg.project, "`lstsq`", by_lstsq, rounds=200)


def main():
    print_table(["Work", "Peer", "gsreg, ms", "Peer, ms", "Ratio", "Target"], rows())
