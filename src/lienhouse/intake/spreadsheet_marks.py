"""What a spreadsheet leaves in cells that it exports: errors, guards round text, and dashes for zero."""

from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.columns import Column, Kind
from lienhouse.intake.parsing.base import blank_out, holds, to_mask

_ERROR = r"^\s*#(?:DIV/0!|REF!|VALUE!|NUM!|NULL!|NAME\?|SPILL!|CALC!|WERT!|BEZUG!|NV|VALEUR!|#{2,})\s*$"
_DASH = "[-\N{EN DASH}\N{EM DASH}]"
_MONEY = r"(?:\p{Sc}|[A-Z]{3}|kr\.?)"
_DASHES = {
    "signed": rf"^\s*(?:{_MONEY}\s*{_DASH}|{_DASH}\s*{_MONEY})\s*$",
    "padded": rf"^\s*{_DASH}\s+$",
    "bare": rf"^\s*{_DASH}$",
}


class SpreadsheetMarks:
    """Clears them from one column, a block at a time, and counts them."""

    def __init__(self, column: Column, are_dashes_stated: bool) -> None:
        self._column = column
        is_number = column.kind in (Kind.NUMBER, Kind.INTEGER)
        can_be_zero = (column.low == 0 and not column.is_percent) or column.name == "realised_loss"
        self._reads_dashes = is_number and can_be_zero and not are_dashes_stated
        self.found: Counter[str] = Counter()

    def clear(self, cells: pa.Array) -> tuple[pa.Array, np.ndarray | None]:
        """The cells, and which of them held an error and are now blank."""
        if cells.type != pa.string():
            return cells, None
        if holds(cells, "="):
            cells = self._unwrap(cells, r'^\s*="(.*)"\s*$')
        if self._column.kind is Kind.IDENTIFIER and holds(cells, "'"):
            cells = self._unwrap(cells, r"^\s*'(\d[^']*)$")
        if self._reads_dashes and (holds(cells, "-") or holds(cells, "\N{EN DASH}") or holds(cells, "\N{EM DASH}")):
            for kind, pattern in _DASHES.items():
                is_dash = pc.match_substring_regex(cells, pattern)
                self.found[kind] += is_dash.true_count
                if kind != "bare" and is_dash.true_count:
                    cells = pc.if_else(is_dash, "0", cells)
        if holds(cells, "#") and (is_error := pc.match_substring_regex(cells, _ERROR)).true_count:
            return blank_out(cells, is_error), to_mask(is_error)
        return cells, None

    @property
    def n_zeros(self) -> int:
        return self.found["signed"] + self.found["padded"]

    def notes(self) -> list[str]:
        name = self._column.name
        notes = {
            f"{name}: {self.n_zeros:,} dash(es) in a spreadsheet's accounting format were read as zero.": self.n_zeros,
            f"{name}: a spreadsheet's guard, as in =\"007\" or '007, was taken off.": self.found["guard"],
        }
        return [note for note, n_cells in notes.items() if n_cells]

    def _unwrap(self, cells: pa.Array, pattern: str) -> pa.Array:
        self.found["guard"] += pc.match_substring_regex(cells, pattern).true_count
        return pc.replace_substring_regex(cells, pattern, r"\1")
