"""One build on a made-up book with every kind of thin cell, a user's seeds, and ageing vintages."""

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import expm

from support.markov import THREE
from support.migration import assert_losses_match_scipy

MONTHS = pd.date_range("2019-12-01", periods=13, freq="MS")
# Lender: loans, intensities, months reported.
LENDERS = {
    "large": (1200, [0.03, 0.10, 0.10], slice(None)),
    "no cures": (150, [0.03, 0, 0.10], slice(None)),
    "all": (150, [0.03, 0.10, 0], slice(None)),
    "one snapshot": (20, [0.03, 0.10, 0.10], slice(-1, None)),
    "quarterly": (600, [0.03, 0.10, 0.10], slice(None, None, 3)),
}


def write_book(folder):
    rng, loans, snapshots = np.random.default_rng(1), [], []
    for lender, (size, intensities, reported) in LENDERS.items():
        ids, states = [f"L{number}" for number in range(size)], [np.zeros(size, int)]
        steps = expm(THREE.generator(np.array(intensities))).cumsum(axis=1)
        for _ in MONTHS[1:]:
            states.append((rng.random((size, 1)) > steps[states[-1], :2]).sum(axis=1))
        loans.append(pd.DataFrame({"lender_id": lender, "loan_id": ids, "buyer_type": "other"}))
        for month, state in zip(MONTHS[reported], states[reported], strict=True):
            days = np.array([0, 120, 400])[state]
            snapshots.append(pd.DataFrame({"lender_id": lender, "loan_id": ids, "month": month, "days_past_due": days}))
    loans = pd.concat(loans, ignore_index=True).assign(country="XA", original_amount=100_000, property_value=110_000)
    loans["origination_date"] = rng.choice(pd.date_range("2015-01-01", "2019-06-01", freq="MS"), len(loans))
    snapshots = pd.concat(snapshots, ignore_index=True).assign(balance=90_000.0)

    loans.loc[:9, "buyer_type"], loans.loc[10:19, "buyer_type"] = "buy_to_let", None
    new_loan, new_row = (
        rows["lender_id"].eq("one snapshot") * rows["loan_id"].astype(object) for rows in (loans, snapshots)
    )
    loans.loc[new_loan == "L0", "property_value"], loans.loc[new_loan == "L1", "country"] = np.nan, "XB"
    snapshots.loc[new_row == "L2", "days_past_due"], snapshots.loc[new_row == "L3", "balance"] = np.nan, np.nan

    quarters = pd.date_range("2015-01-01", "2020-10-01", freq="QS")
    files = {
        "loans/loans.csv": loans,
        "snapshots/snapshots.csv": snapshots.astype({"days_past_due": "Int64"}),
        "macro/prices.csv": pd.DataFrame({"series": "hpi_nominal", "geo": "XA", "period": quarters, "value": 100}),
        "assumptions/migration_costs.csv": pd.DataFrame({"buyer_type": [None], "region": None, "cost_share": 0.1}),
    }
    for name, rows in files.items():
        (folder / name).parent.mkdir()
        rows.to_csv(folder / name, index=False)


@pytest.fixture(scope="module")
def book(build_once):
    settings = "{migration_ages_vintage: true, migration_bootstrap_draws: 500}"
    selection = ["+path:models/studies/migration", "+check_migration_estimates"]
    return build_once("migration_thin", write_book, "--select", *selection, "--vars", settings)


def test_each_loan_names_the_model_it_fell_back_on(book):
    used = book.query(
        """select distinct lender_id, occupancy, fitted_specification, fitted_segment, model_status
           from migration.loan_scores where state != 'default'"""
    )
    assert set(used.itertuples(index=False, name=None)) == {
        ("large", "owner_occupied", "buyer_type", "large", "ok"),
        ("large", "buy_to_let", "vintage", "large", "fell_back"),
        ("large", "unknown", "vintage", "large", "fell_back"),
        ("quarterly", "owner_occupied", "buyer_type", "quarterly", "ok"),
        ("no cures", "owner_occupied", "vintage", "all", "fell_back"),
        ("all", "owner_occupied", "vintage", "all", "fell_back"),
        ("one snapshot", "owner_occupied", "vintage", "all", "fell_back"),
    }


@pytest.mark.parametrize(
    ("segment", "lack"), [("no cures", "cures 0"), ("all (own)", "defaults 0"), ("one snapshot", "impairments 0")]
)
def test_a_thin_lender_gets_a_status_and_the_pooled_values(book, segment, lack):
    own, pooled = (
        book.query(
            """from migration.intensities where specification = 'unconditional' and segment = ?
               order by estimator, from_state, to_state""",
            name,
        )
        for name in (segment, "all")
    )
    assert set(own["status"]) == {"fell_back"}
    assert own["reason"].str.contains(lack).all()
    assert list(own["intensity"]) == list(pooled["intensity"])


def test_quarterly_reports_give_the_monthly_intensities(book):
    rows = book.query(
        """from migration.intensities where specification = 'unconditional' and segment = 'quarterly'
           and estimator = 'panel' order by from_state desc, to_state desc"""
    )
    assert list(rows["intensity"]) == pytest.approx(LENDERS["quarterly"][1], rel=0.25)


def test_loans_that_cannot_be_valued_keep_their_balance(book):
    reasons = book.query("select loan_id, null_reason from migration.loan_scores where null_reason is not null")
    assert dict(reasons.to_numpy()) == {
        "L0": "no_property_value",
        "L1": "no_price_index",
        "L2": "no_state",
        "L3": "no_balance",
    }
    total = book.query("from migration.book_losses where segment = 'all' and occupancy = 'all'").iloc[0]
    assert (total["n_loans"], total["exposure"], total["unvalued_exposure"]) == (2120, 2119 * 90_000, 3 * 90_000)


def test_ageing_losses_match_a_product_of_matrix_exponentials(book):
    assert book.query("select distinct cost_share from migration.loan_scores")["cost_share"].tolist() == [0.1]
    assert_losses_match_scipy(book, n_loans=4, is_ageing=True)
