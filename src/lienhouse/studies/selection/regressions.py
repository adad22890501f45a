"""The regressions of expected LGD, with and without Heckman's correction."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.design import build_design, read_terms
from lienhouse.estimators.heckman import HeckmanFit, fit_heckman, fitted_rows
from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.estimators.results import INTERCEPT, Fit
from lienhouse.models import Settings
from lienhouse.studies.selection.jumps import measure_jumps
from lienhouse.studies.selection.records import (
    Drawn,
    annotate,
    concatenate,
    estimate_tables,
    ltv_cuts,
    read_limits,
)
from lienhouse.studies.selection.terms import SEED, Equation, lay_out

KEY = ["lender_id", "loan_id"]
_INDEX_TOLERANCE = 1e-6


@dataclass(frozen=True)
class FirstStep:
    """The plain default probit, on the defaulted loans."""

    design: pd.DataFrame
    estimates: pd.Series
    covariance: pd.DataFrame


def first_step(loans: pd.DataFrame, terms: pd.DataFrame, covariances: pd.DataFrame) -> FirstStep | None:
    """Rebuild the probit from its stored terms. None if it could not be fitted."""
    if terms.empty:
        return None
    design = build_design(loans, read_terms(terms[terms["kind"] != INTERCEPT], SEED), SEED).matrix
    estimates = terms.set_index("term")["estimate"]
    index = design.to_numpy() @ estimates[design.columns].to_numpy() + estimates[INTERCEPT]
    in_sql = loans["probit_index"].to_numpy(dtype=float)
    if not np.allclose(index, in_sql, rtol=0, atol=_INDEX_TOLERANCE, equal_nan=True):
        raise ArithmeticError("SQL and Python disagree on the default probit's index")
    return FirstStep(design, estimates, covariances.pivot_table("covariance", "term", "other_term"))


def fit_regressions(
    loans: Drawn,
    losses: pd.DataFrame,
    probit: FirstStep | None,
    specifications: pd.DataFrame,
    seed: pd.DataFrame,
    bands: pd.DataFrame,
    settings: Settings,
) -> dict[str, pd.DataFrame]:
    """`loans` has the regressors, and `losses` each loan's elgd at each cost_share."""
    equations = {
        has_traits: lay_out(loans.rows, seed, blocks, settings["selection_max_categories"])
        for has_traits, blocks in {True: ["contract", "borrower"], False: ["contract"]}.items()
    }
    fits: dict[str, Fit] = {}
    jumps = []
    for row in specifications.to_dict("records"):
        name, equation = row["specification"], equations[row["has_borrower_traits"]]
        at_cost = losses[losses["cost_share"] == row["cost_share"]]
        outcome = loans.rows[KEY].merge(at_cost, "left", on=KEY, validate="1:1")["elgd"]
        fit = _fit(row, outcome, equation, probit, settings)
        fits[name] = fit = annotate(fit, loans, settings, regression=equation)
        if fit.is_usable:
            fitted = loans.rows[fitted_rows(fit, outcome, equation.matrix)]
            found = measure_jumps(fit, equation.terms, fitted, ltv_cuts(bands), read_limits(settings))
            jumps.append(found.assign(specification=name))
    return estimate_tables(fits) | {
        "corrected_errors": _corrected_errors(fits),
        "bias": _bias(fits, specifications),
        "jumps": concatenate(jumps),
    }


def _fit(
    row: dict[str, Any], outcome: pd.Series, equation: Equation, probit: FirstStep | None, settings: Settings
) -> Fit:
    if outcome.empty:
        return Fit().flagged("not_estimable", "no loan has an expected LGD")
    if outcome.isna().all():
        return Fit().flagged("not_estimable", f"selection_costs has no cost_share of {row['cost_share']:g}")
    made_with = {"cost_share": row["cost_share"], "exposure": settings["selection_exposure"]}
    limits = read_limits(settings)
    if not row["has_lambda"]:
        fit = fit_least_squares(outcome, equation.matrix, errors="robust", limits=limits)
    elif probit is None:
        return Fit().flagged("not_estimable", "lambda needs the plain default probit, which could not be fitted")
    else:
        fit = fit_heckman(outcome, equation.matrix, probit.design, probit.estimates, probit.covariance, limits)
        made_with |= {"sigma": fit.sigma, "rho": fit.rho}
    return replace(fit, settings=fit.settings | made_with)


def _corrected_errors(fits: dict[str, Fit]) -> pd.DataFrame:
    return concatenate(
        fit.corrected.assign(specification=name, robust_std_error=fit.corrected["term"].map(fit.std_errors))
        for name, fit in fits.items()
        if isinstance(fit, HeckmanFit)
    )


def _bias(fits: dict[str, Fit], specifications: pd.DataFrame) -> pd.DataFrame:
    with_lambda = specifications["has_lambda"].astype(bool)
    twins = specifications[~with_lambda].merge(
        specifications[with_lambda], on=["cost_share", "has_borrower_traits"], suffixes=("", "_corrected")
    )
    frames = []
    for plain, corrected in zip(twins["specification"], twins["specification_corrected"], strict=True):
        # One that fell back has no lambda after all.
        if fits[corrected].status in ("ok", "warning"):
            pair = {"estimate": fits[plain].estimates, "corrected_estimate": fits[corrected].estimates}
            both = pd.concat(pair, axis=1, join="inner").reset_index()
            bias = both["estimate"] - both["corrected_estimate"]
            frames.append(both.assign(specification=plain, corrected_specification=corrected, bias=bias))
    return concatenate(frames)
