"""A household survey of XA with each household's loans, and the banks that hold those loans."""

import numpy as np
import pandas as pd
from scipy.special import expit

from lienhouse.demo.draws import annuity, happens, identifiers, pick
from lienhouse.demo.truth import CONSUMER_ARREARS, MORTGAGE_ARREARS, REGISTER, Arrears

_HOUSEHOLDS_IN_XA = 4_100_000
_SURVEY_YEAR = 2019
_LOANS = {
    # kind: log of balance over income, rate in percent, months left, share floating
    "mortgage": (0.65, (1.0, 3.5), (120, 420), 0.85),
    "consumer": (-1.7, (5.0, 12.0), (30, 84), 0.3),
}


def simulate_survey(rng: np.random.Generator, n: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Households and their loans."""
    households = _households(rng, n)
    has_mortgage = households["tenure"] == "mortgage"
    has_consumer_loan = happens(rng, np.where(has_mortgage, 0.4, 0.25), n)
    loans = pd.concat(
        [
            _loans(rng, households[has_mortgage], "mortgage"),
            _loans(rng, households[has_consumer_loan], "consumer"),
        ]
    )
    payment = loans["annual_principal"] + loans["balance"] * loans["interest_rate_pct"] / 100
    debt_service = payment.groupby(level=0).sum().reindex(households.index, fill_value=0)
    committed = debt_service + households[["food", "utilities", "rent"]].sum(axis=1)
    left = (households["disposable_income"] - committed).clip(lower=0.1 * households["gross_income"])
    households["other_consumption"] = (left * rng.lognormal(-0.15, 0.3, n)).round()
    dsecti = (committed / households["gross_income"]).to_numpy()
    tercile = _terciles(households)
    households["in_mortgage_arrears"] = has_mortgage & _in_arrears(rng, MORTGAGE_ARREARS, dsecti, tercile)
    households["in_consumer_arrears"] = has_consumer_loan & _in_arrears(rng, CONSUMER_ARREARS, dsecti, tercile)
    return households, loans.sort_index(kind="stable").reset_index(drop=True)


def simulate_banks(
    rng: np.random.Generator, households: pd.DataFrame, loans: pd.DataFrame, live: pd.Series
) -> pd.DataFrame:
    """The register's lenders. Each holds its `live` mortgages, and consumer credit in about the survey's proportion."""
    weight = loans["household_id"].map(households.set_index("household_id")["weight"])
    debt = (loans["balance"] * weight).groupby(loans["kind"]).sum()
    shares = np.array(list(REGISTER.lender_shares.values()))
    n = len(shares)
    mortgages = live.reindex(list(REGISTER.lender_shares), fill_value=0).to_numpy()
    consumer = mortgages.sum() * debt["consumer"] / debt["mortgage"] * rng.dirichlet(200 * shares)
    risk_weighted = (mortgages + consumer) * rng.uniform(0.9, 1.8, n)
    reports_own = np.arange(n) % 2 == 0
    return pd.DataFrame(
        {
            "bank_id": list(REGISTER.lender_shares),
            "mortgage_exposure": mortgages.round(),
            "consumer_exposure": consumer.round(-3),
            "risk_weighted_assets": risk_weighted.round(),
            "cet1": (risk_weighted * rng.uniform(0.12, 0.18, n)).round(),
            "mortgage_pd_pct": np.where(reports_own, rng.uniform(1.5, 4, n).round(2), np.nan),
            "consumer_pd_pct": np.where(reports_own, rng.uniform(3, 6, n).round(2), np.nan),
            "mortgage_lgd_pct": np.where(reports_own, rng.uniform(15, 25, n).round(1), np.nan),
            "consumer_lgd_pct": np.where(reports_own, rng.uniform(40, 60, n).round(1), np.nan),
            "capital_approach": np.where(reports_own, "irb", "standardised"),
            "pre_provision_profit": (risk_weighted * rng.uniform(0.005, 0.015, n)).round(),
        }
    )


def _households(rng: np.random.Generator, n: int) -> pd.DataFrame:
    adults = pick(rng, {1: 0.28, 2: 0.55, 3: 0.17}, n)
    children = pick(rng, {0: 0.62, 1: 0.22, 2: 0.16}, n)
    tenure = pick(rng, {"mortgage": 0.38, "owner": 0.38, "renter": 0.24}, n)
    size = 0.5 + 0.5 * adults + 0.3 * children
    affluence = rng.lognormal(np.where(tenure == "mortgage", 0.15, -0.1), 0.55)
    income = (14_000 * size * affluence).round()
    # The survey oversamples the rich, so an unweighted answer is visibly wrong.
    weight = rng.lognormal(0, 0.25, n) * affluence**-0.3

    def spending(typical: float, income_elasticity: float) -> np.ndarray:
        return (typical * size * affluence**income_elasticity * rng.lognormal(0, 0.3, n)).round()

    return pd.DataFrame(
        {
            "household_id": identifiers("H", np.arange(n)),
            "weight": (weight * _HOUSEHOLDS_IN_XA / weight.sum()).round(4),
            "gross_income": income,
            "disposable_income": (income * (0.82 * affluence**-0.12).clip(0.5, 0.98)).round(),
            "country": "XA",
            "survey_year": _SURVEY_YEAR,
            "adults": adults,
            "children": children,
            "tenure": tenure,
            "food": spending(3_200, 0.4),
            "utilities": spending(1_150, 0.3),
            "rent": spending(2_400, 0.5) * (tenure == "renter"),
        }
    )


def _loans(rng: np.random.Generator, borrowers: pd.DataFrame, kind: str) -> pd.DataFrame:
    n = len(borrowers)
    log_multiple, rates, months_left, floating_share = _LOANS[kind]
    income = borrowers["gross_income"].to_numpy()
    balance = (income * (income / 25_000) ** -0.25 * rng.lognormal(log_multiple, 0.55, n)).round()
    rate = rng.uniform(*rates, n).round(2)
    payment = 12 * annuity(balance, rate, rng.integers(*months_left, n))
    return borrowers[["household_id"]].assign(
        loan_id=kind[0].upper() + borrowers["household_id"].str[1:],
        kind=kind,
        balance=balance,
        annual_principal=(payment - balance * rate / 100).round(),
        interest_rate_pct=rate,
        is_floating=happens(rng, floating_share, n),
        original_amount=(balance * rng.uniform(1.05, 1.8, n)).round(),
        benchmark_at_origination_pct=(rng.gamma(1.2, 1.2, n) - 0.5).round(2),
        is_main_residence=happens(rng, 0.92, n) & (kind == "mortgage"),
    )


def _terciles(households: pd.DataFrame) -> np.ndarray:
    size = 0.5 + 0.5 * households["adults"] + 0.3 * households["children"]
    weight = households["weight"].iloc[np.argsort(households["gross_income"] / size, kind="stable")]
    rank = (weight.cumsum() - weight / 2) / weight.sum()
    return (3 * rank).sort_index().to_numpy().astype(int)


def _in_arrears(rng: np.random.Generator, truth: Arrears, dsecti: np.ndarray, tercile: np.ndarray) -> np.ndarray:
    log_odds = truth.intercept + truth.vulnerable * (dsecti >= truth.cut_off)
    return happens(rng, expit(log_odds + np.array(truth.tercile_effects)[tercile]), len(dsecti))
