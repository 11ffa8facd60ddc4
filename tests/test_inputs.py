from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import gsreg

X4, Y4 = [0, 1, 2, 3], [1, 3, 5, 7]
GAPPY = [
    [1, 3, np.nan, 7],
    [1, 3, None, 7],
    [1, 3, pd.NA, 7],
    pd.Series([1, 3, None, 7], dtype="Int64"),
    pd.Series([1, 3, None, 7], dtype="Float64"),
    np.ma.masked_equal([1, 3, -99, 7], -99),
]


@pytest.mark.parametrize("y", GAPPY)
def test_every_spelling_of_missing(y):
    for function in (gsreg.ols, gsreg.project):
        with pytest.raises(ValueError, match="y has a missing value in row 2"):
            function(X4, y)
    fit = gsreg.ols(X4, y, missing="drop")
    assert (fit.params.tolist(), fit.nobs) == ([1, 2], 3)
    assert gsreg.ols(y, X4, missing="drop").params.tolist() == [-0.5, 0.5]


def test_a_missing_regressor_is_named():
    with pytest.raises(ValueError, match="column 'age' of X has a missing value in row 2"):
        gsreg.ols(pd.DataFrame({"size": X4, "age": GAPPY[0]}), Y4)


@pytest.mark.parametrize("dtype", ["float32", "int32", "uint32", "longdouble", ">f8", object])
@pytest.mark.parametrize("order", "CF")
def test_narrow_types_are_computed_in_float64(dtype, order):
    t = np.arange(2000, 2006)
    X, y = np.array([t, t**2]).T.astype(dtype, order=order), ((t - 2002) ** 2).astype(dtype)
    assert_allclose(gsreg.ols(X, y).params, [4008004, -4004, 1], rtol=1e-15)


def test_exact_and_nullable_types_are_numbers():
    assert gsreg.ols(list(map(Fraction, X4)), list(map(Decimal, Y4))).params.tolist() == [1, 2]
    frame = pd.DataFrame({"a": pd.array(X4, "Int64"), "b": [True, False, False, True]})
    frame["c"] = pd.array([True, False, False, False], "boolean")
    assert_allclose(gsreg.ols(frame, 1 + frame @ [2, 3, 4]).params, [1, 2, 3, 4])


@pytest.mark.parametrize(
    ("column", "advice"),
    [
        (list("abab"), "text.*get_dummies"),
        (list("1234"), "text.*to_numeric"),
        (pd.Categorical([1, 2, 1, 2]), "categories"),
        (pd.date_range("2020", periods=4), "dates.*Timedelta"),
        (pd.date_range("2020", periods=4, tz="UTC"), "dates"),
        (pd.to_timedelta(X4, unit="D"), "dates or times"),
    ],
)
def test_a_column_that_is_no_number_is_named(column, advice):
    with pytest.raises(TypeError, match=f"'odd' of X holds {advice}"):
        gsreg.ols(pd.DataFrame({"x": X4, "odd": column}), Y4)


@pytest.mark.parametrize("function", [gsreg.ols, gsreg.project, gsreg.coefficients])
@pytest.mark.parametrize(
    ("X", "y", "cause"),
    [
        (np.array([1j, 2]), [1, 2], "complex"),
        ([1, 2], [1j, 2], "complex"),
        ([1, np.inf], [1, 2], "X has an infinite value in row 1"),
        ([1, 0], [1, -np.inf], "y has an infinite value in row 1"),
        ([], [], "empty"),
        (np.empty((3, 0)), [1, 2, 3], "empty"),
        ([1, 2, 3], [1, 2], "3 rows"),
        ([[1, 2], [3]], [1, 2], "differ in length"),
        (3, 3, "shape"),
        ({"a": [1, 2]}, [1, 2], "dict"),
    ],
)
def test_bad_input_names_its_cause(function, X, y, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        function(X, y)


@pytest.mark.parametrize("function", [gsreg.ols, gsreg.project, gsreg.coefficients])
def test_rows_in_another_order_are_refused(function):
    with pytest.raises(ValueError, match="row labels"):
        function(pd.Series(X4), pd.Series(Y4)[::-1])


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("unit", [1, 1e200])
def test_inputs_are_never_modified(rng, order, unit):
    X, y = np.array(rng.random((2, 9, 3)) * unit, order=order), rng.random((2, 9)) * unit
    saved = X.copy(), y.copy()
    gsreg.project(X, y), gsreg.coefficients(X[0], y[0]), gsreg.orthonormalize(y[0])
    gsreg.ols(X[0], y[0], intercept=False, cov_type="HC3")
    assert_array_equal(X, saved[0])
    assert_array_equal(y, saved[1])
