"""A probit of default fitted jointly with a probit of approval, by maximum likelihood."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import linalg, optimize, special

from lienhouse.estimators.joint_likelihood import Derivatives, JointLikelihood
from lienhouse.estimators.probit import (
    TOLERANCE,
    ProbitFit,
    Standardised,
    fit_probit,
    is_maximum,
    likelihood_measures,
    standardise,
)
from lienhouse.estimators.results import CONFIDENCE, Fit, tidy
from lienhouse.estimators.sample import DEFAULT_LIMITS, Limits

RHO = "rho"
APPROVAL_PREFIX = "approval:"
MAX_ITERATIONS = 60


@dataclass(frozen=True, kw_only=True)
class JointFit(Fit):
    """The default terms, the approval terms under APPROVAL_PREFIX, and rho."""

    #: The likelihood ratio test of rho = 0.
    lr_statistic: float | None = None
    lr_p_value: float | None = None


def fit_joint_probit(
    is_approved: pd.Series,
    approval_design: pd.DataFrame,
    is_defaulted: pd.Series,
    default_design: pd.DataFrame,
    *,
    own_terms: Collection[str] | None = None,
    max_correlation: float = 0.99,
    limits: Limits = DEFAULT_LIMITS,
) -> JointFit:
    """Fit both equations with bivariate normal errors. Errors come from the observed information.

    The loans' index is a part of the applications'. An approved application with no loan, or whose loan
    lacks a value, counts for approval alone. `own_terms` are the approval terms that have no counterpart
    in the default equation; unless given, they are told by name.
    """
    applications = is_approved.index.get_indexer(is_defaulted.index)
    if (applications < 0).any() or not is_defaulted.index.is_unique:
        raise ValueError("every loan needs an application of its own")
    if (is_approved.iloc[applications].eq(0).to_numpy(dtype=bool) & is_defaulted.notna()).any():
        raise ValueError("a rejected application cannot have an outcome")
    if not is_approved.eq(0).any():
        return JointFit(n_obs=len(is_approved)).flagged("not_estimable", "no application was rejected")

    approval = fit_probit(is_approved, approval_design, limits)
    # A loan whose chance of approval is unknown cannot be corrected for it.
    is_covered = np.isin(applications, np.append(approval.positions, approval.separated))
    default = fit_probit(is_defaulted.where(is_covered), default_design, limits)
    fit = _combine(approval, default)
    if not fit.is_usable:
        return fit

    is_paired = np.isin(applications[default.positions], approval.positions)
    if not is_paired.any():
        return fit.flagged("not_estimable", "every loan was certain to be approved")
    loans = np.append(default.positions[is_paired], default.positions[~is_paired])
    paired = applications[default.positions[is_paired]]
    cases = np.append(paired, np.setdiff1d(approval.positions, paired))
    z, approval_start = _equation(approval, approval_design, cases)
    x, default_start = _equation(default, default_design, loans)
    likelihood = JointLikelihood(
        z.matrix,
        is_approved.iloc[cases].to_numpy(dtype=float),
        x.matrix,
        is_defaulted.iloc[loans].to_numpy(dtype=float),
        len(paired),
    )
    own = set(approval_design) - set(default_design) if own_terms is None else own_terms
    fit = _judge_own_terms(replace(fit, n_obs=len(cases) + len(loans) - len(paired)), approval, own)
    return _fit(fit, likelihood, np.concatenate([approval_start, default_start, [0]]), z, x, max_correlation)


def _combine(approval: ProbitFit, default: ProbitFit) -> JointFit:
    """What the two separate probits found, which holds for the joint fit too."""
    dropped = {APPROVAL_PREFIX + term: why for term, why in approval.dropped_terms.items()}
    fit = JointFit(
        n_obs=approval.n_obs,
        dropped_terms=default.dropped_terms | dropped,
        settings={"approval": approval.settings, "default": default.settings},
    )
    for name, part in ("approval", approval), ("default", default):
        if part.reason and fit.is_usable:
            fit = fit.flagged(part.status, f"{name} equation: {part.reason}")
    return fit


def _equation(alone: ProbitFit, design: pd.DataFrame, rows: np.ndarray) -> tuple[Standardised, np.ndarray]:
    scaled = standardise(design[alone.estimates.index[1:]].iloc[rows])
    return scaled, np.linalg.solve(scaled.to_given, alone.estimates.to_numpy())


def _judge_own_terms(fit: JointFit, approval: ProbitFit, own_terms: Collection[str]) -> JointFit:
    own = [term for term in approval.estimates.index if term in own_terms]
    consequence = "so rho rests on the normal distribution alone"
    if not own:
        return fit.flagged("warning", f"the approval equation has no regressor of its own, {consequence}")
    estimates = approval.estimates[own].to_numpy()
    wald = estimates @ np.linalg.solve(approval.covariance.loc[own, own].to_numpy(), estimates)
    if special.chdtrc(len(own), wald) > 1 - CONFIDENCE:
        return fit.flagged("warning", f"the approval equation's own regressors explain nothing, {consequence}")
    return fit


def _fit(
    fit: JointFit,
    likelihood: JointLikelihood,
    start: np.ndarray,
    z: Standardised,
    x: Standardised,
    max_correlation: float,
) -> JointFit:
    bound = float(np.arctanh(max_correlation))
    parameters, first, last = _maximise(likelihood, start, bound)
    if abs(parameters[-1]) > bound:
        reason = f"the correlation ran to its bound ({np.sign(parameters[-1]) * max_correlation:g})"
        return fit.flagged("not_estimable", reason)
    if not is_maximum(*last):
        return fit.flagged("not_converged", f"no maximum was found in {MAX_ITERATIONS} steps")

    rho, scaled_covariance = np.tanh(parameters[-1]), np.linalg.inv(-last.hessian)
    to_given = linalg.block_diag(z.to_given, x.to_given, 1 - rho**2)
    covariance = to_given @ scaled_covariance @ to_given.T
    terms = [*(APPROVAL_PREFIX + term for term in z.terms), *x.terms, RHO]
    coefficients = tidy(terms, np.append((to_given @ parameters)[:-1], rho), np.sqrt(np.diag(covariance)))
    # Rho's test and interval are made on the unbounded scale, so that the interval stays inside (-1, 1).
    unbounded = tidy([RHO], parameters[-1:], np.sqrt(scaled_covariance[-1, -1:])).iloc[0]
    ends = np.array([unbounded["conf_low"], unbounded["conf_high"]])
    coefficients.loc[len(terms) - 1, ["p_value", "conf_low", "conf_high"]] = [
        unbounded["p_value"],
        *np.tanh(ends),
    ]
    if np.abs(ends).max() > bound:
        fit = fit.flagged("warning", "the correlation's interval reaches its bound")
    lr_statistic = max(2 * (last.value - first.value), 0)
    return replace(
        fit,
        coefficients=coefficients,
        covariance=pd.DataFrame(covariance, index=terms, columns=terms),
        lr_statistic=lr_statistic,
        lr_p_value=float(special.chdtrc(1, lr_statistic)),
        **likelihood_measures(last.value, len(terms), fit.n_obs),
    )


def _maximise(
    likelihood: JointLikelihood, start: np.ndarray, bound: float
) -> tuple[np.ndarray, Derivatives, Derivatives]:
    """Trust-region Newton steps. Returns the last point, and the likelihood at the start and there."""

    @lru_cache(maxsize=3)
    def cached(point: bytes) -> Derivatives:
        return likelihood.evaluate(np.frombuffer(point))

    def stop_when_done(point: np.ndarray) -> None:
        if abs(point[-1]) > bound or is_maximum(*cached(point.tobytes()), tolerance=TOLERANCE / 1000):
            raise StopIteration

    first = cached(start.tobytes())
    result = optimize.minimize(
        lambda point: -cached(point.tobytes()).value,
        start,
        jac=lambda point: -cached(point.tobytes()).gradient,
        hess=lambda point: -cached(point.tobytes()).hessian,
        method="trust-exact",
        callback=stop_when_done,
        options={"maxiter": MAX_ITERATIONS, "gtol": 0, "initial_trust_radius": 0.5, "max_trust_radius": 2},
    )
    return result.x, first, cached(result.x.tobytes())
