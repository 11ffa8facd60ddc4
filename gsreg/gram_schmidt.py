"""The Gram-Schmidt process, run on a whole stack of designs at once.

The process turns the columns x_j of X into orthogonal vectors v_j, so that X = VU with ones on
the diagonal of U. Here V[b, j] is column j of design b, because a column that is contiguous in
memory is the fastest to work on. Nothing is normalised: a projection does not need it.
"""

from typing import NamedTuple

import numpy as np

from gsreg.inputs import Array

METHODS = ("reorthogonalized", "classical", "modified")
CHUNK = 240_000  # So many numbers stay in the processor's cache.
PANEL = 24  # A wide design is taken so many columns at a time, by matrix products.
SUSPECT = 1e-4  # A column that keeps less than this share of its v'v is tested for dependence.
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
    copy_columns(X, V)
    V, scale, original = rescaled(V)
    U, squares = np.zeros((B, k, k)), original.copy(order="K")
    U[:, range(k), range(k)] = 1

    def subtract(earlier: slice, later: slice, where: np.ndarray | None = None) -> None:
        """Take from the later columns their projections on the earlier ones."""
        done, todo = V[:, earlier], V[:, later]
        shares = todo @ done.mT
        shares /= squares[:, None, earlier]
        if where is not None:
            shares[~where] = 0
        # With one earlier column the product is an outer one, at which matmul is slow.
        todo -= shares @ done if done.shape[1] > 1 else np.einsum("bli,bin->bln", shares, done)
        U[:, earlier, later] += shares.mT
        np.vecdot(todo, todo, out=squares[:, later])

    def drop_if_dependent(j: int) -> None:
        dependent = _is_noise(squares[:, j], U[:, :j, : j + 1], original[:, : j + 1])
        if j >= n:
            dependent |= np.isfinite(squares[:, :j]).sum(axis=1) == n
        V[dependent, j], squares[dependent, j] = 0, np.inf

    for j in range(k):
        column, first = slice(j, j + 1), j - j % PANEL
        if method == "classical" and j > 0:
            subtract(slice(j), column)
        elif method == "modified" and j > 0:
            subtract(slice(j - 1, j), slice(j, k))
        elif j == first:  # A new panel: take the earlier panels out of all its columns, twice.
            panel = slice(j, j + PANEL)
            if j > 0:
                subtract(slice(j), panel)
                subtract(slice(j), panel)
            before = np.maximum(squares, 1e-300)
            # Starting at 0 forces the second pass, and so the test for dependence.
            kept = np.where((squares > SUSPECT * original)[:, panel].all(axis=1), 1.0, 0.0)
        else:
            subtract(slice(first, j), column)
            # One pass is enough while the columns, taken together, keep most of their length.
            kept *= squares[:, j] / before[:, j]
            if kept.min() >= 0.25:
                continue
            subtract(slice(j), column, where=kept < 0.25)
        if j >= n or (squares[:, j] <= SUSPECT * original[:, j]).any():
            drop_if_dependent(j)
    return Orthogonal(V, U, squares, scale)


def _is_noise(left: Array, U: Array, original: Array) -> np.ndarray:
    """Whether what is left of the last column is no more than rounding could have made.

    In duration = end - start the error is set by the size of end and start, not of duration.
    So the yardstick is the size of all the terms in the column's fit on the earlier ones.
    """
    terms = np.sqrt(original[:, -1])
    if (np.sqrt(left) > NOISE * terms).any():
        weights = back_substitute(U[:, :, :-1], U[:, :, -1:])[:, :, 0]
        terms += np.vecdot(np.abs(weights), np.sqrt(original[:, :-1]))
    return (np.sqrt(left) <= NOISE * terms) & (left <= SUSPECT * original[:, -1])


def copy_columns(X: Array, V: Array) -> None:
    """V[...] = X.mT, in blocks of rows that stay in the cache."""
    for start in range(0, X.shape[-2], rows := CHUNK // (8 * X.shape[-1]) + 64):
        V[..., start : start + rows] = X[..., start : start + rows, :].mT


def rescaled(vectors: Array) -> tuple[Array, Array, Array]:
    """The vectors, brought near 1 if any is huge or tiny; the divisors; and the new v'v.

    The divisors are powers of two, which change no digit.
    """
    with np.errstate(all="ignore"):
        squares = np.vecdot(vectors, vectors)
    if squares.min() > 1e-60 and squares.max() < 1e60:
        return vectors, np.ones_like(squares), squares
    largest = np.abs(vectors).max(axis=-1)
    if not np.isfinite(largest).all():
        raise FloatingPointError("missing or infinite value")
    scale = np.ldexp(1.0, np.frexp(largest)[1] - 1)
    vectors = vectors / scale[..., None]
    return vectors, scale, np.vecdot(vectors, vectors)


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
