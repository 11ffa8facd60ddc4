import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose

import gsreg
from gsreg.regression import COV_TYPES

SHARED = "params bse tvalues pvalues fittedvalues resid ssr rsquared rsquared_adj fvalue"
SHARED += " f_pvalue nobs df_resid df_model"


@pytest.mark.parametrize("cov_type", COV_TYPES)
@pytest.mark.parametrize("constant", ["added", "last", "absent"])
def test_agrees_with_statsmodels(rng, cov_type, constant):
    X = rng.standard_normal((40, 3)) + 1
    y = X[:, 0] + rng.standard_normal(40) * X[:, 1]
    full = X if constant == "absent" else sm.add_constant(X, prepend=constant == "added")
    given = X if constant == "added" else full
    ours = gsreg.ols(given, y, intercept=constant != "absent", cov_type=cov_type)
    theirs = sm.OLS(y, full).fit(cov_type=cov_type)
    for name in SHARED.split():
        assert_allclose(getattr(ours, name), getattr(theirs, name), rtol=1e-9, err_msg=name)
    assert ours.names == theirs.model.exog_names
    assert_allclose(ours.conf_int(0.1), theirs.conf_int(0.1))
    assert_allclose(ours.leverage, theirs.get_influence().hat_matrix_diag)
    assert_allclose(ours.predict(given[:5] ** 2), theirs.predict(full[:5] ** 2))


def test_a_full_set_of_dummies_counts_as_a_constant(rng):
    X, y = np.tile(np.eye(3), (5, 1)), rng.standard_normal(15) + 4
    ours, theirs = gsreg.ols(X, y, intercept=False), sm.OLS(y, X).fit()
    assert_allclose([ours.rsquared, ours.fvalue], [theirs.rsquared, theirs.fvalue])


def test_nerlove(reference):
    data = np.log(pd.read_csv(reference / "nerlove" / "nerlove.csv"))
    X, y = data[["output", "price_labor", "price_capital", "price_fuel"]], data["total_cost"]
    fit = gsreg.ols(X, y)
    assert_allclose(fit.params, [-3.52650, 0.72039, 0.43634, -0.21989, 0.42652], atol=5e-6)
    assert_allclose(fit.bse, [1.77437, 0.01747, 0.29105, 0.33943, 0.10037], atol=5e-6)
    assert (round(fit.ssr, 3), round(fit.rsquared, 3)) == (21.552, 0.926)
    assert round(fit.fvalue, 1) == 437.7
    coordinates = gsreg.orthonormalize(sm.add_constant(X)).Q.T @ y
    assert_allclose(coordinates[1:] ** 2, [264.995, 1.735, 0.005, 2.780], atol=5e-4)


def test_large_offset():
    fit = gsreg.ols(1700000000 + 60 * np.arange(5), np.arange(10, 15))
    assert (fit.params[1], fit.df_resid) == (1 / 60, 3)


def test_mixed_units():
    X = np.array([[1e9, 2e9, 3e9, 4e9, 5e9], [2, 1, 4, 3, 6]]).T
    assert_allclose(gsreg.ols(X, 1 + X @ [2e-9, 3]).params, [1, 2e-9, 3], rtol=1e-14)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("cov_type", ["nonrobust", "HC3"])
@pytest.mark.parametrize(("x_unit", "y_unit"), [(1e200, 1e200), (1e-200, 1e-200), (1e-200, 1)])
def test_inference_ignores_units(rng, cov_type, x_unit, y_unit):
    X, y = rng.standard_normal((20, 2)), rng.standard_normal(20)
    plain = gsreg.ols(X, y, cov_type=cov_type)
    scaled = gsreg.ols(X * x_unit, y * y_unit, cov_type=cov_type)
    for name in ("tvalues", "rsquared", "fvalue", "leverage"):
        assert_allclose(getattr(scaled, name), getattr(plain, name))
    assert_allclose(scaled.bse[1:], plain.bse[1:] * (y_unit / x_unit))


def test_dummy_trap():
    d = np.array([1, 1, 1, 0, 0, 0])
    with pytest.warns(UserWarning, match="'urban'"):
        fit = gsreg.ols(pd.DataFrame({"rural": d, "urban": 1 - d}), [1, 2, 3, 5, 6, 7])
    assert_allclose(fit.params, [6, -4, np.nan])
    assert (fit.ssr, fit.df_resid) == (4, 4)
    assert_allclose(fit.predict([[1, 0], [0, 1]]), [2, 6])


def test_constant_x():
    with pytest.warns(UserWarning, match="'x1'"):
        fit = gsreg.ols([0.1, 0.1, 0.1], [1, 2, 4])
    assert_allclose(fit.params, [7 / 3, np.nan])
    assert fit.rsquared == 0 and np.isnan(fit.fvalue)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("cov_type", COV_TYPES)
def test_what_is_undefined_is_nan(cov_type):
    saturated = gsreg.ols([1, 3], [2, 8], cov_type=cov_type)
    assert saturated.params.tolist() == [-1, 3]
    undefined = [*saturated.bse, *saturated.pvalues, saturated.fvalue, saturated.rsquared_adj]
    assert np.isnan(undefined).all() and np.isnan(saturated.conf_int()).all()
    flat = gsreg.ols([1, 2, 4], [0.1, 0.1, 0.1], cov_type=cov_type)
    assert np.isnan([flat.rsquared, flat.fvalue, flat.tvalues[1]]).all()
    assert flat.params.tolist() == [0.1, 0]
    exact = gsreg.ols([1, 2, 4, 7], 0.1 * np.array([1, 2, 4, 7]), cov_type=cov_type)
    assert_allclose(exact.tvalues, [np.nan, np.inf])
    assert "exact" in str(exact.summary())


def test_hc3_is_undefined_at_leverage_one():
    X = [[1, 0], [2, 0], [3, 0], [4, 0], [5, 1]]
    with pytest.warns(UserWarning, match="leverage 1"):
        assert np.isnan(gsreg.ols(X, [1, 3, 2, 5, 9], cov_type="HC3").bse).all()


def test_no_intercept():
    fit = gsreg.ols([1, 2, 3, 4], [10, 11, 10, 11], intercept=False)
    assert_allclose([*fit.params, fit.rsquared], [53 / 15, 2809 / 3315], rtol=1e-15)
    assert "uncentred" in str(fit.summary())


def test_predict_takes_columns_by_name(rng):
    frame = pd.DataFrame(rng.random((9, 3)), columns=["a", "b", "y"])
    fit = gsreg.ols(frame[["a", "b"]], frame["y"])
    assert_allclose(fit.predict(frame[["y", "b", "a"]]), fit.fittedvalues)
    assert_allclose(fit.predict(frame[["b", "a"]].iloc[3]), fit.fittedvalues[3])
    assert_allclose(gsreg.ols(frame["b"], 2 * frame["b"]).predict(frame), 2 * frame["b"])
    assert_allclose(gsreg.ols(frame["b"], 2 * frame["b"]).predict(frame.iloc[0]), 2 * frame["b"][0])
    with pytest.raises(ValueError, match="'b'"):
        fit.predict(frame[["a", "y"]])
    with pytest.raises(ValueError, match="2 column"):
        fit.predict([1, 2, 3])


def test_summary_shows_the_numbers_and_keeps_names_as_text():
    summary = gsreg.ols(pd.Series([1, 2, 3, 4], name="<b>x</b>"), [1, 3, 2, 6]).summary()
    assert "&lt;b&gt;x" in summary._repr_html_() and "<b>" not in summary._repr_html_()
    assert str(summary).splitlines()[3].split()[:3] == ["<b>x</b>", "1.4", "0.64807"]


@pytest.mark.parametrize(
    ("options", "cause"), [({"missing": "skip"}, "drop"), ({"cov_type": "HC4"}, "HC3")]
)
def test_unknown_options_list_the_known_ones(options, cause):
    with pytest.raises(ValueError, match=cause):
        gsreg.ols([1, 2, 3], [1, 2, 4], **options)
