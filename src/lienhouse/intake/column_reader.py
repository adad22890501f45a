"""Reads one column of a file: the user's codes and units, the parser, and the column's own rules."""

import math
from collections import Counter
from collections.abc import Callable
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Kind
from lienhouse.intake.formats.grid import Block
from lienhouse.intake.guesses import doubtful_products, unit_in_header
from lienhouse.intake.mapping import MAPPING_FILE, SettingNeeded
from lienhouse.intake.parsing.base import Parser, as_text, blank_out, blanks_of, to_mask
from lienhouse.intake.parsing.dates import NO_DATE, DateParser
from lienhouse.intake.parsing.numbers import POINT, NumberParser
from lienhouse.intake.parsing.words import IdentifierParser, WordParser
from lienhouse.intake.spreadsheet_marks import SpreadsheetMarks
from lienhouse.intake.table_plan import Plan

_PERCENT_UNITS = {"percent": (1, 1), "fraction": (100, 1), "basis_points": (1, 100)}
_AMOUNT_UNITS = {"units": (1, 1), "cents": (1, 100), "thousands": (1_000, 1), "millions": (1_000_000, 1)}
_MONTH_UNITS = {"months": (1, 1), "years": (12, 1)}
_STATUSES = ("days_past_due", "months_past_due", "overdue_amount")
_LARGE_AMOUNTS = ("original_amount", "property_value", "balance")
_MAX_CODES = 30
_MAX_PRODUCTS = 1_000
_PLACEHOLDERS = pa.array([999.0, 9999.0, 99999.0])

Faults = list[tuple[np.ndarray, str]]


class ColumnReader:
    def __init__(self, plan: Plan, column: Column, reading: str | None) -> None:
        self.column = column
        self._plan = plan
        self._position = plan.positions.get(column.name)
        self._codes = {old.strip().casefold(): new for old, new in plan.settings.codes.get(column.name, {}).items()}
        self.parser = self._make_parser()
        self.parser.reading = self.parser.reading or reading
        self._fill = self._constant() if column.name in plan.settings.constants else column.default
        stated = {*self._codes, *(mark.strip() for mark in plan.settings.missing)}
        self._marks = SpreadsheetMarks(column, plan.is_publishers or "-" in stated)
        self._n_zeros = 0
        self.currencies: set[str] = {str(self._fill)} if column.kind is Kind.CURRENCY and self._fill else set()
        self.nulled: Counter[str] = Counter()
        self._sizes: Counter[str] = Counter()
        self._unparsed: set[str] = set()
        self._products: set[str | None] = set()
        self._last_read: tuple[pa.Array, pa.Array] | None = None  # cells and values
        self.n_values = 0
        self.n_defaulted = 0

    def read(self, block: Block) -> tuple[pa.Array, Faults, Faults]:
        """The values, the faults that reject their rows, and those that only made a value null."""
        column = self.column
        if column.name in self._plan.numbered:
            self.n_values += len(block.lines)
            return pa.array([f"{self._plan.grid.name}:{line}" for line in block.lines], pa.string()), [], []
        if self._position is None:
            return pa.repeat(pa.scalar(self._fill, column.kind.arrow_type), len(block.lines)), [], []
        cells, is_error = self._marks.clear(self._cells(block, self._position))
        cells, nulled = self._prepare(cells)
        parsed = self.parser.parse(cells)
        if parsed.failed is not None and isinstance(self.parser, DateParser) and not column.required:
            is_no_date = parsed.failed & to_mask(pc.match_substring_regex(as_text(cells), NO_DATE))
            nulled.append((is_no_date, "is a placeholder for no date"))
            parsed.failed &= ~is_no_date
        values = parsed.values
        self.n_values += len(values) - values.null_count
        faults = [] if parsed.failed is None else [(parsed.failed, f"is not {self.parser.expected}")]
        if column.is_lenient:
            faults, nulled = [], nulled + faults
        if is_error is not None and not column.required:
            # A blank in these would pass for a fact: the usual lender or product, or a loan that has not ended.
            is_vital = self._fill is not None or column.name == self._plan.layout.exit_column
            (faults if is_vital else nulled).append((is_error, "is a spreadsheet's error"))
        if column.low == 0:
            self._n_zeros += pc.equal(values, pa.scalar(0, values.type)).true_count
        if parsed.failed is not None and isinstance(self.parser, WordParser):
            self._unparsed.update(as_text(pc.unique(cells.filter(parsed.failed))[:_MAX_CODES]).to_pylist())
        self._last_read = cells, values
        if self._fill is not None and values.null_count:
            values = values.fill_null(self._fill)
        if column.required and values.null_count:
            is_missing = to_mask(values.is_null())
            faults.append((is_missing if parsed.failed is None else is_missing & ~parsed.failed, "is missing"))
        self._tally_sizes(values)
        for outside, reason in self._out_of_bounds(values):
            is_impossible = column.required or column.name in self._plan.layout.key
            (faults if is_impossible else nulled).append((to_mask(outside), reason))
            values = blank_out(values, outside)
        return values, faults, nulled

    def count_kept(self, is_kept: np.ndarray) -> None:
        """Counts what the rows of the last block held, once it is known which of them were rejected."""
        if self._last_read is None:
            return
        (cells, values), self._last_read = self._last_read, None
        if self._fill is not None and values.null_count:
            self.n_defaulted += int((to_mask(values.is_null()) & is_kept).sum())
        if self.column.kind is Kind.CURRENCY:
            self.currencies.update(pc.unique(values.filter(is_kept)).drop_null().to_pylist())
        if self.column.name == "product" and len(self._products) < _MAX_PRODUCTS:
            self._products.update(as_text(pc.unique(cells.filter(is_kept))).to_pylist())

    @property
    def currency_signs(self) -> set[str]:
        return self.parser.signs - {"%"} if isinstance(self.parser, NumberParser) else set()

    @property
    def unknown_codes(self) -> set[str]:
        return self._unparsed | self._doubtful_products()

    def _doubtful_products(self) -> set[str]:
        texts = {(text or "").strip() for text in self._products}
        products = {str(self._fill) if text.casefold() in self.parser.blanks else text for text in texts}
        return doubtful_products(products) - set(self._codes.values())

    def text_at(self, block: Block, index: int) -> str:
        value = None if self._position is None else block.cells[self._position][index].as_py()
        return "" if value is None else str(value).strip()

    @property
    def has_dashes_for_blanks(self) -> bool:
        """Whether padded dashes were read as zero in a column that writes its zeros out."""
        return bool(self._marks.found["padded"]) and self._n_zeros > self._marks.n_zeros

    def check_dashes(self) -> None:
        """Stops at arrears that have dashes and no zero, since every loan that pays would have no status."""
        statuses = [name for name in _STATUSES if name in self._plan.positions]
        if statuses[:1] == [self.column.name] and self._marks.found["bare"] and self.n_values and not self._n_zeros:
            problem = "it has dashes and no zero, so a dash may mean either zero or unknown"
            raise SettingNeeded(self._plan.grid.name, self.column.name, problem, "codes", ("0", ""))

    def notes(self) -> list[str]:
        notes = self._marks.notes()
        if isinstance(self.parser, DateParser) and self.parser.short_year:
            text, day = self.parser.short_year
            notes.append(f"{self.column.name}: years have two digits, and {text!r} was read as {day}.")
        return notes

    def check_units(self) -> None:
        """Stops at a column that, taken whole, is in another unit than its name says."""
        name, sizes = self.column.name, self._sizes
        where = f"{self._plan.grid.name}, column {name}"
        signs = self.parser.signs if isinstance(self.parser, NumberParser) else set()
        if len(currencies := self.currency_signs) > 1 and "currency" not in self._plan.found:
            raise InputError(f"{where}: mixes currencies ({', '.join(sorted(currencies))}). Add a currency column.")
        if name in self._plan.settings.units and "%" in signs and self._plan.settings.units[name] != "percent":
            raise InputError(f"{where}: has percent signs, so it is in percent. Remove it from `units`.")
        if name in self._plan.settings.units or "%" in signs:
            return
        header = "" if self._position is None or self._plan.is_publishers else self._plan.header[self._position]
        series = self._plan.settings.constants.get("series", "")
        if not series.endswith("_pct") and (choices := unit_in_header(self.column, header)):
            problem = f"its header {header.strip()!r} says that it is in {choices[0]}"
            raise SettingNeeded(self._plan.grid.name, name, problem, "units", choices)
        # Where small values are possible, as with rates, it takes nearly all of them to tell.
        share = 0.5 if self.column.low > 0 else 0.95
        for size, unit in [("small", "fraction"), ("large", "basis_points")]:
            if sizes[size] > share * sizes.total():
                problem = f"its values are too {size} to be in percent"
                raise SettingNeeded(self._plan.grid.name, name, problem, "units", (unit, "percent"))

    def warnings(self) -> list[str]:
        name, sizes, warnings = self.column.name, self._sizes, []
        # Too few to condemn the column, but more than a few special offers: one lender's export, say.
        is_kept = self.column.low <= 0 and name not in self._plan.settings.units
        if is_kept and sizes["small"] > 0.02 * sizes.total():
            warnings.append(f"{name} has {sizes['small']} value(s) so small that they may be fractions, not percent.")
        evidence, is_stated = self.parser.evidence, name in self._plan.settings.units or self.parser.reading
        if name in _LARGE_AMOUNTS and self.parser.used == {POINT} and not (evidence.votes or is_stated):
            warnings += [
                f"{name} has only such values as {example!r}, read with a decimal point. If the point groups "
                f'thousands, set `decimal: ","` in {MAPPING_FILE}; if not, `decimal: "."`.'
                for example in sorted(evidence.ambiguous)[:1]
                if POINT in example and not self._plan.is_publishers
            ]
        if (
            isinstance(self.parser, IdentifierParser)
            and name not in self._plan.numbered
            and self.parser.looks_numeric
            and self.n_values
        ):
            warnings.append(f"Every {name} ends in .0, and will not match the same number without it.")
        if products := sorted(self._doubtful_products()):
            warnings.append(
                f"Loans whose product is {', '.join(products[:_MAX_CODES])} are not analysed as mortgages. "
                f"Say which are `mortgage` and which `other`, under `codes` in {MAPPING_FILE}."
            )
        return warnings

    def _cells(self, block: Block, position: int) -> pa.Array:
        cells = block.cells[position]
        if self._plan.no_data and cells.type == pa.string():
            cells = blank_out(cells, pc.match_substring_regex(cells, self._plan.no_data))
        fallback = self._plan.fallbacks.get(self.column.name, position)
        if cells.null_count and fallback != position:
            return pc.coalesce(as_text(cells), as_text(self._cells(block, fallback)))
        return cells

    def _prepare(self, cells: pa.Array) -> tuple[pa.Array, Faults]:
        if not self._codes and not (self.column.unknown and cells.type == pa.string()):
            return cells, []
        encoded = pc.dictionary_encode(as_text(cells), null_encoding="encode")
        texts = [self._codes.get((text or "").strip().casefold(), text) for text in encoded.dictionary.to_pylist()]
        unknown = [(text or "").strip().upper() in self.column.unknown for text in texts]
        known = [None if is_unknown else text or None for text, is_unknown in zip(texts, unknown, strict=True)]
        nulled = (
            [(to_mask(pa.array(unknown).take(encoded.indices)), "is a status with no days")] if any(unknown) else []
        )
        return pa.array(known, pa.string()).take(encoded.indices), nulled

    def _out_of_bounds(self, values: pa.Array) -> list[tuple[pa.Array, str]]:
        column = self.column
        is_date = values.type == pa.date32()
        tests: list[tuple[Callable, date | float, str]] = []
        if column.positive:
            tests.append((pc.less_equal, 0, "is not positive"))
        if column.low > -math.inf:
            reason = f"is {'before' if is_date else 'below'} {column.low:g}"
            tests.append((pc.less, date(int(column.low), 1, 1) if is_date else column.low, reason))
        if column.high < math.inf:
            reason = f"is {'after' if is_date else 'above'} {column.high:g}"
            tests.append((pc.greater, date(int(column.high), 12, 31) if is_date else column.high, reason))
        results = [(compare(values, pa.scalar(bound, values.type)), reason) for compare, bound, reason in tests]
        return [(outside, reason) for outside, reason in results if pc.any(outside).as_py()]

    def _tally_sizes(self, values: pa.Array) -> None:
        ceiling = self.column.fraction_ceiling
        if ceiling is not None:
            sizes = values.filter(pc.and_not(pc.greater(values, 0), pc.is_in(values, _PLACEHOLDERS))).to_numpy()
            n_small, n_large = int((sizes <= ceiling).sum()), int((sizes > self.column.high).sum())
            self._sizes.update(small=n_small, large=n_large, usual=len(sizes) - n_small - n_large)

    def _make_parser(self) -> Parser:
        column, settings = self.column, self._plan.settings
        blanks = blanks_of(column, settings.missing)
        scale = self._scale()
        if column.kind in (Kind.NUMBER, Kind.INTEGER):
            parser = NumberParser(column, blanks)
            parser.reading, parser.scale = settings.decimal, scale
            return parser
        if column.kind.arrow_type == pa.date32():
            pattern = settings.date_format_of(column.name)
            return DateParser(column, blanks, pattern, self._plan.grid.epoch, settings.swap_day_and_month)
        return (IdentifierParser if column.kind is Kind.IDENTIFIER else WordParser)(column, blanks)

    def _scale(self) -> tuple[int, int]:
        column = self.column
        unit = self._plan.settings.units.get(column.name)
        units = _AMOUNT_UNITS if column.kind is Kind.NUMBER else {}
        if column.is_percent or column.name.endswith("_months"):
            units = _PERCENT_UNITS if column.is_percent else _MONTH_UNITS
        elif column.name == "value":
            units = _AMOUNT_UNITS | _PERCENT_UNITS
        if unit is not None and unit not in units:
            raise InputError(
                f"{MAPPING_FILE}, for {self._plan.grid.name}: {column.name} cannot be in {unit}. "
                + (f"Choose from {', '.join(units)}." if units else "It has no unit.")
            )
        return units[unit] if unit else (1, 1)

    def _constant(self) -> object:
        text = self._plan.settings.constants[self.column.name]
        parser = self._make_parser()
        if isinstance(parser, NumberParser):
            parser.reading, parser.scale = None, (1, 1)
        values = parser.parse(pa.array([text])).values
        if isinstance(parser, DateParser) and (values.null_count or self._plan.settings.swap_day_and_month):
            # A constant is the user's own text, and need not be written as the file's dates are.
            parser = DateParser(self.column, parser.blanks, None, None)
            values = parser.parse(pa.array([text])).values
        is_doubtful = isinstance(parser, DateParser) and parser.evidence.ambiguous
        if values.null_count or is_doubtful or self._out_of_bounds(values):
            raise InputError(
                f"{MAPPING_FILE}, for {self._plan.grid.name}: the constant {text!r} is not a possible "
                f"{self.column.name}. Give {'a date as 2021-04-03' if is_doubtful else parser.expected}."
            )
        return values[0].as_py()
