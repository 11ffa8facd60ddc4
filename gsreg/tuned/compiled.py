"""`modified` with y as a last column, as plain loops for Numba to compile (the extra `fast`).

V[j] is column j of one design, and V[k] is its y. Nothing is normalised: U holds each v'v on its
diagonal, and above that the share of each column that was taken from each later one.
"""

import logging
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from gsreg.inputs import Array
from gsreg.safeguards import HUGE, TINY

# The processor works on this many numbers in one turn of a loop. Columns are padded with zeros
# to a multiple of it, so that none are left over to be done one by one.
STRIDE = 32
CACHE_LINE = 64  # In bytes. Memory is fetched in pieces this long.
FLOAT_BYTES = 8
# While `_independence` is above this, no column is within 1e-12 of being dependent.
CLEARLY_INDEPENDENT = 1e-20
NUMBA_OPTIONS: dict[str, Any] = {
    "error_model": "numpy",  # Dividing by zero gives NaN, and the design is then done again.
    "fastmath": {"reassoc", "contract"},  # A sum may be added in any order, and so in parallel.
}


def regress(X: Array, y: Array, result: Array, fitted: bool) -> np.ndarray:
    """Fill in the result. Return which designs need the safeguards, and so must be done again."""
    B, n, k = X.shape
    V = _workspace(k + 1, n)
    U = np.zeros((k, k + 1))
    redo = np.zeros(B, np.bool_)
    for b in range(B):
        y_squared = _load(X, y, b, V)
        _orthogonalise(V, U)
        if not (TINY < y_squared < HUGE and _is_routine(U)):
            redo[b] = True
            V[:] = 0  # A NaN may have reached the padding.
        elif fitted:
            for i in range(n):
                result[b, i] = y[b, i] - V[k, i]  # What is left of y is its residual.
        else:
            _back_substitute(U, result, b)
    return redo


def _workspace(columns: int, n: int) -> Array:
    """Zeros that start where a cache line does, so that no fetch straddles two lines."""
    padded = (n + STRIDE - 1) // STRIDE * STRIDE
    per_line = CACHE_LINE // FLOAT_BYTES
    room = np.zeros(columns * padded + per_line)
    address = np.int64(room.ctypes.data)
    into_line = address % CACHE_LINE // FLOAT_BYTES
    start = per_line - into_line
    return room[start : start + columns * padded].reshape(columns, padded)


def _load(X: Array, y: Array, b: int, V: Array) -> float:
    """Copy design b and its y into V, and return y'y."""
    _, n, k = X.shape
    for j in range(k):
        for i in range(n):
            V[j, i] = X[b, i, j]
    y_squared = 0.0
    for i in range(n):
        V[k, i] = y[b, i]
        y_squared += y[b, i] ** 2
    return y_squared


def _orthogonalise(V: Array, U: Array) -> None:
    """Take each column in turn out of all the later ones, and out of y."""
    k = len(U)
    padded = V.shape[1]
    for j in range(k):
        for later in range(j, k + 1):
            total = 0.0
            for i in range(padded):
                total += V[j, i] * V[later, i]
            U[j, later] = total
        for later in range(j + 1, k + 1):
            share = U[j, later] / U[j, j]
            U[j, later] = share
            for i in range(padded):
                V[later, i] -= share * V[j, i]


def _is_routine(U: Array) -> bool:
    """Whether every column was finite, moderate in size and clearly independent."""
    for j in range(len(U)):
        if not TINY < U[j, j] < HUGE:
            return False
    return _independence(U) > CLEARLY_INDEPENDENT


def _independence(U: Array) -> float:
    """1 for orthogonal columns, and 0 for dependent ones.

    The first column is usually the ones, and a large mean in every other column is no danger.
    So centring is counted once, by the least share of its x'x that any column keeps. That is
    multiplied by the squared volume that the centred columns would span, if each had length 1.
    """
    least_kept = 1.0
    volume = 1.0
    for j in range(1, len(U)):
        centred = U[j, j]
        for i in range(1, j):
            centred += U[i, j] ** 2 * U[i, i]
        original = centred + U[0, j] ** 2 * U[0, 0]
        least_kept = min(least_kept, centred / original)
        volume *= U[j, j] / centred
    return least_kept * volume


def _back_substitute(U: Array, beta: Array, b: int) -> None:
    """Write the coefficients into row b. The last column of U holds the shares of y."""
    k = len(U)
    for j in range(k - 1, -1, -1):
        beta[b, j] = U[j, k]
        for later in range(j + 1, k):
            beta[b, j] -= U[j, later] * beta[b, later]


@cache
def compiled_regress() -> Callable | None:
    """`regress` in machine code, or None if Numba is missing, broken or switched off."""
    try:
        return _compile()
    except Exception:
        # A Numba that does not suit this NumPy can raise anything, and NumPy alone gives the same
        # answers. To see the cause, call logging.basicConfig(level="INFO") first.
        logging.getLogger("gsreg").info("Numba cannot be used.", exc_info=True)
        return None


def _compile() -> Callable | None:
    import numba
    from numba.extending import register_jitable

    if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        return None
    # Inlining the steps takes over a second more to compile, and can halve the time of a stack.
    for step in (_workspace, _load, _orthogonalise, _is_routine, _independence, _back_substitute):
        register_jitable(inline="always", **NUMBA_OPTIONS)(step)
    X = numba.types.Array(numba.float64, 3, "C", readonly=True)
    y = numba.types.Array(numba.float64, 2, "C", readonly=True)
    signature = (X, y, numba.float64[:, ::1], numba.bool_)
    try:
        return numba.njit(signature, nogil=True, cache=True, **NUMBA_OPTIONS)(regress)
    except (RuntimeError, OSError):  # There is nowhere to save the code.
        return numba.njit(signature, nogil=True, **NUMBA_OPTIONS)(regress)
