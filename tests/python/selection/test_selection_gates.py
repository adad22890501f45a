import pytest

from lienhouse.quality.selection import result_checks, sample_checks
from support.gates import plant, statuses

TABLES = {
    "settings": "meta.settings",
    "definitions": "assumptions.arrears_definitions",
    "costs": "assumptions.selection_costs",
    "loans": "core.loans where loan_id like '%11'",
    "flags": "steps.default_flags where loan_id like '%11'",
    "probit_sample": "selection.default_probit_sample where loan_id like '%11'",
    "losses": "selection.expected_lgd where loan_id like '%11'",
    "applications": "selection.approval_probit_sample where loan_id like '%11'",
    "cut_off": "selection.cut_off",
    "correlation": "selection.approval_correlation",
    "densities": "selection.elgd_densities where cost_share = 0",
    # The demo's expected LGD need not beat its mean loss, so it is made to.
    "errors": "(select * replace (rmse_of_mean - 0.01 as rmse) from selection.approximation_errors)",
}
FAULTS = {
    "definition_known": """update settings set value = '"dpd90"' where name = 'selection_default_definition'""",
    "sample_reconciles": "delete from probit_sample where is_defaulted",
    "cut_off_near_data": "update cut_off set n_recent_records = 1",
    "defaults_precede_cut_off": "update cut_off set cut_off_date = '2015-01-01'; update flags set is_undated = true",
    "flags_agree": "update flags set is_flag_contradicted = is_defaulted",
    "applications_found": "update probit_sample set application_id = null where is_defaulted",
    "loans_were_approved": "update applications set is_approved = false where gender = 'male'",
    "instalments_repay_loan": "update loans set instalment = instalment / 12",
    "defaults_reconcile": "delete from losses where cost_share = 0.05",
    "elgd_possible": "update losses set elgd = 100 * elgd",
    "elgd_rises_with_costs": "update losses set cost_share = 0.15 - cost_share",
    "densities_integrate": "update densities set density = density / 2",
    "approval_step_ran": "update correlation set rho = null",
    "elgd_near_true_losses": "update errors set mean_error = mean_error - 0.2",
    "elgd_beats_mean_loss": "update errors set rmse = rmse + 0.1",
}
CHECKS = [*sample_checks(), *result_checks({"selection_max_error": 0.1})]


@pytest.fixture(scope="module")
def tables(demo):
    with demo.connect(private=True) as con:
        return {name: con.sql(f"from {source}").to_arrow_table() for name, source in TABLES.items()}


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.name)
def test_a_check_fires_on_its_fault_and_not_before(tables, check):
    assert statuses([check], **tables)[check.name] in ("pass", "not_applicable")
    faulty = plant(tables, FAULTS[check.name.removeprefix("selection_")])
    assert statuses([check], **faulty)[check.name] == check.otherwise
