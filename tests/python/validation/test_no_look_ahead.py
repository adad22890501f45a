"""Two registers that agree up to the cut-off, and on nothing after it, must give the same back-test fits."""

import numpy as np
import pandas as pd
import pytest

from lienhouse.demo import write_demo

CUT_OFF = "2015-06-30"
ARGUMENTS = (
    *("--select", "+backtests", "+backtest_coefficients", "--resource-type", "model", "seed"),
    *("--vars", f"{{backtest_cut_off_date: '{CUT_OFF}', max_rejected_share: 0.2}}"),
)
RNG = np.random.default_rng(1)


def jolt(rows, is_later, *columns, by=(1.1, 1.6)):
    for column in columns:
        values = rows[column].astype(float) * RNG.uniform(*by, len(rows))
        rows[column] = rows[column].mask(is_later, values.round(2).astype("str"))
    return rows


def change_snapshots(rows):
    is_later = rows["month"] > CUT_OFF
    rows["days_past_due"] = rows["days_past_due"].mask(is_later & (RNG.random(len(rows)) < 0.02), "400")
    return jolt(rows, is_later, "balance", "overdue_amount")[~is_later | (RNG.random(len(rows)) < 0.9)]


def change_loans(rows):
    is_new, is_unresolved = rows["origination_date"] > CUT_OFF, rows["resolution_date"] > CUT_OFF
    rows["resolution_date"] = rows["resolution_date"].mask(is_unresolved, "2019-12-01")
    is_later_default = rows["default_date"] > CUT_OFF
    rows["default_date"] = rows["default_date"].mask(is_later_default, "2019-11-01")
    rows["is_defaulted"] = rows["is_defaulted"].mask(is_later_default | is_new, "false")
    # New loans move onto old loans' properties, which changes the old ones' shares.
    old = rows.loc[~is_new, "property_id"].dropna()
    if len(old):
        rows["property_id"] = rows["property_id"].mask(is_new, RNG.choice(old, len(rows)))
    return jolt(jolt(rows, is_unresolved, "realised_loss"), is_new, "original_amount", "interest_rate_pct")


def change_applications(rows):
    is_later = rows["application_date"] > CUT_OFF
    return rows[~is_later | (RNG.random(len(rows)) < 0.5)]


def write_same(folder):
    write_demo(folder, n_loans=4000)


def write_changed(folder):
    write_same(folder)
    changes = {
        "snapshots": change_snapshots,
        "loans": change_loans,
        "applications": change_applications,
        # A larger step would be taken for a change of base, which withdraws the earlier values.
        "macro": lambda rows: jolt(rows, rows["period"] > CUT_OFF, "value", by=(1.01, 1.04)),
    }
    for name, change in changes.items():
        for path in sorted((folder / name).iterdir()):
            rows = pd.read_csv(path, dtype="str")
            if name != "loans" or "resolution_date" in rows:
                change(rows).to_csv(path, index=False)


@pytest.fixture(scope="module")
def both(build_once):
    return build_once("as_it_was", write_same, *ARGUMENTS), build_once("changed_later", write_changed, *ARGUMENTS)


def test_the_coefficients_do_not_move(both):
    same, changed = (build.query("from validation.backtest_coefficients order by all") for build in both)
    pd.testing.assert_frame_equal(same, changed, rtol=1e-9)
    studies = {"migration", "validation", "selection", "collateral_lgd", "housing_cycle_lgd"}
    assert set(same["model"].str.split(".").str[0]) == studies


def test_pds_benchmarks_and_development_values_do_not_move_but_outcomes_do(both):
    same, changed = (
        build.query("from validation.backtests where segment = 'all' order by model, statistic") for build in both
    )
    for statistics, column in [
        (["jeffreys", "psi"], "value"),
        (["jeffreys", "t_test"], "benchmark_value"),
        (["auc", "gauc"], "development_value"),
    ]:
        rows = same["statistic"].isin(statistics)
        pd.testing.assert_frame_equal(
            same.loc[rows, ["model", column]], changed.loc[rows, ["model", column]], rtol=1e-9
        )
    assert (same["observed_value"] - changed["observed_value"]).abs().min() > 0
