"""Each check of the households and valuation marts is quiet on the demo, and fires on a planted fault."""

import pytest

from lienhouse.quality import households, valuation
from support.gates import plant, statuses

CHECKS = {
    check.name: check
    for module in (households, valuation)
    for check in [*module.sample_checks(), *module.result_checks()]
}
TABLES = {
    "households": ["survey_summary", "survey_items", "stress_sample", "at_risk", "policies", "bank_capital"],
    "steps": ["input_household_loans", "input_banks"],
    "valuation": ["valuation_sample", "overvaluation", "lag_choice", "long_run_models"],
}
FAULTS = {
    "households_reconcile": "delete from stress_sample where tercile = 1",
    "households_have_income": "update survey_summary set n_no_income = 3",
    "households_of_one_country": "update survey_summary set n_other_countries = 3",
    "households_have_their_loans": "update survey_items set n_lacking = 3 where item = 'loans'",
    "households_implicates_agree": "update stress_sample set implicate = 2 where tercile = 1",
    "households_aged_forwards": "update survey_summary set base_year = 2010",
    "households_amounts_are_yearly": "update stress_sample set debt_service = debt_service / 12",
    "households_rates_are_percent": "update input_household_loans set interest_rate_pct = interest_rate_pct / 100",
    "households_gdp_in_survey_units": "update survey_summary set gdp = gdp / 1e6",
    "households_banks_in_one_unit": "update input_banks set risk_weighted_assets = risk_weighted_assets / 1000",
    "households_bank_lgds_are_percent": "update input_banks set mortgage_lgd_pct = 0.2, consumer_lgd_pct = 0.45",
    "households_shares_possible": "update at_risk set share = 100 * share",
    "households_segments_add_up": "delete from at_risk where segment = 'tercile_2'",
    "households_policies_do_no_harm": "update policies set cost = -cost",
    "households_losses_within_capital": "update bank_capital set stressed_cet1_ratio = -0.01",
    "valuation_fundamentals_have_no_jump": "update valuation_sample set log_income = 9 where year(quarter) > 2010",
    "valuation_real_rate_plausible": "update valuation_sample set real_rate_pct = 100 * real_rate_pct",
    "valuation_scores_match_the_fit": "update overvaluation set fundamental_index = 1.01 * fundamental_index",
    "valuation_overvaluation_plausible": "update overvaluation set overvaluation = 10 * overvaluation",
    "valuation_robust_to_lags": "update lag_choice set last_gap = 0.8 where lags = 4",
}


@pytest.fixture(scope="module")
def tables(demo):
    with demo.connect(private=True) as con:
        return {name: con.sql(f"from {schema}.{name}").to_arrow_table() for schema in TABLES for name in TABLES[schema]}


def test_the_demo_is_clean(tables):
    """Its prices are as noisy as real ones, so its gap does depend on the lag length until that is evened out."""
    steady = plant(tables, "update lag_choice set last_gap = 0.2")
    assert set(statuses(CHECKS.values(), **steady).values()) <= {"pass", "not_applicable"}


@pytest.mark.parametrize("name", CHECKS)
def test_a_check_fires_on_its_fault(tables, name):
    assert statuses([CHECKS[name]], **plant(tables, FAULTS[name])) == {name: CHECKS[name].otherwise}
