"""The rows that were copied out of a database, as intake reads them."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from lienhouse.intake.formats.grid import Block, Grid, Shape
from lienhouse.intake.formats.opening import SourceWithGrid
from lienhouse.intake.formats.parquet import ParquetGrid

EXACT_NUMBERS = b"exact_numbers"
# Up to here a float holds every whole number, and so every identifier.
_MOST_EXACT = 2.0**53


@dataclass(frozen=True)
class TableSource(SourceWithGrid):
    database: str = ""
    table: str = ""
    engine: str = ""

    def grid(self) -> Grid:
        return TableGrid(self)


class TableGrid(ParquetGrid):
    def __init__(self, source: TableSource) -> None:
        super().__init__(source)
        self._engine = source.engine
        self._exact = json.loads(pq.read_schema(source.path).metadata[EXACT_NUMBERS])

    def describe(self) -> str:
        return f"from {self._engine}"

    def blocks(self, shape: Shape) -> Iterator[Block]:
        for block in super().blocks(shape):
            # As text, 3.125 could be taken for a number with grouped thousands.
            for at in set(self._exact).intersection(block.cells):
                numbers = block.cells[at].cast(pa.float64())
                if (pc.max(pc.abs(numbers)).as_py() or 0) < _MOST_EXACT:
                    block.cells[at] = numbers
            yield block
