"""Delimited text. The csv module takes whatever is too irregular for the fast path."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.decoding import WESTERN, Decoder
from lienhouse.intake.formats.fast_text import parse_piece
from lienhouse.intake.formats.grid import Block, Grid, Row, Shape, head_of, is_blank
from lienhouse.intake.formats.non_data import kind_of_last_row, kind_of_row
from lienhouse.intake.formats.quoting import Piece, whole_rows
from lienhouse.intake.mapping import Settings

PIECE_BYTES = 8_000_000
_HEAD_BYTES = 128_000
DELIMITERS = {",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe"}

csv.field_size_limit(max(csv.field_size_limit(), 4 * PIECE_BYTES))


class DelimitedGrid(Grid):
    def __init__(self, source: Source, settings: Settings, is_known: Callable[[str], bool]) -> None:
        encoding, delimiter = settings.encoding, settings.delimiter
        self.name = source.name
        self._decoder = Decoder(source, encoding)
        # The top alone may be too little to tell the encoding, so it gets a decoder of its own.
        top = b"".join(piece for _, piece in islice(Decoder(source, encoding).pieces(_HEAD_BYTES), 2)).decode()
        heads = {
            mark: head_of(_records(top, mark, 1), settings.header_line)
            for mark in ([delimiter] if delimiter else DELIMITERS)
            if mark in top or mark in (delimiter, ",")
        }
        self.delimiter = max(heads, key=lambda mark: _regularity(heads[mark], mark, is_known))
        self.head = heads[self.delimiter]
        self.check_width(max((len(row.cells) for row in self.head), default=0))

    def describe(self) -> str:
        delimiter = DELIMITERS.get(self.delimiter, repr(self.delimiter))
        return f"{delimiter}-separated text, {self._decoder.encoding or 'UTF-8'}"

    def notes(self) -> list[str]:
        if self._decoder.encoding != WESTERN:
            return []
        return [f"Not UTF-8, so read as {WESTERN}. If names look wrong, set `encoding` in mapping.yml."]

    def rows(self) -> Iterator[Row]:
        for piece in self._pieces(1):
            yield from _records(piece.text.decode(), self.delimiter, piece.line)

    def blocks(self, shape: Shape) -> Iterator[Block]:
        for piece in self._pieces(shape.first_line):
            yield parse_piece(self.name, piece, self.delimiter, shape) or self._irregular_block(piece, shape)

    def _pieces(self, first_line: int) -> Iterator[Piece]:
        return whole_rows(self.name, self._decoder.pieces(PIECE_BYTES), self.delimiter, first_line)

    def _irregular_block(self, piece: Piece, shape: Shape) -> Block:
        rows = list(_records(piece.text.decode(), self.delimiter, piece.line))
        is_cut = rows and not piece.text.endswith(b"\n") and len(rows[-1].cells) < min(shape.widths)
        if is_cut and not (kind_of_row(rows[-1].cells) or kind_of_last_row(rows[-1].cells)):
            raise InputError(
                f"{self.name}, line {rows[-1].line}: the file ends in the middle of a row, so it is "
                "truncated. Copy or export it again."
            )
        return self.block_of(rows, shape)


def _records(text: str, delimiter: str, first_line: int) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = first_line
    for cells in reader:
        if not is_blank(cells):
            yield Row(line, cells)
        line = first_line + reader.line_num


def _regularity(rows: list[Row], mark: str, is_known: Callable[[str], bool]) -> tuple[int, bool, int]:
    """The right delimiter shows known column names or, failing that, the most cells in equal rows."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    n_known = max((sum(map(is_known, row.cells[:200])) for row in rows[:20]), default=0)
    # Cells often hold commas, as Eurostat's keys do, but a tab on every row is no accident.
    is_tabbed = mark == "\t" and list(widths.values()) == [len(rows)]
    return n_known if n_known > 1 else 0, is_tabbed, max((width * n for width, n in widths.items()), default=0)
