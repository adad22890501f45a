"""Incidence, episodes and default rates in SQL, against the same rules written as plain loops."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from statsmodels.duration.survfunc import CumIncidenceRight

from support.register import make_register, month
from support.sandbox import Sandbox

SEEDS = st.integers(0, 10**6)


@pytest.fixture(scope="module")
def sandbox(small):
    return Sandbox(small)


def incidence(sandbox, first, end, outcome):
    spells = pd.DataFrame({"first_month": map(month, first), "end_month": map(month, end), "outcome": outcome})
    sandbox.fill(loan_spells=spells.assign(lender_id="A", contract_month=month(0)))
    return sandbox.run("incidence_steps", "incidence_curves").query("segment == 'all'").set_index("age_months")


def test_of_100_loans_50_prepay_and_then_10_default(sandbox):
    outcomes = ["repaid"] * 50 + ["default"] * 10 + ["censored"] * 40
    last = incidence(sandbox, [0] * 100, [1] * 50 + [2] * 50, outcomes).loc[2]
    found = last[["n_at_risk", "default_incidence", "repaid_incidence", "default_if_censored"]]
    assert list(found) == pytest.approx([50, 0.1, 0.5, 0.2])


@settings(max_examples=8)
@given(SEEDS)
def test_incidence_with_late_entry_matches_a_product_of_matrices(sandbox, seed):
    rng = np.random.default_rng(seed)
    first = rng.choice([0, 0, 3, 8, 15], 150)
    end, outcome = first + rng.integers(0, 20, 150), rng.choice(["default", "repaid", "sold", "censored"], 150)

    found = incidence(sandbox, first, end, outcome)

    shares = np.array([1.0, 0, 0])
    for age in range(end.max() + 1):
        at_risk = [
            (last, how)
            for seen, last, how in zip(first, end, outcome, strict=True)
            if seen < max(age, 1) and age <= last
        ]
        step = np.eye(3)
        step[0, 1:] = [at_risk.count((age, how)) / len(at_risk) for how in ("default", "repaid")]
        step[0, 0] -= step[0, 1:].sum()
        shares = shares @ step
        row = found.loc[age, ["n_at_risk", "default_incidence", "repaid_incidence"]]
        assert list(row) == pytest.approx([len(at_risk), *shares[1:]])


def test_incidence_without_late_entry_matches_statsmodels(sandbox):
    rng = np.random.default_rng(1)
    end, status = np.r_[rng.integers(1, 30, 300), 31], np.r_[rng.integers(0, 3, 300), 0]
    expected = CumIncidenceRight(end, status)
    found = incidence(sandbox, [0] * 301, end, np.array(["censored", "default", "repaid"])[status]).loc[expected.times]
    np.testing.assert_allclose(found[["default_incidence", "repaid_incidence"]].T, expected.cinc)


def test_a_vintage_too_young_for_an_age_is_null(sandbox):
    spells = pd.DataFrame({"contract_month": [month(0), month(12)], "first_month": [month(0), month(12)]})
    sandbox.fill(loan_spells=spells.assign(lender_id="A", end_month=month(18), outcome="censored"))
    young = sandbox.run("incidence_steps", "vintage_curves").query("vintage_year == 2016")
    assert list(young["default_incidence"].isna()) == [False] * 7 + [True] * 12
    assert young["reason"].iloc[-1] == "No loan has been followed at this age."


def episodes_of(rows):
    """[default month, reason, cure month] for each spell of one loan."""
    episodes, material_since, clean_since, is_forborne, is_blind = [], None, None, False, False
    for row in rows.itertuples():
        now, is_open = row.month.year * 12 + row.month.month, pd.isna(row.exit_reason)
        balance = next((each for each in (row.balance or np.nan, row.previous_balance) if pd.notna(each)), 0)
        is_known = is_open and pd.notna(row.overdue_amount)
        is_material = is_known and row.overdue_amount > max(100, 0.01 * balance)
        if is_material and material_since is None:
            gap = np.inf if pd.isna(row.previous_month) else 30 * round((row.month - row.previous_month).days / 30.4)
            material_since = 30 * now - min(30 if pd.isna(row.days_past_due) else row.days_past_due, gap)
        elif is_known and not is_material:
            material_since = None
        is_doubtful = is_open and row.is_unlikely_to_pay
        is_blind = not is_known and (is_blind or is_doubtful or row.exit_reason == "liquidated")
        is_clean = is_open and not is_doubtful and (not is_material if is_known else is_blind)
        triggers = {
            "material_arrears": is_material and 30 * now - material_since > 90,
            "unlikely_to_pay": is_doubtful,
            "liquidated": row.exit_reason == "liquidated",
        }
        reason = next((name for name, holds in triggers.items() if holds), None)
        was_forborne, is_forborne = is_forborne, row.is_forborne or (is_forborne and not reason)
        days = row.days_past_due
        is_late, has_missed = (
            (days > 0, days >= 30) if pd.notna(days) else (row.overdue_amount > 0, row.overdue_amount > 100)
        )
        if not is_clean or (is_forborne and has_missed):
            clean_since = None
        elif not clean_since or (is_forborne and not was_forborne):
            clean_since = now
        is_in_default = episodes and episodes[-1][2] is None
        if reason and not is_in_default:
            episodes.append([row.month, reason, None])
        elif is_in_default and clean_since and now - clean_since >= (12 if is_forborne else 3):
            episodes[-1][2] = None if is_forborne and is_late else row.month
    return episodes


@settings(max_examples=6)
@given(SEEDS)
@example(417)  # two reports in a row with no status
def test_eba_episodes_in_any_row_order(sandbox, seed):
    rng, register = np.random.default_rng(seed), make_register(seed, n_loans=60, n_months=48)
    rows = register["snapshots"].sample(frac=1, random_state=0)
    rows = rows.assign(is_forborne=rng.random(len(rows)) < 0.05, is_unlikely_to_pay=rng.random(len(rows)) < 0.01)
    sandbox.fill(input_loans=register["loans"], input_snapshots=rows)
    observations = sandbox.run("mortgages", "loan_observations")

    found = sandbox.run("eba_reports", "eba_months", "default_spells", "eba_episodes")

    expected = [(loan, *each) for loan, rows in observations.groupby("loan_id") for each in episodes_of(rows)]
    columns = found.sort_values(["loan_id", "episode"])[["loan_id", "default_month", "reason", "cure_month"]]
    assert list(columns.astype(object).where(columns.notna(), None).itertuples(index=False, name=None)) == expected
    assert found["episode"].max() > 1


def test_default_rates_match_counting_each_months_loans(small):
    with small.connect(private=True) as con:
        spells = con.sql("from steps.loan_spells").df()
    rates = small.query("from validation.monthly_rates where default_rate_12m is not null")
    assert len(rates) == 3 * 12
    for row in rates.itertuples():
        book = spells[(spells["lender_id"] == row.lender_id) & (spells["first_month"] <= row.month)]
        book = book[
            (book["end_month"] > row.month) | ((book["end_month"] == row.month) & (book["outcome"] == "censored"))
        ]
        defaults = (book["outcome"] == "default") & (book["end_month"] <= row.month + pd.DateOffset(years=1))
        assert (row.n_at_risk, row.n_defaults_12m) == (len(book), defaults.sum())
