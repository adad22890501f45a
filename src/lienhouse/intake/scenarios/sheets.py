"""A scenario file as sheets of text cells, and what a reader finds in them."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple
from warnings import catch_warnings, simplefilter

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from lienhouse.errors import InputError
from lienhouse.intake.columns import squash
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Row, is_blank
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.formats.workbook import WorkbookGrid, filled_sheets
from lienhouse.intake.mapping import Settings

HISTORY = "history"
_HEADINGS = {"scenario", "series", "geo", "period", "value", "scenarioname", "date", "unemploymentrate"}
_WIDEST_SHEET = 1_000


class Entry(NamedTuple):
    """One value as it is written. `scenario` is HISTORY for what has already happened."""

    scenario: str
    series: str
    geo: str
    period: str
    value: str
    cell: str  # the file, sheet and cell, for messages
    is_growth: bool = False  # in percent at a yearly rate, and not a level


@dataclass(frozen=True)
class Sheet:
    file: str
    title: str  # empty in a text file
    rows: list[Row]

    def cell(self, row: Row, column: int) -> str:
        sheet = f", sheet {self.title!r}" if self.title else ""
        line = "" if self.title else f", line {row.line}"
        return f"{self.file}{sheet}{line}, cell {get_column_letter(column + 1)}{row.line}"

    def below(self, header: Row) -> Iterator[Row]:
        return (row for row in self.rows if row.line > header.line)


def text_at(row: Row, column: int) -> str:
    return row.cells[column].strip() if column < len(row.cells) else ""


def history_or(name: str) -> str:
    """Spaces and accents that only look alike are made so, since weights and settings name a scenario too."""
    name = " ".join(unicodedata.normalize("NFKC", name).split())
    return HISTORY if squash(name) in ("history", "historic", "historical", "actual", "actuals") else name


def read_sheets(source: Source, settings: Settings) -> list[Sheet]:
    if not source.is_workbook():
        grid = open_grid(source, settings, lambda cell: squash(cell) in _HEADINGS)
        return [Sheet(source.name, "", list(grid.rows()))]
    if source.workbook_kind() != "xlsx":
        titles = filter(settings.wants_sheet, filled_sheets(source))
        grids = (WorkbookGrid(source, settings.merged({"sheet": title}), bool) for title in titles)
        return [Sheet(source.name, grid.sheet, list(grid.rows())) for grid in grids]
    with source.open() as stream, catch_warnings():
        simplefilter("ignore")  # about styles and extensions, which are not read
        try:
            book = load_workbook(stream, read_only=True, data_only=True)
            sheets = [Sheet(source.name, sheet.title, list(_rows(sheet, settings))) for sheet in book.worksheets]
        except (KeyError, ValueError, SyntaxError, TypeError, IndexError) as error:
            raise InputError(f"{source.name}: is not a readable .xlsx workbook ({error}). Save it again.") from error
    return [sheet for sheet in sheets if sheet.rows and settings.wants_sheet(sheet.title)]


def _rows(sheet: Any, settings: Settings) -> Iterator[Row]:
    sheet.reset_dimensions()
    for line, cells in enumerate(sheet.iter_rows(), 1):
        texts = [_text(cell, settings.decimal or ".") for cell in cells[:_WIDEST_SHEET]]
        if not is_blank(texts):
            yield Row(line, texts)


def _text(cell: Any, decimal: str) -> str:
    value = cell.value
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # A cell that shows 4.5% holds 0.045.
    is_percent = "%" in (cell.number_format or "").replace('"%"', "").replace("\\%", "")
    number = Decimal(repr(value)) * (100 if is_percent else 1)
    # Four decimals keep 1.234 from looking like a grouped thousand.
    text = str(int(number)) if number == int(number) else f"{number:f}0000"
    return text.replace(".", decimal) + "%" * is_percent
