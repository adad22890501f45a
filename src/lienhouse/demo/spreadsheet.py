"""The tutorial's files: a simulated book in one workbook, under a lender's own headings and codes."""

import json
from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font

from lienhouse.demo.files import MARKER, simulate_tables
from lienhouse.errors import OutputError

DEFAULT_LOANS = 1_500
# Three years of month-ends for more loans than this would not fit on a sheet.
MAX_LOANS = 30_000
_COUNTRY = "XA"
_YEARS = (2017, 2018, 2019)
_SERIES = ("hpi_nominal", "unemployment_pct", "mortgage_rate_pct")
_TITLE = "Example Building Society (simulated)"
_FORMATS = {
    "Completion Date": "dd/mm/yyyy",
    "Month End": "dd/mm/yyyy",
    "Loan Amount": "#,##0",
    "Valuation": "#,##0",
    "Interest Rate": "0.00%",
    "Balance": "#,##0.00",
    "Written Off": "#,##0.00",
}


def write_spreadsheet(folder: Path, n_loans: int = DEFAULT_LOANS, seed: int = 1) -> None:
    """Write `book.xlsx` and its country's series. Of `n_loans` simulated, it holds those open in the last 3 years."""
    if n_loans > MAX_LOANS:
        raise ValueError(f"The spreadsheet has room for {MAX_LOANS:,} loans, not {n_loans:,}.")
    if folder.exists() and any(folder.iterdir()):
        raise OutputError(f"{folder} is not empty. Write the spreadsheet to a new folder.")
    tables = dict(simulate_tables(n_loans, seed))
    months = pd.concat(tables[f"snapshots/{year}.csv"].to_pandas() for year in _YEARS)
    loans, series = tables["loans/mortgages.csv"], tables["macro/series.csv"]
    loans = loans[(loans["country"] == _COUNTRY) & loans["loan_id"].isin(months["loan_id"])]
    loans = loans.drop_duplicates("property_id", keep=False)
    series = series[series["series"].isin(_SERIES) & series["geo"].str.startswith(_COUNTRY)]

    (folder / "macro").mkdir(parents=True)
    (folder / MARKER).write_text(json.dumps({"is_simulated": True, "n_loans": n_loans, "seed": seed}) + "\n")
    series.to_csv(folder / "macro" / "economy.csv", index=False)
    book = Workbook(write_only=True)
    _add_sheet(book, "Loans", _loan_list(loans), total="Loan Amount")
    _add_sheet(book, "Month ends", _month_ends(months[months["loan_id"].isin(loans["loan_id"])]))
    book.save(folder / "book.xlsx")


def _loan_list(loans: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Account No": loans["loan_id"].str[1:],
            "Completion Date": loans["origination_date"],
            "Loan Amount": loans["original_amount"],
            "Valuation": loans["property_value"],
            "Term (years)": loans["term_months"] // 12,
            "Interest Rate": (loans["interest_rate_pct"] / 100).round(4),
            "Rate Type": loans["rate_type"].map({"fixed": "FIX", "tracker": "TRK", "variable": "SVR"}),
            "Buyer Type": loans["buyer_type"].map({"first_time": "FTB", "buy_to_let": "BTL", "other": "Mover"}),
            "Interest Only": loans["is_interest_only"].map({True: "Y", False: "N"}),
            "Credit Score": loans["credit_score"],
            "Region": loans["region"],
            "Written Off": loans["realised_loss"],
        }
    )


def _month_ends(months: pd.DataFrame) -> pd.DataFrame:
    exits = {"repaid": "Redeemed", "sold": "Sold", "liquidated": "Repossessed"}
    return pd.DataFrame(
        {
            "Account No": months["loan_id"].str[1:],
            "Month End": pd.to_datetime(months["month"]) + pd.offsets.MonthEnd(0),
            "Balance": months["balance"],
            "Months in Arrears": months["days_past_due"] // 30,
            "Status": months["exit_reason"].map(exits).fillna("Live"),
        }
    )


def _add_sheet(book: Workbook, name: str, table: pd.DataFrame, total: str | None = None) -> None:
    sheet = book.create_sheet(name)
    sheet.sheet_format.defaultColWidth = 17
    sheet.freeze_panes = "A4"

    def cell(value: Any, heading: str = "", is_bold: bool = False) -> object:
        written = WriteOnlyCell(sheet, None if pd.isna(value) else value)
        written.number_format = _FORMATS.get(heading, "General")
        if is_bold:
            written.font = Font(bold=True)
        return written

    sheet.append([cell(f"{_TITLE}: {name.lower()} to 31 December {_YEARS[-1]}", is_bold=True)])
    sheet.append([])
    sheet.append([cell(heading, is_bold=True) for heading in table])
    for row in table.to_dict("records"):
        sheet.append([cell(value, heading) if heading in _FORMATS else value for heading, value in row.items()])
    if total:
        sums = [cell(table[total].sum(), total, is_bold=True) if heading == total else None for heading in table]
        sheet.append([cell("Total", is_bold=True), *sums[1:]])
