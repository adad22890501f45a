"""Made-up books, economies and histories for the projection."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import expit

from lienhouse.projection import assumed_model
from lienhouse.projection.model import Equation
from lienhouse.projection.specification import read_specification

NOW = pd.Timestamp("2025-12-01")
LOAN = {
    "loan_id": "1",
    "country": "US",
    "month": NOW,
    "contract_month": pd.Timestamp("2021-12-01"),
    "original_amount": 200_000.0,
    "balance": 185_000.0,
    "collateral_value": 220_000.0,
    "term_months": 360,
    "interest_rate": 0.05,
    "credit_score": 700,
}


def loans_like(**columns):
    """The one loan, with some columns changed. A list gives several loans."""
    n = max((len(each) for each in columns.values() if isinstance(each, list | np.ndarray)), default=1)
    return pd.DataFrame(LOAN | {"loan_id": np.arange(n).astype(str)} | columns, index=range(n))


def random_book(n, seed=0, states=(0.9, 0.03, 0.025, 0.015, 0.03), longest_term=360):
    rng = np.random.default_rng(seed)
    term = rng.choice([longest_term // 2, longest_term * 2 // 3, longest_term], n, p=[0.1, 0.15, 0.75])
    age, amount = np.minimum(rng.exponential(60, n).astype(int), term + 5), rng.lognormal(12, 0.5, n).round()
    state = rng.choice(["current", "cured", "late_30", "late_60", "default"], n, p=states)
    return loans_like(
        lender_id=rng.choice(list("ABCDE"), n),
        place=rng.choice(["US-CA", "US-FL", "US-NY", "US-TX"], n),
        contract_month=(np.datetime64(NOW, "M") - age).astype("datetime64[s]"),
        original_amount=amount,
        balance=(amount * np.maximum(1 - (age / term) ** 1.7, 0.05)).round(2),
        collateral_value=amount / rng.uniform(0.4, 1.15, n),
        term_months=term,
        interest_rate=rng.normal(0.05, 0.01, n).round(4),
        rate_type=rng.choice(["fixed", "variable"], n, p=[0.7, 0.3]),
        fixed_period_months=rng.choice([np.nan, 24, 60], n, p=[0.7, 0.15, 0.15]),
        is_interest_only=rng.random(n) < 0.05,
        credit_score=rng.normal(710, 55, n).clip(400, 850).round(),
        debt_service_to_income_pct=rng.uniform(15, 50, n),
        prior_liens=np.where(rng.random(n) < 0.1, amount / 4, np.nan),
        insured_share_pct=np.where(rng.random(n) < 0.2, 25, np.nan),
        has_arrears_status=(state != "current") | (rng.random(n) < 0.9),
        state=state,
        months_in_default=np.where(state == "default", rng.integers(0, 70, n), 0),
    )


def series(months, scenario=None, **values):
    frames = [
        pd.DataFrame({"series": name, "geo": "US", "month": months, "value": each}) for name, each in values.items()
    ]
    return pd.concat(frames, ignore_index=True).assign(**{"scenario": scenario} if scenario else {})


def calm_history(growth=0.0):
    months = pd.date_range(end=NOW, periods=400, freq="MS")
    prices = 100 * (1 + growth) ** (np.arange(-399, 1) / 12)
    return series(months, hpi_nominal=prices, unemployment_pct=5.5, mortgage_rate_pct=5.0)


def scenario(name="s", price_fall=0.0, unemployment_rise=0.0, rate_rise=0.0, growth=0.0):
    """The shock builds up over three years, and stays."""
    months = np.arange(481)
    ramp = np.minimum(months / 36, 1)
    return series(
        pd.date_range(NOW, periods=481, freq="MS"),
        name,
        hpi_nominal=100 * (1 - price_fall) ** ramp * (1 + growth) ** (months / 12),
        unemployment_pct=5.5 + unemployment_rise * ramp,
        mortgage_rate_pct=5.0 + rate_rise * ramp,
    )


def rich_model(with_severity=True):
    """The priors, with an effect in every term that moves, a last shock, and perhaps a severity equation."""
    model = assumed_model(loans=loans_like())
    equations = dict(model.equations)
    if with_severity:
        priors = read_specification().terms["severity"]
        terms = (each.term for each in priors if each.term.kind == "number")
        equations["severity"] = Equation({"severity": -0.6}, tuple(terms))
    signs = {each.term.name: each.sign for each in read_specification().terms["default"]}
    for name, equation in equations.items():
        side = -1 if name in ("repay", "catch_up", "cure") else 1
        extra = {"price_growth": side * signs["price_growth"] * 0.02, "age_to_12": 0.03, "end_of_fixed_period": 0.8}
        equations[name] = replace(
            equation,
            terms=tuple(replace(term, estimate=extra.get(term.name, term.estimate)) for term in equation.terms),
            effects={"lender_id": {"A": 0.2}},
            latest_shock=0.15,
            latest_month=f"{NOW:%Y-%m-%d}",
        )
    return replace(model, equations=equations)


def plain_steps(rng, n_loans, n_quarters, effects, level=-5.5, shock_sd=0.0, swing=2.0):
    """Monthly steps with no arrears status, each from a new loan, and the economy. `effects` are the true log-odds."""
    months = pd.date_range(end=NOW, periods=3 * n_quarters, freq="MS")
    unemployment = 6 + swing * np.sin(np.arange(len(months)) / 14 + rng.uniform(0, 6))
    shocks = np.zeros(n_quarters + 1)
    for quarter in range(n_quarters + 1):
        innovation = rng.normal(0, shock_sd)
        shocks[quarter] = 0.85 * shocks[quarter - 1] + innovation * (1 - 0.85**2) ** 0.5 if quarter else innovation
    at, score, ltv = rng.integers(len(months), size=n_loans), rng.normal(700, 45, n_loans), rng.uniform(30, 79, n_loans)
    index = level + effects["credit_score"] * (score - 720) + effects["ltv_to_79"] * (ltv - 75)
    index += effects["unemployment"] * (unemployment[at] - 5.5) + shocks[(at + 1) // 3]
    steps = loans_like(
        month=months[at].to_numpy(),
        end_month=(months + pd.DateOffset(months=1))[at].to_numpy(),
        contract_month=pd.Timestamp("1990-01-01"),
        term_months=600,
        balance=2200 * ltv,
        credit_score=score,
        from_state="performing",
        to_state=np.where(rng.random(n_loans) < expit(index), "default", "performing"),
    )
    return steps, series(months, unemployment_pct=unemployment)


def chain_steps(rng, matrix, n_loans, n_months):
    """One step of some months for each loan, along a monthly matrix over current, 30, 60, default and repaid."""
    states = np.array(["current", "late_30", "late_60", "default", "repaid"])
    first = rng.choice(3, n_loans, p=[0.6, 0.25, 0.15])
    last = (rng.random(n_loans)[:, None] > np.linalg.matrix_power(matrix, n_months).cumsum(axis=1)[first]).sum(axis=1)
    month = NOW - pd.DateOffset(months=n_months)
    return loans_like(month=month, end_month=NOW, from_state=states[first], to_state=states[last])
