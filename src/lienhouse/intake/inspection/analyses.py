"""Which analyses the readable files give enough for."""

from lienhouse.intake.inspection.trial import Trial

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
_ARREARS = {"snapshots.days_past_due", "snapshots.months_past_due"}
_DEFAULTS = _ARREARS | {"snapshots.overdue_amount", "snapshots.exit_reason", "loans.default_date"}
# A need is its wording, and the facts of which any one meets it.
_LOANS, _APPLIED, _HOMES, _DEBTS, _BANKS = (
    (table, {table}) for table in ("loans", "applications", "households", "household_loans", "banks")
)
_STATUS = "days_past_due or months_past_due in snapshots", _ARREARS
_DEFAULT = "arrears in snapshots, or default_date in loans", _DEFAULTS
_FLAG = "arrears in snapshots, or is_defaulted in loans", _DEFAULTS | {"loans.is_defaulted"}
_LTV = "property_value or original_ltv_pct in loans", {"loans.property_value", "loans.original_ltv_pct"}
_LOSS = "realised_loss in loans", {"loans.realised_loss"}
_PRICES = "the series hpi_nominal", {"hpi_nominal"}
_REAL = "the series hpi_real, or hpi_nominal and cpi", {"hpi_real"}
_DRIVERS = ("disposable_income_real", "housing_stock", "mortgage_rate_pct")
_FUNDAMENTALS = f"one of the series {', '.join(_DRIVERS)}", set(_DRIVERS)
_BALANCE = "balance in snapshots", {"snapshots.balance"}
_TERM = "term_months in loans", {"loans.term_months"}
_PAYMENT = "instalment or interest_rate_pct in loans", {"loans.instalment", "loans.interest_rate_pct"}
_LINK = "application_id in loans", {"loans.application_id"}
_YIELD = "the series yield_10y_pct", {"yield_10y_pct"}
_RATIOS = "the series price_to_income or price_to_rent", {"price_to_income", "price_to_rent"}
_EXPECTED_LOSS = [_LOANS, _STATUS, _BALANCE, _LTV, _PRICES]
# Each is named with the schema that holds its tables.
_ANALYSES = {
    "Defaults (core)": [_LOANS, _DEFAULT],
    "LGD from collateral values (lgd)": [_LOANS, _DEFAULT, _BALANCE, _LTV, _PRICES, _YIELD],
    "Regressions of that LGD on prices (lgd)": [_LOANS, _DEFAULT, _BALANCE, _LTV, _PRICES, _YIELD, _REAL],
    "Realised LGD (lgd)": [_LOANS, _DEFAULT, _LOSS],
    "Realised LGD and the housing cycle (lgd)": [_LOANS, _DEFAULT, _LOSS, _PRICES],
    "Migration and default curves (migration)": [_LOANS, _STATUS],
    "Expected loss (migration)": _EXPECTED_LOSS,
    "LGD without a loss history (selection)": [_LOANS, _FLAG, _TERM, _PAYMENT, _LTV, _PRICES],
    "Correction for approval (selection)": [_LOANS, _FLAG, _APPLIED, _LINK],
    "Roll rates and default rates (validation)": [_LOANS, _STATUS],
    "IFRS 9 losses (validation)": _EXPECTED_LOSS,
    "Household stress test (households)": [_HOMES, _DEBTS],
    "Bank capital (households)": [_HOMES, _DEBTS, _BANKS],
    "Overvaluation (valuation)": [_REAL, _FUNDAMENTALS],
    "Price ratios (valuation)": [_RATIOS],
}


def unmet_needs(trials: list[Trial]) -> dict[str, list[str]]:
    """For each analysis, what it still needs."""
    facts = set().union(*map(_facts, trials))
    if {"hpi_nominal", "cpi"} <= facts:
        facts.add("hpi_real")
    return {name: [need for need, met_by in needs if not met_by & facts] for name, needs in _ANALYSES.items()}


def _facts(trial: Trial) -> set[str]:
    account = trial.account
    if account is None or trial.plan is None or account.n_read == account.n_rejected:
        return set()
    tables = [account.landed_table]
    if tables == ["snapshots"] and trial.plan.repeats_loans:
        tables.append("loans")
    facts = {*tables, *(f"{table}.{column}" for table in tables for column in account.filled_columns)}
    return facts.union(trial.series, *(_GIVES.get(fact, ()) for fact in facts))
