"""Each check passes on the demo and fires on a planted fault."""

import pytest

from lienhouse.quality.migration import estimate_checks, sample_checks
from support.gates import plant, statuses

CHECKS = [*sample_checks({"migration_estimator": "duration", "check_max_unknown_share": 0.05}), *estimate_checks()]
FAULTS = {
    "migration_pairs_possible": ("failure", "update transition_counts set to_state = 'impaired'"),
    "migration_samples_reconcile": ("failure", "delete from samples where segment = 'Mica Savings'"),
    "migration_defaults_paired": ("warning", "update loan_patterns set n_impaired_to_default = 0"),
    "migration_duration_gaps": ("warning", "update transition_counts set gap_months = 3"),
    "migration_estimates_possible": (
        "failure",
        "update default_curves set default_probability = 0 where horizon_months = 24",
    ),
    "migration_scores_match_fits": ("failure", "update expected_losses set default_probability = 0.5"),
    "migration_scores_precise": ("warning", "update default_by_vintage set conf_high = 0.9"),
    "migration_exposure_reconciles": ("failure", "update book_losses set valued_exposure = valued_exposure - 9"),
    "migration_losses_possible": ("failure", "update expected_losses set expected_loss = null"),
    "migration_loans_valued": ("warning", "update loan_scores set null_reason = 'no_cost'"),
    "migration_values_current": ("warning", "update loan_scores set indexed_value_quarter = '2017-01-01'"),
}


@pytest.fixture(scope="module")
def tables(demo):
    public = "transition_counts samples intensities default_curves default_by_vintage"
    names = [f"migration.{name}" for name in f"{public} loan_scores expected_losses book_losses".split()]
    with demo.connect(private=True) as con:
        return {
            name.split(".")[1]: con.sql(f"from {name}").to_arrow_table()
            for name in [*names, "core.loans", "steps.loan_patterns"]
        }


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.name)
def test_a_check_fires_on_its_fault_only(tables, check):
    status, fault = FAULTS[check.name]
    assert statuses([check], **tables) == {check.name: "pass"}
    assert statuses([check], **plant(tables, fault)) == {check.name: status}
