"""The panel's SQL against the same rules written as a plain loop over each loan's rows."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.register import make_register
from support.sandbox import Sandbox


@pytest.fixture(scope="module")
def sandbox(small):
    return Sandbox(small)


def walk(loan, rows):
    """One loan's states by month, and its (month, exposure) under each definition."""
    rate = loan.interest_rate_pct / 1200
    instalment = loan.original_amount * rate / (1 - (1 + rate) ** -loan.term_months)
    states, defaults, exposure, run, previous = {}, {}, None, 0, None
    for row in rows.itertuples():
        days = None if pd.isna(row.days_past_due) else row.days_past_due
        is_liquidated = row.exit_reason == "liquidated"
        exposure = row.balance if row.balance > 0 else exposure
        overdue = row.overdue_amount
        if math.isnan(overdue) and days is not None:
            overdue = math.ceil(days / 30) * instalment
        follows = previous is not None and row.month == previous + pd.DateOffset(months=1)
        run, previous = ((run + 1 if follows else 1) if overdue > 0 else 0), row.month

        if not is_liquidated and (days is None or row.exit_reason in ("repaid", "sold")):
            states[row.month] = None
        elif is_liquidated or days >= 360 or "default" in states.values():
            states[row.month] = "default"
        else:
            states[row.month] = "impaired" if days >= 90 else "performing"

        for limit in (90, 180, 360):
            if is_liquidated or (days or 0) >= limit:
                defaults.setdefault(f"dpd_{limit}", (row.month, exposure))
        if run >= 3 and exposure and overdue >= 0.02 * exposure:
            defaults.setdefault("overdue_3m_2pct", (row.month, exposure))
    return states, defaults


def or_none(value):
    return None if pd.isna(value) else value


@settings(max_examples=8)
@given(seed=st.integers(0, 10**6))
def test_states_and_defaults_in_any_row_order(sandbox, seed):
    register = make_register(seed, n_loans=60)
    sandbox.fill(input_loans=register["loans"], input_snapshots=register["snapshots"].sample(frac=1, random_state=0))
    observations = sandbox.run("mortgages", "loan_observations")
    events = sandbox.run("default_events")

    expected_states, expected_defaults = {}, {}
    for loan in register["loans"].query("product == 'mortgage'").itertuples():
        states, defaults = walk(loan, register["snapshots"].query("loan_id == @loan.loan_id"))
        expected_states |= {(loan.loan_id, month): state for month, state in states.items()}
        expected_defaults |= {(loan.loan_id, name): found for name, found in defaults.items()}

    assert {(row.loan_id, row.month): or_none(row.state) for row in observations.itertuples()} == expected_states
    assert {
        (row.loan_id, row.definition): (row.default_month, or_none(row.exposure)) for row in events.itertuples()
    } == expected_defaults
    assert expected_defaults


@settings(max_examples=8)
@given(seed=st.integers(0, 10**6), holes=st.sets(st.integers(1, 68), max_size=2))
def test_price_history_matches_pandas_around_holes(sandbox, seed, holes):
    quarters = pd.date_range("2000-01-01", periods=70, freq="QS")
    index = pd.Series(100 * np.exp(np.random.default_rng(seed).normal(0, 0.03, 70).cumsum()), quarters)
    index.iloc[list(holes)] = np.nan
    given_rows = index.dropna().rename_axis("quarter").rename("index_value").reset_index()
    sandbox.fill(price_indices=given_rows.assign(geo="PT", basis="nominal", is_yearly=False, is_derived=False))

    found = sandbox.run("house_price_history")

    growth = (index / index.shift()) ** 4 - 1
    np.testing.assert_allclose(found["hpa_q8"], growth.shift(8))
    np.testing.assert_allclose(found["hpa_lag2"], (index / index.shift(4) - 1).shift(8))
    np.testing.assert_allclose(found["volatility_10y"], growth.rolling(40).std())
