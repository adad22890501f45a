"""Each check of the mart passes on the demo, and fires on a planted fault."""

import duckdb
import pytest

from lienhouse.quality.lgd import estimate_checks, sample_checks
from support.gates import plant, statuses

CHECKS = {check.name: check for check in (*sample_checks(), *estimate_checks())}
TABLES = {
    "settings": "meta.settings",
    "definitions": "assumptions.arrears_definitions",
    "loans": "(select realised_loss, country from core.loans)",
    "variants": "assumptions.lgd_variants",
    "losses": "lgd.losses",
    "collateral": "(select variant from lgd.collateral_sample)",
    "realised": "(select segment from lgd.realised_sample)",
    "thresholds": "lgd.thresholds",
    "shares": "lgd.r2_shares",
    "scores": "(select is_live, lgd_fitted, lgd_published from lgd.loan_scores)",
}
FAULTS = [
    ("lgd_default_definition_known", """update settings set value = '"dpd_91"'""", "failure"),
    ("lgd_samples_reconcile", "insert into collateral values ('baseline')", "failure"),
    ("lgd_samples_reconcile", "delete from realised where segment = 'all'", "failure"),
    ("lgd_baseline_covers_countries", "update variants set country = 'XA'", "failure"),
    (
        "lgd_one_default_definition",
        "update losses set definition = 'dpd_90' where lender_id = 'Mica Savings'",
        "warning",
    ),
    ("lgd_losses_possible", "update losses set null_reason = null", "failure"),
    ("lgd_losses_possible", "update losses set lgd = -lgd", "failure"),
    ("lgd_realised_losses_plausible", "update losses set lgd = lgd * 100", "warning"),
    ("lgd_realised_losses_positive", "update losses set lgd = -lgd", "warning"),
    ("lgd_exposures_plausible", "update losses set loss_over_exposure = 40", "warning"),
    ("lgd_discount_rates_plausible", "update losses set discount_rate = discount_rate * 100", "warning"),
    ("lgd_thresholds_possible", "update thresholds set conf_low = threshold + 0.01", "failure"),
    ("lgd_r2_shares_add_up", "delete from shares where share_group = 'gdp'", "failure"),
    ("lgd_scores_plausible", "update scores set lgd_published = lgd_published + 2", "warning"),
]


@pytest.fixture(scope="module")
def tables(demo):
    return {name: demo.query(f"from {source}") for name, source in TABLES.items()}


def test_every_check_passes_on_the_demo_and_has_a_fault_below(tables):
    assert statuses(CHECKS.values(), **tables) == {name: "pass" for name, _, _ in FAULTS}


@pytest.mark.parametrize(("name", "fault", "status"), FAULTS)
def test_a_planted_fault_is_caught(tables, name, fault, status):
    assert statuses([CHECKS[name]], **plant(tables, fault)) == {name: status}


@pytest.mark.parametrize(
    ("seed", "change", "test"),
    [
        ("lgd_variants", "variant = 'baseline'", "are_unique_with_a_pct_series_and_a_share_under_1"),
        ("lgd_variants", "max_ltv_100_share = 30", "are_unique_with_a_pct_series_and_a_share_under_1"),
        ("lgd_variants", "discount_series = 'yield'", "are_unique_with_a_pct_series_and_a_share_under_1"),
        ("lgd_subsamples", "trim_share = 1", "trim_under_half_and_have_years_in_order"),
        ("lgd_subsamples", "excluded_regions = 'US-AZ,US-CA'", "trim_under_half_and_have_years_in_order"),
        ("lgd_term_bands", "max_months = coalesce(max_months, 480)", "are_distinct_with_one_open_band"),
        ("lgd_price_scenarios", "hpa_lag3_pct = null", "give_all_seven_years"),
        ("lgd_published_terms", "kind = 'hinge'", "have_a_known_model_and_kind_an_estimate_and_a_mean"),
    ],
)
def test_a_slip_in_a_seed_is_caught(demo, seed, change, test):
    with duckdb.connect() as con:
        con.register("shipped", demo.query(f"from assumptions.{seed}"))
        con.execute("attach ':memory:' as work; create schema work.assumptions")
        con.execute(f"create table work.assumptions.{seed} as from shipped")
        query = demo.compiled(f"{seed}_{test}")
        assert not con.sql(query).fetchall()
        con.execute(f"update work.assumptions.{seed} set {change}")
        assert con.sql(query).fetchall()
