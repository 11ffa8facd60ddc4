"""The theorems of a first course, for every n and k, beyond those in the review notebooks."""

import pytest
import sympy as sp

from gsreg.course import NotProved, steps, verify
from gsreg.course.symbols import (
    S_xx,
    S_xy,
    S_yy,
    dot,
    epsilon_i,
    expectation,
    i,
    k,
    n,
    total,
    x_bar,
    x_i,
    y_bar,
    y_i,
    z_bar,
    z_i,
)

m, g, j = sp.symbols("m g j", integer=True, positive=True)
sigma = sp.Symbol("sigma", positive=True)
X, Z, Q = sp.MatrixSymbol("X", n, k), sp.MatrixSymbol("Z", n, m), sp.MatrixSymbol("Q", n, k)
y, epsilon = sp.MatrixSymbol("y", n, 1), sp.MatrixSymbol("epsilon", n, 1)
beta, gamma = sp.MatrixSymbol("beta", k, 1), sp.MatrixSymbol("gamma", m, 1)
Omega, C = sp.MatrixSymbol("Omega", n, n), sp.MatrixSymbol("C", n, n)
I_n, I_k = sp.Identity(n), sp.Identity(k)

G = (X.T * X).inv()
P = X * G * X.T
M = I_n - P
beta_hat = G * X.T * y
e = M * y
MODEL = sp.Eq(y, X * beta + epsilon)


def E(expression, variance=sigma**2):
    return expectation(expression, variance)


def var(estimate, variance=sigma**2):
    gap = estimate - E(estimate, variance)
    return E(gap * gap.T if gap.is_Matrix else gap**2, variance)


def ssr(coefficients):
    return (y - X * coefficients).T * (y - X * coefficients)


# Generalised least squares.
gls_variance = (X.T * Omega.inv() * X).inv()
gls = gls_variance * X.T * Omega.inv() * y
whitened = ((C * X).T * C * X).inv() * (C * X).T * C * y

# Gauss–Markov: any linear unbiased estimator is Ay with AX = I.
A = sp.MatrixSymbol("A", k, n)

# Two blocks of regressors.
XZ = sp.BlockMatrix([[X, Z]])
both = (XZ.T * XZ).inv() * XZ.T * y
b, c = sp.MatrixSymbol("b", k, 1), sp.MatrixSymbol("c", m, 1)
partialled = (Z.T * M * Z).inv() * Z.T * M * y
NORMAL_EQUATIONS = [
    sp.Eq(X.T * X * b + X.T * Z * c, X.T * y),
    sp.Eq(Z.T * X * b + Z.T * Z * c, Z.T * y),
]
LONG_MODEL = sp.Eq(y, X * beta + Z * gamma + epsilon)

# Leaving out one row: x is that row of X as a column, and y_out its outcome.
x, y_out = sp.MatrixSymbol("x", k, 1), sp.MatrixSymbol("v", 1, 1)
h = sp.Trace(x.T * G * x)
without = (X.T * X - x * x.T).inv() * (X.T * y - x * y_out)
# The same, with row i itself. The rows of a SymPy matrix count from 0.
row = X[i - 1, :]
residual = (y - X * beta_hat)[i - 1, 0]  # SymPy never finishes (M * y)[i - 1, 0].
without_row = (X.T * X - row.T * row).inv() * (X.T * y - row.T * y[i - 1, 0])
# The same, with u the column of the identity that picks the row.
u = sp.MatrixSymbol("u", n, 1)
without_u = (X.T * (I_n - u * u.T) * X).inv() * X.T * (I_n - u * u.T) * y
UNIT = sp.Eq(u.T * u, sp.Identity(1))

# Least squares under Rβ = r.
R, r = sp.MatrixSymbol("R", g, k), sp.MatrixSymbol("r", g, 1)
miss = R * beta_hat - r
restricted = beta_hat - G * R.T * (R * G * R.T).inv() * miss

MATRICES = {
    "variance of one coefficient": (var(beta_hat)[0, 0], sigma**2 * G[0, 0], MODEL),
    "variance from R": (
        var(beta_hat),
        sigma**2 * sp.MatrixSymbol("R", k, k).inv() * sp.MatrixSymbol("R", k, k).inv().T,
        [MODEL, sp.Eq(X, Q * sp.MatrixSymbol("R", k, k)), sp.Eq(Q.T * Q, I_k)],
    ),
    "s² is unbiased": (E(e.T * e / (n - k)), sigma**2, MODEL),
    "expected SSR, any variance": (E(e.T * e, Omega), sp.Trace(M * Omega), MODEL),
    "variance of the residuals": (var(e), sigma**2 * M, MODEL),
    "estimates and residuals": (E((beta_hat - beta) * e.T), 0, MODEL),
    "Gauss–Markov, from AX = I": (
        var(A * y) - var(beta_hat),
        sigma**2 * (A * M) * (A * M).T,
        [MODEL, sp.Eq(A * X, I_k)],
    ),
    "GLS is unbiased": (E(gls, Omega), beta, MODEL),
    "GLS variance": (var(gls, sigma**2 * Omega), sigma**2 * gls_variance, MODEL),
    "whitening, from CΩC′ = I": (whitened, gls, sp.Eq(C * Omega * C.T, I_n)),
    "blocks": (XZ.T * XZ, sp.BlockMatrix([[X.T * X, X.T * Z], [Z.T * X, Z.T * Z]])),
    "blocks times blocks": (XZ * sp.BlockMatrix([[b], [c]]), X * b + Z * c),
    "FWL": (both[k : k + m, :], partialled),
    "FWL, both blocks": (both, sp.BlockMatrix([[G * X.T * (y - Z * partialled)], [partialled]])),
    "FWL, residuals": (y - XZ * both, M * y - M * Z * partialled),
    "FWL from the normal equations": (c, partialled, NORMAL_EQUATIONS),
    "leaving one out": (without, beta_hat - G * x * (y_out - x.T * beta_hat) / (1 - h)),
    "its prediction error": (y_out - x.T * without, (y_out - x.T * beta_hat) / (1 - h)),
    "leaving out row i": (
        without_row,
        beta_hat - G * row.T * residual / (1 - P[i - 1, i - 1]),
    ),
    "leaving out by u": (u.T * (y - X * without_u), u.T * e * (u.T * M * u).inv(), UNIT),
    "sum of leverages": (total(P[i - 1, i - 1]), k),
    "sum of leverages, by rows": (total(row * G * row.T), k),
    "leverage is a sum of squares": (sp.Sum(P[i - 1, j - 1] ** 2, (j, 1, n)), P[i - 1, i - 1]),
    "restricted variance": (
        var(restricted),
        sigma**2 * (G - G * R.T * (R * G * R.T).inv() * R * G),
        MODEL,
    ),
    "expected rise in SSR": (
        E(ssr(restricted) - ssr(beta_hat)),
        g * sigma**2,
        [MODEL, sp.Eq(R * beta, r)],
    ),
}

alpha, slope, delta, x_0 = sp.symbols("alpha beta delta x_0", real=True)
LINE = sp.Eq(y_i, alpha + slope * x_i + epsilon_i)
b_hat = S_xy / S_xx
a_hat = y_bar - b_hat * x_bar
e_i = y_i - a_hat - b_hat * x_i
h_i = 1 / n + (x_i - x_bar) ** 2 / S_xx
sigma_i, w_i = sp.IndexedBase("sigma", positive=True)[i], sp.IndexedBase("w", real=True)[i]
y_new = y_i.base[n + 1]

SUMS = {
    "mean": ([E(total(epsilon_i) / n), var(total(epsilon_i) / n)], [0, sigma**2 / n]),
    "n - 1": (E(S_yy), (n - 1) * sigma**2, sp.Eq(y_i, alpha + epsilon_i)),
    "unbiased": ([E(a_hat), E(b_hat)], [alpha, slope], LINE),
    "variance of the slope": (var(b_hat), sigma**2 / S_xx, LINE),
    "variance of the intercept": (var(a_hat), sigma**2 * (1 / n + x_bar**2 / S_xx), LINE),
    "covariance": (E((a_hat - alpha) * (b_hat - slope)), -(sigma**2) * x_bar / S_xx, LINE),
    "expected SSR": (E(total(e_i**2)), (n - 2) * sigma**2, LINE),
    "variance of a residual": (E(e_i**2), sigma**2 * (1 - h_i), LINE),
    "prediction": (
        E((y_new - a_hat - b_hat * x_i.base[n + 1]) ** 2),
        sigma**2 * (1 + 1 / n + (x_i.base[n + 1] - x_bar) ** 2 / S_xx),
        LINE,
    ),
    "sandwich": (var(b_hat, sigma_i**2), total((x_i - x_bar) ** 2 * sigma_i**2) / S_xx**2, LINE),
    "correlated errors": (
        var(dot(w_i, epsilon_i), Omega),
        sp.Sum(w_i * w_i.base[j] * Omega[i - 1, j - 1], (j, 1, n), (i, 1, n)),
    ),
    "weighted least squares": (
        var(total(x_i * y_i / sigma_i**2) / total(x_i**2 / sigma_i**2), sigma_i**2),
        1 / total(x_i**2 / sigma_i**2),
        sp.Eq(y_i, slope * x_i + epsilon_i),
    ),
    "Gauss–Markov": (
        var(dot(w_i, y_i)),
        sigma**2 / S_xx + sigma**2 * total((w_i - (x_i - x_bar) / S_xx) ** 2),
        [LINE, sp.Eq(total(w_i), 0), sp.Eq(dot(w_i, x_i), 1)],
    ),
    "omitted variable": (
        E(b_hat),
        slope + delta * dot(x_i - x_bar, z_i) / S_xx,
        sp.Eq(y_i, alpha + slope * x_i + delta * z_i + epsilon_i),
    ),
    "sum of leverages": (total(h_i), 2),
    "instrument": (
        dot(z_i - z_bar, y_i) / dot(z_i - z_bar, x_i),
        slope + dot(z_i - z_bar, epsilon_i) / dot(z_i - z_bar, x_i),
        LINE,
    ),
}

SLIPS = {
    "SSR has mean nσ²": (E(e.T * e), n * sigma**2, MODEL),
    "the usual variance always holds": (var(beta_hat, sigma**2 * Omega), sigma**2 * G, MODEL),
    "OLS is as good as GLS": (var(beta_hat, Omega), gls_variance, MODEL),
    "omitting Z is harmless": (E(beta_hat), beta, LONG_MODEL),
    "X need not be partialled out": (both[k : k + m, :], (Z.T * Z).inv() * Z.T * M * y),
    "the same, from the normal equations": (c, (Z.T * Z).inv() * Z.T * y, NORMAL_EQUATIONS),
    "leverage can be left out": (without, beta_hat - G * x * (y_out - x.T * beta_hat)),
    "leverages sum to n": (total(P[i - 1, i - 1]), n),
    "n - 1 for a line": (E(total(e_i**2)), (n - 1) * sigma**2, LINE),
}


def run(lhs, rhs, given=()):
    return verify(lhs, rhs, given=given)


@pytest.mark.parametrize("name", MATRICES)
def test_in_matrices(name):
    assert "Proved for every" in repr(run(*MATRICES[name]))


@pytest.mark.parametrize("name", SUMS)
def test_in_sums(name):
    assert "Proved for every n" in repr(run(*SUMS[name]))


@pytest.mark.parametrize("name", SLIPS)
def test_a_usual_slip_is_refuted(name):
    with pytest.raises(NotProved, match="Not an identity"):
        run(*SLIPS[name])


def test_a_derivation_in_sums():
    mean = sp.Symbol(r"\bar{x}")  # Unlike x_bar, it does not cancel with n as it is typed.
    derivation = steps(
        total((x_i - mean) ** 2),
        total(sp.Add(x_i**2, -2 * mean * x_i, mean**2, evaluate=False)),
        sp.Add(total(x_i**2), -2 * mean * total(x_i), n * mean**2, evaluate=False),
        total(x_i**2) - n * mean**2,
    )
    assert repr(derivation).splitlines() == [
        "    Σ((xᵢ - x̄)²)",
        "✓ = Σ(xᵢ² - 2 x̄ xᵢ + x̄²)",
        "✓ = Σ(xᵢ²) - 2 x̄ Σ(xᵢ) + x̄² n",
        "✓ = Σ(xᵢ²) - x̄² n",
        "✓ Proved for every n.",
    ]
