"""Delimited text. The csv module takes whatever is too irregular for the fast path."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.decoding import WESTERN, Decoder
from lienhouse.intake.formats.fast_text import parse_piece, whole_rows
from lienhouse.intake.formats.grid import Block, Grid, Row, Shape, is_blank

PIECE_BYTES = 8_000_000
_HEAD_BYTES = 128_000
DELIMITERS = {",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe"}
_END = "\0"  # cannot be in the text, so it shows whether a piece ends inside quotes

csv.field_size_limit(max(csv.field_size_limit(), 4 * PIECE_BYTES))


class DelimitedGrid(Grid):
    def __init__(
        self, source: Source, encoding: str | None, delimiter: str | None, is_known: Callable[[str], bool]
    ) -> None:
        self.name = source.name
        self._decoder = Decoder(source, encoding)
        # The top alone may be too little to tell the encoding, so it gets a decoder of its own.
        top = b"".join(piece for _, piece in islice(Decoder(source, encoding).pieces(_HEAD_BYTES), 2)).decode()
        heads = {
            mark: list(islice(_records(top, mark, 1), limits.HEAD_ROWS))
            for mark in ([delimiter] if delimiter else DELIMITERS)
            if mark in top or mark in (delimiter, ",")
        }
        self.delimiter = max(heads, key=lambda mark: _regularity(heads[mark], is_known))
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
        for part in self._parts(Shape(1, (), ())):
            assert isinstance(part, list)
            yield from part

    def blocks(self, shape: Shape) -> Iterator[Block]:
        for part in self._parts(shape):
            yield part if isinstance(part, Block) else self.block_of(part, shape)

    def _parts(self, shape: Shape) -> Iterator[Block | list[Row]]:
        unclosed, unclosed_line = b"", 0
        for line, piece in whole_rows(self._decoder.pieces(PIECE_BYTES)):
            if not piece:
                continue
            if unclosed:
                line, piece, unclosed = unclosed_line, unclosed + piece, b""
            if line < shape.first_line:
                piece, line = _drop_lines(piece, shape.first_line - line), shape.first_line
            if not piece:
                continue
            if shape.widths and (block := parse_piece(piece, line, self.delimiter, shape)):
                yield block
                continue
            rows = list(_records(piece.decode().removesuffix("\n") + "\n" + _END, self.delimiter, line))
            last = rows.pop()
            if last.cells != [_END]:
                unclosed, unclosed_line = _drop_lines(piece, last.line - line), last.line
                if len(unclosed) > limits.MAX_LINE_BYTES:
                    break
            self._check_rows(rows, shape, is_cut=not piece.endswith(b"\n"))
            yield rows
        if unclosed:
            raise InputError(
                f"{self.name}, line {unclosed_line}: a quotation mark is never closed. "
                "Close it, or copy the file again if it is truncated."
            )

    def _check_rows(self, rows: list[Row], shape: Shape, is_cut: bool) -> None:
        if is_cut and rows and shape.widths and 1 < len(rows[-1].cells) < min(shape.widths):
            raise InputError(
                f"{self.name}, line {rows[-1].line}: the file ends in the middle of a row, so it is "
                "truncated. Copy or export it again."
            )
        for line, cells in rows:
            # Two stray quotation marks would otherwise swallow the rows between them.
            if shape.widths and "\n" in (text := "".join(cells)):
                n_inside = text.count(self.delimiter)
                if n_inside >= max(2, text.count("\n") * (min(shape.widths) - 1)):
                    raise InputError(
                        f"{self.name}, line {line}: a quotation mark opens here and takes in the rows "
                        "below. Close or remove it."
                    )


def _drop_lines(piece: bytes, n_lines: int) -> bytes:
    parts = piece.split(b"\n", n_lines)
    return parts[-1] if len(parts) > n_lines else b""


def _records(text: str, delimiter: str, first_line: int) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = first_line
    for cells in reader:
        if not is_blank(cells):
            yield Row(line, cells)
        line = first_line + reader.line_num


def _regularity(rows: list[Row], is_known: Callable[[str], bool]) -> tuple[int, int]:
    """The right delimiter shows known column names or, failing that, the most cells in equal rows."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    n_known = max((sum(map(is_known, row.cells[:200])) for row in rows[:20]), default=0)
    return n_known if n_known > 1 else 0, max((width * n for width, n in widths.items()), default=0)
