"""Workbook files as sheets of text. openpyxl streams .xlsx with its number formats; calamine reads the other kinds."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import date
from decimal import Decimal
from functools import cache
from typing import IO, Any
from warnings import catch_warnings, simplefilter

from lienhouse.errors import InputError
from lienhouse.intake.formats import merged_cells
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Row
from lienhouse.intake.formats.merged_cells import Area

_LOOKS_GROUPED = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_LITERALS = re.compile(r'"[^"]*"|\\.')


class Book(ABC):
    titles: list[str]
    epoch = date(1899, 12, 30)

    @abstractmethod
    def rows(self, title: str, decimal: str) -> Iterator[Row]:
        """Every row of a sheet, blank or not. True numbers get the decimal mark of the text cells beside them."""

    @abstractmethod
    def merged(self, title: str) -> list[Area]: ...


@contextmanager
def open_book(source: Source) -> Iterator[Book]:
    kind = source.workbook_kind()
    with ExitStack() as stack:
        try:
            yield _Xlsx(source, stack) if kind == "xlsx" else _Calamine(source, stack)
        except (KeyError, ValueError, SyntaxError, TypeError, IndexError) as error:
            # A workbook of any kind that has a password is wrapped as an .xls file is.
            what = "an .xls or password-protected" if kind == "xls" else f"an .{kind}"
            raise InputError(
                f"{source.name}: is {what} workbook that cannot be read ({error}). Save it again as .xlsx or CSV."
            ) from error


class _Xlsx(Book):
    def __init__(self, source: Source, stack: ExitStack) -> None:
        self._name = source.name
        self._book = _load(stack.enter_context(source.open()), results=False)
        # A formula's result is in a second view of the file, opened only when one is met.
        self._results = cache(lambda: _load(stack.enter_context(source.open()), results=True))
        self.titles = [sheet.title for sheet in self._book.worksheets]
        self.epoch = self._book.epoch.date()

    def rows(self, title: str, decimal: str) -> Iterator[Row]:
        results = None
        for line, cells in _numbered(self._book[title]):
            if formulas := [at for at, cell in enumerate(cells) if cell.data_type == "f"]:
                results = results or _numbered(self._results()[title])
                cells = next(found for at, found in results if at == line)
            if any(cells[at].value is None and cells[at].data_type == "n" for at in formulas):
                raise InputError(
                    f"{self._name}, line {line}: a formula has no stored result. "
                    "Open the workbook in a spreadsheet program and save it."
                )
            yield Row(line, [_text(cell.value, cell.number_format or "", decimal) for cell in cells])

    def merged(self, title: str) -> list[Area]:
        # openpyxl does not list merged cells while it streams.
        with self._book[title]._get_source() as xml:
            return merged_cells.in_xlsx(xml)


class _Calamine(Book):
    def __init__(self, source: Source, stack: ExitStack) -> None:
        from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

        @contextmanager
        def reporting() -> Iterator[None]:
            try:
                yield
            except PasswordError as error:
                raise InputError(f"{source.name}: the workbook needs a password. Save it without one.") from error
            except CalamineError as error:
                raise ValueError(error) from error

        self._source, self._reporting = source, reporting
        with reporting():
            self._book = CalamineWorkbook.from_filelike(stack.enter_context(source.open()))
        self.titles = [sheet.name for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]

    def rows(self, title: str, decimal: str) -> Iterator[Row]:
        with self._reporting():
            rows = self._book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        for line, values in enumerate(rows, 1):
            yield Row(line, [_text(value, "", decimal) for value in values])

    def merged(self, title: str) -> list[Area]:
        kind = self._source.workbook_kind()
        if kind == "xls":
            ranges = self._book.get_sheet_by_name(title).merged_cell_ranges or []
            return [Area(top + 1, bottom + 1, left, right) for (top, left), (bottom, right) in ranges]
        with self._source.open() as stream:
            return (merged_cells.in_ods if kind == "ods" else merged_cells.in_xlsb)(stream, title)


def _load(stream: IO[bytes], results: bool) -> Any:
    import openpyxl

    with catch_warnings():
        simplefilter("ignore")  # about styles and extensions, which are not read
        return openpyxl.load_workbook(stream, read_only=True, data_only=results)


def _numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state too small a range, which would cut rows off
    return enumerate(sheet.iter_rows(), 1)


def _text(value: object, number_format: str, decimal: str) -> str:
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    style = _LITERALS.sub("", number_format)
    if "%" in style:
        return _number(float(Decimal(repr(value)) * 100), decimal) + "%"
    if set(style) == {"0"} and value == int(value):
        return str(int(value)).zfill(len(style))
    return _number(value, decimal)


def _number(value: float, decimal: str) -> str:
    text = str(int(value)) if abs(value) < 1e15 and value == int(value) else repr(value)
    # A true number is never ambiguous, and the extra zero keeps 1.234 from looking so.
    return (text + "0" if _LOOKS_GROUPED.fullmatch(text) else text).replace(".", decimal)
