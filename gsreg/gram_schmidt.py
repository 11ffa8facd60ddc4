"""The Gram-Schmidt process, run on a whole stack of designs at once.

The process turns the columns x_j of X into orthogonal vectors v_j, so that X = VU with ones on
the diagonal of U. Here V[b, j] is column j of design b, because a column that is contiguous in
memory is the fastest to work on. Nothing is normalised: a projection does not need it.
"""

from typing import NamedTuple

import numpy as np

from gsreg.inputs import Array

METHODS = ("reorthogonalized", "classical", "modified")
CHUNK = 80_000  # So many numbers stay in the processor's cache.
PANEL = 24  # A wide design is taken so many columns at a time, by matrix products.
NOISE = 1e-14  # What rounding can leave of a column, relative to the terms that cancelled.


class Orthogonal(NamedTuple):
    """X / scale = VU for each design. A dependent column has v = 0 and an infinite `squares`."""

    V: Array  # (B, k, n)
    U: Array  # (B, k, k)
    squares: Array  # (B, k): v'v
    scale: Array  # (B, k)


def gram_schmidt(X: Array, method: str = "reorthogonalized") -> Orthogonal:
    """Orthogonalise each design of X, shape (B, n, k). FloatingPointError if X is not finite."""
    B, n, k = X.shape
    V = np.empty((k, B, n)).transpose(1, 0, 2)
    for start in range(0, n, rows := CHUNK // k + 1):
        V[:, :, start : start + rows] = X[:, start : start + rows].mT
    scale, original = rescale(V)
    U = np.tile(np.eye(k), (B, 1, 1))
    squares, rank = np.empty((B, k)), np.zeros(B)

    def subtract(earlier: slice, later: slice, where: Array | bool = True) -> None:
        """Take from the later columns their projections on the earlier ones."""
        shares = V[:, later] @ V[:, earlier].mT * (where / squares[:, None, earlier])
        V[:, later] -= shares * V[:, earlier] if shares.shape[2] == 1 else shares @ V[:, earlier]
        U[:, earlier, later] += shares.mT

    for j in range(k):
        column = slice(j, j + 1)
        first = j - j % PANEL if method == "reorthogonalized" else 0
        if j == first:
            before, kept = original, np.ones(B)
            if j > 0:
                subtract(slice(j), slice(j, j + PANEL))
                subtract(slice(j), slice(j, j + PANEL))
                before = original.copy()
                before[:, j : j + PANEL] = sum_of_squares(V[:, j : j + PANEL])
        elif method == "modified":
            subtract(slice(j - 1, j), slice(j, k))
        else:
            subtract(slice(first, j), column)
        left = sum_of_squares(V[:, j]) if j > first else before[:, j].copy()

        # One pass is enough while the columns, taken together, keep most of their length.
        kept *= left / np.maximum(before[:, j], np.finfo(float).tiny)
        if method == "reorthogonalized" and j > first and (again := kept < 0.25).any():
            subtract(slice(j), column, where=again[:, None, None])
            left = sum_of_squares(V[:, j])

        if j >= n or (left <= 1e-4 * original[:, j]).any():
            dependent = (rank == n) | _is_noise(left, U[:, :j, : j + 1], original[:, : j + 1])
            V[dependent, j], left[dependent] = 0, np.inf
        squares[:, j] = left
        rank += left < np.inf
    return Orthogonal(V, U, squares, scale)


def _is_noise(left: Array, U: Array, original: Array) -> Array:
    """Whether what is left of the last column is no more than rounding could have made.

    In duration = end - start the error is set by the size of end and start, not of duration.
    So the yardstick is the size of all the terms in the column's fit on the earlier ones.
    """
    terms = np.sqrt(original[:, -1])
    if (left > NOISE**2 * original[:, -1]).any():
        weights = back_substitute(U[:, :, :-1], U[:, :, -1:])[:, :, 0]
        terms += np.vecdot(np.abs(weights), np.sqrt(original[:, :-1]))
    return (np.sqrt(left) <= NOISE * terms) & (left <= 1e-4 * original[:, -1])


def sum_of_squares(vectors: Array) -> Array:
    """v'v along the last axis."""
    return np.vecdot(vectors, vectors)


def rescale(vectors: Array) -> tuple[Array, Array]:
    """Bring huge or tiny vectors near 1, in place. Returns the divisors and the new v'v.

    The divisors are powers of two, which change no digit.
    """
    with np.errstate(all="ignore"):
        squares = sum_of_squares(vectors)
    if np.min(squares) > 1e-60 and np.max(squares) < 1e60:
        return np.ones_like(squares), squares
    largest = np.abs(vectors).max(axis=-1)
    if not np.isfinite(largest).all():
        raise FloatingPointError("missing or infinite value")
    scale = np.ldexp(1.0, np.frexp(largest)[1] - 1)
    vectors /= scale[..., None]
    return scale, sum_of_squares(vectors)


def back_substitute(R: Array, right: Array) -> Array:
    """Solve R @ solution = right for upper triangular R, from the last row up."""
    solution = np.array(right)
    for j in reversed(range(R.shape[-1])):
        solution[..., j : j + 1, :] -= R[..., j : j + 1, j + 1 :] @ solution[..., j + 1 :, :]
        solution[..., j, :] /= R[..., j, j, None]
    return solution


def forward_substitute(L: Array, right: Array) -> Array:
    """Solve L @ solution = right for lower triangular L: the same thing, upside down."""
    return back_substitute(L[::-1, ::-1], right[::-1])[::-1]
