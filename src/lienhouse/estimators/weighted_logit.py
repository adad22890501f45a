"""Logit under sampling weights, and Rubin's rules for a survey with several implicates."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import expit, xlogy
from statsmodels.genmod.families import Binomial
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.tools.sm_exceptions import PerfectSeparationWarning, SpecificationWarning

from lienhouse.estimators.results import INTERCEPT, Fit, Outcome, tidy
from lienhouse.estimators.sample import flag_dropped
from lienhouse.estimators.screening import screen

_TOLERANCE = 1e-10
#: Under separation the iterations push some log odds out without limit, and stop well past this.
_SEPARATED_LOG_ODDS = 16


@dataclass(frozen=True, kw_only=True)
class Solution(Outcome):
    """A logit on bare arrays. The figures are None unless it is usable."""

    estimates: np.ndarray | None = None
    covariance: np.ndarray | None = None
    #: The weighted log-likelihood, in the units of the weights.
    log_likelihood: float | None = None


def solve_logit(y: np.ndarray, x: np.ndarray, weights: np.ndarray) -> Solution:
    """Maximise the weighted likelihood. The covariance is design-based, so the weights' scale does not matter."""
    if len(y) <= x.shape[1] or y.min() == y.max():
        return Solution(status="not_estimable", reason="too few rows, or the outcome is the same on all of them")
    if np.linalg.matrix_rank(x) < x.shape[1]:
        return Solution(status="not_estimable", reason="the terms are collinear")
    with warnings.catch_warnings():
        # Separation is judged below. HC0 with var_weights is the survey estimator, though statsmodels doubts it.
        for category in (PerfectSeparationWarning, SpecificationWarning, RuntimeWarning):
            warnings.simplefilter("ignore", category)
        result = GLM(y, x, Binomial(), var_weights=weights / weights.mean()).fit(cov_type="HC0", tol=_TOLERANCE)
    log_odds = x @ result.params
    if np.abs(log_odds).max() > _SEPARATED_LOG_ODDS:
        return Solution(status="not_estimable", reason="the terms predict the outcome perfectly for some rows")
    if not result.converged:
        return Solution(status="not_converged", reason="the logit did not converge")
    return Solution(
        estimates=result.params,
        covariance=result.cov_params() * len(y) / (len(y) - 1),
        log_likelihood=float(weights @ (xlogy(y, expit(log_odds)) + xlogy(1 - y, expit(-log_odds)))),
    )


def fit_weighted_logit(outcome: pd.Series, design: pd.DataFrame, weights: pd.Series) -> Fit:
    """Fit with an intercept, on the rows and terms that can be used."""
    usable = screen(design, pd.DataFrame({"outcome": outcome, "weight": weights.where(weights > 0)}))
    y, w = (values[usable.rows].to_numpy(dtype=float) for values in (outcome, weights))
    x = _with_intercept(usable.design)
    solution = solve_logit(y, x.to_numpy(), w)
    fit = Fit(
        status=solution.status,
        reason=solution.reason,
        n_obs=len(y),
        log_likelihood=solution.log_likelihood,
        dropped_terms=usable.dropped_terms,
        missing_rows=usable.missing_rows,
    )
    if solution.estimates is not None and solution.covariance is not None:
        fit = _with_estimates(fit, list(x), solution.estimates, solution.covariance)
    return flag_dropped(fit)


def pool_implicates(fits: Sequence[Fit]) -> Fit:
    """Rubin's rules: the mean estimate, with the spread between implicates added to its variance."""
    for fit in fits:
        if not fit.is_usable or len(fits) == 1:
            return fit
    terms = list(fits[0].estimates.index)
    if any(list(fit.estimates.index) != terms for fit in fits):
        return Fit(n_obs=fits[0].n_obs).flagged("not_estimable", "the implicates do not identify the same terms")
    estimates = np.array([fit.estimates for fit in fits])
    within = np.mean([fit.covariance for fit in fits], axis=0)
    between = np.cov(estimates, rowvar=False)
    pooled = replace(fits[0], n_obs=round(np.mean([fit.n_obs for fit in fits])), log_likelihood=None)
    return _with_estimates(pooled, terms, estimates.mean(axis=0), within + (1 + 1 / len(fits)) * between)


def mean_prediction(fit: Fit, design: pd.DataFrame, weights: pd.Series, at: Mapping[str, float]) -> tuple[float, float]:
    """The weighted mean probability with the terms in `at` set for everyone, and its delta-method error."""
    x = _with_intercept(design.assign(**at))[fit.estimates.index].to_numpy(dtype=float)
    share = (weights / weights.sum()).to_numpy()
    probability = expit(x @ fit.estimates.to_numpy())
    gradient = (share * probability * (1 - probability)) @ x
    return float(share @ probability), float(np.sqrt(gradient @ fit.covariance.to_numpy() @ gradient))


def _with_intercept(design: pd.DataFrame) -> pd.DataFrame:
    return design.assign(**{INTERCEPT: 1.0})[[INTERCEPT, *design]]


def _with_estimates(fit: Fit, terms: list[str], estimates: np.ndarray, covariance: np.ndarray) -> Fit:
    return replace(
        fit,
        coefficients=tidy(terms, estimates, np.sqrt(np.diag(covariance))),
        covariance=pd.DataFrame(covariance, terms, terms),
    )
