"""A fitted regression: everything that can be read from Q, R and the residuals."""

import warnings
from functools import cached_property
from typing import Any

import numpy as np
from numpy.linalg import norm

from gsreg.basis import orthonormalize
from gsreg.gram_schmidt import copy_columns, forward_substitute, rescaled
from gsreg.inputs import Array, as_floats, column_names, require_finite
from gsreg.refinement import EPS, solve
from gsreg.summary import Summary, summarise


class Fit:
    """The result of `ols`, under statsmodels' names. What is undefined is NaN."""

    def __init__(
        self, X: Array, y: Array, names: list[str], labels: Any, add_ones: bool, cov_type: str
    ) -> None:
        self.names, self.cov_type, self.nobs = ["const"] * add_ones + names, cov_type, len(y)
        self._labels, self._add_ones = labels, add_ones
        columns = np.empty((len(self.names), len(y)))
        columns[0] = 1
        copy_columns(X, columns[add_ones:])
        # The work is done in units in which no square overflows or vanishes.
        (columns, x_units, _), (y, y_unit, _) = rescaled(columns), rescaled(y)
        basis = orthonormalize(columns.T)
        if basis.rank == 0:
            raise ValueError("Every column of X is zero, so there is nothing to fit.")
        beta, resid, weights = solve(columns.T, y, basis)

        self._Q, self.df_resid = basis.Q, self.nobs - basis.rank
        self._centred = add_ones or np.abs(basis.residuals(np.ones_like(y))).max() < 1e-11
        self.df_model = basis.rank - int(self._centred)
        self._spread = self._covariance_root(resid)
        errors = norm(weights @ self._spread.T, axis=1)
        # With no error to compare it with, a coefficient within rounding of 0 has t = 0 / 0.
        blurred = (errors == 0) & (np.abs(beta) <= EPS * norm(y) * norm(weights, axis=1))

        deviations = y - y[0] if self._centred else y  # So that a constant y leaves exact zeros.
        self._coordinates = basis.Q.T @ (deviations - self._centred * deviations.mean())
        explained = self._coordinates @ self._coordinates if self.df_model else 0.0
        with np.errstate(all="ignore"):
            self.tvalues = np.where(blurred, np.nan, beta / errors)
            self.rsquared = explained / (explained + resid @ resid)
            self.ssr = (resid @ resid) * y_unit * y_unit
        ratio = (self.nobs - self._centred) / (self.df_resid or np.nan)
        self.rsquared_adj = 1 - (1 - self.rsquared) * ratio
        self.params, self.bse = beta * (y_unit / x_units), errors * (y_unit / x_units)
        self.fittedvalues, self.resid = (y - resid) * y_unit, resid * y_unit

    def _covariance_root(self, resid: Array) -> Array:
        """A small matrix S for which S'S estimates the covariance of the coordinates Q'y."""
        identity = np.eye(self._Q.shape[1])
        if self.df_resid == 0:
            return identity * np.nan
        if self.cov_type == "nonrobust":
            return identity * norm(resid) / np.sqrt(self.df_resid)
        if self.cov_type == "HC1":
            resid = resid * np.sqrt(self.nobs / self.df_resid)
        elif self.cov_type != "HC0":
            if self.leverage.max() > 1 - 1e-13:
                message = f"{self.cov_type} is undefined, as a row has leverage 1. HC1 is defined."
                warnings.warn(message, stacklevel=4)
                return identity * np.nan
            resid = resid / (1 - self.leverage) ** (0.5 if self.cov_type == "HC2" else 1)
        return orthonormalize(resid[:, None] * self._Q).R

    @cached_property
    def leverage(self) -> Array:
        """The weight of each observation in its own fitted value: the squared rows of Q."""
        return np.einsum("ij,ij->i", self._Q, self._Q)

    @cached_property
    def fvalue(self) -> float:
        """The F statistic for all slopes being zero: a Wald statistic, robust if the errors are."""
        if self.df_model == 0 or np.isnan(self._spread).any() or np.isnan(self.rsquared):
            return np.nan
        if not self._spread.any():
            return np.inf
        tested = np.eye(len(self._coordinates))
        if self._centred:  # Test every direction but that of the column of ones.
            tested = orthonormalize(np.column_stack([self._Q.sum(axis=0), tested])).Q[:, 1:]
        root = orthonormalize(self._spread @ tested)
        if root.dependent:
            return np.nan
        standardised = forward_substitute(root.R.T, tested.T @ self._coordinates[:, None])
        return float((standardised**2).mean())

    @property
    def f_pvalue(self) -> float:
        """The p-value of `fvalue`."""
        from scipy import special

        return float(special.fdtrc(self.df_model, self.df_resid, self.fvalue))

    @property
    def pvalues(self) -> Array:
        """Two-sided, from Student's t; with robust errors from the normal, as in statsmodels."""
        from scipy import special

        if self.cov_type == "nonrobust":
            return 2 * special.stdtr(self.df_resid, -np.abs(self.tvalues))
        return 2 * special.ndtr(-np.abs(self.tvalues))

    def conf_int(self, alpha: float = 0.05) -> Array:
        """One row (lower, upper) for each coefficient, at confidence 1 - alpha."""
        from scipy import special

        if not 0 < alpha < 1:
            raise ValueError(f"alpha must lie between 0 and 1 (0.05 for 95%), not {alpha}.")
        robust = self.cov_type != "nonrobust"
        lower = special.ndtri(alpha / 2) if robust else special.stdtrit(self.df_resid, alpha / 2)
        return self.params[:, None] + np.outer(self.bse, [lower, -lower])

    def predict(self, X_new: Any) -> Array:
        """Predictions for rows laid out as X was. A data frame's columns are taken by name."""
        beta = np.where(np.isnan(self.params), 0, self.params)
        constant, slopes = beta[0] * self._add_ones, beta[self._add_ones :]
        if (
            self._labels
            and hasattr(X_new, "to_frame")
            and (len(slopes) > 1 or self._labels[0] in X_new)
        ):
            X_new = X_new.to_frame().T  # One row of a data frame.
        given = column_names(X_new) if getattr(X_new, "ndim", 0) == 2 else None
        if self._labels and given and given != self._labels:
            if unclear := [name for name in self._labels if given.count(name) != 1]:
                raise ValueError(f"X_new needs exactly one column for each of {unclear}.")
            X_new = X_new.iloc[:, [given.index(name) for name in self._labels]]
        rows = as_floats(X_new, "X_new")
        if rows.ndim < 2:
            rows = rows.reshape((-1, 1) if len(slopes) == 1 else (1, -1))
        if rows.shape[1:] != slopes.shape:
            raise ValueError(f"X_new needs {len(slopes)} column(s), but has shape {rows.shape}.")
        require_finite(rows, "X_new")
        return constant + rows @ slopes

    def summary(self) -> Summary:
        """The regression table: HTML in a notebook, text in a terminal."""
        return summarise(self, self._centred)

    def __repr__(self) -> str:
        return f"<gsreg fit of {self.nobs} observations on {self.names}: see .summary()>"
