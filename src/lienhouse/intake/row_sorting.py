"""Sorts out the rows of a file that are not its data: those that the mapping filters, and totals and the like."""

import csv
from collections import defaultdict

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.errors import InputError
from lienhouse.intake.columns import squash
from lienhouse.intake.formats.grid import Block, Rejection
from lienhouse.intake.formats.non_data import kind_of_last_row, kind_of_row
from lienhouse.intake.parsing.base import as_text, to_mask
from lienhouse.intake.table_plan import Plan

_LINES_SHOWN = 5


class RowSorter:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._header = [squash(cell) for cell in plan.header]
        places = [at for name, at in plan.positions.items() if name in plan.layout.required]
        self._required = {self._header[at] for at in places if at < len(self._header)} - {""}
        self._n_filtered = 0
        self._passed_over: dict[str, list[int]] = defaultdict(list)
        self._maybe_last: list[tuple[Rejection, str]] = []
        self.other_texts: set[str] = set()  # the cells of the rows that were passed over

    def filtered(self, block: Block) -> Block:
        """The block without the rows that `keep_rows` and `skip_rows` leave out, or that a month's column lacks."""
        plan = self._plan
        if not plan.filters and not plan.settings.months_as_columns:
            return block
        is_kept = np.ones(len(block.lines), dtype=bool)
        for at, values, is_wanted in plan.filters:
            is_kept &= _is_among(block.cells[at], values) == is_wanted
        self._n_filtered += int((~is_kept).sum())
        if names := [name for name in plan.settings.month_columns if name in plan.positions]:
            is_kept &= ~np.all([_is_among(block.cells[plan.positions[name]], [""]) for name in names], axis=0)
        return block.take(np.flatnonzero(is_kept))

    def rejected(self, rejections: list[Rejection], last_good_line: int) -> list[Rejection]:
        """The rejections that stand. One that may be a footer is held back until a row of data follows it."""
        standing = []
        for rejection in rejections:
            cells = self._cells(rejection.content)
            has_key = not any(fault.split(" ")[0].endswith("_id") for fault in rejection.reason.split("; "))
            if kind := self._as_header(rejection.line, cells) or kind_of_row(cells, has_key):
                self._passed_over[kind].append(rejection.line)
                self.other_texts.update(cells if len(self.other_texts) < 10_000 else ())
            elif kind := kind_of_last_row(cells, has_key):
                self._maybe_last.append((rejection, kind))
            else:
                standing.append(rejection)
        last_line = max([last_good_line, *(rejection.line for rejection in standing)])
        standing += [rejection for rejection, _ in self._maybe_last if rejection.line < last_line]
        self._maybe_last = [held for held in self._maybe_last if held[0].line > last_line]
        return sorted(standing)

    def notes(self) -> list[str]:
        lines = {kind: list(found) for kind, found in self._passed_over.items()}
        for rejection, kind in self._maybe_last:
            lines.setdefault(kind, []).append(rejection.line)
        notes = [
            f"{len(found):,} {kind}(s) were not read as data, on line {', '.join(map(str, found[:_LINES_SHOWN]))}"
            f"{' and further' * (len(found) > _LINES_SHOWN)}."
            for kind, found in lines.items()
        ]
        if self._plan.filters:
            notes.append(f"{self._n_filtered:,} row(s) were left out by `keep_rows` or `skip_rows`.")
        return notes

    def _cells(self, content: str) -> list[str]:
        try:
            return next(csv.reader([content], delimiter=self._plan.grid.delimiter), None) or [""]
        except csv.Error:
            return [content]

    def _as_header(self, line: int, cells: list[str]) -> str | None:
        names = [squash(cell) for cell in cells]
        if not self._required or not self._required <= set(names) or len(set(names) & set(self._header) - {""}) < 2:
            return None
        if "|".join(names).rstrip("|") != "|".join(self._header).rstrip("|"):
            raise InputError(
                f"{self._plan.grid.name}, line {line}: a second table starts here, with other columns than the first "
                f"({', '.join(cells)[:200]}). Put each table in a file or on a sheet of its own."
            )
        return "repeated header"


def _is_among(cells: pa.Array, values: list[str]) -> np.ndarray:
    text = pc.utf8_lower(pc.utf8_trim_whitespace(as_text(cells))).fill_null("")
    return to_mask(pc.is_in(text, pa.array([value.strip().lower() for value in values], pa.string())))
