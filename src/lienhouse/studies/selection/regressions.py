"""The regressions of expected LGD, with and without Heckman's correction."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.design import build_design, read_terms
from lienhouse.estimators.heckman import LAMBDA, HeckmanFit, fit_heckman, fitted_rows
from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.estimators.normal import mills_ratio
from lienhouse.estimators.results import CONFIDENCE, INTERCEPT, Fit
from lienhouse.models import Settings
from lienhouse.studies.selection.correction import lambda_sensitivity, selection_bias
from lienhouse.studies.selection.jumps import fitted_line, measure_jumps
from lienhouse.studies.selection.records import (
    Drawn,
    annotate,
    concatenate,
    estimate_tables,
    ltv_cuts,
    read_limits,
)
from lienhouse.studies.selection.terms import SEED, Equation, columns_of, lay_out

KEY = ["lender_id", "loan_id"]
_INDEX_TOLERANCE = 1e-6
_NOT_SELECTION = (
    "lambda is no evidence of selection, as it loses its significance or its sign when the default probit's other "
    "regressors are added (see selection.lambda_sensitivity)"
)


@dataclass(frozen=True)
class FirstStep:
    """The plain default probit, on the defaulted loans."""

    design: pd.DataFrame
    estimates: pd.Series
    covariance: pd.DataFrame
    #: Term -> the column of the sample that it is made from.
    columns: dict[str, str] = field(default_factory=dict)

    def with_lambda(self, equation: Equation) -> pd.DataFrame:
        index = self.design @ self.estimates[self.design.columns] + self.estimates[INTERCEPT]
        return equation.matrix.assign(**{LAMBDA: mills_ratio(index.to_numpy())})

    def left_out_of(self, equation: Equation) -> dict[str, pd.DataFrame]:
        """The probit's terms for each variable that the equation does not use."""
        used = {column for term in equation.terms for column in columns_of(term)}
        return {
            column: self.design[[term for term, source in self.columns.items() if source == column]]
            for column in sorted(set(self.columns.values()) - used)
        }


def first_step(loans: pd.DataFrame, terms: pd.DataFrame, covariances: pd.DataFrame) -> FirstStep | None:
    """Rebuild the probit from its stored terms. None if it could not be fitted."""
    if terms.empty:
        return None
    slopes = read_terms(terms[terms["kind"] != INTERCEPT], SEED)
    design = build_design(loans, slopes, SEED).matrix
    estimates = terms.set_index("term")["estimate"]
    index = design.to_numpy() @ estimates[design.columns].to_numpy() + estimates[INTERCEPT]
    in_sql = loans["probit_index"].to_numpy(dtype=float)
    if not np.allclose(index, in_sql, rtol=0, atol=_INDEX_TOLERANCE, equal_nan=True):
        raise ArithmeticError("SQL and Python disagree on the default probit's index")
    covariance = covariances.pivot_table("covariance", "term", "other_term")
    return FirstStep(design, estimates, covariance, {term.term: term.column_name for term in slopes})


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
    frames: dict[str, list[pd.DataFrame]] = {"jumps": [], "lines": [], "lambda_sensitivity": [], "bias": []}
    twins: dict[tuple[float, bool], str] = {}
    limits = read_limits(settings)
    # Those without lambda go first, so that each one with it finds its twin.
    for row in specifications.sort_values("has_lambda", kind="stable").to_dict("records"):
        name, equation = row["specification"], equations[row["has_borrower_traits"]]
        at_cost = losses[losses["cost_share"] == row["cost_share"]]
        outcome = loans.rows[KEY].merge(at_cost, "left", on=KEY, validate="1:1")["elgd"]
        fit = _fit(row, outcome, equation, probit, settings)
        fits[name] = fit = annotate(fit, loans, settings, regression=equation)
        if not fit.is_usable:
            continue
        fitted = loans.rows[fitted_rows(fit, outcome, equation.matrix)]
        jumps = measure_jumps(fit, equation.terms, fitted, ltv_cuts(bands), limits)
        frames["jumps"].append(jumps.assign(specification=name))
        line = fitted_line(fit, equation.terms, fitted)
        frames["lines"].append(line.assign(specification=name, cost_share=row["cost_share"]))
        kind = (row["cost_share"], row["has_borrower_traits"])
        if not row["has_lambda"]:
            twins[kind] = name
        elif probit is not None and LAMBDA in fit.estimates:
            design = probit.with_lambda(equation)
            sensitivity = lambda_sensitivity(fit, outcome, design, probit.left_out_of(equation), limits)
            frames["lambda_sensitivity"].append(sensitivity.assign(specification=name))
            is_selection = bool(sensitivity["is_selection"][0])
            if not is_selection and sensitivity["p_value"][0] < 1 - CONFIDENCE:
                fits[name] = fit.flagged("warning", _NOT_SELECTION)
            if kind in twins:
                bias = selection_bias(fits[twins[kind]], fit, outcome, design)
                labels = {"specification": twins[kind], "corrected_specification": name, "is_selection": is_selection}
                frames["bias"].append(bias.assign(**labels))
    fits = {name: fits[name] for name in specifications["specification"]}
    tables = {name: concatenate(parts) for name, parts in frames.items()}
    return estimate_tables(fits) | tables | {"corrected_errors": _corrected_errors(fits)}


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
