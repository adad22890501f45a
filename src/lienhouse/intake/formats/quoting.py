"""Where the quoted cells of delimited text are, so that it is cut only between rows."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lienhouse.errors import InputError
from lienhouse.intake import limits

_QUOTE, _NEWLINE = ord('"'), ord("\n")


class Piece(NamedTuple):
    """Whole rows of text."""

    line: int
    text: bytes
    quotes: np.ndarray  # a place is inside a quoted cell if an odd number of these come before it
    padding: list[int]  # spaces before opening quotation marks

    def is_unquoted(self, places: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.quotes, places) % 2 == 0

    def find(self, character: str) -> np.ndarray:
        return np.flatnonzero(np.frombuffer(self.text, np.uint8) == ord(character))


def whole_rows(file: str, lines: Iterator[tuple[int, bytes]], delimiter: str, first_line: int) -> Iterator[Piece]:
    """Pieces of whole lines, from `first_line` on, cut again so that no quoted cell is split."""
    held, held_line = b"", 0
    for line, text in lines:
        if line < first_line:
            parts = text.split(b"\n", first_line - line)
            line, text = first_line, parts[-1] if len(parts) > first_line - line else b""
        if held:
            line, text, held = held_line, held + text, b""
        piece = _locate_quotes(line, text, delimiter)
        if len(piece.quotes) % 2:
            newlines = piece.find("\n")
            end = int(newlines[piece.is_unquoted(newlines)].max(initial=-1)) + 1
            held, held_line = text[end:], line + text.count(b"\n", 0, end)
            piece = Piece(line, text[:end], piece.quotes, [at for at in piece.padding if at < end])
        if len(held) > limits.MAX_LINE_BYTES:
            break
        if piece.text:
            yield piece
    if held:
        raise InputError(
            f"{file}, line {held_line}: a quotation mark is never closed. "
            "Close it, or copy the file again if it is truncated."
        )


def _locate_quotes(line: int, text: bytes, delimiter: str) -> Piece:
    piece = Piece(line, text, np.empty(0, np.int64), [])
    if b'"' not in text:
        return piece
    quotes = piece.find('"')
    openings = quotes[::2]
    before = np.frombuffer(text, np.uint8)[openings[openings > 0] - 1]
    if np.isin(before, [ord(delimiter), _NEWLINE, _QUOTE]).all():
        return piece._replace(quotes=quotes)
    # Some are plain text, as in 5" pipe, or come after spaces. Only a scan from the left tells which.
    marks: list[int] = []
    cell = rb'[\n%b]( *+)"(?:[^"]++|"")*+(")?' % re.escape(delimiter.encode())
    for match in re.finditer(cell, b"\n" + text):
        start, opening = match.span(1)
        piece.padding.extend(range(start - 1, opening - 1))
        marks += [opening - 1, match.end() - 2] if match[2] else [opening - 1]
    return piece._replace(quotes=np.array(marks, np.int64))
