"""Fannie Mae's and Freddie Mac's files, which have no header and are told apart by their width."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import partial

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Kind, Layout
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Grid, Row, Shape
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.mapping import MAPPING_FILE, Settings
from lienhouse.intake.sources.input_layout import (
    LOAN_ID,
    MONTH,
    ORIGINAL_AMOUNT,
    TERM,
    amount,
    code,
    count,
    day,
    flag,
    ltv,
    rate,
)
from lienhouse.intake.table_plan import Plan, Publisher, check_names, skipped_rows, with_constants

_ZERO_BALANCE_CODES = ("01", "02", "03", "06", "09", "15", "16", "96", "97", "98")
_LOAN_COLUMNS = (
    LOAN_ID,
    Column("seller", Kind.TEXT),
    ORIGINAL_AMOUNT,
    TERM,
    rate("interest_rate_pct"),
    ltv("ltv_pct", missing=("999",)),
    ltv("combined_ltv_pct", missing=("999",)),
    Column("credit_score", low=300, high=850, missing=("9999",)),
    amount("insurance_pct", high=100, missing=("999",)),
    amount("debt_service_to_income_pct", high=100, missing=("999",), is_lenient=True),
    count("units", missing=("99",)),
    Column("state", Kind.PLACE),
    flag("is_first_time_buyer", missing=("9", "U")),
    flag("is_interest_only"),
    code("purpose", codes=("p", "c", "n", "r", "u"), missing=("9",)),
    code("property_type", codes=("sf", "co", "cp", "pu", "mh", "lh"), missing=("99",)),
    code("occupancy", codes=("p", "o", "s", "i", "u"), missing=("9",)),
    code("amortisation", codes=("frm", "arm")),
)
_MONTH_COLUMNS = (
    LOAN_ID,
    MONTH,
    amount("balance"),
    amount("removal_balance"),
    amount("deferred_balance"),
    rate("current_rate_pct", fraction_ceiling=None),
    Column("months_past_due", Kind.INTEGER, high=998, missing=("XX", "X", "RA", "R", "-1", "-2")),
    code("status"),
    code("modification"),
    code("deferral"),
    code("assistance_plan"),
    code("zero_balance_code", codes=_ZERO_BALANCE_CODES),
    day("zero_balance_date"),
    day("last_paid_date"),
)
_FANNIE_COSTS = ["foreclosure_costs", "repair_costs", "recovery_costs", "holding_costs", "taxes"]
_FANNIE_PROCEEDS = ["sale_proceeds", "enhancement_proceeds", "make_whole_proceeds", "other_proceeds"]
_FREDDIE_AMOUNTS = [
    "insurance_recoveries",
    "other_recoveries",
    "expenses",
    "accrued_interest",
    "reported_loss",
]

FANNIE_LOANS = Layout(
    "fannie_mae_loans",
    (*_LOAN_COLUMNS, day("origination_date", required=True), Column("classic_score", low=300, high=850)),
    key=("loan_id",),
    input_table="loans",
)
FANNIE_MONTHS = Layout(
    "fannie_mae_months",
    (
        *_MONTH_COLUMNS,
        day("disposition_date"),
        *map(Column, [*_FANNIE_COSTS, *_FANNIE_PROCEEDS, "principal_forgiven"]),
    ),
    key=("loan_id", "month"),
    repeated=Layout("fannie_mae_monthly_loans", FANNIE_LOANS.columns, FANNIE_LOANS.key),
    input_table="snapshots",
)
FREDDIE_LOANS = Layout(
    "freddie_mac_loans",
    (*_LOAN_COLUMNS, day("first_payment_date", required=True)),
    key=("loan_id",),
    input_table="loans",
)
FREDDIE_MONTHS = Layout(
    "freddie_mac_months",
    (
        *_MONTH_COLUMNS,
        code("defect"),
        Column("sale_proceeds", missing=("U", "C")),
        *map(Column, _FREDDIE_AMOUNTS),
        code("proceeds_code"),
        flag("is_release_47"),
        flag("reports_loss"),
    ),
    key=("loan_id", "month"),
    input_table="snapshots",
)


@dataclass(frozen=True)
class Generation:
    title: str
    layout: Layout
    widths: tuple[int, ...]
    fields: dict[str, int]  # numbered from 1, as the publishers do
    signs: dict[int, str]  # what some fields look like, in this layout alone
    date_format: str | None = None
    constants: dict[str, str] = field(default_factory=dict)

    def fits(self, row: Row) -> bool:
        cells = dict(enumerate(row.cells, 1))
        return all(re.fullmatch(sign, cells.get(number, "?").strip()) for number, sign in self.signs.items())


def _run(first: int, names: list[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(names, first)}


# fmt: off
_ACQUISITION = {
    "loan_id": 1, "seller": 3, "interest_rate_pct": 4, "original_amount": 5, "term_months": 6,
    "origination_date": 7, "ltv_pct": 9, "combined_ltv_pct": 10, "credit_score": 13,
    "is_first_time_buyer": 14, "purpose": 15, "property_type": 16, "units": 17, "occupancy": 18,
    "state": 19, "insurance_pct": 21, "amortisation": 22, "debt_service_to_income_pct": 12,
}
_FANNIE_PERFORMANCE = {
    "loan_id": 1, "month": 2, "current_rate_pct": 4, "balance": 5, "months_past_due": 11, "modification": 12,
    "zero_balance_code": 13, "zero_balance_date": 14, "last_paid_date": 15, "disposition_date": 17,
    **_run(18, _FANNIE_COSTS + _FANNIE_PROCEEDS), "deferred_balance": 27, "principal_forgiven": 28,
    "status": 11,
}
_SINGLE_FILE = {
    "loan_id": 2, "month": 3, "seller": 5, "interest_rate_pct": 8, "current_rate_pct": 9,
    "original_amount": 10, "balance": 12, "term_months": 13, "origination_date": 14, "ltv_pct": 20,
    "combined_ltv_pct": 21, "credit_score": 24, "is_first_time_buyer": 26, "purpose": 27,
    "property_type": 28, "units": 29, "occupancy": 30, "state": 31, "insurance_pct": 34,
    "amortisation": 35, "is_interest_only": 37, "months_past_due": 40, "modification": 42,
    "zero_balance_code": 44, "zero_balance_date": 45, "removal_balance": 46, "last_paid_date": 51,
    "disposition_date": 53, **_run(54, _FANNIE_COSTS + _FANNIE_PROCEEDS), "deferred_balance": 63,
    "principal_forgiven": 64, "assistance_plan": 102, "classic_score": 111, "debt_service_to_income_pct": 23,
    "status": 40, "deferral": 106,
}
_ORIGINATION = {
    "credit_score": 1, "first_payment_date": 2, "is_first_time_buyer": 3, "insurance_pct": 6, "units": 7,
    "occupancy": 8, "combined_ltv_pct": 9, "original_amount": 11, "ltv_pct": 12, "interest_rate_pct": 13,
    "amortisation": 16, "state": 17, "property_type": 18, "loan_id": 20, "purpose": 21,
    "term_months": 22, "seller": 24, "is_interest_only": 31, "debt_service_to_income_pct": 10,
}
_FREDDIE_PERFORMANCE = {
    "loan_id": 1, "month": 2, "balance": 3, "months_past_due": 4, "status": 4, "defect": 7, "modification": 8,
    "zero_balance_code": 9, "zero_balance_date": 10, "current_rate_pct": 11, "deferred_balance": 12,
    "last_paid_date": 13, "insurance_recoveries": 14, "sale_proceeds": 15, "other_recoveries": 16,
    "expenses": 17, "reported_loss": 22, "removal_balance": 27, "accrued_interest": 28,
    "assistance_plan": 30, "proceeds_code": 15, "deferral": 25,
}
# fmt: on
_FREDDIE_ID = r"[FA]\d{2,3}Q\d+"
_FANNIE_DAY = r"\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d"

GENERATIONS = {
    "fannie_mae": (
        Generation("Fannie Mae acquisitions", FANNIE_LOANS, (23, 24, 25), _ACQUISITION, {2: "[RCBrcb]"}),
        Generation(
            "Fannie Mae performance",
            FANNIE_MONTHS,
            (28, 29, 30, 31),
            _FANNIE_PERFORMANCE,
            {2: _FANNIE_DAY},
            "%m/%d/%Y",
        ),
        Generation(
            "Fannie Mae performance of 2015",
            FANNIE_MONTHS,
            (15,),
            {name: number for name, number in _FANNIE_PERFORMANCE.items() if number < 15},
            {2: _FANNIE_DAY},
            "%m/%d/%Y",
        ),
        Generation(
            "Fannie Mae single file",
            FANNIE_MONTHS,
            (108, 110, 113, 114),
            _SINGLE_FILE,
            {3: r"\d{5,6}"},
            "%m%Y",
        ),
    ),
    "freddie_mac": (
        # Both come in 31 columns. The 25th is a flag in Release 47, and the servicer's name before it.
        Generation(
            "Freddie Mac origination, Release 47",
            FREDDIE_LOANS,
            (31,),
            _ORIGINATION | {"is_interest_only": 30},
            {20: _FREDDIE_ID, 25: "[YN]?"},
        ),
        Generation("Freddie Mac origination", FREDDIE_LOANS, (25, 26, 27, 31, 32), _ORIGINATION, {20: _FREDDIE_ID}),
        Generation(
            "Freddie Mac performance, Release 47",
            FREDDIE_MONTHS,
            (35,),
            _FREDDIE_PERFORMANCE,
            {1: _FREDDIE_ID},
            constants={"is_release_47": "yes", "reports_loss": "yes"},
        ),
        Generation(
            "Freddie Mac performance",
            FREDDIE_MONTHS,
            (23, 26, 30, 32),
            _FREDDIE_PERFORMANCE,
            {1: _FREDDIE_ID},
            constants={"is_release_47": "no", "reports_loss": "yes"},
        ),
        Generation(
            "Freddie Mac performance of 2015",
            FREDDIE_MONTHS,
            (17,),
            _FREDDIE_PERFORMANCE,
            {1: _FREDDIE_ID},
            constants={"is_release_47": "no", "reports_loss": "no"},
        ),
    ),
}


def recognise(kind: str, grid: Grid) -> tuple[Generation, int, list[Row]]:
    """The file's generation, its width, and the rows at its top from the first that holds data."""
    rows = grid.head
    while rows and not any(re.fullmatch(r"[\d./]+", cell.strip()) for cell in rows[0].cells):
        rows = rows[1:]  # a title, or a header that someone added
    width = Counter(len(row.cells) for row in rows or grid.head).most_common(1)[0][0]
    has_trailing_delimiter = all(not row.cells[-1].strip() for row in rows)
    for used in (width, width - 1)[: 1 + has_trailing_delimiter]:
        for generation in GENERATIONS[kind]:
            if used in generation.widths and 2 * sum(map(generation.fits, rows)) > len(rows):
                return generation, width, rows
    known = "; ".join(f"{each.title}: {', '.join(map(str, each.widths))}" for each in GENERATIONS[kind])
    raise InputError(
        f"{grid.name}: has {width} columns, and is in no known layout ({known}). "
        "Give the file as it was downloaded, in its publisher's folder."
    )


def _plan(kind: str, source: Source, settings: Settings) -> Plan:
    grid = open_grid(source, settings, lambda _: False)
    generation, width, rows = recognise(kind, grid)
    if settings.keep_rows or settings.skip_rows:
        raise InputError(f"{grid.name}: is read whole. Remove `keep_rows` and `skip_rows` from {MAPPING_FILE}.")
    if settings.columns:
        raise InputError(f"{grid.name}: its columns are known by position. Remove `columns` from {MAPPING_FILE}.")
    check_names(grid.name, generation.layout, settings)
    positions = {name: number - 1 for name, number in generation.fields.items() if number <= width}
    stated = {"date_format": settings.date_format or generation.date_format}
    settings = with_constants(settings, generation.constants).model_copy(update=stated)
    shape = Shape(rows[0].line, (width,), tuple(sorted(set(positions.values()))))
    title = f"{generation.title}, {width} columns"
    notes = skipped_rows(grid, rows[0].line)
    return Plan(grid, title, generation.layout, settings, shape, positions, notes=notes, is_publishers=True)


_LOAN_FACTS = {"loans", "loans.original_ltv_pct", "loans.term_months", "loans.interest_rate_pct"}


def _publisher(kind: str, loans: Layout, months: Layout) -> Publisher:
    gives = {
        f"{loans.table}.loan_id": _LOAN_FACTS,
        f"{months.table}.original_amount": _LOAN_FACTS,
        f"{months.table}.loan_id": {"snapshots.days_past_due", "snapshots.balance", "loans.default_date"},
        f"{months.table}.sale_proceeds": {"loans.realised_loss"},
    }
    lists = tuple(layout.table for layout in (loans, months.repeated) if layout)
    links = {months.table: ("loan_id", lists)}
    return Publisher((loans, months), partial(_plan, kind), gives=gives, links=links, currency="USD")


PUBLISHERS = {
    "fannie_mae": _publisher("fannie_mae", FANNIE_LOANS, FANNIE_MONTHS),
    "freddie_mac": _publisher("freddie_mac", FREDDIE_LOANS, FREDDIE_MONTHS),
}
