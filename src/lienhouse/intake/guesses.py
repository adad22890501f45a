"""Guesses what a user's own headers mean. A guess is only ever shown, never acted on."""

import re
from difflib import SequenceMatcher
from functools import cache

from lienhouse.intake.columns import Column, Kind, simplify, squash

_SYNONYMS = {
    "loan_id": "loan, account, account id, contract, contract id, facility id, mortgage id, agreement id",
    "lender_id": "lender, lender name, bank, bank id, bank name, institution, originator, seller",
    "borrower_id": "borrower, customer, customer id, client, client id, obligor id",
    "origination_date": "orig date, originated, start date, open date, opened, completion date, "
    "contract date, grant date, granted, date granted, drawdown date, disbursement date, "
    "issue date, funding date",
    "original_amount": "amount, loan amount, principal, original balance, orig balance, orig amount, "
    "orig upb, original upb, initial balance, advance, amount granted",
    "property_value": "value, valuation, collateral value, appraised value, appraisal, house value",
    "original_ltv_pct": "ltv, ltv pct, oltv, orig ltv, original ltv, loan to value",
    "country": "country code, ctry",
    "region": "state, province, county, nuts, nuts3",
    "term_months": "term, tenor, original term, loan term",
    "interest_rate_pct": "rate, rate pct, interest, interest rate, int rate, coupon, note rate",
    "instalment": "installment, payment, monthly payment",
    "credit_score": "score, fico, fico score",
    "is_defaulted": "default, defaulted, default flag",
    "buyer_type": "borrower type, occupancy",
    "purpose": "loan purpose",
    "product": "product type, loan type",
    "is_forborne": "forbearance, forbearance flag, restructured, modified",
    "realised_loss": "loss, write off, written off, realized loss, net loss, actual loss",
    "annual_income": "yearly income, gross annual income",
    "debt_service_to_income_pct": "dsti, dsti pct, dsr",
    "currency": "ccy, currency code, loan currency, curr, waehrung, währung, devise, moneda, moeda, valuta",
    "is_on_watch_list": "watch list, watch list flag",
    "month": "date, period, as of, as of date, report date, reporting date, reporting month, "
    "reporting period, snapshot date, reference date, cut off date, month end",
    "balance": "current balance, outstanding, outstanding balance, upb, current upb, principal balance",
    "days_past_due": "dpd, days in arrears, arrears days, days overdue, days late, days delinquent",
    "months_past_due": "mia, months in arrears, arrears months, months overdue, months delinquent",
    "overdue_amount": "arrears, arrears amount, arrears balance, past due amount, amount overdue",
    "exit_reason": "exit, closure reason, close reason, termination reason, status, account status, loan status",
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
_SHORT_FORMS = {
    "acct": "account",
    "acc": "account",
    "cust": "customer",
    "amt": "amount",
    "bal": "balance",
    "dt": "date",
}
_SHORT_FORMS |= dict.fromkeys(["no", "nr", "num", "number", "ref", "reference", "identifier"], "id")
_MONEY = "(?:eur|usd|gbp)?"
_UNIT_WORDS = {
    "years": "years?|yrs?",
    "thousands": f"{_MONEY}(?:000s?|k){_MONEY}|thousands?|teur",
    "millions": f"{_MONEY}(?:mn?|mio){_MONEY}|millions?",
    "cents": "cents|pence",
    "basis_points": "bps?",
}
_OTHER_LOAN = re.compile("other|consum|car|auto|personal|overdraft|student|leas", re.I)
_HOME_LOAN = re.compile("mortg|mtg|home|hous|resid|btl|buy.?to.?let|hypo|hipo", re.I)


def guess_columns(headers: list[str], columns: list[str]) -> dict[str, str]:
    """For each column, the header that probably holds it. The closest pairs are made first."""
    pairs = [(_likeness(header, column), column, header) for column in columns for header in headers[:300]]
    guesses: dict[str, str] = {}
    for likeness, column, header in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= _LEAST_LIKENESS and column not in guesses and header not in guesses.values():
            guesses[column] = header
    return {column: guesses[column] for column in columns if column in guesses}


def _likeness(header: str, column: str) -> float:
    text = _spelt_out(header.split("(")[0])
    if text and text in _names(column):
        return 1
    # County is a word of its own, and no slip for country.
    if any(text in _names(other) for other in _SYNONYMS):
        return 0
    matcher = SequenceMatcher(None, text, squash(column))
    return matcher.ratio() if matcher.quick_ratio() >= _LEAST_LIKENESS else 0


@cache
def _names(column: str) -> set[str]:
    bare = column.removeprefix("is_").removeprefix("has_").removesuffix("_pct")
    return set(map(_spelt_out, [column, bare, *_SYNONYMS.get(column, bare).split(",")]))


def _spelt_out(header: str) -> str:
    words = simplify(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)).split("_")
    return "".join(_SHORT_FORMS.get(word, word) for word in words)


def unit_in_header(column: Column, header: str) -> tuple[str, str] | None:
    """The unit that a header such as `Term (years)` names, with the column's own, if they differ."""
    if column.name.endswith("_months"):
        own, others = "months", ["years"]
    elif column.is_percent:
        own, others = "percent", ["basis_points"]
    else:
        own, others = "units", ["thousands", "millions", "cents"] if column.kind is Kind.NUMBER else []
    # In a publisher's code, as in YIELD.M, and beside a number, as in 3 M, the letter stands for a month.
    header = re.sub(r"(?i)(?<=\w)\.[mk]\b|(?:\b\d\d?|\bsq)[ ._-]m(?![a-z])|(?<![a-z])m[ _]?[-+]?\d", " ", header)
    words = simplify(header).split("_")[1:]
    named = (unit for unit in others if any(re.fullmatch(_UNIT_WORDS[unit], word) for word in words))
    return next(((unit, own) for unit in named), None)


def doubtful_products(products: set[str]) -> set[str]:
    """The products that may be mortgages under another name: any not plainly otherwise, if none is `mortgage`."""
    others = {product for product in products if simplify(product) != "mortgage"}
    if others == products:
        return {product for product in others if _HOME_LOAN.search(product) or not _OTHER_LOAN.search(product)}
    return set(filter(_HOME_LOAN.search, others))
