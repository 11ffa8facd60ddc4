"""Correct digits on NIST's certified regressions, beside the usual tools."""

import warnings

import numpy as np
import statsmodels.api as sm

import gsreg
from tests.benchmarks.report import print_table
from tests.oracles import NIST_SETS, REFERENCE, digits, exact_fit, nist


def row(name):
    X, y, params, bse, _ = nist(name)
    with warnings.catch_warnings(action="ignore"):
        ours, theirs = gsreg.ols(X, y, intercept=False), sm.OLS(y, X).fit()
    estimates = [exact_fit(X, y)[0], ours.params, gsreg.coefficients(X, y)]
    estimates += [np.linalg.lstsq(X, y)[0], theirs.params]
    scores = [digits(estimate, params) for estimate in estimates]
    scores += [digits(fit.bse, bse) for fit in (ours, theirs)]
    return [name, *(f"{max(score, 0) + 0.0:.1f}" for score in scores)]


def main():
    if not (REFERENCE / "nist").is_dir():
        print("Skipped: NIST's files are not in ../shared/reference/nist.\n")
        return
    header = ["Set", "Ceiling", "`ols`", "`coefficients`", "`lstsq`", "statsmodels"]
    print_table([*header, "Std. errors: `ols`", "Std. errors: statsmodels"], map(row, NIST_SETS))
