"""Least squares with absorbed fixed effects, solved from cross-products."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd
from scipy import linalg

from lienhouse.estimators.covariance import absorbed_degrees, clustered_meat, lone_terms, robust_meat
from lienhouse.estimators.effects import Effects, level_codes
from lienhouse.estimators.jackknife import jackknife_periods
from lienhouse.estimators.results import INTERCEPT, Fit, tidy
from lienhouse.estimators.sample import DEFAULT_LIMITS, Limits, flag_dropped, prepare_sample
from lienhouse.estimators.screening import COLLINEAR_SHARE, independent_columns

Errors = Literal["classical", "robust", "clustered"]


@dataclass(frozen=True)
class Solution:
    """Least squares of the last column on the others, once the effects are absorbed."""

    #: Which columns were identified. The others have a slope of zero.
    kept: np.ndarray
    slopes: np.ndarray
    #: W with W'(X'X)W = I, and rows of zeros for the columns not kept.
    whitener: np.ndarray
    residuals: np.ndarray
    means: np.ndarray
    total_squares: float

    @property
    def residual_squares(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def is_exact(self) -> bool:
        return self.residual_squares <= COLLINEAR_SHARE**2 * self.total_squares


def absorb(values: np.ndarray, effects: Effects) -> tuple[np.ndarray, np.ndarray]:
    """Absorb effects in place. Returns each column's earlier mean and sum of squares about it."""
    means = values.mean(axis=0)
    values -= means
    squares = np.einsum("ij,ij->j", values, values)
    if effects.rank > 1:
        effects.absorb(values)
    return means, squares


def solve(values: np.ndarray, effects: Effects) -> Solution:
    """Regress the last column on the others. `values` is left with the effects absorbed."""
    means, squares = absorb(values, effects)
    gram = values.T @ values
    kept = independent_columns(gram[:-1, :-1], squares[:-1])
    factor = np.linalg.cholesky(gram[:-1, :-1][np.ix_(kept, kept)])
    whitener = np.zeros((len(kept), len(factor)))
    whitener[kept] = linalg.solve_triangular(factor, np.eye(len(factor)), lower=True).T
    slopes = whitener @ (whitener.T @ gram[:-1, -1])
    return Solution(kept, slopes, whitener, values @ np.append(-slopes, 1), means, float(squares[-1]))


def fit_least_squares(
    outcome: pd.Series,
    design: pd.DataFrame,
    *,
    effects: pd.DataFrame | None = None,
    errors: Errors = "classical",
    clusters: pd.Series | None = None,
    limits: Limits = DEFAULT_LIMITS,
    dates: pd.Series | None = None,
) -> Fit:
    """Regress an outcome on a design, an intercept and the fixed effects of some columns.

    Incomplete rows and singletons are left out and counted. Absent, constant and collinear terms
    are dropped and listed. Robust errors are HC1. With effects, the intercept is their mean. Given a
    date for every row, the fit also has `period_errors`.
    """
    if (errors == "clustered") != (clusters is not None):
        raise ValueError("give clusters with errors='clustered', and only then")
    sample = prepare_sample(outcome, design, effects, clusters, limits)
    fit = replace(sample.report, settings=sample.report.settings | {"errors": errors})
    if not fit.is_usable:
        return fit
    n_rows, x = fit.n_obs, sample.values[:, :-1]
    groups = np.arange(n_rows) if clusters is None else level_codes(level_codes(clusters)[sample.positions])
    lone = [] if errors == "classical" else lone_terms(x, sample.terms, groups)

    absorbed = sample.effects()
    solution = solve(sample.values, absorbed)
    terms = [term for term, is_kept in zip(sample.terms, solution.kept, strict=True) if is_kept]
    collinear = {term: "collinear" for term in sample.terms if term not in terms}
    fit = flag_dropped(replace(fit, dropped_terms=fit.dropped_terms | collinear))
    if not terms:
        return fit.flagged("not_estimable", "no term varies within the fixed effects")

    n_absorbed = n_charged = absorbed.rank
    if clusters is not None:
        n_absorbed, n_charged = absorbed_degrees(absorbed, groups)
        fit = replace(fit, n_clusters=int(groups.max()) + 1)
    df = n_rows - len(terms) - n_absorbed
    names = [INTERCEPT, *terms]
    covariance = pd.DataFrame(_covariance(x, solution, errors, groups, df), index=names, columns=names)
    fit = _withhold_errors(replace(fit, covariance=covariance), solution, lone, limits)

    intercept = solution.means[-1] - solution.means[:-1] @ solution.slopes
    estimates = np.append(intercept, solution.slopes[solution.kept])
    std_errors = np.sqrt(np.diag(fit.covariance).clip(min=0))
    fit = replace(
        fit,
        coefficients=tidy(names, estimates, std_errors, fit.n_clusters - 1 if fit.n_clusters else df),
        means=dict(zip(terms, solution.means[:-1][solution.kept].tolist(), strict=True)),
    )
    if dates is not None and not solution.is_exact:
        quarters = dates.to_numpy(dtype="datetime64[M]")[sample.positions].astype(int) // 3
        by_period, n_years = jackknife_periods(x, solution.residuals, solution.whitener, quarters)
        fit = replace(fit, period_errors=dict(zip(terms, by_period[solution.kept], strict=True)), n_years=n_years)
    return _with_goodness(fit, solution, len(terms) + absorbed.rank, len(terms) + n_charged)


def _covariance(x: np.ndarray, solution: Solution, errors: Errors, groups: np.ndarray, df: int) -> np.ndarray:
    n_rows, n_groups = len(x), groups.max() + 1
    bread = linalg.block_diag(1 / n_rows, solution.whitener @ solution.whitener.T)
    if errors == "classical":
        centred = bread * solution.residual_squares / df
    elif errors == "robust":
        centred = bread @ robust_meat(x, solution.residuals) @ bread * n_rows / df
    else:
        correction = (n_rows - 1) / df * n_groups / max(n_groups - 1, 1)
        centred = bread @ clustered_meat(x, solution.residuals, groups) @ bread * correction
    # The intercept so far is the outcome's mean; move it to where every term is zero.
    shift = np.eye(len(bread))
    shift[0, 1:] = -solution.means[:-1]
    shift = shift[np.append(True, solution.kept)]
    return shift @ centred @ shift.T


def _withhold_errors(fit: Fit, solution: Solution, lone: list[str], limits: Limits) -> Fit:
    """Blank the variances that the data cannot support, and say why."""
    withheld = list(fit.covariance.index)
    if solution.is_exact:
        fit = fit.flagged("warning", "no standard errors, as the terms explain the outcome exactly")
    elif fit.n_clusters and fit.n_clusters < max(limits.min_clusters, 2):
        reason = f"no standard errors, which need {limits.min_clusters} clusters (found {fit.n_clusters})"
        fit = fit.flagged("warning", reason)
    else:
        if fit.n_clusters and fit.n_clusters < limits.few_clusters:
            fit = fit.flagged("warning", f"only {fit.n_clusters} clusters, so errors may be too small")
        withheld = [term for term in lone if term in withheld]
        if withheld:
            unit = "cluster" if fit.n_clusters else "row"
            fit = fit.flagged("warning", f"no standard error for {', '.join(withheld)} (seen in one {unit})")
    is_withheld = fit.covariance.index.isin(withheld)
    return replace(fit, covariance=fit.covariance.mask(is_withheld[:, None] | is_withheld))


def _with_goodness(fit: Fit, solution: Solution, n_parameters: int, n_charged: int) -> Fit:
    n_rows, unexplained = fit.n_obs, solution.residual_squares / solution.total_squares
    fit = replace(fit, r2=1 - unexplained, r2_adj=1 - unexplained * (n_rows - 1) / (n_rows - n_charged))
    if solution.is_exact:
        return fit
    log_likelihood = float(-n_rows / 2 * (np.log(2 * np.pi * solution.residual_squares / n_rows) + 1))
    return replace(
        fit,
        log_likelihood=log_likelihood,
        aic=2 * n_parameters - 2 * log_likelihood,
        bic=float(n_parameters * np.log(n_rows) - 2 * log_likelihood),
    )
