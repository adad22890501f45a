"""A fit as the rows of estimates.fits, estimates.coefficients, projection.evidence and projection.model."""

import json
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.results import Outcome, tidy
from lienhouse.projection.counts import LONGEST_STEP_MONTHS
from lienhouse.projection.equations import EquationFit
from lienhouse.projection.fitting import Fitted
from lienhouse.projection.model import Model
from lienhouse.projection.reasons import ENOUGH_EVENTS
from lienhouse.projection.states import EQUATIONS

#: A state that loans were in for fewer months than this has too little history to stand alone.
THIN_MONTHS = 100


def fit_outputs(fitted: Fitted) -> dict[str, pd.DataFrame]:
    fits, evidence = [], []
    for name in EQUATIONS:
        fit = fitted.fits.get(name)
        if fit is None:
            reason = f"the book has {fitted.n_losses} realised losses, so severity is built from projection_costs"
            fits.append(_fit_row(name, Outcome(status="not_estimable", reason=reason)))
            continue
        settings = {"uses_priors": fitted.model.uses_priors, "shock_sd": round(fit.shock_sd, 4)}
        row = _fit_row(name, _outcome(name, fit, fitted), settings)
        fits.append(row | {"n_obs": len(fit.rows), "n_clusters": fit.n_quarters})
        evidence.append(fit.evidence().assign(equation=name))
    return _outputs(fitted.model, fits, pd.concat(evidence, ignore_index=True))


def frozen_outputs(model: Model) -> dict[str, pd.DataFrame]:
    """The same rows for a model that was fitted elsewhere. It carries no errors and no priors."""
    fits = [_fit_row(name, Outcome(), {"is_frozen": True}) for name in model.equations]
    rows = [
        (name, term, estimate)
        for name, equation in model.equations.items()
        for term, estimate in (equation.levels | {term.name: term.estimate for term in equation.terms}).items()
    ]
    evidence = pd.DataFrame(rows, columns=["equation", "term", "estimate"])
    unknown = dict.fromkeys(("prior", "prior_sd", "prior_source", "std_error", "share_from_book"), np.nan)
    return _outputs(model, fits, evidence.assign(**unknown, sign=0))


def _outputs(model: Model, fits: list[dict[str, Any]], evidence: pd.DataFrame) -> dict[str, pd.DataFrame]:
    errors = evidence["std_error"].where(evidence["std_error"] > 0).to_numpy()
    coefficients = tidy(evidence["term"], evidence["estimate"].to_numpy(), errors)
    coefficients["conf_low"] = coefficients["conf_low"].clip(lower=np.where(evidence["sign"] > 0, 0, -np.inf))
    coefficients["conf_high"] = coefficients["conf_high"].clip(upper=np.where(evidence["sign"] < 0, 0, np.inf))
    # A prior that no loan has tested is no finding.
    coefficients["p_value"] = coefficients["p_value"].where(evidence["share_from_book"] > 0)
    effects = pd.DataFrame(
        [
            (name, f"{column}={value}", effect)
            for name, equation in model.equations.items()
            for column, values in equation.effects.items()
            for value, effect in values.items()
        ],
        columns=["specification", "term", "estimate"],
    )
    coefficients = pd.concat([coefficients.assign(specification=evidence["equation"]), effects])
    return {
        "fits": pd.DataFrame(fits),
        "coefficients": coefficients.assign(study="projection", segment="all"),
        "evidence": evidence,
        "model": pd.DataFrame({"document": [model.to_json()]}),
    }


def _fit_row(name: str, outcome: Outcome, settings: dict[str, Any] | None = None) -> dict[str, Any]:
    unused = ("n_obs", "n_clusters", "r2", "r2_adj", "log_likelihood", "aic", "bic", "dropped_terms")
    return dict.fromkeys(unused) | {
        "study": "projection",
        "specification": name,
        "segment": "all",
        "status": outcome.status,
        "reason": outcome.reason,
        "settings": json.dumps(settings or {}, sort_keys=True),
    }


def _outcome(name: str, fit: EquationFit, fitted: Fitted) -> Outcome:
    outcome, n_events = Outcome(), fit.events.sum()
    if name == "default" and fitted.n_too_long:
        left_out = f"{fitted.n_too_long:,} pairs of reports over {LONGEST_STEP_MONTHS} months apart were left out"
        outcome = outcome.flagged("warning", left_out)
    if not len(fit.rows):
        return outcome.flagged("not_estimable", "no loan faced this move, so its chance is the assumed one")
    if not fit.has_converged:
        outcome = outcome.flagged("not_converged", "the search was stopped before it had settled")
    if name == "severity":
        return outcome
    if n_events < ENOUGH_EVENTS:
        outcome = outcome.flagged("warning", f"it rests on {n_events:.0f} events, and so mostly on its priors")
    months = dict(zip(fit.levels, np.bincount(fit.level_codes, fit.weights, len(fit.levels)), strict=True))
    is_workout = next(iter(months)).startswith("default_")
    thin = [move for move, n in months.items() if n < THIN_MONTHS and (n > 0 or is_workout)]
    if thin and name != "default":
        states = ", ".join(dict.fromkeys(move.split("_to_")[0] for move in thin))
        outcome = outcome.flagged("warning", f"thin states are merged with their neighbours: {states}")
    if fitted.has_hidden_months and not is_workout and _share_inferred(fit) > 0.1:
        outcome = outcome.flagged("warning", "moves between reports were inferred, so the errors are too small")
    return outcome


def _share_inferred(fit: EquationFit) -> float:
    """A step of one month faces a move once or not at all, and half a month more comes only from a plain step."""
    trials = 2 * fit.trials / fit.weights
    return float(np.mean(np.abs(trials - np.round(trials)) > 1e-9))
