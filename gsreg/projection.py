"""Fitted values and coefficients, for one design or for a new design in each replication."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from gsreg.basis import orthonormalize
from gsreg.gram_schmidt import CHUNK, Orthogonal, back_substitute, gram_schmidt, rescaled
from gsreg.inputs import Array, as_floats, require_finite, row_labels


def project(X: ArrayLike, y: ArrayLike) -> Array:
    """The projection of y on the columns of X, shaped like y. No intercept is added.

    X (n, k) goes with y (n,) or (n, m); a stack X (B, n, k) goes with y (B, n).
    """
    X = _converted(X)
    if np.ndim(X) < 3:
        return orthonormalize(X).project(y)
    fitted = np.empty(np.shape(X)[:2])
    for chunk, basis, shares, unit in _chunks(X, y):
        np.matmul(shares.mT, basis.V, out=fitted[chunk, None])
        if (unit != 1).any():
            fitted[chunk] *= unit
    return fitted


def coefficients(X: ArrayLike, y: ArrayLike) -> Array:
    """The least-squares coefficients, with NaN for a dependent column. No intercept is added.

    The arguments are those of `project`. The result has shape (k,), (k, m) or (B, k).
    """
    X = _converted(X)
    if np.ndim(X) < 3:
        return orthonormalize(X).coefficients(y)
    beta = np.empty(np.shape(X)[::2])
    for chunk, basis, shares, unit in _chunks(X, y):
        solution = back_substitute(basis.U, shares)[:, :, 0] * (unit / basis.scale)
        beta[chunk] = np.where(basis.squares < np.inf, solution, np.nan)
    return beta


def _converted(values: ArrayLike, name: str = "X") -> ArrayLike:
    """Convert all but pandas objects, whose labels matter, and arrays, which may be huge."""
    plain = type(values) is np.ndarray and values.size > 0
    return values if plain or row_labels(values) is not None else as_floats(values, name)


def _chunks(X: ArrayLike, y: ArrayLike) -> Iterator[tuple[slice, Orthogonal, Array, Array]]:
    """For a few designs at a time: their place, their vectors v, v'y / v'v, and the unit of y."""
    X, y = np.asarray(X), np.asarray(_converted(y, "y"))
    if X.ndim != 3 or y.shape != X.shape[:2]:
        raise ValueError(f"A stack needs X (B, n, k) and y (B, n), not {X.shape} and {y.shape}.")
    designs = CHUNK // X[0].size + 1
    for start in range(0, len(X), designs):
        chunk = slice(start, start + designs)
        try:
            basis = gram_schmidt(as_floats(X[chunk], "X"))
            response, unit, _ = rescaled(np.ascontiguousarray(as_floats(y[chunk], "y")))
        except FloatingPointError:
            require_finite(as_floats(X, "X"), "X", stacked=True)
            require_finite(as_floats(y, "y"), "y", stacked=True)
            raise
        shares = basis.V @ response[:, :, None] / basis.squares[:, :, None]
        yield chunk, basis, shares, unit[:, None]
