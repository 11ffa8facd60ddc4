"""Turn what the caller passed into float64 arrays, or say why that cannot be done."""

import sys
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def as_floats(values: Any, name: str) -> Array:
    """The values in float64, with NaN for every spelling of missing. Arrays are not copied."""
    if row_labels(values) is not None and values.ndim == 2 and values.size:
        columns = [as_floats(col, f"column {label!r} of {name}") for label, col in values.items()]
        return np.array(columns).T
    if str(getattr(values, "dtype", "")) == "category":
        raise TypeError(f"{name} holds categories. Make 0/1 columns with pandas.get_dummies.")
    if np.ma.isMaskedArray(values):
        return np.where(np.ma.getmaskarray(values), np.nan, as_floats(values.data, name))
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"The rows of {name} differ in length.") from None
    if array.size == 0:
        raise ValueError(f"{name} is empty: its shape is {array.shape}.")
    if array.dtype.kind in "biuf":
        return array.astype(np.float64, copy=False)
    return np.array([_as_float(value, name) for value in array.flat]).reshape(array.shape)


def _as_float(value: Any, name: str) -> float:
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return np.nan
    if isinstance(value, np.datetime64 | np.timedelta64) or hasattr(value, "isoformat"):
        problem = "dates or times. Count in a unit, as in (t - t.min()) / pandas.Timedelta(days=1)"
    elif isinstance(value, Real | Decimal | np.bool_):
        return float(value)
    elif isinstance(value, str | bytes):
        problem = f"text, such as {str(value)!r}. Use pandas.to_numeric or pandas.get_dummies"
    else:
        problem = f"values of type {type(value).__name__}. Only real numbers can be fitted"
    raise TypeError(f"{name} holds {problem}.")


def as_design(X: Any) -> Array:
    """X with one row per observation. A 1-D X is one column."""
    design = as_floats(X, "X")
    if design.ndim not in (1, 2):
        raise ValueError(f"X must have shape (n,) or (n, k), not {design.shape}.")
    return design.reshape(len(design), -1)


def as_response(y: Any, rows: int, labels: Any) -> Array:
    """y, checked against the number of rows of X and against their pandas labels, if any."""
    response = as_floats(y, "y")
    if response.ndim not in (1, 2) or len(response) != rows:
        raise ValueError(f"X has {rows} rows, so y needs {rows} too; y has shape {response.shape}.")
    if labels is not None and row_labels(y) is not None and not labels.equals(y.index):
        raise ValueError(
            "The row labels of X and y differ, or are in another order. Pair the rows by label "
            "with y.loc[X.index], or by position with y.to_numpy()."
        )
    return response


def row_labels(values: Any) -> Any:
    """The index of a pandas object, and None for anything else."""
    pandas = sys.modules.get("pandas")  # If nobody has imported it, this is no pandas object.
    return values.index if pandas and isinstance(values, pandas.Series | pandas.DataFrame) else None


def column_names(values: Any) -> list[str] | None:
    """The names that a data frame or a named series gives its columns."""
    if row_labels(values) is None or (values.ndim == 1 and values.name is None):
        return None
    return [str(label) for label in (values.columns if values.ndim == 2 else [values.name])]


def require_finite(values: Array, name: str, stacked: bool = False) -> None:
    """Raise a ValueError that locates the first missing or infinite value."""
    finite = np.isfinite(values)
    if finite.all():
        return
    index = np.unravel_index(finite.argmin(), finite.shape)
    axes = ("design", "row", "column") if stacked else ("row", "column")
    place = ", ".join(f"{axis} {i}" for axis, i in zip(axes, index, strict=False))
    place += " (counting from 0)"
    if np.isinf(values[index]):
        raise ValueError(f"{name} has an infinite value in {place}.")
    raise ValueError(f'{name} has a missing value in {place}. ols(..., missing="drop") skips it.')
