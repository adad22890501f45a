"""The probability of default, alone and jointly with approval."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.design import build_design
from lienhouse.estimators.joint_probit import RHO, JointFit, fit_joint_probit
from lienhouse.estimators.probit import fit_probit
from lienhouse.estimators.results import INTERCEPT, Fit
from lienhouse.models import Settings
from lienhouse.studies.selection.records import (
    AnyFit,
    Drawn,
    annotate,
    concatenate,
    estimate_tables,
    read_limits,
)
from lienhouse.studies.selection.terms import SEED, Equation, columns_of, lay_out

PLAIN, JOINT = "default", "default_with_selection"
AGE = "loan_age_months"


def fit_probits(loans: Drawn, applications: Drawn, seed: pd.DataFrame, settings: Settings) -> dict[str, pd.DataFrame]:
    """Fit the default probit alone and with approval. PD comes from the second if it is usable."""
    default = lay_out(loans.rows, seed, ["default"], settings["selection_max_categories"])
    approval = lay_out(applications.rows, seed, ["approval"], settings["selection_max_categories"])
    _refuse_age_interactions(default)

    plain = fit_probit(loans.rows["is_defaulted"].astype(float), default.matrix, read_limits(settings))
    plain = _judge_age(annotate(plain, loans, settings, default=default), default, loans, settings)
    joint = _fit_joint(loans.rows, applications.rows, default, approval, settings)
    joint = annotate(joint, applications, settings, default=default, approval=approval)
    joint = _judge_age(joint, default, loans, settings)
    if plain.is_usable and not joint.is_usable:
        joint = joint.flagged(joint.status, "PD comes from the plain probit, without the approval step")

    fits = {PLAIN: plain, JOINT: joint}
    gives_pd = JOINT if joint.is_usable else PLAIN
    terms = (
        _terms(fit, default).assign(specification=name, gives_pd=name == gives_pd)
        for name, fit in fits.items()
        if fit.is_usable
    )
    covariances = plain.covariance.rename_axis(index="term").reset_index()
    return estimate_tables(fits) | {
        "terms": concatenate(terms),
        "covariances": covariances.melt("term", var_name="other_term", value_name="covariance"),
        "correlation": _correlation(joint),
    }


def _refuse_age_interactions(default: Equation) -> None:
    for term in default.terms:
        if term.times and AGE in columns_of(term):
            raise InputError(
                f"{SEED}, term {term.term!r}: the default block cannot multiply {AGE} by a column, "
                "because the monthly weights need one age profile for all loans."
            )


def _fit_joint(
    loans: pd.DataFrame, applications: pd.DataFrame, default: Equation, approval: Equation, settings: Settings
) -> JointFit:
    if applications.empty:
        return JointFit().flagged("not_estimable", "there are no applications")
    contracts = applications[applications["loan_id"].notna()]
    keys = pd.MultiIndex.from_frame(loans[["lender_id", "loan_id"]])
    positions = keys.get_indexer(pd.MultiIndex.from_frame(contracts[["loan_lender_id", "loan_id"]]))
    if (positions < 0).any():
        raise ValueError("an application was drawn without its loan")
    if contracts.empty:
        reason = "no loan with a known outcome has the application_id of an approved application"
        return JointFit().flagged("not_estimable", reason)

    shared_columns = {column for term in default.terms for column in columns_of(term)}
    limits = read_limits(settings)
    fit = fit_joint_probit(
        applications["is_approved"].astype(float),
        approval.matrix,
        loans["is_defaulted"].iloc[positions].astype(float).set_axis(contracts.index),
        default.matrix.iloc[positions].set_axis(contracts.index),
        own_terms=[term.term for term in approval.terms if columns_of(term) - shared_columns],
        max_correlation=settings["selection_max_correlation"],
        limits=limits,
    )
    n_left_out = len(loans) - len(contracts)
    if fit.is_usable and n_left_out > limits.max_missing_share * len(loans):
        reason = f"{n_left_out} of {len(loans)} loans have no approved application of their own and are left out"
        return fit.flagged("warning", reason)
    return fit


def _judge_age(fit: AnyFit, default: Equation, loans: Drawn, settings: Settings) -> AnyFit:
    if not fit.is_usable:
        return fit
    first_month = settings["selection_missed_instalments"] + 1
    ages = pd.DataFrame({AGE: np.arange(first_month, max(loans.rows[AGE].max(), first_month + 1) + 1)})
    terms = [term for term in default.terms if term.column_name == AGE and term.term in fit.estimates]
    profile = build_design(ages, terms, SEED).matrix
    if (np.diff(profile.to_numpy() @ fit.estimates[profile.columns].to_numpy()) > 0).any():
        return fit
    return fit.flagged("warning", f"PD does not rise with age, so all the weight falls on month {first_month}")


def _terms(fit: Fit, default: Equation) -> pd.DataFrame:
    intercept = {"term": INTERCEPT, "kind": INTERCEPT}
    terms = pd.DataFrame([intercept, *(asdict(term) for term in default.terms if term.term in fit.estimates)])
    terms = terms.reindex(columns=["term", "column_name", "kind", "level", "times"])
    return terms.assign(
        cut=pd.to_numeric(terms["level"].where(terms["kind"] != "level"), errors="coerce"),
        estimate=terms["term"].map(fit.estimates),
    )


def _correlation(joint: JointFit) -> pd.DataFrame:
    rho = joint.coefficients.set_index("term").reindex([RHO]).rename(columns={"estimate": RHO})
    return rho.assign(
        specification=JOINT,
        lr_statistic=joint.lr_statistic,
        lr_p_value=joint.lr_p_value,
        status=joint.status,
        reason=joint.reason,
    )
