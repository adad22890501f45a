"""Applicants, who is approved, who signs, and how frail each borrower is."""

import numpy as np
import pandas as pd

from lienhouse.demo.draws import N_MONTHS, first_days, happens, identifiers, linear_index, pick
from lienhouse.demo.truth import REGISTER, SELECTION

COLUMNS = [
    "application_id",
    "application_date",
    "is_approved",
    "lender_id",
    "country",
    "region",
    "age",
    "gender",
    "marital_status",
    "education",
    "employment",
    "monthly_income",
    "co_borrower_income",
]
_SECOND_APPLICATION_SHARE = 0.015


def simulate_applications(rng: np.random.Generator, n_loans: int) -> pd.DataFrame:
    """As many applications as it takes to sign `n_loans` contracts, in date order."""
    n = 2 * n_loans + 200
    # A few people apply twice on one day, for two loans on one property.
    applicant = (~happens(rng, _SECOND_APPLICATION_SHARE, n)).cumsum()
    people = _applicants(rng, n + 1).iloc[applicant].reset_index(drop=True)
    decided = _decide(rng, people.assign(applicant=applicant))
    last = np.flatnonzero(decided["has_contract"])[n_loans - 1]
    kept = decided.iloc[: last + 1].sort_values("application_date", kind="stable", ignore_index=True)
    return kept.assign(application_id=identifiers("A", np.arange(len(kept))))


def _applicants(rng: np.random.Generator, n: int) -> pd.DataFrame:
    # Lending dips in the bust and recovers in the boom.
    volume = np.interp(np.arange(N_MONTHS), [0, 30, 80, N_MONTHS], [1.3, 1.3, 0.7, 1.15])
    month = rng.choice(N_MONTHS, size=n, p=volume / volume.sum())
    region = pick(rng, REGISTER.region_shares, n)
    income = (rng.lognormal(7.5, 0.4, n) * 1.002**month).round()
    marital_status = pick(rng, {"married": 0.55, "single": 0.33, "divorced": 0.12}, n)
    is_joint = happens(rng, np.where(marital_status == "married", 0.5, 0.1), n)
    return pd.DataFrame(
        {
            "month": month,
            "application_date": first_days(month) + rng.integers(0, 14, n),
            "lender_id": pick(rng, REGISTER.lender_shares, n),
            "country": region.astype("U2"),
            "region": region,
            "age": (21 + 45 * rng.beta(2, 3.5, n)).astype(int),
            "gender": pick(rng, {"female": 0.48, "male": 0.52}, n),
            "marital_status": marital_status,
            "education": pick(rng, {"higher": 0.45, "secondary": 0.42, "primary": 0.13}, n),
            "employment": pick(rng, {"employee": 0.62, "public_sector": 0.22, "self_employed": 0.16}, n),
            "true_income": income,
            "monthly_income": np.where(happens(rng, 0.25, n), np.nan, income),
            "co_borrower_income": np.where(is_joint, (income * rng.lognormal(-0.3, 0.3, n)).round(), np.nan),
        }
    )


def risk_traits(applications: pd.DataFrame) -> pd.DataFrame:
    """The flags that `truth.Selection` names, from the columns of an applications file."""
    return pd.DataFrame(
        {
            "unverified_income": applications["monthly_income"].isna(),
            "higher_education": applications["education"] == "higher",
            "married": applications["marital_status"] == "married",
            "self_employed": applications["employment"] == "self_employed",
        }
    )


def _decide(rng: np.random.Generator, people: pd.DataFrame) -> pd.DataFrame:
    n = len(people)
    traits = risk_traits(people)
    leniency = people["lender_id"].map(dict(zip(REGISTER.lender_shares, SELECTION.lender_leniency, strict=True)))
    approval_error, own_error = rng.normal(size=(2, n))
    default_error = SELECTION.rho * approval_error + np.sqrt(1 - SELECTION.rho**2) * own_error
    approval_index = SELECTION.approval_intercept + linear_index(SELECTION.approval, traits) + leniency
    is_approved = approval_index + approval_error > 0
    return people.assign(
        is_approved=is_approved,
        has_contract=is_approved & happens(rng, SELECTION.contract_share, n),
        frailty=linear_index(SELECTION.default, traits) + default_error,
    )
