"""One sheet of a workbook, with each cell read as the text that it stands for."""

import re
import threading
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.formats import merged_cells
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.books import Book, open_book
from lienhouse.intake.formats.grid import Block, Grid, Row, Shape, head_of, is_blank
from lienhouse.intake.mapping import Settings

_one_reading_at_a_time = threading.Lock()


class SheetNeeded(InputError):
    """Several sheets hold tables, and the mapping does not say which to read."""

    def __init__(self, file: str, titles: list[str]) -> None:
        self.titles = titles
        super().__init__(
            f"{file}: any of the sheets {titles} may hold the data. Set `sheet` in mapping.yml, to one title, "
            'to a list of them, or to "*" for all.'
        )


class WorkbookGrid(Grid):
    def __init__(self, source: Source, settings: Settings, is_known: Callable[[str], bool]) -> None:
        self.name = source.name
        self._source, self._settings = source, settings
        self._decimal = settings.decimal or "."
        with open_book(source) as book:
            self.epoch = book.epoch
            titles = [title for title in book.titles if settings.wants_sheet(title)]
            if not titles:
                raise InputError(f"{self.name}: has no sheet {settings.sheet!r}. Set `sheet` to one of {book.titles}.")
            self._heads = {
                title: head_of(_filled_rows(book, title, self._decimal), settings.header_line) for title in titles
            }
            self.sheet = self._only_table(is_known)
            self._merged = book.merged(self.sheet)
        self.head = list(self._checked(merged_cells.fill(self._heads.pop(self.sheet), self._merged, across=False)))

    def describe(self) -> str:
        return f"workbook, sheet {self.sheet!r}"

    def notes(self) -> list[str]:
        others = [title for title, head in self._heads.items() if head]
        return [f"Sheets not read: {', '.join(others)}."] if others else []

    def warnings(self) -> list[str]:
        forms = {_form(row) for row in self.head[1:] if "9" in _form(row) and len(_form(row)) > 1}
        return [
            f"The sheet {title!r} was not read, and seems to go on with the table's rows, such as "
            f"{', '.join(head[0].cells)[:80]!r}. Copy the header to it, and give both under `sheet` in mapping.yml."
            for title, head in self._heads.items()
            if head and 2 * sum(_form(row) in forms for row in head) > len(head)
        ]

    def rows(self) -> Iterator[Row]:
        return self._checked(merged_cells.fill(self._unmerged(), self._merged, across=False))

    def blocks(self, shape: Shape) -> Iterator[Block]:
        # Only below the header: a heading merged over two columns names one of them.
        filled = self._checked(merged_cells.fill(self._unmerged(), self._merged, across=True))
        return self.blocks_of(filled, shape)

    def block_of(self, rows: list[Row], shape: Shape) -> Block:
        # A sheet's cells cannot slip out of their columns, so a row of any length fits.
        width = shape.widths[0]
        block = super().block_of([Row(line, (cells + [""] * width)[:width]) for line, cells in rows], shape)
        return replace(block, contents=lambda indices: [_joined(rows[index].cells, width) for index in indices])

    def _unmerged(self) -> Iterator[Row]:
        if self._settings.months_as_columns:
            # Each month's column is landed apart, and the sheet is too slow to read again for each.
            stamp = self._source.path.stat()
            with _one_reading_at_a_time:
                rows = _whole_sheet(replace(self._source, name=""), self.sheet, self._decimal, stamp.st_ctime_ns)
            yield from rows
            return
        with open_book(self._source) as book:
            yield from _filled_rows(book, self.sheet, self._decimal)

    def _checked(self, rows: Iterator[Row]) -> Iterator[Row]:
        for row in rows:
            self.check_width(len(row.cells))
            yield row

    def _only_table(self, is_known: Callable[[str], bool]) -> str:
        filled = [title for title, head in self._heads.items() if head]
        tables = [title for title in filled if any(sum(map(is_known, row.cells)) > 1 for row in self._heads[title])]
        candidates = tables or filled or list(islice(self._heads, 1))
        if len(candidates) != 1:
            raise SheetNeeded(self.name, candidates)
        return candidates[0]


def filled_sheets(source: Source) -> list[str]:
    with open_book(source) as book:
        return [title for title in book.titles if next(_filled_rows(book, title, "."), None)]


def _filled_rows(book: Book, title: str, decimal: str) -> Iterator[Row]:
    for line, cells in book.rows(title, decimal):
        while cells and not cells[-1]:
            cells.pop()
        if not is_blank(cells):
            yield Row(line, cells)


@lru_cache(maxsize=1)
def _whole_sheet(source: Source, title: str, decimal: str, changed_at: int) -> list[Row]:
    with open_book(source) as book:
        return list(_filled_rows(book, title, decimal))


def _joined(cells: list[str], width: int) -> str:
    return ",".join(cells + [""] * (width - len(cells)))


def _form(row: Row) -> str:
    """Which of a row's first cells are numbers or dates, and which are words."""
    return "".join("9" if re.fullmatch(r"[\d.,/%-]+", cell) else "a" for cell in row.cells[: limits.FORM_CELLS])
