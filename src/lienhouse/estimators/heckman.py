"""The second step of Heckman's correction: least squares with lambda, and its corrected errors."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.estimators.normal import mills_ratio
from lienhouse.estimators.probit import standardise
from lienhouse.estimators.results import INTERCEPT, Fit, tidy
from lienhouse.estimators.sample import DEFAULT_LIMITS, Limits

LAMBDA = "lambda"


@dataclass(frozen=True, kw_only=True)
class HeckmanFit(Fit):
    """`coefficients` has robust errors, which take lambda as known."""

    #: The same estimates, with errors that allow for lambda having been estimated.
    corrected: pd.DataFrame = field(default_factory=lambda: tidy([], np.empty(0), np.empty(0)))
    sigma: float | None = None
    rho: float | None = None


def fit_heckman(
    outcome: pd.Series,
    design: pd.DataFrame,
    selection_design: pd.DataFrame,
    probit_estimates: pd.Series,
    probit_covariance: pd.DataFrame,
    limits: Limits = DEFAULT_LIMITS,
) -> HeckmanFit:
    """Regress the outcome of selected rows on a design and the lambda of the probit that selected them."""
    terms = probit_estimates.index
    selection = selection_design.assign(**{INTERCEPT: 1.0})[terms].astype(float)
    index = selection @ probit_estimates
    design = design.assign(**{LAMBDA: mills_ratio(index.to_numpy())})
    fit = HeckmanFit(**vars(fit_least_squares(outcome, design, errors="robust", limits=limits)))
    if not fit.is_usable:
        return fit
    if LAMBDA not in fit.estimates:
        return fit.flagged("fell_back", "lambda could not be used, so nothing corrects for selection")

    rows = fitted_rows(fit, outcome, design)
    scaled = standardise(design.loc[rows, fit.estimates.index[1:]])
    x, ratio = scaled.matrix, design.loc[rows, LAMBDA].to_numpy()
    residuals = outcome[rows].to_numpy() - x @ np.linalg.solve(scaled.to_given, fit.estimates.to_numpy())
    shrinkage, slope = ratio * (ratio + index[rows].to_numpy()), fit.estimates[LAMBDA]
    sigma = float(np.sqrt(np.mean(residuals**2) + shrinkage.mean() * slope**2))
    if abs(slope) > sigma:
        # Two steps do not keep rho within its range, and outside it a variance can come out negative.
        fit = fit.flagged("warning", f"lambda implies a correlation of {slope / sigma:.2f}, held at its bound")
        sigma = abs(slope)

    through_probit = (x.T * shrinkage) @ selection[rows].to_numpy()
    meat = (x.T * (sigma**2 - slope**2 * shrinkage)) @ x
    meat += slope**2 * through_probit @ probit_covariance.loc[terms, terms].to_numpy() @ through_probit.T
    bread = scaled.to_given @ np.linalg.inv(x.T @ x)
    std_errors = np.sqrt(np.diag(bread @ meat @ bread.T))
    corrected = tidy(scaled.terms, fit.estimates.to_numpy(), std_errors)
    return replace(fit, corrected=corrected, sigma=sigma, rho=float(slope / sigma) if sigma else None)


def fitted_rows(fit: Fit, outcome: pd.Series, design: pd.DataFrame) -> np.ndarray:
    """Mask of the rows that a least-squares fit without effects used."""
    present = [term for term in design if fit.dropped_terms.get(term) != "absent"]
    return np.isfinite(design[present].to_numpy(dtype=float)).all(axis=1) & np.isfinite(outcome.to_numpy())
