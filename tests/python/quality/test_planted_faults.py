"""Every check of the inputs, the core and the estimates passes on the demo and fires on a fault planted in it."""

import pytest

from lienhouse.models import read_settings
from lienhouse.quality.core import core_checks, definition_checks
from lienhouse.quality.estimates import estimate_checks
from lienhouse.quality.inputs import input_checks
from support.gates import plant, statuses
from support.sandbox import Sandbox

ONE = "lender_id = 'Basalt Bank'"
THEN = f"{ONE} and month = '2012-06-01'"
INPUT_FAULTS = {
    "rows_reconcile": "update files set n_loaded = n_loaded - 1",
    "rejected_share": "update files set n_rejected = n_read // 20",
    "rows_rejected": "update files set n_rejected = 1",
    "rows_restated": "update files set n_superseded = 1",
    "files_read_as_they_are": "insert into notes by name select true as is_warning",
    "values_nulled": "insert into nulled by name select min(file) as file, 3 as n_values from files",
    "month_missing": f"delete from monthly_profile where {THEN}",
    "lender_missing": f"delete from monthly_profile where {ONE} and month = '2019-12-01'",
    "lender_without_snapshots": f"delete from monthly_profile where {ONE}",
    "loan_count_jump": f"update monthly_profile set n_loans = n_loans // 2 where {THEN}",
    "balance_jump": f"update monthly_profile set open_balance = open_balance * 1.4 where {THEN}",
    "status_unknown": f"update monthly_profile set n_with_status = 0 where {THEN}",
    "reported_before_origination": f"update monthly_profile set n_before_origination = 1 where {THEN}",
    "balance_unit": f"update monthly_profile set open_balance = open_balance / 1000 where {THEN}",
    "small_book_balance_unit": "update monthly_profile set open_balance = open_balance * 100 where n_loans < 50",
    "repaid_without_exit": f"update monthly_profile set n_open_at_zero = n_loans // 4 where {ONE}",
    "one_currency": "update loans set original_amount = original_amount * 400 where country = 'XB'",
    "amount_unit": f"update loans set original_amount = original_amount * 100 where {ONE}",
    "property_value_unit": f"update loans set property_value = property_value / 1000 where {ONE}",
    "ltv_agrees_with_value": f"update loans set original_ltv_pct = 80 where {ONE}",
}
CORE_FAULTS = {
    "loans_reconcile": f"delete from loans where {ONE} and vintage_year = 2010",
    "loan_months_reconcile": f"update profile set n_loans = n_loans + 1 where {THEN}",
    "ltv_plausible": f"update loans set original_ltv = 9.99 where {ONE}",
    "loans_vanish": f"update loans set book_status = 'no_longer_reported' where {ONE}",
    "live_status_current": "update loans set last_state_month = first_month",
    "zero_losses_believed": "update input_loans set realised_loss = coalesce(realised_loss, 0)",
    "reported_after_exit": "update loans set exit_month = first_month",
    "index_covers_origination": "update loans set origination_index_value = null where vintage_year = 2006",
    "regional_index_found": "update loans set nominal_price_geo = country where region = 'XA-01'",
    "shared_property_agrees": "update loans set place = loan_id",
    "default_after_origination": f"update defaults set loan_age_months = -1 where {ONE}",
    "default_has_exposure": f"update defaults set exposure = null where {ONE}",
    "definition_names_distinct": "update definitions set definition = 'reported' where days_past_due = 90",
    "price_index_hole": "update prices set index_value = null where quarter = '2010-01-01'",
    "price_index_jump": "update prices set index_value = index_value / 2 where quarter >= '2010-01-01'",
    "series_hole": "delete from series where series = 'cpi' and quarter = '2010-01-01'",
}
ESTIMATE_FAULTS = {
    "fit_status_known": "update fits set status = 'warning', reason = null",
    "fits_converged": "update fits set status = 'not_converged'",
    "fits_without_caveat": "update fits set status = 'fell_back'",
    "estimates_possible": "update coefficients set std_error = -std_error",
    "coefficients_have_fits": "delete from fits",
}
FAULTS = INPUT_FAULTS | CORE_FAULTS | ESTIMATE_FAULTS


@pytest.fixture(scope="module")
def gates(demo):
    """For each check: the check, and the tables that its gate reads."""
    with demo.connect(private=True) as con:
        settings = read_settings(con.table("meta.settings"))

        def read(**relations):
            return {name: con.sql(f"from {relation}").to_arrow_table() for name, relation in relations.items()}

        inputs = read(
            files="quality.intake_files",
            nulled="quality.nulled_values",
            notes="quality.intake_notes",
            loans="steps.input_loans",
            monthly_profile="steps.monthly_profile",
        )
        core = read(
            input_loans="steps.input_loans",
            profile="steps.monthly_profile",
            loans="core.loans",
            defaults="core.defaults",
            definitions="assumptions.arrears_definitions",
            prices="core.house_price_history",
            series="core.macro_quarters",
        )
        estimates = read(fits="estimates.fits where status = 'ok'")
        estimates |= read(
            coefficients="estimates.coefficients semi join (from estimates.fits where status = 'ok') "
            "using (study, specification, segment)"
        )
    suites = [
        (input_checks(settings), inputs),
        (core_checks(settings) + definition_checks(), core),
        (estimate_checks(), estimates),
    ]
    return {check.name: (check, tables) for checks, tables in suites for check in checks}


@pytest.fixture(scope="module")
def sandbox(demo):
    return Sandbox(demo)


def status(check, tables, sandbox):
    if "monthly_profile" in tables:
        sandbox.fill(monthly_profile=tables["monthly_profile"], input_loans=tables["loans"])
        tables = {**tables, "profile": sandbox.run("reporting_profile")}
    return statuses([check], **tables)[check.name]


def test_every_check_has_a_planted_fault(gates):
    assert set(gates) == set(FAULTS)


def test_the_demo_is_clean(demo):
    assert demo.query("from quality.checks where stage in ('inputs', 'core') and status = 'warning'").empty


@pytest.mark.parametrize("name", FAULTS)
def test_check_fires(gates, sandbox, name):
    check, tables = gates[name]
    assert status(check, tables, sandbox) in ("pass", "not_applicable")
    assert status(check, plant(tables, FAULTS[name]), sandbox) == check.otherwise
