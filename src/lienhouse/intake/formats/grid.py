"""What every format gives: numbered rows, a block at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import islice
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake import limits

BLOCK_ROWS = 50_000


class Row(NamedTuple):
    line: int
    cells: list[str]


class Rejection(NamedTuple):
    line: int
    reason: str
    content: str


@dataclass(frozen=True)
class Shape:
    """Where a file's rows start, how many cells they may have, and which of those are wanted."""

    first_line: int
    widths: tuple[int, ...]  # the usual one first
    positions: tuple[int, ...]


@dataclass
class Block:
    lines: np.ndarray
    cells: dict[int, pa.Array]
    contents: Callable[[Sequence[int]], list[str]]  # of rows, by their index in the block
    misfits: list[Rejection] = field(default_factory=list)

    def take(self, kept: np.ndarray) -> "Block":
        cells = {at: column.take(kept) for at, column in self.cells.items()}
        return Block(self.lines[kept], cells, lambda indices: self.contents(kept[list(indices)].tolist()), self.misfits)


class Grid(ABC):
    name: str
    delimiter = ","
    epoch: date | None = None  # day zero of serial dates, in a format that has them
    is_unpivoted = False  # whether one line of the file can give many rows
    head: list[Row]

    @abstractmethod
    def describe(self) -> str:
        """The format, in a few words."""

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """Every row that is not blank, as text."""

    def blocks(self, shape: Shape) -> Iterator[Block]:
        return self.blocks_of(self.rows(), shape)

    def blocks_of(self, rows: Iterator[Row], shape: Shape) -> Iterator[Block]:
        rows = (row for row in rows if row.line >= shape.first_line)
        while batch := list(islice(rows, BLOCK_ROWS)):
            yield self.block_of(batch, shape)

    def notes(self) -> list[str]:
        """What was assumed in reading, known once the rows have been read."""
        return []

    def warnings(self) -> list[str]:
        return []

    def block_of(self, rows: list[Row], shape: Shape) -> Block:
        fitting = [row for row in rows if len(row.cells) in shape.widths]
        misfits = [
            misfit(line, len(cells), shape.widths[0], self.delimiter.join(cells))
            for line, cells in rows
            if len(cells) not in shape.widths
        ]
        return Block(
            np.array([row.line for row in fitting], dtype=np.int64),
            {at: pa.array([row.cells[at] or None for row in fitting], pa.string()) for at in shape.positions},
            lambda indices: [self.delimiter.join(fitting[index].cells) for index in indices],
            misfits,
        )

    def check_width(self, n_columns: int) -> None:
        if n_columns > limits.MAX_COLUMNS:
            raise InputError(
                f"{self.name}: has {n_columns:,} columns, over the limit of {limits.MAX_COLUMNS:,}. "
                "Export only the columns that are needed."
            )


def head_of(rows: Iterator[Row], header_line: int | None) -> list[Row]:
    """The first rows, or those from a stated header on if it lies far down."""
    start = header_line if header_line and header_line > limits.HEAD_ROWS // 2 else 0
    return list(islice((row for row in rows if row.line >= start), limits.HEAD_ROWS))


def misfit(line: int, n_fields: int, n_expected: int, content: str) -> Rejection:
    return Rejection(line, f"has {n_fields} fields, not {n_expected}", content)


def is_blank(cells: list[str]) -> bool:
    return not "".join(cells).strip()
