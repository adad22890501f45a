"""Turns text in any usual encoding, with any line ending, into UTF-8 pieces of whole lines."""

import codecs
from collections.abc import Iterator
from itertools import chain

import numpy as np

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.formats.archives import Source

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SETTING = "Save it as UTF-8, or set `encoding` in mapping.yml."
WESTERN = "Windows-1252"


class Decoder:
    """ASCII settles nothing, so the first other byte decides between UTF-8 and Windows-1252."""

    def __init__(self, source: Source, encoding: str | None) -> None:
        self._source = source
        self._stated = encoding
        self.encoding: str | None = None

    def pieces(self, size: int) -> Iterator[tuple[int, bytes]]:
        """Each piece with the number of its first line. Only the last can lack a final newline."""
        line = 1
        for piece in self._whole_lines(size):
            if not piece.isascii() and self.encoding in (None, "UTF-8", WESTERN):
                piece = self._settle(piece, line)
            if b"\0" in piece:
                at = line + piece.count(b"\n", 0, piece.index(b"\0"))
                raise InputError(
                    f"{self._source.name}, line {at}: holds binary data, so it is damaged or is not text. "
                    "Give CSV, Parquet or a workbook, or set `ignore: true` for it in mapping.yml."
                )
            self._check_length(piece, line)
            yield line, piece
            line += piece.count(b"\n")

    def _whole_lines(self, size: int) -> Iterator[bytes]:
        rest = b""
        for chunk in self._transcoded(size):
            data = rest + chunk
            held = b"\r" if data.endswith(b"\r") else b""  # it may be half of a CRLF
            data = _unix_endings(data.removesuffix(held))
            end = data.rfind(b"\n") + 1
            if len(data) - end > limits.MAX_LINE_BYTES:
                end = len(data)  # pass it on, to be refused with its line number
            rest = data[end:] + held
            if end:
                yield data[:end]
        if rest := _unix_endings(rest).rstrip(b"\x1a"):
            yield rest

    def _transcoded(self, size: int) -> Iterator[bytes]:
        chunks = self._source.chunks(size)
        first = next(chunks, b"")
        encoding = _marked_encoding(first) or self._stated
        if first.startswith(codecs.BOM_UTF8):
            first, encoding, self.encoding = first.removeprefix(codecs.BOM_UTF8), None, "UTF-8"
        if encoding is None:
            yield from chain([first], chunks)
            return
        self.encoding = codecs.lookup(encoding).name
        try:
            for text in codecs.iterdecode(chain([first], chunks), encoding):
                yield text.encode()
        except UnicodeError as error:
            raise InputError(f"{self._source.name}: is truncated or is not {encoding} ({error}). {_SETTING}") from error

    def _settle(self, piece: bytes, line: int) -> bytes:
        try:
            piece.decode()
        except UnicodeDecodeError as error:
            if self.encoding != "UTF-8" and piece.decode(errors="ignore").isascii():
                self.encoding = WESTERN
                return self._from_western(piece, line)
            if self.encoding == WESTERN:
                return self._from_western(piece, line)
            line += piece.count(b"\n", 0, error.start)
        else:
            if self.encoding != WESTERN:
                self.encoding = "UTF-8"
                return piece
        raise InputError(f"{self._source.name}, line {line}: mixes UTF-8 with another encoding. {_SETTING}")

    def _from_western(self, piece: bytes, line: int) -> bytes:
        if (at := _other_script(piece)) is not None:
            line += piece.count(b"\n", 0, at)
            raise InputError(
                f"{self._source.name}, line {line}: is not UTF-8, and does not look like {WESTERN}. {_SETTING}"
            )
        try:
            return piece.decode("cp1252").encode()
        except UnicodeDecodeError as error:
            line += piece.count(b"\n", 0, error.start)
            raise InputError(f"{self._source.name}, line {line}: is neither UTF-8 nor {WESTERN}. {_SETTING}") from error

    def _check_length(self, piece: bytes, line: int) -> None:
        start = 0
        while len(piece) - start > limits.MAX_LINE_BYTES:
            end = piece.rfind(b"\n", start, start + limits.MAX_LINE_BYTES + 1)
            if end < 0:
                line += piece.count(b"\n", 0, start)
                raise InputError(
                    f"{self._source.name}, line {line}: is longer than {limits.MAX_LINE_BYTES:,} bytes. "
                    "Check that the file is a table with one row a line."
                )
            start = end + 1


def _other_script(piece: bytes) -> int | None:
    """Where four accented letters or signs follow each other, as in Cyrillic or Korean read as Western text."""
    data = np.frombuffer(piece, np.uint8)
    places = np.flatnonzero(data > 0x7F)
    places = places[data[places] != 0xA0]  # a no-break space
    starts = places[:-3][places[3:] - places[:-3] == 3]
    starts = starts[data[starts] != data[starts + 2]]  # a rule of dashes is no word
    return int(starts[0]) if len(starts) else None


def _unix_endings(data: bytes) -> bytes:
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # UTF-16 without a mark shows as a zero in every other byte.
    even, odd = start[0:200:2], start[1:200:2]
    if odd.count(0) > len(odd) / 2 and 0 not in even:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and 0 not in odd:
        return "utf-16-be"
    return None
