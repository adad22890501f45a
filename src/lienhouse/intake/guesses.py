"""Guesses what a user's own headers mean. A guess is only ever shown, never acted on."""

from difflib import SequenceMatcher

from lienhouse.intake.columns import squash

_SYNONYMS = {
    "loan_id": "loan, loan no, loan number, loan ref, loan identifier, account, account id, account no, "
    "account number, contract, contract id, contract no, contract number, facility id, mortgage id",
    "lender_id": "lender, lender name, bank, bank id, bank name, institution, originator, seller",
    "borrower_id": "borrower, customer, customer id, customer no, client, client id, obligor id",
    "origination_date": "orig date, originated, start date, open date, opened, completion date, "
    "contract date, grant date, granted, date granted, drawdown date, disbursement date, "
    "issue date, funding date",
    "original_amount": "amount, loan amount, principal, original balance, orig balance, orig amount, "
    "orig upb, original upb, initial balance, advance, amount granted",
    "property_value": "value, valuation, collateral value, appraised value, appraisal, house value",
    "original_ltv_pct": "ltv, ltv pct, oltv, orig ltv, original ltv, loan to value",
    "country": "country code, ctry",
    "region": "state, province, nuts, nuts3",
    "term_months": "term, tenor, original term, loan term",
    "interest_rate_pct": "rate, rate pct, interest, interest rate, int rate, coupon, note rate",
    "instalment": "installment, payment, monthly payment",
    "credit_score": "score, fico, fico score",
    "is_defaulted": "default, defaulted, default flag",
    "realised_loss": "loss, realized loss, net loss, actual loss",
    "month": "date, period, as of, as of date, report date, reporting date, reporting month, "
    "reporting period, snapshot date, reference date, cut off date, month end",
    "balance": "current balance, outstanding, outstanding balance, upb, current upb, principal balance",
    "days_past_due": "dpd, days in arrears, arrears days, days overdue, days late, days delinquent",
    "months_past_due": "mia, months in arrears, arrears months, months overdue, months delinquent",
    "overdue_amount": "arrears, arrears amount, arrears balance, past due amount, amount overdue",
    "exit_reason": "exit, closure reason, close reason, termination reason",
    "series": "indicator, variable",
    "geo": "country, region, area, place",
    "period": "date, time, quarter, month, year",
    "value": "index, level, obs value",
    "application_date": "date, applied, date applied",
    "is_approved": "approved, accepted, decision",
    "household_id": "household, hh id",
    "weight": "wgt, survey weight",
    "gross_income": "income, household income",
    "bank_id": "bank, bank name",
    "risk_weighted_assets": "rwa",
}
_LEAST_LIKENESS = 0.85


def guess_columns(headers: list[str], columns: list[str]) -> dict[str, str]:
    """For each column, the header that probably holds it. The closest pairs are made first."""
    pairs = [(_likeness(header, column), column, header) for column in columns for header in headers[:300]]
    guesses: dict[str, str] = {}
    for likeness, column, header in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= _LEAST_LIKENESS and column not in guesses and header not in guesses.values():
            guesses[column] = header
    return {column: guesses[column] for column in columns if column in guesses}


def _likeness(header: str, column: str) -> float:
    text = squash(header.split("(")[0])
    bare = column.removeprefix("is_").removeprefix("has_").removesuffix("_pct")
    if text and text in map(squash, [column, bare, *_SYNONYMS.get(column, "").split(",")]):
        return 1
    matcher = SequenceMatcher(None, text, squash(column))
    return matcher.ratio() if matcher.quick_ratio() >= _LEAST_LIKENESS else 0
