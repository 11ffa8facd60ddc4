import numpy as np
import pytest
from numpy.testing import assert_allclose

import gsreg
from tests.oracles import NIST_SETS, conditioned, digits, exact_fit, nist


@pytest.mark.parametrize("name", NIST_SETS)
def test_nist(reference, name):
    X, y, params, bse, rsquared = nist(name)
    fit = gsreg.ols(X, y, intercept=not name.startswith("NoInt"))
    assert digits(fit.params, params) > digits(exact_fit(X, y)[0], params) - 0.3
    assert digits(fit.bse, bse) >= (7 if name == "Filip" else 12)
    assert fit.rsquared == pytest.approx(rsquared, rel=1e-9)


@pytest.mark.parametrize("condition", [1, 1e4, 1e8, 1e12])
@pytest.mark.parametrize("noise", [0, 1e-6, 1])
def test_coefficients_match_rational_arithmetic(rng, condition, noise):
    X = conditioned(rng, 40, 6, condition)
    y = X.sum(axis=1) + noise * rng.standard_normal(40)
    assert digits(gsreg.ols(X, y, intercept=False).params, exact_fit(X, y)[0]) > 14.5


@pytest.mark.parametrize("hard", ["collinear", "close fit"])
def test_large_problems_are_refined_when_it_matters(rng, hard):
    t = np.arange(21.0)
    X = np.vander(t, 6 if hard == "collinear" else 2, increasing=True)
    y = rng.standard_normal(21) + (0 if hard == "collinear" else 1e9)
    # Repeating every row leaves the exact coefficients as they were.
    fit = gsreg.ols(np.tile(X, (7000, 1)), np.tile(y, 7000))
    assert_allclose(fit.params, exact_fit(X, y)[0], rtol=1e-15)
