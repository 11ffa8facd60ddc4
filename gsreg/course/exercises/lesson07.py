"""Exercises of lesson 07, Many regressions at once."""

from typing import Any

import numpy as np
import sympy as sp
from scipy import special

import gsreg
from gsreg.course.exercises.judging import (
    Rng,
    call,
    close,
    exercise,
    expect,
    expect_algebra,
    numbers,
    require,
    samples,
)


@exercise(
    "7.1",
    hint="`Y - Q @ (Q.T @ Y)` has a column of residuals for each survey. `Q.shape` is $(n, k)$.",
    solution="""
        def error_variances(Q, Y):
            n, k = Q.shape
            return np.sum((Y - Q @ (Q.T @ Y)) ** 2, axis=0) / (n - k)
    """,
    moral="Try error_variances(Q, Y).mean(): it should be close to 114² = 12996.",
    mistakes=[("(n - k)", "n", "degrees of freedom"), ("axis=0", "axis=1", "shape")],
)
def error_variances(answer: Any, rng: Rng) -> None:
    for X, _ in samples(rng, (3, 2, 4)):
        (n, k), basis = X.shape, gsreg.orthonormalize(X)
        Y = rng.normal(size=(n, 7))
        ssr = np.sum(basis.residuals(Y) ** 2, axis=0)
        slips = [(ssr / (n - lost), "Count the degrees of freedom again.") for lost in (0, 1, 2)]
        fault = "These are not the residual sums of squares over n − k."
        expect(call(answer, basis.Q, Y), ssr / (n - k), fault, slips)


@exercise(
    "7.2",
    hint=r"Two of the weights are $1/d$ and $-1/d$, and the rest are 0. "
    r"Find $\sigma^2\lVert w\rVert^2$.",
    solution="two_point_variance = 2 * s**2 / d**2",
    moral="There is no n in it. Households between the two extremes add nothing, while each one "
    "adds to S_xx.",
    mistakes=[("2 * s", "s", "Two households"), ("d**2", "d", "square")],
)
def two_point_variance(answer: Any, rng: Rng) -> None:
    s, d = sp.symbols("sigma d", positive=True)
    slips = [
        (s**2 / d**2, "Two households each bring an error."),
        (0, "Variances add, even when the terms are subtracted."),
    ]
    fault = "That is not σ² times the sum of the squared weights."
    expect_algebra(answer, 2 * s**2 / d**2, fault, slips)


@exercise(
    "7.3",
    hint=r"Solve $\sqrt{p(1-p)/m} = 0.001$ for $m$.",
    solution="replications_needed = 0.95 * 0.05 / 0.001**2",
    moral="That is 47,500. A table of coverages to three decimals from 1000 replications is "
    "reporting noise in its last digit.",
    mistakes=[("0.001**2", "0.001", "square root"), ("0.95 * 0.05", "1", "variance")],
)
def replications_needed(answer: Any, rng: Rng) -> None:
    variance, error = 0.95 * 0.05, 0.001
    slips = [(variance / error, "The error falls only with the square root of m.")]
    fault = "That gives another Monte Carlo error. What is the variance of one hit or miss?"
    expect(answer, variance / error**2, fault, slips, tolerance=0.06)


@exercise(
    "7.4",
    hint="Each column adds $+e$ or $-e$, and both are orthogonal to the columns of $X$. In a "
    "residual bootstrap, every household draws a residual of its own from the whole pool.",
    solution="""
        def bootstrap_responses(y_hat, e, m, rng):
            return y_hat[:, None] + rng.choice(e, size=(len(e), m))
    """,
    moral="Another repair gives each household its own random sign. That is the wild bootstrap, "
    "which respects unequal variances and still needs only one Q.",
    mistakes=[
        (
            "rng.choice(e, size=(len(e), m))",
            "e[:, None] * rng.choice([-1, 1], size=m)",
            "multiple of e",
        ),
        ("size=(len(e), m)", "size=m", "same residual"),
        ("rng.choice(e, size=(len(e), m))", "rng.normal(size=(len(e), m))", "not residuals"),
        (
            "rng.choice(e, size=(len(e), m))",
            "np.array([rng.permutation(e) for _ in range(m)]).T",
            "replacement",
        ),
    ],
)
def bootstrap_responses(answer: Any, rng: Rng) -> None:
    for X, y in samples(rng):
        fit, m = gsreg.ols(X, y), int(rng.integers(200, 300))
        e, y_hat = fit.resid, fit.fittedvalues
        added = numbers(call(answer, y_hat, e, m, rng), (len(y), m)) - y_hat[:, None]
        fault = "Each replication still adds a multiple of e, which the fit cannot see."
        require(not close(gsreg.project(e, added), added), fault)
        require(not close(added, added[0]), "Every household in a survey gets the same residual.")
        require(not close(added, added[:, :1]), "Every replication is the same.")
        if close(np.abs(added), np.abs(e)[:, None]):
            continue  # The wild bootstrap is a sound repair too.
        drawn = np.abs(added[..., None] - e).min(axis=-1)
        require(drawn.max() < 1e-8, "The numbers added to the fitted values are not residuals.")
        fault = "Each survey uses every residual once. Draw with replacement."
        require(not close(np.sort(added, axis=0), np.sort(e)[:, None]), fault)


@exercise(
    "7.5",
    hint="Draw `X` with shape `(size, 20, 6)` and set `X[:, :, 0] = 1`. Draw `y` with shape "
    "`(size, 20)`. As there is an intercept, $R^2$ is the variance of the fitted values over the "
    "variance of `y`, along `axis=1`.",
    solution="""
        def chance_r_squared(rng, size):
            X, y = rng.normal(size=(size, 20, 6)), rng.normal(size=(size, 20))
            X[:, :, 0] = 1
            return gsreg.project(X, y).var(axis=1) / y.var(axis=1)
    """,
    moral="The average is 5/19: centred noise has 19 directions, and the regressors take 5. "
    "Adjusted R² subtracts this free gift. Try gsreg.simulate(chance_r_squared, 100_000).mean().",
    mistakes=[
        ("20, 6", "20, 5", "distribution"),
        (
            "gsreg.project(X, y).var(axis=1) / y.var(axis=1)",
            "(norm(gsreg.project(X[:, :, 1:], y), axis=1) / norm(y, axis=1)) ** 2",
            "centring",
        ),
        (
            "rng.normal(size=(size, 20))",
            "np.random.default_rng().normal(size=(size, 20))",
            "same seed",
        ),
        ("var(axis=1) / y.var(axis=1)", "var() / y.var()", "shape"),
    ],
)
def chance_r_squared(answer: Any, rng: Rng) -> None:
    size, seed = int(rng.integers(30_000, 40_000)), rng.integers(2**32)
    results = (call(answer, np.random.default_rng(seed), size) for _ in range(2))
    first, second = (numbers(result, (size,)) for result in results)
    require(close(first, second), "The same seed must give the same numbers. Use only `rng`.")
    # By chance R² is Beta(5/2, 14/2). A right answer strays this far less than once in 10⁸.
    gap = np.abs(special.betainc(2.5, 7, np.sort(first)) - np.arange(size) / size).max()
    fault = f"Your values average {first.mean():.3f}, and their distribution is not the right one."
    require(gap < 0.018, f"{fault} Check the number of rows and of columns, and the centring.")
