"""Which analyses the readable files give enough for."""

from lienhouse.intake.inspection.trial import Trial
from lienhouse.macros import Macros
from lienhouse.project import bundled_project

_AGENCY_LOANS = {"loans", "loans.original_ltv_pct", "loans.term_months", "loans.interest_rate_pct"}
_AGENCY_MONTHS = {"snapshots.days_past_due", "snapshots.balance", "loans.default_date"}
# What a publisher's table becomes in the input layout, by the column that must be filled for it.
_GIVES = {
    "fannie_mae_loans.loan_id": _AGENCY_LOANS,
    "fannie_mae_months.original_amount": _AGENCY_LOANS,
    "fannie_mae_months.loan_id": _AGENCY_MONTHS,
    "fannie_mae_months.sale_proceeds": {"loans.realised_loss"},
    "freddie_mac_loans.loan_id": _AGENCY_LOANS,
    "freddie_mac_months.loan_id": _AGENCY_MONTHS,
    "freddie_mac_months.sale_proceeds": {"loans.realised_loss"},
    "esma_months.loan_id": {"loans"},
    "esma_months.days_past_due": {"snapshots.days_past_due"},
    "esma_months.balance": {"snapshots.balance"},
    "esma_months.term_months": {"loans.term_months"},
    "esma_months.interest_rate_pct": {"loans.interest_rate_pct"},
    "esma_months.default_date": {"loans.default_date"},
    "esma_months.allocated_losses": {"loans.realised_loss"},
    "esma_months.property_value": {"loans.property_value"},
    "esma_collateral.property_value": {"loans.property_value"},
    "esma_months.original_ltv_pct": {"loans.original_ltv_pct"},
    "esma_collateral.original_ltv_pct": {"loans.original_ltv_pct"},
    "scf.y1": {"households", "household_loans"},
}


def unmet_needs(trials: list[Trial]) -> dict[str, list[str]]:
    """For each analysis that has a title, what it still needs. Each is named with the schema that holds its tables."""
    facts = set().union(*map(_facts, trials))
    if {"hpi_nominal", "cpi"} <= facts:
        facts.add("hpi_real")
    macros = Macros.read(bundled_project())
    needs = macros.literal("declared_needs")
    return {
        f"{analysis['title']} ({name})": [
            needs[need]["words"] for need in analysis["needs"] if not facts.intersection(needs[need]["facts"])
        ]
        for name, subject in macros.subjects.items()
        for analysis in subject.get("analyses", {}).values()
        if "title" in analysis
    }


def _facts(trial: Trial) -> set[str]:
    account = trial.account
    if account is None or trial.plan is None or account.n_read == account.n_rejected:
        return set()
    tables = [account.landed_table]
    if tables == ["snapshots"] and trial.plan.repeats_loans:
        tables.append("loans")
    facts = {*tables, *(f"{table}.{column}" for table in tables for column in account.filled_columns)}
    return facts.union(trial.series, *(_GIVES.get(fact, ()) for fact in facts))
