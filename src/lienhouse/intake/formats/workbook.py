"""Excel workbooks, streamed, with each cell read as the text that it stands for."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any
from warnings import catch_warnings, simplefilter

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Block, Grid, Row, Shape, is_blank

_LOOKS_GROUPED = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_LITERALS = re.compile(r'"[^"]*"|\\.')


class WorkbookGrid(Grid):
    def __init__(self, source: Source, sheet: str | None, decimal: str, is_known: Callable[[str], bool]) -> None:
        self.name = source.name
        self._source = source
        self._decimal = decimal  # true numbers are written as the text cells beside them are
        with self._book() as book:
            self.epoch = book.epoch.date()
            titles = [each.title for each in book.worksheets]
            if sheet is not None and sheet not in titles:
                raise InputError(f"{self.name}: has no sheet {sheet!r}. Set `sheet` to one of {titles}.")
            heads = {title: list(islice(self._rows(book, title), limits.HEAD_ROWS)) for title in titles}
        self._filled = [title for title in titles if heads[title]]
        self._is_stated = sheet is not None
        self.sheet = sheet or self._only_table(heads, is_known)
        self.head = heads[self.sheet]

    def describe(self) -> str:
        return f"workbook, sheet {self.sheet!r}"

    def notes(self) -> list[str]:
        others = [title for title in self._filled if title != self.sheet]
        return [f"Sheets not read: {', '.join(others)}."] if others and not self._is_stated else []

    def rows(self) -> Iterator[Row]:
        with self._book() as book:
            yield from self._rows(book, self.sheet)

    def block_of(self, rows: list[Row], shape: Shape) -> Block:
        # A sheet's cells cannot slip out of their columns, so a row of any length fits.
        width = shape.widths[0]
        return super().block_of([Row(line, (cells + [""] * width)[:width]) for line, cells in rows], shape)

    def _only_table(self, heads: dict[str, list[Row]], is_known: Callable[[str], bool]) -> str:
        tables = [title for title in self._filled if any(sum(map(is_known, row.cells)) > 1 for row in heads[title])]
        candidates = tables or self._filled or list(heads)[:1]
        if len(candidates) != 1:
            raise InputError(
                f"{self.name}: any of the sheets {candidates} may hold the data. Set `sheet` in mapping.yml."
            )
        return candidates[0]

    def _rows(self, book: Any, title: str) -> Iterator[Row]:
        with ExitStack() as stack:
            results = None
            for line, cells in _numbered(book[title]):
                formulas = [at for at, cell in enumerate(cells) if cell.data_type == "f"]
                if formulas:
                    # A formula's result is in a second view of the file, opened only when one is met.
                    results = results or _numbered(stack.enter_context(self._book(results=True))[title])
                    cells = next(found for at, found in results if at == line)
                texts = [_text(cell, self._decimal) for cell in cells]
                for at in formulas:
                    if cells[at].value is None and cells[at].data_type == "n":
                        raise InputError(
                            f"{self.name}, line {line}: a formula has no stored result. "
                            "Open the workbook in a spreadsheet program and save it."
                        )
                while texts and not texts[-1]:
                    texts.pop()
                self.check_width(len(texts))
                if not is_blank(texts):
                    yield Row(line, texts)

    @contextmanager
    def _book(self, results: bool = False) -> Iterator[Any]:
        import openpyxl

        with self._source.open() as stream:
            try:
                with catch_warnings():
                    simplefilter("ignore")  # about styles and extensions, which are not read
                    book = openpyxl.load_workbook(stream, read_only=True, data_only=results)
                yield book
            except (KeyError, ValueError, SyntaxError, TypeError, IndexError) as error:
                raise InputError(
                    f"{self.name}: is not a readable .xlsx workbook ({error}). Save it again as .xlsx or CSV."
                ) from error


def _numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state too small a range, which would cut rows off
    return enumerate(sheet.iter_rows(), 1)


def _text(cell: Any, decimal: str) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    style = _LITERALS.sub("", cell.number_format or "")
    if "%" in style:
        return _number(float(Decimal(repr(value)) * 100), decimal) + "%"
    if set(style) == {"0"} and value == int(value):
        return str(int(value)).zfill(len(style))
    return _number(value, decimal)


def _number(value: float, decimal: str) -> str:
    text = str(int(value)) if value == int(value) and abs(value) < 1e15 else repr(value)
    # A true number is never ambiguous, and the extra zero keeps 1.234 from looking so.
    return (text + "0" if _LOOKS_GROUPED.fullmatch(text) else text).replace(".", decimal)
