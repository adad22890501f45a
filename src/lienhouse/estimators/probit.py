"""The probit, through statsmodels, with separation found and dealt with."""

import warnings
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import special
from statsmodels.discrete.discrete_model import Probit
from statsmodels.tools.sm_exceptions import ConvergenceWarning, PerfectSeparationWarning

from lienhouse.estimators.normal import mills_ratio
from lienhouse.estimators.results import INTERCEPT, Fit, tidy
from lienhouse.estimators.sample import DEFAULT_LIMITS, Limits, flag_dropped, prepare_sample
from lienhouse.estimators.screening import screen
from lienhouse.estimators.separation import separated_rows

MAX_ITERATIONS = 100
#: A standardised coefficient with a larger standard error is not pinned down at all.
_FLAT_ERROR = 20.0
#: The squared distance, in standard errors, that may be left to a maximum.
TOLERANCE = 1e-9


def probit_rows(index: np.ndarray, signs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each row's log-likelihood, and its first and second derivatives in the index."""
    first = signs * mills_ratio(signs * index)
    return special.log_ndtr(signs * index), first, -first * (first + index)


def is_maximum(value: float, gradient: np.ndarray, hessian: np.ndarray, tolerance: float = TOLERANCE) -> bool:
    curvatures, directions = np.linalg.eigh(-hessian)
    # Rounding hides any gain smaller than the last digits of the likelihood.
    tolerance = max(tolerance, 1e-14 * abs(value))
    return bool(curvatures.min() > 0 and ((gradient @ directions) ** 2 / curvatures).sum() < tolerance)


class _Probit(Probit):
    """statsmodels clips the tails or divides zero by zero in them, and separation leads straight there."""

    def loglike(self, params: np.ndarray) -> float:
        return float(special.log_ndtr((2 * self.endog - 1) * (self.exog @ params)).sum())

    def score(self, params: np.ndarray) -> np.ndarray:
        return probit_rows(self.exog @ params, 2 * self.endog - 1)[1] @ self.exog

    def hessian(self, params: np.ndarray) -> np.ndarray:
        return (self.exog.T * probit_rows(self.exog @ params, 2 * self.endog - 1)[2]) @ self.exog


@dataclass(frozen=True)
class Standardised:
    """An intercept and terms of mean 0 and variance 1, on which Newton's method is well conditioned."""

    matrix: np.ndarray
    terms: list[str]
    #: Turns coefficients of `matrix` into those of the terms as given.
    to_given: np.ndarray


def standardise(design: pd.DataFrame) -> Standardised:
    matrix = np.ones((len(design), design.shape[1] + 1))
    matrix[:, 1:] = design
    means, spreads = matrix[:, 1:].mean(axis=0), matrix[:, 1:].std(axis=0)
    matrix[:, 1:] -= means
    matrix[:, 1:] /= spreads
    to_given = np.diag(np.append(1, 1 / spreads))
    to_given[0, 1:] = -means / spreads
    return Standardised(matrix, [INTERCEPT, *design.columns], to_given)


@dataclass(frozen=True, kw_only=True)
class ProbitFit(Fit):
    #: The position in the caller's data of each row fitted.
    positions: np.ndarray = field(default_factory=lambda: np.empty(0, dtype=int))
    #: The same for each row set aside because its outcome is certain.
    separated: np.ndarray = field(default_factory=lambda: np.empty(0, dtype=int))


def fit_probit(outcome: pd.Series, design: pd.DataFrame, limits: Limits = DEFAULT_LIMITS) -> ProbitFit:
    """Fit P(outcome) = N(intercept + design . b), with errors from the observed information.

    Rows that some terms predict perfectly, such as the one member of a category, are set aside with those
    terms. The other coefficients are then the limits that maximum likelihood tends to.
    """
    if not outcome.dropna().isin([0, 1]).all():
        raise ValueError("a probit's outcome must be 0, 1 or missing")
    sample = prepare_sample(outcome, design, limits=limits)
    fit = ProbitFit(**vars(sample.report), positions=sample.positions)
    if not fit.is_usable:
        return fit
    events = sample.values[:, -1]
    screened = screen(pd.DataFrame(sample.values[:, :-1], columns=sample.terms, copy=False))
    fit = replace(fit, dropped_terms=fit.dropped_terms | screened.dropped_terms)
    kept = screened.design
    while True:
        scaled = standardise(kept)
        model = _Probit(events, scaled.matrix, check_rank=False)
        coefficients = _maximise(model)
        separated = separated_rows(scaled.matrix, events, coefficients)
        if not separated.any():
            break
        events = events[~separated]
        if len(np.unique(events)) < 2 or len(events) < limits.min_spare_rows:
            return fit.flagged("not_estimable", "perfect separation: the terms predict the outcome exactly")
        fit, kept = _set_aside(fit, kept, separated)
    fit = _with_caveats(fit, events, kept.shape[1], limits)
    return _with_estimates(fit, model, scaled, coefficients)


def likelihood_measures(log_likelihood: float, n_parameters: int, n_rows: int) -> dict[str, Any]:
    return {
        "log_likelihood": log_likelihood,
        "aic": 2 * n_parameters - 2 * log_likelihood,
        "bic": float(n_parameters * np.log(n_rows) - 2 * log_likelihood),
    }


def _maximise(model: Probit) -> np.ndarray:
    """Trust-region steps, since plain Newton steps can overshoot for good."""
    with warnings.catch_warnings():
        # Both become the fit's status.
        warnings.simplefilter("ignore", ConvergenceWarning)
        warnings.simplefilter("ignore", PerfectSeparationWarning)
        options = {"min_method": "trust-exact", "gtol": 1e-11, "maxiter": MAX_ITERATIONS}
        return model.fit(method="minimize", disp=False, skip_hessian=True, **options).params


def _set_aside(fit: ProbitFit, design: pd.DataFrame, separated: np.ndarray) -> tuple[ProbitFit, pd.DataFrame]:
    rest = screen(design[~separated])
    reasons = {
        term: "one member" if design[term].value_counts().tolist()[1:] == [1] else "perfect separation"
        for term in rest.dropped_terms
    }
    fit = replace(
        fit,
        n_obs=len(rest.design),
        positions=fit.positions[~separated],
        separated=np.append(fit.separated, fit.positions[separated]),
        dropped_terms=fit.dropped_terms | reasons,
    )
    return fit, rest.design


def _with_caveats(fit: ProbitFit, events: np.ndarray, n_terms: int, limits: Limits) -> ProbitFit:
    n_events = int(events.sum())
    counts = {"n_events": n_events, "n_separated": len(fit.separated)}
    fit = replace(fit, **vars(flag_dropped(replace(fit, settings=fit.settings | counts))))
    if len(fit.separated):
        fit = fit.flagged("warning", f"set aside {len(fit.separated)} rows whose outcome is certain")
    n_rarer = min(n_events, len(events) - n_events)
    if n_rarer < limits.few_rows_per_term * n_terms:
        fit = fit.flagged("warning", f"only {n_rarer} rows have the rarer outcome, for {n_terms} terms")
    return fit


def _with_estimates(fit: ProbitFit, model: Probit, scaled: Standardised, coefficients: np.ndarray) -> ProbitFit:
    value, hessian = model.loglike(coefficients), model.hessian(coefficients)
    if not is_maximum(value, model.score(coefficients), hessian):
        return fit.flagged("not_converged", f"no maximum was found in {MAX_ITERATIONS} steps")
    covariance = np.linalg.inv(-hessian)
    if np.diag(covariance).max() > _FLAT_ERROR**2:
        fit = fit.flagged("warning", "the outcome is nearly separated, so some coefficients mean little")
    covariance = scaled.to_given @ covariance @ scaled.to_given.T
    return replace(
        fit,
        coefficients=tidy(scaled.terms, scaled.to_given @ coefficients, np.sqrt(np.diag(covariance))),
        covariance=pd.DataFrame(covariance, index=scaled.terms, columns=scaled.terms),
        **likelihood_measures(value, len(coefficients), fit.n_obs),
    )
