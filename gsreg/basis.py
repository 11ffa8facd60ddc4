"""An orthonormal basis for the columns of one design, and the regressions that it makes easy."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gsreg.gram_schmidt import METHODS, back_substitute, gram_schmidt
from gsreg.inputs import Array, as_design, as_response, require_finite, row_labels


@dataclass(frozen=True, eq=False)
class Basis:
    """X = QR. Q is n × rank with orthonormal columns; R is rank × k with positive pivots."""

    Q: Array
    R: Array
    dependent: list[int]  # The columns of X that add nothing to the earlier ones.
    _labels: Any = field(default=None, repr=False)

    @property
    def rank(self) -> int:
        """The number of independent columns."""
        return self.Q.shape[1]

    def project(self, y: ArrayLike) -> Array:
        """The fitted values QQ'y, for y of shape (n,) or (n, m)."""
        return self.Q @ self._coordinates(y)

    def residuals(self, y: ArrayLike) -> Array:
        """y minus its projection."""
        return as_response(y, len(self.Q), self._labels) - self.project(y)

    def coefficients(self, y: ArrayLike) -> Array:
        """The solution of Rβ = Q'y, with NaN for each dependent column."""
        coordinates = self._coordinates(y)
        independent = np.delete(np.arange(self.R.shape[1]), self.dependent)
        beta = np.full((self.R.shape[1], *coordinates.shape[1:]), np.nan)
        right = coordinates if coordinates.ndim == 2 else coordinates[:, None]
        beta.reshape(len(beta), -1)[independent] = back_substitute(self.R[:, independent], right)
        return beta

    def _coordinates(self, y: ArrayLike) -> Array:
        response = as_response(y, len(self.Q), self._labels)
        with np.errstate(invalid="ignore"):
            coordinates = self.Q.T @ response
        # A bad value in y spoils Q'y, which is far smaller and so quicker to search.
        if self.rank == 0 or not np.isfinite(coordinates).all():
            require_finite(response, "y")
        return coordinates


def orthonormalize(X: ArrayLike, method: str = "reorthogonalized") -> Basis:
    """Run Gram-Schmidt on the columns of X, from left to right.

    "classical" and "modified" are the textbook algorithms, and lose orthogonality when columns
    are nearly dependent. The default repeats the classical step where needed, and does not.
    """
    if method not in METHODS:
        raise ValueError(f"Unknown method {method!r}. Choose one of {', '.join(METHODS)}.")
    design = as_design(X)
    n, k = design.shape
    if k > 2 * n and (head := orthonormalize(design[:, : 2 * n], method)).rank == n:
        require_finite(design, "X")  # The basis is complete, so the other columns add nothing.
        R = np.hstack([head.R, head.Q.T @ design[:, 2 * n :]])
        return Basis(head.Q, R, [*head.dependent, *range(2 * n, k)], row_labels(X))
    try:
        V, U, squares, scale = (part[0] for part in gram_schmidt(design[None], method))
    except FloatingPointError:
        require_finite(design, "X")
        raise
    independent = squares < np.inf
    if not independent.all():
        V, U = V[independent], U[independent]
    lengths = np.sqrt(squares[independent])[:, None]
    V /= lengths
    return Basis(V.T, lengths * U * scale, np.flatnonzero(~independent).tolist(), row_labels(X))
