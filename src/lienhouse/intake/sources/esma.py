"""ESMA's Annex 2 template for residential loans, in CSV, with columns headed by their field codes."""

import re
from dataclasses import replace

from lienhouse.intake.columns import Column, Kind, Layout
from lienhouse.intake.sources.input_layout import (
    LOAN_ID,
    MONTH,
    ORIGINAL_AMOUNT,
    TERM,
    amount,
    code,
    count,
    day,
    identifier,
    ltv,
    rate,
)

NO_DATA = r"(?i)^\s*ND(?:[1235]|4(?:-\d{4}-\d\d-\d\d)?)\s*$"
# A value outside its list rejects the row. It would otherwise pass for "other", or for full documentation.
_CODES = {
    "status": "perf arre rnar rarr dflt ndft dtcr dadb rdmd rebr redf rere ress reot",
    "purpose": "purc rmrt renv eqre cnst dcon rmeq bsfn cmrt imrt rgby gspl",
    "rate_type": "flif finx fxrl fxpr flcf flfl capp flca disc swic obls mode",
    "amortisation": "frxx dexx fixe bllt",
    "income_verification": "scrt scnf vrfd nvrf scrg",
    "occupancy": "fown pown tlet hold",
    "property_type": "rhos rflt rbgl rths mulf pcmm bizz land",
}
_CODED = {name: code(name, codes=(*codes.split(), "othr")) for name, codes in _CODES.items()}
# Loan identifiers are unique only within a securitisation, so that stands for the lender.
_POOL = identifier("lender_id", required=True)

ESMA_LOANS = Layout(
    "esma_loans",
    (
        _POOL,
        LOAN_ID,
        identifier("borrower_id"),
        day("origination_date", required=True),
        ORIGINAL_AMOUNT,
        Column("country", Kind.COUNTRY, required=True),
        Column("borrower_region", Kind.PLACE),
        TERM,
        rate("interest_rate_pct"),
        code("rate_index"),
        *(_CODED[name] for name in ["purpose", "rate_type", "amortisation", "income_verification"]),
        day("default_date"),
        day("redemption_date"),
        Column("allocated_losses"),
    ),
    key=("lender_id", "loan_id"),
    outcomes=("default_date", "redemption_date", "allocated_losses"),
)
ESMA_COLLATERAL = Layout(
    "esma_collateral",
    (
        _POOL,
        LOAN_ID,
        identifier("property_id", required=True),
        Column("region", Kind.PLACE),
        code("collateral_type"),
        _CODED["occupancy"],
        _CODED["property_type"],
        ltv("original_ltv_pct"),
        Column("property_value", positive=True),
    ),
    key=("lender_id", "loan_id", "property_id"),
)
_COLLATERAL_COLUMNS = tuple(replace(column, required=False) for column in ESMA_COLLATERAL.columns[2:])
ESMA_MONTHS = Layout(
    "esma_months",
    (
        _POOL,
        LOAN_ID,
        MONTH,
        amount("balance"),
        amount("overdue_amount"),
        count("days_past_due", high=36_000),
        _CODED["status"],
        day("default_date"),
    ),
    key=("lender_id", "loan_id", "month"),
    # A flat tape has the collateral's fields on the loan's row.
    repeated=Layout(
        ESMA_LOANS.table,
        ESMA_LOANS.columns + _COLLATERAL_COLUMNS,
        ESMA_LOANS.key,
        outcomes=ESMA_LOANS.outcomes,
    ),
)

# fmt: off
_COLLATERAL_FIELDS = {
    "rrec4": "property_id", "rrec5": "collateral_type", "rrec6": "region", "rrec7": "occupancy",
    "rrec9": "property_type", "rrec16": "original_ltv_pct", "rrec17": "property_value",
}
_LOAN_FIELDS = {
    "rrel1": "lender_id", "rrel3": "loan_id", "rrel5": "borrower_id", "rrel6": "month",
    "rrel9": "redemption_date", "rrel11": "borrower_region", "rrel19": "income_verification",
    "rrel23": "origination_date", "rrel25": "term_months", "rrel27": "purpose",
    "rrel29": "original_amount", "rrel30": "balance", "rrel35": "amortisation",
    "rrel42": "rate_type", "rrel43": "interest_rate_pct", "rrel44": "rate_index",
    "rrel67": "overdue_amount", "rrel68": "days_past_due", "rrel69": "status", "rrel72": "default_date",
    "rrel73": "allocated_losses", "rrel84": "country",
}
# fmt: on


def field_code(header: str) -> str | None:
    match = re.search(r"(?i)(?<![a-z])RRE[LC]\d+", header)
    return match.group().lower() if match else None


def recognise(headers: list[str]) -> tuple[Layout, dict[str, str]] | None:
    """The layout that these headers belong to, and its columns by header."""
    codes = {header: field_code(header) or "" for header in headers}
    if "rrel3" in codes.values():
        layout, fields = ESMA_MONTHS, _LOAN_FIELDS | _COLLATERAL_FIELDS
    elif "rrec2" in codes.values():
        layout, fields = ESMA_COLLATERAL, {"rrec1": "lender_id", "rrec2": "loan_id"} | _COLLATERAL_FIELDS
    else:
        return None
    return layout, {header: fields[found] for header, found in codes.items() if found in fields}
