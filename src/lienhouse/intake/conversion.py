"""Turns a file's blocks into typed rows and rejected ones."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.column_reader import ColumnReader
from lienhouse.intake.formats.grid import Block, Rejection
from lienhouse.intake.mapping import SettingNeeded
from lienhouse.intake.parsing.base import to_mask
from lienhouse.intake.parsing.readings import settle
from lienhouse.intake.row_sorting import RowSorter
from lienhouse.intake.stray_months import Strays
from lienhouse.intake.table_plan import Plan

_BLANK_ROW = re.compile(r'[\s,;|"]*')


class Conversion:
    """One pass over a file.

    It parses under the reading that leads so far. The whole column has the last word, and in the
    rare case that it overrules the first block, `corrected` gives the pass to run instead.
    """

    def __init__(self, plan: Plan, readings: dict[str, str] | None = None, strays: Strays | None = None) -> None:
        self.plan = plan
        self.readers = [ColumnReader(plan, column, (readings or {}).get(column.name)) for column in plan.columns]
        self.sorter = RowSorter(plan)
        self.n_read = 0
        self.notes: list[str] = []
        self.readings = readings or {}
        self.n_stray = 0
        self._strays = strays or {}
        self._stray_balance = 0.0
        self._first_stray: tuple[int, str] | None = None

    def __iter__(self) -> Iterator[tuple[pa.Table, list[Rejection]]]:
        for block in self.plan.grid.blocks(self.plan.shape):
            rows, rejections = self._convert(self.sorter.filtered(block))
            rejections = self.sorter.rejected(rejections, rows["source_line"][-1].as_py() if rows.num_rows else 0)
            self.n_read += rows.num_rows + len(rejections)
            yield rows, rejections

    def corrected(self) -> "Conversion | None":
        if blanks := {reader.column.name: {"-": ""} for reader in self.readers if reader.has_dashes_for_blanks}:
            plan = replace(self.plan, settings=self.plan.settings.merged({"codes": blanks}))
            return Conversion(plan, self.readings, self._strays)
        try:
            return self._under_settled_readings()
        except SettingNeeded as error:
            if not any(column.is_lenient and column.name == error.column for column in self.plan.columns):
                raise
            positions = {name: at for name, at in self.plan.positions.items() if name != error.column}
            warnings = [*self.plan.warnings, f"{error.column} was not read. {error}"]
            return Conversion(replace(self.plan, positions=positions, warnings=warnings), self.readings, self._strays)

    def warnings(self) -> list[str]:
        if self._first_stray is None:
            return []
        line, reason = self._first_stray
        return [
            f"{self.n_stray:,} row(s) with a balance of {self._stray_balance:,.0f} were set aside, the first on line "
            f"{line}: {reason}. Correct the date, or send the rest of the month."
        ]

    def _under_settled_readings(self) -> "Conversion | None":
        grid = self.plan.grid
        parsers = [reader.parser for reader in self.readers]
        is_plain = self.plan.is_publishers or (grid.delimiter == "," and grid.epoch is None)
        readings, notes = settle(grid.name, parsers, is_plain)
        self.notes += notes
        self.readings = self.readings | readings
        if all(parser.used <= {readings[parser.column.name]} for parser in parsers if parser.column.name in readings):
            for reader in self.readers:
                reader.check_units()
                reader.check_dashes()
            return None
        again = Conversion(self.plan, self.readings, self._strays)
        again.notes = self.notes
        return again

    def _convert(self, block: Block) -> tuple[pa.Table, list[Rejection]]:
        columns, nulled = {}, []
        reasons: dict[int, list[str]] = defaultdict(list)
        for reader in self.readers:
            name = reader.column.name
            columns[name], faults, implausible = reader.read(block)
            nulled += [(reader, mask, reason) for mask, reason in implausible]
            for mask, reason in faults:
                for index in np.flatnonzero(mask).tolist():
                    text = "" if reason == "is missing" else f" {reader.text_at(block, index)[:60]!r}"
                    reasons[index].append(f"{name}{text} {reason}")
        if groups := self.plan.layout.alternatives:
            is_whole = [np.all([to_mask(columns[name].is_valid()) for name in group], axis=0) for group in groups]
            for index in np.flatnonzero(~np.any(is_whole, axis=0)).tolist():
                reasons[index].append("needs " + ", or ".join(" and ".join(group) for group in groups))
        self._reject_strays(columns, block, reasons)
        indices = sorted(reasons)
        is_kept = np.ones(len(block.lines), dtype=bool)
        is_kept[indices] = False
        for reader in self.readers:
            reader.count_kept(is_kept)
        for reader, mask, reason in nulled:
            reader.nulled[reason] += int((mask & is_kept).sum())
        rejections = [
            Rejection(int(block.lines[index]), "; ".join(reasons[index]), content)
            for index, content in zip(indices, block.contents(indices), strict=True)
            if not _BLANK_ROW.fullmatch(content)
        ]
        rows = pa.table(columns | {"source_line": pa.array(block.lines, pa.int64())})
        return rows.filter(is_kept) if indices else rows, sorted(rejections + block.misfits)

    def _reject_strays(self, columns: dict[str, pa.Array], block: Block, reasons: dict[int, list[str]]) -> None:
        for (lender, month), reason in self._strays.items():
            is_stray = pc.and_(
                pc.equal(columns["lender_id"], lender), pc.equal(columns["month"], date.fromisoformat(month))
            )
            for index in np.flatnonzero(to_mask(is_stray)).tolist():
                reasons[index].append(reason)
                self.n_stray += 1
                self._stray_balance += columns["balance"][index].as_py() or 0
                self._first_stray = self._first_stray or (int(block.lines[index]), reason)
