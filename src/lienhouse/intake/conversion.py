"""Turns a file's blocks into typed rows and rejected ones."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from lienhouse.intake.column_reader import ColumnReader
from lienhouse.intake.formats.grid import Block, Rejection
from lienhouse.intake.parsing.base import to_mask
from lienhouse.intake.parsing.readings import settle
from lienhouse.intake.plan import Plan

_BLANK_ROW = re.compile(r'[\s,;|"]*')


class Conversion:
    """One pass over a file.

    It parses under the reading that leads so far. The whole column has the last word, and in the
    rare case that it overrules the first block, `corrected` gives the pass to run instead.
    """

    def __init__(self, plan: Plan, readings: dict[str, str] | None = None) -> None:
        self.plan = plan
        self.readers = [ColumnReader(plan, column, (readings or {}).get(column.name)) for column in plan.columns]
        self.n_read = 0
        self.notes: list[str] = []
        self.readings = readings or {}

    def __iter__(self) -> Iterator[tuple[pa.Table, list[Rejection]]]:
        for block in self.plan.grid.blocks(self.plan.shape):
            rows, rejections = self._convert(block)
            self.n_read += rows.num_rows + len(rejections)
            yield rows, rejections

    def corrected(self) -> "Conversion | None":
        grid = self.plan.grid
        parsers = [reader.parser for reader in self.readers]
        is_plain = self.plan.is_publishers or (grid.delimiter == "," and grid.epoch is None)
        readings, notes = settle(grid.name, parsers, is_plain)
        self.notes += notes
        self.readings = self.readings | readings
        if all(parser.used <= {readings[parser.column.name]} for parser in parsers if parser.column.name in readings):
            for reader in self.readers:
                reader.check_units()
            return None
        again = Conversion(self.plan, self.readings)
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
