"""ESMA's Annex 2 template for residential loans, in CSV, with columns headed by their field codes."""

import re
from dataclasses import replace

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Kind, Layout
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Grid
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.mapping import Settings
from lienhouse.intake.sources.input_layout import (
    CURRENCY,
    CURRENT_RATE,
    LOAN_ID,
    MONTH,
    ORIGINAL_AMOUNT,
    PRIOR_LIENS,
    TERM,
    amount,
    code,
    count,
    day,
    identifier,
    ltv,
    rate,
)
from lienhouse.intake.table_plan import Plan, Publisher, plan_by_header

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
        Column("country", Kind.COUNTRY),
        Column("borrower_region", Kind.PLACE),
        TERM,
        rate("interest_rate_pct"),
        code("rate_index"),
        *(_CODED[name] for name in ["purpose", "rate_type", "amortisation", "income_verification"]),
        day("default_date"),
        day("redemption_date"),
        Column("allocated_losses"),
        *(amount(name, is_lenient=True) for name in ["primary_income", "secondary_income", "payment_due"]),
        Column("income_currency", Kind.CURRENCY),
        code("payment_frequency"),
        PRIOR_LIENS,
        CURRENCY,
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
        Column("property_currency", Kind.CURRENCY),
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
        day("redemption_date"),
        Column("allocated_losses"),
        CURRENT_RATE,
        identifier("new_loan_id"),
    ),
    input_table="snapshots",
    exit_column="redemption_date",
    key=("lender_id", "loan_id", "month"),
    # A flat tape has the collateral's fields on the loan's row.
    repeated=Layout(
        ESMA_LOANS.table,
        ESMA_LOANS.columns + _COLLATERAL_COLUMNS,
        ESMA_LOANS.key,
        outcomes=ESMA_LOANS.outcomes,
        expected=("country",),
    ),
)

# fmt: off
_COLLATERAL_FIELDS = {
    "rrec3": "property_id", "rrec5": "collateral_type", "rrec6": "region", "rrec7": "occupancy",
    "rrec9": "property_type", "rrec16": "original_ltv_pct", "rrec17": "property_value", "rrec22": "property_currency",
}
_LOAN_FIELDS = {
    "rrel1": "lender_id", "rrel2": "loan_id", "rrel3": "new_loan_id", "rrel4": "borrower_id", "rrel6": "month",
    "rrel9": "redemption_date", "rrel11": "borrower_region", "rrel19": "income_verification",
    "rrel23": "origination_date", "rrel25": "term_months", "rrel27": "purpose",
    "rrel29": "original_amount", "rrel30": "balance", "rrel35": "amortisation",
    "rrel42": "rate_type", "rrel43": "interest_rate_pct", "rrel44": "rate_index",
    "rrel67": "overdue_amount", "rrel68": "days_past_due", "rrel69": "status", "rrel72": "default_date",
    "rrel73": "allocated_losses", "rrel84": "country", "rrel16": "primary_income", "rrel18": "income_currency",
    "rrel20": "secondary_income", "rrel28": "currency", "rrel31": "prior_liens", "rrel38": "payment_frequency",
    "rrel39": "payment_due",
}
# An original identifier never changes, so it is the key. The new one stands in for it where a tape has none.
_STAND_INS = {
    "rrel2": ["rrel3"], "rrel4": ["rrel5"], "rrec3": ["rrec4"],
    "rrel28": ["rrel30 currency", "rrel29 currency"], "rrel18": ["rrel16 currency"], "rrec22": ["rrec17 currency"],
}
_CURRENCY_FIELDS = ("rrel18", "rrel28", "rrec22")
# fmt: on


def field_code(header: str) -> str | None:
    match = re.search(r"(?i)(?<![a-z])RRE[LC]\d+", header)
    return match.group().lower() if match else None


def _field(header: str) -> str:
    """A tape made from XML has each amount's currency beside it, under a header such as RREL30_CURRENCY."""
    code = field_code(header) or ""
    is_currency = re.search(r"(?i)(currency|ccy|cur)(\W?code)?\W*$", header) and code not in _CURRENCY_FIELDS
    return f"{code} currency" if is_currency else code


def recognise(headers: list[str]) -> tuple[Layout, dict[str, str]] | None:
    """The layout that these headers belong to, and its columns by header."""
    codes = {header: _field(header) for header in headers}
    if {"rrel2", "rrel3"} & set(codes.values()):
        layout, fields = ESMA_MONTHS, _LOAN_FIELDS | _COLLATERAL_FIELDS
    elif "rrec2" in codes.values():
        layout, fields = ESMA_COLLATERAL, {"rrec1": "lender_id", "rrec2": "loan_id"} | _COLLATERAL_FIELDS
    else:
        return None
    return layout, {header: fields[found] for header, found in codes.items() if found in fields}


def plan_tape(grid: Grid, settings: Settings) -> Plan | None:
    """None for a table that is no tape."""
    row, found = next(((row, found) for row in grid.head if (found := recognise(row.cells))), (None, None))
    if row is None or found is None:
        return None
    plan = plan_by_header(grid, found[0], settings.model_copy(update={"header_line": row.line or None}), found[1])
    places = {_field(header): at for at, header in enumerate(row.cells)}
    positions, fallbacks = dict(plan.positions), {}
    for original, others in _STAND_INS.items():
        name = (_LOAN_FIELDS | _COLLATERAL_FIELDS)[original]
        if (at := next((places[other] for other in others if other in places), None)) is not None:
            fallbacks[name] = at
            positions.setdefault(name, at)
    if "interest_rate_pct" in positions:
        positions.setdefault("current_rate_pct", positions["interest_rate_pct"])
    shape = replace(
        plan.shape, positions=tuple(sorted({*plan.shape.positions, *positions.values(), *fallbacks.values()}))
    )
    plan = replace(plan, positions=positions, fallbacks=fallbacks, shape=shape)
    if plan.layout.repeated and not plan.repeats_loans:
        raise InputError(f"{grid.name}: lacks the field RREL1, RREL23 or RREL29. Export the whole tape.")
    title = "ESMA Annex 2" + " collateral" * (plan.layout is ESMA_COLLATERAL)
    return replace(plan, title=title, no_data=NO_DATA, is_publishers=True)


def _plan(source: Source, settings: Settings) -> Plan:
    grid = open_grid(source, settings, lambda cell: bool(field_code(cell)))
    if plan := plan_tape(grid, settings):
        return plan
    raise InputError(
        f"{grid.name}: has {len(grid.head[0].cells)} columns, and none is headed RREL3 or RREC2. "
        "Give an Annex 2 tape whose header holds the field codes."
    )


def under_original_ids(collateral: str) -> str:
    """Collateral names its loan by the identifier of the day, and the loans are known by their first."""
    return f"""
        select collateral.* replace (coalesce(renamed.loan_id, collateral.loan_id) as loan_id)
        from ({collateral}) as collateral
        left join (
            select lender_id, new_loan_id, min(loan_id) as loan_id
            from landing.esma_months where new_loan_id != loan_id group by all
        ) as renamed on collateral.lender_id = renamed.lender_id and collateral.loan_id = renamed.new_loan_id"""


_GIVES = {
    "esma_months.loan_id": {"loans"},
    "esma_months.allocated_losses": {"loans.realised_loss"},
    **{f"esma_months.{name}": {f"snapshots.{name}"} for name in ["days_past_due", "balance"]},
    **{f"esma_months.{name}": {f"loans.{name}"} for name in ["term_months", "interest_rate_pct", "default_date"]},
    **{
        f"{table}.{name}": {f"loans.{name}"}
        for table in ["esma_months", "esma_collateral"]
        for name in ["property_value", "original_ltv_pct"]
    },
}
PUBLISHERS = {
    "esma": Publisher(
        (ESMA_MONTHS, ESMA_COLLATERAL),
        _plan,
        views={ESMA_COLLATERAL.table: under_original_ids},
        gives=_GIVES,
        links={ESMA_MONTHS.table: ("lender_id, loan_id", ("loans", ESMA_LOANS.table))},
    )
}
