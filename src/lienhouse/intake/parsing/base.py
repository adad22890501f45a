"""What the parsers of all kinds of column share."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.columns import Column, Kind

BLANKS = {"", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "null", "(null)", "\\n", "nan", "nat"}
BLANKS |= {"-", "--", "\N{EN DASH}", "\N{EM DASH}", ".", "..", "...", ":", "?"}
# These are real answers in a column of text, such as education.
BLANK_WORDS = {"none", "missing", "unknown", "not available", "not applicable", "n/d", "nd"}
# A rival reading that fits no more than this share of the telling values is taken for typing errors.
_TYPO_SHARE = 0.01


@dataclass
class Parsed:
    values: pa.Array
    failed: np.ndarray | None = None


@dataclass
class Evidence:
    """What a column's values say about two rival readings, such as day first and month first."""

    votes: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)
    ambiguous: set[str] = field(default_factory=set)  # a few values that fit both

    def add(self, reading: str, example: str, n_values: int = 1) -> None:
        self.votes[reading] += n_values
        self.examples.setdefault(reading, example)

    @property
    def leader(self) -> str | None:
        return self.votes.most_common(1)[0][0] if self.votes else None

    @property
    def is_split(self) -> bool:
        return len(self.votes) > 1 and min(self.votes.values()) > _TYPO_SHARE * self.votes.total()


class Parser(ABC):
    """Parses one column, a block at a time."""

    expected: str

    def __init__(self, column: Column, blanks: set[str]) -> None:
        self.column = column
        self.blanks = blanks
        self.evidence = Evidence()
        self.reading: str | None = None  # imposed by a setting or by an earlier pass
        self.used: set[str] = set()  # the readings that values were parsed under

    @abstractmethod
    def parse(self, cells: pa.Array) -> Parsed: ...

    def _by_distinct_value(self, cells: pa.Array, convert: Callable[[str], Any]) -> Parsed:
        """Converts each distinct text once. `convert` raises ValueError for one that it cannot read."""
        encoded = pc.dictionary_encode(cells)
        values: list[Any] = []
        failed: list[bool] = []
        for text in as_text(encoded.dictionary).to_pylist():
            text = (text or "").strip()
            try:
                values.append(None if text.casefold() in self.blanks else convert(text))
                failed.append(False)
            except ValueError:
                values.append(None)
                failed.append(True)
        return Parsed(
            pa.array(values, self.column.kind.arrow_type).take(encoded.indices),
            to_mask(pa.array(failed).take(encoded.indices)) if any(failed) else None,
        )

    def _without_blanks(self, cells: pa.Array) -> pa.Array:
        text = pc.utf8_trim_whitespace(as_text(cells))
        return blank_out(text, pc.is_in(pc.ascii_lower(text), pa.array(self.blanks, pa.string())))


def blanks_of(column: Column, stated: list[str]) -> set[str]:
    if column.kind is Kind.VERBATIM:
        return {""}
    marks = BLANKS if column.kind in (Kind.TEXT, Kind.CODE) else BLANKS | BLANK_WORDS
    if column.kind is Kind.COUNTRY or column.name == "geo":
        marks = marks - {"na"}  # Namibia
    return marks | {mark.strip().casefold() for mark in (*column.missing, *stated)}


def as_text(cells: pa.Array) -> pa.Array:
    if pa.types.is_floating(cells.type):
        # Arrow writes a large whole number with an exponent, which would spoil an identifier or a date.
        is_whole = pc.and_(pc.equal(cells, pc.trunc(cells)), pc.less(pc.abs(cells), 2.0**53))
        whole = pc.if_else(is_whole, cells, None).cast(pa.int64()).cast(pa.string())
        return pc.coalesce(whole, cells.cast(pa.string()))
    return cells.cast(pa.string())


def to_mask(flags: pa.Array) -> np.ndarray:
    return flags.fill_null(False).to_numpy(zero_copy_only=False)


def blank_out(values: pa.Array, where: pa.Array) -> pa.Array:
    if not pc.any(where).as_py():
        return values
    return pc.if_else(where.fill_null(False), pa.scalar(None, values.type), values)


def holds(text: pa.Array, mark: str) -> bool:
    """Whether the mark may be in any value; a search of the raw bytes is many times faster than by row."""
    data = text.buffers()[2]
    return data is not None and mark.encode() in data.to_pybytes()
