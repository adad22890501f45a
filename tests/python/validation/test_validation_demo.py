import numpy as np
import pandas as pd
import pytest
from scipy.linalg import expm

from lienhouse.demo import truth
from lienhouse.demo.chain import generators
from lienhouse.quality.validation import result_checks, sample_checks
from lienhouse.studies.validation.pd_verdicts import judge_pd
from lienhouse.studies.validation.verdicts import Predictions
from support.gates import plant, statuses


def private(build, query):
    with build.connect(private=True) as con:
        return con.sql(query).df()


@pytest.fixture(scope="module")
def true_book(demo):
    """The back-test's loans, with the PD that the simulator gave them."""
    book = private(demo, "from steps.backtest_cohorts")
    cell, cells = pd.MultiIndex.from_frame(book[["buyer_type", "rate_type", "region"]]).factorize()
    monthly = expm(generators(list(cells), np.arange(book["vintage_months"].max() + 12)))
    stays = (1 - truth.REGISTER.monthly_sale) * np.array([1 - truth.REGISTER.monthly_prepayment, 1, 0]) + [0, 0, 1]
    states = np.eye(3)[(book["state"] == "impaired").to_numpy(dtype=int)]
    for month in range(12):
        states = np.einsum("ci,cij->cj", states * stays, monthly[cell, book["vintage_months"] + month])
    return book.assign(predicted=states[:, 2])


@pytest.mark.parametrize(("scale", "passes"), [(1, True), (0.5, False)])
def test_the_true_model_passes_the_jeffreys_test_and_half_of_it_fails(demo, true_book, scale, passes):
    rows = true_book.assign(predicted=scale * true_book["predicted"])
    statistics, _ = judge_pd(Predictions("truth", "default_state", rows), demo.query("from assumptions.pd_grades"))
    [p_value] = [row["p_value"] for row in statistics if (row["segment"], row["statistic"]) == ("all", "jeffreys")]
    assert (p_value > 0.05) == passes


def test_every_model_is_judged_and_the_planted_ones_beat_their_benchmarks(demo):
    rows = demo.query("from validation.backtests where segment = 'all' and statistic in ('brier', 'rmse')")
    rows = rows.set_index("model")
    fitted = demo.query(
        """select 'migration.' || specification as model from assumptions.migration_specifications
           union select study || '.' || specification from assumptions.lgd_specifications"""
    )
    assert {*fitted["model"], "selection.default", "selection.default_with_selection"} <= set(rows.index)
    assert rows[["value", "benchmark_value"]].notna().all(axis=None)
    assert rows.loc[["migration.scoring_order", "housing_cycle_lgd.with_cycle"], "beats_benchmark"].all()


def test_prepayment_is_recovered_by_the_chain_and_by_the_rates(demo):
    intensity = demo.value(
        """select intensity from validation.four_state_intensities
           where (segment, from_state, to_state) = ('all', 'performing', 'repaid')"""
    )
    smm = demo.value("select sum(prepaid_balance) / sum(open_balance) from validation.monthly_rates")
    assert intensity == pytest.approx(truth.REGISTER.monthly_prepayment, rel=0.06)
    # By balance the rate is lower, since loans with a high LTV are larger and repay less often.
    assert 0.85 * intensity < smm < intensity


def test_the_demos_own_chain_expects_the_pairs_that_it_made(demo):
    assert (
        demo.value(
            "select max(abs(pearson_residual)) from validation.pair_fit where segment = 'all' and chain = 'three_state'"
        )
        < 3.5
    )


def test_repayment_lowers_expected_loss_a_little(demo):
    assert demo.query("from validation.four_state_losses")["four_over_three"].between(0.85, 0.999).all()


@pytest.fixture(scope="module")
def gate_tables(demo):
    sources = {
        "settings": "meta.settings",
        "definitions": "assumptions.arrears_definitions",
        "scenarios": "assumptions.ifrs9_scenarios",
        "grades": "assumptions.pd_grades",
        "chain_counts": "validation.chain_counts",
        "transition_counts": "migration.transition_counts",
        "loans": "(select lender_id, loan_id, is_live, last_balance, interest_rate from core.loans)",
        "incidence": "validation.incidence_curves",
        "losses": "validation.ifrs9_losses",
        "stages": "validation.ifrs9_stages",
        "four_state": "validation.four_state_losses",
        "backtests": "(select * replace (0.5::double as p_value) from validation.backtests)",
    }
    return {name: demo.query(f"from {source}") for name, source in sources.items()}


@pytest.mark.parametrize(
    ("check", "fault"),
    [
        ("assumptions_complete", "update scenarios set weight = 0.5"),
        ("definition_known", """update settings set value = '"dpd90"' where name = 'incidence_default_definition'"""),
        ("pairs_reconcile", "delete from chain_counts where to_state = 'default'"),
        ("incidence_possible", "update incidence set repaid_incidence = 1"),
        ("ifrs9_reconciles", "update stages set exposure = exposure - 5 where stage = 3"),
        ("ifrs9_losses_possible", "update losses set ecl = null where stage = 2"),
        ("repayment_lowers_loss", "update four_state set four_state_loss = 2 * three_state_loss"),
        ("ifrs9_covers_the_book", "update stages set n_unvalued = 1"),
        ("loss_models_pass_backtests", "update backtests set p_value = 0.01"),
    ],
)
def test_each_check_fires_on_its_fault(gate_tables, check, fault):
    [wanted] = [each for each in sample_checks() + result_checks({"backtest_level": 0.05}) if each.name.endswith(check)]
    assert statuses([wanted], **gate_tables) == {wanted.name: "pass"}
    assert statuses([wanted], **plant(gate_tables, fault)) == {wanted.name: wanted.otherwise}
