"""Numbers, with either decimal mark, any usual grouping, and currency or percent signs."""

import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.columns import Column, Kind
from lienhouse.intake.parsing.base import Parsed, Parser, blank_out, holds, to_mask

POINT, COMMA = ".", ","
_SPACES = " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
_GAPS = _SPACES + "'\N{RIGHT SINGLE QUOTATION MARK}"
_CURRENCY = r"(?:US|R|C|A)?\p{Sc}|EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|CZK|HUF|RON|CAD|AUD|BRL|JPY|kr\.?|zł|Kč"
_DIGITS_AND_MARKS = "0123456789.,+-()\N{MINUS SIGN}" + _GAPS
_AMBIGUOUS = r"^[+-]?[1-9]\d{0,2}[.,]\d{3}$"
_MAX_INTEGER = 2**31 - 1
_FIRST_VALUES = 1_000


def _grammar(decimal: str, group: str) -> str:
    thousands = rf"[1-9]\d{{0,2}}(?:(?:[{group}]\d{{3}})+|(?:[{_GAPS}]\d{{3}})+)"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return rf"^[+-]?(?:(?:\d+|{thousands}|{lakhs})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?$"


_GRAMMARS = {POINT: _grammar(POINT, COMMA), COMMA: _grammar(COMMA, POINT)}


class NumberParser(Parser):
    def __init__(self, column: Column, blanks: set[str]) -> None:
        super().__init__(column, blanks)
        self.expected = "a whole number" if column.kind is Kind.INTEGER else "a number"
        self.signs: set[str] = set()  # the currency and percent signs met
        self.scale = (1, 1)  # multiplier and divisor, kept apart so that cents divide exactly
        self._numeric_blanks = pa.array([float(mark) for mark in blanks if _is_float(mark)], pa.float64())

    def parse(self, cells: pa.Array) -> Parsed:
        if any(test(cells.type) for test in (pa.types.is_floating, pa.types.is_integer)):
            # Through text, a single-precision 80.1 stays 80.1.
            exact = cells.cast(pa.string()) if cells.type == pa.float32() else cells
            values = exact.cast(pa.float64(), safe=False)
        elif pa.types.is_decimal(cells.type):
            values = cells.cast(pa.string()).cast(pa.float64())
        elif (values := self._plain(cells)) is None:
            cells = self._without_blanks(cells)
            if (values := self._plain(cells)) is None:
                values = self._decorated(cells)
        return self._checked(values, pc.and_(cells.is_valid(), values.is_null()))

    def _checked(self, values: pa.Array, failed: pa.Array) -> Parsed:
        values = blank_out(values, pc.is_nan(values))
        if len(self._numeric_blanks):
            values = blank_out(values, pc.is_in(values, self._numeric_blanks))
        if self.scale != (1, 1):
            values = pc.round(pc.divide(pc.multiply(values, self.scale[0]), self.scale[1]), 9)
        unfit = pc.is_inf(values)
        if self.column.kind is Kind.INTEGER:
            unfit = pc.or_(pc.not_equal(values, pc.trunc(values)), pc.greater(pc.abs(values), _MAX_INTEGER))
        mask = to_mask(pc.or_kleene(failed, unfit))
        return Parsed(blank_out(values, unfit).cast(self.column.kind.arrow_type), mask if mask.any() else None)

    def _plain(self, cells: pa.Array) -> pa.Array | None:
        """The fast path: digits with, at most, the decimal mark that the column is known to use."""
        if cells.type != pa.string():
            return None
        mark = self.reading or self.evidence.leader or POINT
        if mark == COMMA and holds(cells, POINT):
            return None
        try:
            # A cast that fails is slow, so a few values are tried first.
            for part in (cells[:_FIRST_VALUES], cells):
                values = (pc.replace_substring(part, COMMA, POINT) if mark == COMMA else part).cast(pa.float64())
        except pa.ArrowInvalid:
            return None
        if holds(cells, mark):
            self.used.add(mark)
            # Weighing is slow, and the first values nearly always settle it.
            for part in (cells[:_FIRST_VALUES], cells[_FIRST_VALUES:]):
                if not self._confirms(part, mark):
                    self._weigh(part)
        return values

    def _decorated(self, text: pa.Array) -> pa.Array:
        text = self._without_signs(text)
        mark = self.reading or self.evidence.leader
        fits = None if mark is None else pc.match_substring_regex(text, _GRAMMARS[mark])
        if mark and pc.all(fits, min_count=0).as_py():
            self._confirms(text, mark)
        else:
            self._weigh(text)
            mark = self.reading or self.evidence.leader or POINT
            text = blank_out(text, pc.invert(pc.match_substring_regex(text, _GRAMMARS[mark])))
        if holds(text, POINT) or holds(text, COMMA):
            self.used.add(mark)
        for gap in _GAPS + (COMMA if mark == POINT else POINT):
            if holds(text, gap):
                text = pc.replace_substring(text, gap, "")
        return (pc.replace_substring(text, COMMA, POINT) if mark == COMMA else text).cast(pa.float64())

    def _confirms(self, text: pa.Array, mark: str) -> bool:
        """Values that all fit a reading which is already established need only be counted."""
        if mark in self.evidence.votes:
            self.evidence.votes[mark] += pc.match_substring(text, mark).true_count
        return mark in self.evidence.votes or self.reading is not None

    def _weigh(self, text: pa.Array) -> None:
        if not holds(text, POINT) and not holds(text, COMMA):
            return
        fits = {mark: pc.match_substring_regex(text, grammar) for mark, grammar in _GRAMMARS.items()}
        is_ambiguous = pc.match_substring_regex(text, _AMBIGUOUS)
        doubtful = text.filter(is_ambiguous)
        for mark in (POINT, COMMA):
            self.evidence.ambiguous.update(doubtful.filter(pc.match_substring(doubtful, mark))[:1].to_pylist())
        for mark, rival in [(POINT, COMMA), (COMMA, POINT)]:
            if len(found := text.filter(pc.and_not(fits[mark], fits[rival]))):
                self.evidence.add(mark, found[0].as_py(), len(found))

    def _without_signs(self, text: pa.Array) -> pa.Array:
        allowed = "%" if self.column.is_percent else "%|" * (self.column.name == "value") + _CURRENCY
        found = pc.unique(pc.utf8_trim(text, _DIGITS_AND_MARKS))
        signs = found.filter(pc.match_substring_regex(found, f"^(?:{allowed})$")).to_pylist()
        self.signs.update(signs)
        for sign in sorted(signs, key=len, reverse=True):
            # A sign within the digits was not trimmed above, and must not be dropped here.
            inside = pc.match_substring(pc.utf8_trim(text, _DIGITS_AND_MARKS[10:] + sign), sign)
            text = pc.if_else(inside, text, pc.replace_substring(text, sign, "", max_replacements=1))
        text = pc.utf8_trim(text, _SPACES)
        if holds(text, "\N{MINUS SIGN}"):
            text = pc.replace_substring(text, "\N{MINUS SIGN}", "-")
        if holds(text, "(") or holds(text, "-"):
            text = pc.replace_substring_regex(text, r"^(?:\(\pZ*(.*?)\pZ*\)|(.*\d)-|-\pZ+(.*))$", r"-\1\2\3")
        return text


def _is_float(text: str) -> bool:
    return text.lstrip("-").replace(".", "", 1).isdecimal()
