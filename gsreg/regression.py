"""Ordinary least squares with an intercept, names and missing values."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from gsreg.fit import Fit
from gsreg.inputs import as_design, as_response, column_names, require_finite, row_labels

COV_TYPES = ("nonrobust", "HC0", "HC1", "HC2", "HC3")


def ols(
    X: ArrayLike,
    y: ArrayLike,
    intercept: bool = True,
    missing: str = "raise",
    cov_type: str = "nonrobust",
) -> Fit:
    """Regress y on the columns of X.

    A column of ones goes first, unless X has one already or `intercept` is False.
    `missing="drop"` skips incomplete rows. `cov_type` "HC0" to "HC3" gives robust standard errors.
    A column that adds nothing to the earlier ones gets a warning and a NaN coefficient.
    """
    if missing not in ("raise", "drop"):
        raise ValueError(f'missing must be "raise" or "drop", not {missing!r}.')
    if cov_type not in COV_TYPES:
        raise ValueError(f"Unknown cov_type {cov_type!r}. Choose one of {', '.join(COV_TYPES)}.")
    design = as_design(X)
    response = as_response(y, len(design), row_labels(X))
    if response.size != len(response):
        raise ValueError(f"ols fits one response, but y has shape {response.shape}. Try project.")
    response, labels = response.ravel(), column_names(X)

    complete = None
    if missing == "drop":
        complete = ~(np.isnan(design).any(axis=1) | np.isnan(response))
        if not complete.any():
            raise ValueError("Every row has a missing value, so nothing is left to fit.")
        # Zeros stand in for now, so that an error below still names the caller's row.
        design, response = np.where(complete[:, None], design, 0), np.where(complete, response, 0)
    if labels:
        for label, column in zip(labels, design.T, strict=True):
            require_finite(column, f"column {label!r} of X")
    else:
        require_finite(design, "X")
    require_finite(response, "y")
    if complete is not None:
        design, response = design[complete], response[complete]

    ones = [j for j in np.flatnonzero(design[0] == 1) if (design[:, j] == 1).all()]
    count = iter(range(1, design.shape[1] + 1))
    names = labels or [
        "const" if j in ones[:1] else f"x{next(count)}" for j in range(design.shape[1])
    ]
    fit = Fit(design, response, names, labels, bool(intercept) and not ones, cov_type)
    if dependent := [fit.names[j] for j in np.flatnonzero(np.isnan(fit.params))]:
        warnings.warn(
            f"No coefficient for {', '.join(map(repr, dependent))}: a column that is a "
            "combination of the earlier ones adds nothing, and is reported as NaN.",
            stacklevel=2,
        )
    return fit
