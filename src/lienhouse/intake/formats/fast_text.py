"""Parses a piece of delimited text with Arrow, which is quick but gives no line numbers.

They are worked out from where the newlines and quotation marks are. If that count of rows is not Arrow's,
the piece is left to the csv module.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
from pyarrow import csv as arrow_csv

from lienhouse.intake.formats.grid import Block, Shape, misfit

_LONGEST_HELD_ROW = 64_000


def whole_rows(pieces: Iterator[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
    """The same text, cut where no quoted cell is open, wherever that is near."""
    held, held_line = b"", 0
    for line, piece in pieces:
        if held:
            line, piece, held = held_line, held + piece, b""
        if b'"' in piece and piece.count(b'"') % 2:
            end = len(piece) - 1
            while end > max(0, len(piece) - _LONGEST_HELD_ROW):
                end = piece.rfind(b"\n", 0, end)
                if piece.count(b'"', end + 1) % 2:
                    piece, held = piece[: end + 1], piece[end + 1 :]
                    held_line = line + piece.count(b"\n")
                    break
        yield line, piece
    yield held_line, held


class _Rows:
    """Where each row that is not empty lies in a piece."""

    def __init__(self, piece: bytes, heeds_quotes: bool) -> None:
        self._bytes = np.frombuffer(piece, np.uint8)
        self._quotes = np.flatnonzero(self._bytes == ord('"')) if heeds_quotes else None
        newlines = np.flatnonzero(self._bytes == ord("\n"))
        if not piece.endswith(b"\n"):
            newlines = np.append(newlines, len(piece))
        last_lines = np.flatnonzero(self._is_unquoted(newlines))
        first_lines = np.append(0, last_lines + 1)[:-1]
        starts, ends = np.append(0, newlines + 1)[first_lines], newlines[last_lines]
        is_filled = ends > starts
        self.starts, self.ends, self.lines = starts[is_filled], ends[is_filled], first_lines[is_filled]
        self.n_lines = (last_lines - first_lines + 1)[is_filled]
        self.is_closed = len(last_lines) > 0 and last_lines[-1] == len(newlines) - 1

    def count(self, delimiter: str, unquoted: bool) -> np.ndarray:
        places = np.flatnonzero(self._bytes == ord(delimiter))
        if unquoted:
            places = places[self._is_unquoted(places)]
        return np.searchsorted(places, self.ends) - np.searchsorted(places, self.starts)

    def _is_unquoted(self, places: np.ndarray) -> np.ndarray:
        if self._quotes is None:
            return np.ones(len(places), dtype=bool)
        return np.searchsorted(self._quotes, places) % 2 == 0


def parse_piece(piece: bytes, first_line: int, delimiter: str, shape: Shape) -> Block | None:
    has_quotes = b'"' in piece
    # Arrow would keep the quotation marks of a cell that is padded before them.
    if has_quotes and (f'{delimiter} "'.encode() in piece or b'\n "' in piece):
        return None
    table = _read(piece, delimiter, shape)
    rows = _Rows(piece, has_quotes)
    if table is None or not rows.is_closed:
        return None
    width = shape.widths[0]
    is_long = rows.n_lines > 1
    if is_long.any() and (rows.count(delimiter, False) >= rows.n_lines * (width - 1))[is_long].any():
        return None  # these look like several rows, caught between two stray quotation marks

    def text(index: int) -> str:
        return piece[rows.starts[index] : rows.ends[index]].decode()

    fitting, misfits = np.arange(len(rows.lines)), []
    if table.num_rows != len(fitting):
        widths = rows.count(delimiter, True) + 1
        if np.isin(widths, shape.widths[1:]).any() or not piece.endswith(b"\n"):
            return None
        fitting = np.flatnonzero(widths == width)
        for index in np.flatnonzero(widths != width).tolist():
            if text(index).strip(f'{delimiter} \t"\N{NO-BREAK SPACE}'):
                misfits.append(misfit(first_line + int(rows.lines[index]), widths[index], width, text(index)))
    if table.num_rows != len(fitting):
        return None

    def contents(indices: Sequence[int]) -> list[str]:
        return [text(fitting[index]) for index in indices]

    cells = {at: table[str(at)].combine_chunks() for at in shape.positions}
    return Block(rows.lines[fitting] + first_line, cells, contents, misfits)


def _read(piece: bytes, delimiter: str, shape: Shape) -> pa.Table | None:
    wanted = [str(at) for at in shape.positions]
    try:
        return arrow_csv.read_csv(
            pa.BufferReader(piece),
            arrow_csv.ReadOptions(
                column_names=[str(at) for at in range(shape.widths[0])],
                block_size=len(piece) + 1,
                use_threads=False,
            ),
            arrow_csv.ParseOptions(delimiter=delimiter, newlines_in_values=True, invalid_row_handler=lambda _: "skip"),
            arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(wanted, pa.string()),
                include_columns=wanted,
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
