"""The terms of each mortgage, as at origination."""

import numpy as np
import pandas as pd

from lienhouse.demo.draws import annuity, happens, identifiers, pick
from lienhouse.demo.economy import Economy, look_up
from lienhouse.demo.truth import REGISTER

_PURPOSES = {"purchase": 0.66, "refinance": 0.15, "cash_out": 0.11, "construction": 0.05, "other": 0.03}
_PROPERTY_TYPES = {"house": 0.6, "condominium": 0.28, "multi_unit": 0.06, "manufactured": 0.04, "other": 0.02}
_TERMS = {120: 0.03, 180: 0.07, 240: 0.17, 300: 0.2, 360: 0.35, 480: 0.18}
_BALLOON_SCHEDULE_MONTHS = 480


def simulate_mortgages(rng: np.random.Generator, applications: pd.DataFrame, economy: Economy) -> pd.DataFrame:
    contracts = applications[applications["has_contract"]].reset_index(drop=True)
    number, _ = pd.factorize(contracts["applicant"])
    properties = _properties(rng, contracts.drop_duplicates("applicant"))
    loans = pd.concat([contracts, properties.iloc[number].reset_index(drop=True)], axis=1)
    # Loans on one property split its financing, the first taking the largest part.
    part = 0.4 ** loans.groupby("applicant").cumcount()
    share = part / part.groupby(number).transform("sum")
    loans = loans.assign(
        loan_id=identifiers("M", np.arange(len(loans))),
        borrower_id=identifiers("B", number),
        property_id=identifiers("P", number),
        product="mortgage",
        borrower_age=loans["age"],
        annual_income=12 * (loans["monthly_income"] + loans["co_borrower_income"].fillna(0)),
        original_amount=_split(loans["financed"], share, number),
    )
    return _with_terms(rng, loans, economy)


def joint_borrowers(rng: np.random.Generator, loans: pd.DataFrame) -> pd.DataFrame:
    joint = loans[loans["co_borrower_income"].notna()]
    first = joint[["lender_id", "loan_id", "borrower_id", "borrower_age"]].assign(borrower_order=1)
    number, people = pd.factorize(first["borrower_id"])
    second = first.assign(
        borrower_id="C" + first["borrower_id"].str[1:],
        borrower_age=(first["borrower_age"] + rng.integers(-6, 5, len(people))[number]).clip(lower=18),
        borrower_order=2,
    )
    return pd.concat([first, second]).sort_values(["loan_id", "borrower_order"], ignore_index=True)


def _split(financed: pd.Series, share: pd.Series, number: np.ndarray) -> pd.Series:
    """Whole amounts that sum exactly to the financing, so that an LTV of 100 stays 100."""
    running = (financed * share.groupby(number).cumsum()).round()
    return running - running.groupby(number).shift(fill_value=0)


def _properties(rng: np.random.Generator, owners: pd.DataFrame) -> pd.DataFrame:
    n = len(owners)
    yearly_income = 12 * (owners["true_income"] + owners["co_borrower_income"].fillna(0)).to_numpy()
    value = (yearly_income * rng.lognormal(1.5, 0.35, n)).round(-3)
    return pd.DataFrame(
        {
            "origination_date": owners["application_date"].to_numpy() + rng.integers(1, 14, n).astype("m8[D]"),
            "property_value": value,
            "financed": (value * _ltvs(rng, owners["lender_id"])).round(),
            "purpose": pick(rng, _PURPOSES, n),
            "property_type": pick(rng, _PROPERTY_TYPES, n),
            "buyer_type": pick(rng, {"other": 0.5, "first_time": 0.3, "buy_to_let": 0.2}, n),
        }
    )


def _ltvs(rng: np.random.Generator, lenders: pd.Series) -> np.ndarray:
    n = len(lenders)
    ltv = 0.1 + 0.895 * rng.beta(2.2, 1.3, n)
    for cut in REGISTER.ltv_cuts:
        trims_the_loan = (ltv > cut) & (ltv <= cut + 0.05) & happens(rng, 0.5, n)
        ltv = np.where(trims_the_loan, cut - rng.uniform(0.0005, 0.01, n), ltv)
    ltv = np.where(happens(rng, 0.12, n), 1.005 + 0.8 * rng.beta(0.9, 2.6, n), ltv)
    at_100 = np.where(
        lenders.isin(REGISTER.ltv_100_lenders),
        REGISTER.ltv_100_share_at_those,
        REGISTER.ltv_100_share_elsewhere,
    )
    return np.where(happens(rng, at_100, n), 1.0, ltv)


def _with_terms(rng: np.random.Generator, loans: pd.DataFrame, economy: Economy) -> pd.DataFrame:
    n = len(loans)
    amount = loans["original_amount"].to_numpy()
    term = pick(rng, _TERMS, n)
    rate_type = pick(rng, {"fixed": 0.3, "tracker": 0.4, "variable": 0.3}, n)
    repayment = pick(rng, {"annuity": 0.91, "interest_only": 0.06, "balloon": 0.03}, n)
    is_balloon = (repayment == "balloon") & (term < _BALLOON_SCHEDULE_MONTHS)
    is_interest_only = repayment == "interest_only"
    swap = look_up(economy, "swap_2y_pct", loans["country"], loans["origination_date"].to_numpy())
    rate = (swap + rng.gamma(9, 0.3, n)).clip(0.75).round(2)
    instalment = annuity(amount, rate, np.where(is_balloon, _BALLOON_SCHEDULE_MONTHS, term))
    fixed_period = pick(rng, {12: 0.5, 24: 0.25, 36: 0.15, 60: 0.1}, n)
    return loans.assign(
        term_months=term,
        interest_rate_pct=rate,
        instalment=np.where(is_interest_only, amount * rate / 1200, instalment).round(2),
        rate_type=rate_type,
        fixed_period_months=pd.Series(fixed_period, dtype="Int64").where(rate_type == "variable"),
        credit_score=rng.normal(700, 50, n).clip(450, 850).astype(int),
        has_other_guarantee=happens(rng, 0.18, n),
        has_second_lien=happens(rng, 0.07, n),
        is_low_documentation=loans["monthly_income"].isna() & happens(rng, 0.7, n),
        is_interest_only=is_interest_only,
        is_balloon=is_balloon,
    )
