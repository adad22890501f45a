"""Writes the summary tables to an Excel workbook, one sheet each, after the contents and the disclosure tables."""

import math
from collections.abc import Iterable, Sequence
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from lienhouse.commands.disclosures import DISCLOSURES
from lienhouse.errors import OutputError
from lienhouse.report.blocks import has
from lienhouse.report.headlines import is_simulated
from lienhouse.runtime.published import open_published
from lienhouse.sql import identifier

MOST_ROWS = 30_000
LONGEST_SHEET_NAME = 31
# Text is never turned into a formula, a link or a number: `=A1` and `007` stay as they are.
OPTIONS = {
    "strings_to_formulas": False,
    "strings_to_urls": False,
    "strings_to_numbers": False,
    "default_date_format": "yyyy-mm-dd",
    "constant_memory": True,
}
SUMMARY_TABLES = """
    select schema_name, table_name, comment, estimated_size from duckdb_tables()
    where table_oid not in (
        select table_oid from duckdb_columns()
        where column_name in ('loan_id', 'household_id', 'application_id', 'document', 'manifest'))
        and (schema_name, table_name) != ('dimensions', 'calendar')
    order by schema_name = 'assumptions', schema_name, table_name
"""


def export_workbook(out: Path, path: Path) -> int:
    """Returns the number of tables written. The contents say why any other summary table was left out."""
    if path.suffix.lower() != ".xlsx":
        raise OutputError(f"{path} must end in .xlsx.")
    draft = path.with_name(f".{path.name}.draft")
    try:
        with open_published(out) as con, Workbook(draft, OPTIONS) as book:
            banner = "SIMULATED DATA" if is_simulated(con) else ""
            contents_sheet, contents, n_written = book.add_worksheet("contents"), [], 0
            for name, description, query in DISCLOSURES if has(con, "provisions.totals") else ():
                rows = con.sql(query)
                if found := rows.fetchall():
                    n_written += 1
                    _write_sheet(book, book.add_worksheet(name), rows.columns, found, banner)
                contents.append((name, name if found else "left out: empty", len(found), description))
            for schema, table, description, n_rows in con.sql(SUMMARY_TABLES).fetchall():
                if 0 < n_rows <= MOST_ROWS:
                    n_written += 1
                    place = _sheet_name(f"{schema}.{table}", book)
                    rows = con.table(identifier(schema, table))
                    _write_sheet(book, book.add_worksheet(place), rows.columns, rows.fetchall(), banner)
                else:
                    place = "left out: too long, see the database" if n_rows else "left out: empty"
                contents.append((f"{schema}.{table}", place, n_rows, description))
            _write_sheet(book, contents_sheet, ("table", "sheet", "rows", "description"), contents, banner)
        draft.replace(path)
    except FileCreateError:
        raise OutputError(f"Cannot write {path}. Its folder must exist and be writable.") from None
    finally:
        draft.unlink(missing_ok=True)
    return n_written


def _sheet_name(name: str, book: Workbook) -> str:
    taken = {sheet.name for sheet in book.worksheets()}
    short = name[:LONGEST_SHEET_NAME]
    return short if short not in taken else f"{short[:-4]}~{len(taken)}"


def _write_sheet(
    book: Workbook, sheet: Worksheet, columns: Sequence[str], rows: Iterable[Sequence[object]], banner: str
) -> None:
    if banner:
        sheet.set_header(f"&C{banner}")
    sheet.freeze_panes(1, 0)
    for number, column in enumerate(columns):
        sheet.set_column(number, number, max(len(column) + 2, 32 if sheet.name == "contents" else 14))
    sheet.write_row(0, 0, columns, book.add_format({"bold": True}))
    for line, row in enumerate(rows, start=1):
        for number, value in enumerate(row):
            if isinstance(value, str | list | dict) or (isinstance(value, float) and not math.isfinite(value)):
                sheet.write_string(line, number, str(value))
            else:
                sheet.write(line, number, value)
