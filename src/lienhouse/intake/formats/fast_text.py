"""Parses a piece of delimited text with Arrow, which is quick but gives no line numbers.

They are worked out from where the newlines and quotation marks are. If that count of rows is not Arrow's,
the piece is left to the csv module.
"""

import numpy as np
import pyarrow as pa
from pyarrow import csv as arrow_csv

from lienhouse.errors import InputError
from lienhouse.intake.formats.grid import Block, Shape, misfit
from lienhouse.intake.formats.quoting import Piece


class _Rows:
    """Where each row that is not empty lies in a piece."""

    def __init__(self, piece: Piece) -> None:
        self._piece = piece
        newlines = piece.find("\n")
        if not piece.text.endswith(b"\n"):
            newlines = np.append(newlines, len(piece.text))
        last_lines = np.flatnonzero(piece.is_unquoted(newlines))
        first_lines = np.append(0, last_lines + 1)[:-1]
        starts, ends = np.append(0, newlines + 1)[first_lines], newlines[last_lines]
        is_filled = ends > starts
        self._starts, self._ends = starts[is_filled], ends[is_filled]
        self.lines = piece.line + first_lines[is_filled]
        self.n_lines = (last_lines - first_lines + 1)[is_filled]

    def count(self, places: np.ndarray) -> np.ndarray:
        return np.searchsorted(places, self._ends) - np.searchsorted(places, self._starts)

    def text(self, index: int) -> str:
        return self._piece.text[self._starts[index] : self._ends[index]].decode()


def parse_piece(file: str, piece: Piece, delimiter: str, shape: Shape) -> Block | None:
    rows, width = _Rows(piece), shape.widths[0]
    if (is_long := rows.n_lines > 1).any():
        # Two stray quotation marks would otherwise swallow the rows between them.
        is_rows = is_long & (rows.count(piece.find(delimiter)) >= rows.n_lines * max(2, width - 1))
        if is_rows.any():
            raise InputError(
                f"{file}, line {rows.lines[is_rows][0]}: a quotation mark opens here and takes in the rows "
                "below. Close or remove it."
            )
    # Arrow would keep the quotation marks of a cell that is padded before them.
    unpadded = np.delete(np.frombuffer(piece.text, np.uint8), piece.padding) if piece.padding else piece.text
    if (table := _read(pa.py_buffer(unpadded), delimiter, shape)) is None:
        return None
    fitting, misfits = np.arange(len(rows.lines)), []
    if table.num_rows != len(fitting):
        delimiters = piece.find(delimiter)
        widths = rows.count(delimiters[piece.is_unquoted(delimiters)]) + 1
        fitting = np.flatnonzero(widths == width)
        is_plain = piece.text.endswith(b"\n") and not np.isin(widths, shape.widths[1:]).any()
        if not is_plain or table.num_rows != len(fitting):
            return None
        for index in np.flatnonzero(widths != width).tolist():
            if (text := rows.text(index)).replace(delimiter, "").replace('"', "").strip():
                misfits.append(misfit(int(rows.lines[index]), widths[index], width, text))
    cells = {at: table[str(at)].combine_chunks() for at in shape.positions}
    return Block(rows.lines[fitting], cells, lambda indices: [rows.text(fitting[at]) for at in indices], misfits)


def _read(text: pa.Buffer, delimiter: str, shape: Shape) -> pa.Table | None:
    wanted = [str(at) for at in shape.positions]
    try:
        return arrow_csv.read_csv(
            pa.BufferReader(text),
            arrow_csv.ReadOptions(
                column_names=[str(at) for at in range(shape.widths[0])],
                block_size=len(text) + 1,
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
