import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import gsreg
from tests.oracles import conditioned, digits, exact_fit


@st.composite
def problems(draw):
    """Small integers make ties, zero columns and dependent columns common."""
    n, k = draw(st.integers(1, 8)), draw(st.integers(1, 5))
    cells = draw(st.lists(st.integers(-3, 3), min_size=n * (k + 1), max_size=n * (k + 1)))
    table = np.reshape(cells, (n, k + 1)) / 10
    return table[:, 1:], table[:, 0]


@given(problems())
def test_projection_is_idempotent_and_residuals_are_orthogonal(problem):
    X, y = problem
    fitted = gsreg.project(X, y)
    assert_allclose(gsreg.project(X, fitted), fitted, atol=1e-14)
    assert_allclose(X.T @ (y - fitted), 0, atol=1e-14)
    assert_allclose(X @ np.nan_to_num(gsreg.coefficients(X, y)), fitted, atol=1e-12)
    assert gsreg.orthonormalize(X).rank == np.linalg.matrix_rank(X, tol=1e-10)


@given(problems(), st.integers(0, 1000))
def test_fit_ignores_units_and_order(problem, seed):
    X, y = problem
    rng = np.random.default_rng(seed)
    rows, columns = rng.permutation(len(X)), rng.permutation(X.shape[1])
    changed = X[rows][:, columns] * 10.0 ** rng.integers(-200, 200, X.shape[1])
    expected = gsreg.project(X, y)[rows]
    assert_allclose(gsreg.project(changed, y[rows]), expected, atol=1e-12)
    assert_allclose(gsreg.project(changed[None], y[None, rows])[0], expected, atol=1e-12)


def test_many_responses(rng):
    X, Y = rng.standard_normal((30, 4)), rng.standard_normal((30, 7))
    beta = np.linalg.lstsq(X, Y)[0]
    assert_allclose(gsreg.coefficients(X, Y), beta)
    assert_allclose(gsreg.project(X, Y), X @ beta)


@pytest.mark.parametrize("shape", [(3000, 40, 5), (1, 3, 1), (3, 90_000, 3), (4, 80, 30)])
def test_stacks_agree_with_the_pseudo_inverse(rng, shape):
    X, y = rng.standard_normal(shape) + 2, rng.standard_normal(shape[:2])
    beta = np.linalg.pinv(X) @ y[..., None]
    assert_allclose(gsreg.coefficients(X, y), beta[..., 0], atol=1e-12)
    assert_allclose(gsreg.project(X, y), (X @ beta)[..., 0], atol=1e-12)


@pytest.mark.parametrize("power", [0, 4, 8, 12])
def test_stacks_are_stable(rng, power):
    X = np.array([conditioned(rng, 30, 5, 10.0**power) for _ in range(5)])
    y = X.sum(axis=2)
    assert_allclose(gsreg.project(X, y), y, rtol=0, atol=2e-15)
    for design, response, beta in zip(X, y, gsreg.coefficients(X, y), strict=True):
        assert digits(beta, exact_fit(design, response)[0]) > 14.5 - power


def test_odd_designs_leave_the_rest_of_a_stack_untouched(rng):
    X, y = rng.standard_normal((9, 20, 3)), rng.standard_normal((9, 20))
    fitted, beta = gsreg.project(X, y), gsreg.coefficients(X, y)
    X[0, :, 1], X[1] = 0.3 * X[0, :, 0], 0
    X[2] *= 1e200
    assert_array_equal(gsreg.project(X, y)[3:], fitted[3:])
    changed = gsreg.coefficients(X, y)
    assert_array_equal(changed[3:], beta[3:])
    assert_allclose(changed[0, ::2], np.linalg.lstsq(X[0, :, ::2], y[0])[0])
    assert np.isnan(changed[0, 1]) and np.isnan(changed[1]).all()
    assert_allclose(changed[2] * 1e200, beta[2])


def test_wide_stack_fits_exactly(rng):
    X, y = rng.standard_normal((5, 3, 7)), rng.standard_normal((5, 3))
    assert_allclose(gsreg.project(X, y), y)
    assert np.isnan(gsreg.coefficients(X, y)).sum(axis=1).tolist() == [4] * 5


@pytest.mark.parametrize("unit", [1e-200, 1e200, 1e300])
def test_extreme_values(rng, unit):
    X, y = rng.standard_normal((2, 10, 3)), rng.standard_normal((2, 10))
    for design, response in ((X, y), (X[0], y[0])):
        scaled = design * unit, response * unit
        assert_allclose(gsreg.coefficients(*scaled), gsreg.coefficients(design, response))
        assert_allclose(gsreg.project(*scaled) / unit, gsreg.project(design, response))


def test_bad_stacks_are_explained():
    X, y = np.ones((4, 3, 2)), np.ones((4, 3))
    with pytest.raises(ValueError, match=r"\(B, n\)"):
        gsreg.project(X, y.T)
    y[2, 1] = np.nan
    with pytest.raises(ValueError, match="y has a missing value in design 2, row 1"):
        gsreg.project(X, y)
    X[3, 0, 1] = np.inf
    with pytest.raises(ValueError, match="X has an infinite value in design 3, row 0, column 1"):
        gsreg.coefficients(X, y)
