"""Dates and periods. Only the order of day and month in `03/04/2021` can be in doubt."""

import calendar
import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.columns import Column, Kind
from lienhouse.intake.mapping import SAS_DATES, SERIAL_DATES
from lienhouse.intake.parsing.base import Parsed, Parser, as_text

DAY_FIRST, MONTH_FIRST = "%d/%m/%Y", "%m/%d/%Y"
EXCEL_EPOCH = date(1899, 12, 30)
_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:length]: number for number, name in enumerate(_MONTH_NAMES.split(), 1) for length in (3, 4, 9)}
_SAS_EPOCH = date(1960, 1, 1)
_CLOCK = r"[T ]\s*\d{1,2}:\d\d(:\d\d([.,:]\d+)?)?|(?<=\d\d)[: ]\d\d[:.]\d\d[:.]\d\d(\.\d+)?"
_TIME = re.compile(rf"({_CLOCK})\s*([AP]M)?\s*(Z|UTC|[+-]\d\d(:?\d\d)?)?$", re.I)
_YEAR, _NAME, _GAP = r"(?P<year>\d{4})", r"(?P<name>[a-z]{3,9})\.?", r"[-/. _]"
_SPELLINGS = [
    (re.compile(pattern, re.I | re.A), frequency)
    for pattern, frequency in [
        (rf"{_YEAR}{_GAP}(?P<month>\d\d?){_GAP}(?P<day>\d\d?)", None),
        (r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)", None),
        (rf"(?P<day>\d\d?)(?:st|nd|rd|th)?{_GAP}*{_NAME},?{_GAP}*{_YEAR}", None),
        (rf"{_NAME} (?P<day>\d\d?)(?:st|nd|rd|th)?,? {_YEAR}", None),
        (rf"{_YEAR}{_GAP}{_NAME}{_GAP}(?P<day>\d\d?)", None),
        (rf"{_YEAR}(?:[-/ _:]|(?:{_GAP}|:)?M)(?P<month>\d\d?)", "monthly"),
        (r"(?P<year>(?:19|20)\d\d)\.?(?P<month>\d\d)", "monthly"),
        (rf"(?P<month>\d\d?){_GAP}{_YEAR}", "monthly"),
        (rf"{_NAME},?{_GAP}*{_YEAR}", "monthly"),
        (rf"{_YEAR}{_GAP}?{_NAME}", "monthly"),
        (rf"{_YEAR}(?:{_GAP}|: ?)?Q(?P<quarter>[1-4])", "quarterly"),
        (rf"(?P<quarter>[1-4])Q{_GAP}?{_YEAR}", "quarterly"),
        (rf"Q(?P<quarter>[1-4]){_GAP}?{_YEAR}", "quarterly"),
        (rf"{_YEAR}{_GAP}?W(?P<week>\d\d)", "weekly"),
        (_YEAR, "yearly"),
    ]
]
_EITHER_ORDER = re.compile(rf"(\d\d?){_GAP} ?(\d\d?){_GAP} ?(\d{{4}})", re.A)
_AS_FLOAT = re.compile(r"\d{5,8}\.0", re.A)  # pandas writes 201001 so, in a column that has blanks
_SERIAL = re.compile(r"\d{5}(\.\d+)?", re.A)
_MONTH_AND_YEAR = re.compile(r"(?:[1-9]|1[012])(?:19[7-9]|20[0-3])\d", re.A)
_SHORT_YEAR = re.compile(r"((?:\d\d?[-/. ]?)?[a-z]{3,9}[-/. ']?)(\d\d)", re.I | re.A)
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d", re.A)
# What databases and spreadsheets write for a date that is not there.
NO_DATE = r"^\s*(?:0[-0/.: ]*|9{4}[-9/. ]*|9[-9/.]{7,}|0?[01][-/.]0?[01][-/.]1900|1900-01-00)(?: 0?0:00(?::00)?)?\s*$"


class Period(NamedTuple):
    start: date
    frequency: str | None


@lru_cache(maxsize=100_000)
def read_period(text: str) -> Period:
    """A date or period in any spelling that has a single meaning."""
    text = _TIME.sub("", text).strip()
    for pattern, frequency in _SPELLINGS:
        if match := pattern.fullmatch(text):
            return Period(_first_day(match.groupdict()), frequency)
    raise ValueError(text)


def _with_century(text: str) -> str:
    """15-JAN-20 and Jan-24 with their years in full, from 1969 to 2068. Any other text is unchanged."""
    if not (match := _SHORT_YEAR.fullmatch(_TIME.sub("", text).strip())):
        return text
    return f"{match[1].replace(chr(39), ' ')}{19 if int(match[2]) >= 69 else 20}{match[2]}"


def read_heading(text: str, anywhere: bool = False) -> Period | None:
    """The period that a column's heading is or, with `anywhere`, begins or ends with."""
    text = text.strip()[:60]
    parts = [text]
    if anywhere:
        parts += [part for gap in re.finditer("[ _]", text) for part in (text[gap.end() :], text[: gap.start()])]
    for part in parts:
        if len(days := set(_both_orders(part).values())) == 1:
            return Period(days.pop(), None)
        with suppress(ValueError):
            if 1900 < (period := read_period(_with_century(part))).start.year <= 2100:
                return period
    return None


def _first_day(parts: dict[str, str]) -> date:
    year = int(parts["year"])
    if "week" in parts:
        return date.fromisocalendar(year, int(parts["week"]), 1)
    if "quarter" in parts:
        return date(year, 3 * int(parts["quarter"]) - 2, 1)
    month = _MONTHS.get(parts["name"].lower(), 0) if "name" in parts else int(parts.get("month", 1))
    return date(year, month, int(parts.get("day", 1)))


@lru_cache(maxsize=100_000)
def _both_orders(text: str) -> dict[str, date]:
    """The readings under which a text such as 03/04/2021 is a date."""
    if not (match := _EITHER_ORDER.fullmatch(_TIME.sub("", text).strip())):
        return {}
    first, second, year = map(int, match.groups())
    return {
        reading: date(year, month, day)
        for reading, month, day in [(DAY_FIRST, second, first), (MONTH_FIRST, first, second)]
        if year and 1 <= month <= 12 and 1 <= day <= calendar.monthrange(year, month)[1]
    }


@lru_cache(maxsize=100_000)
def _read_as(text: str, pattern: str) -> date | None:
    if pattern == "%m%Y":
        text = text.zfill(6)  # a spreadsheet drops the leading zero, and 12009 is not December of year 9
    for candidate in (text, _TIME.sub("", text).strip()):
        try:
            return datetime.strptime(candidate, pattern).date()
        except ValueError:
            continue
    return None


class DateParser(Parser):
    def __init__(
        self, column: Column, blanks: set[str], pattern: str | None, epoch: date | None, swap: bool | None = None
    ) -> None:
        """`epoch` is day zero of serial dates, where the file can have them. `swap` is `swap_day_and_month`."""
        super().__init__(column, blanks)
        self.reading = pattern
        self._epoch = (
            _SAS_EPOCH if pattern == SAS_DATES else epoch or (EXCEL_EPOCH if pattern == SERIAL_DATES else None)
        )
        self._is_workbook, self._is_stated, self._swap = epoch is not None, pattern is not None, swap
        self._true_dates: set[date] = set()
        self._numbers: set[str] = set()
        self._n_orders: set[int] = set()  # how many orders of day and month the dates that are text fit
        self.short_year: tuple[str, date] | None = None  # an example of a year with two digits
        self.expected = f"a date as {pattern}" if pattern else "a date in a known form (see `date_format`)"

    def parse(self, cells: pa.Array) -> Parsed:
        if self.reading is None:
            self._weigh(cells)
        return self._by_distinct_value(cells, self._convert)

    def month_year_number(self) -> str | None:
        """An example, if every number that was taken for a serial date is also a month and a year, as 12024 is."""
        is_doubtful = self._numbers and not self._is_stated and all(map(_MONTH_AND_YEAR.fullmatch, self._numbers))
        return min(self._numbers) if is_doubtful else None

    def swapped_date(self) -> date | None:
        """An example, if the column looks as one does that a spreadsheet opened with the other order of day and month.

        Each date that fits both orders is then a true date, and wrong, while the others stay text.
        """
        days = self._true_dates
        if self._swap is not None or any(day.day > 12 for day in days):
            return None
        # The first of each month turns into the first twelve days of January.
        least = 2 if self.column.kind is not Kind.DATE else 6
        is_january = self._is_workbook and {day.month for day in days} == {1} and len({d.day for d in days}) >= least
        changed = [day for day in days if day.day != day.month]
        return min(changed) if changed and (self._n_orders == {1} or is_january) else None

    def _weigh(self, cells: pa.Array) -> None:
        counts = pc.value_counts(cells)
        for text, n in zip(as_text(counts.field(0)).to_pylist(), counts.field(1).to_pylist(), strict=True):
            readings = _both_orders((text or "").strip())
            if len(readings) == 1:
                self.evidence.add(next(iter(readings)), text, n)
            elif len(set(readings.values())) == 2 and not self.evidence.ambiguous:
                self.evidence.ambiguous.add(text)

    def _convert(self, text: str) -> date:
        day = self._day(text[:-2] if _AS_FLOAT.fullmatch(text) else text)
        return day.replace(day=1) if self.column.kind is Kind.MONTH else day

    def _day(self, text: str) -> date:
        if _ISO_DAY.fullmatch(text) and self.reading != "%Y-%d-%m":
            self._true_dates.add(true := date.fromisoformat(text))
            return true.replace(month=true.day, day=true.month) if self._swap and true.day <= 12 else true
        if orders := _both_orders(text):
            self._n_orders.add(len(orders))
        if self.reading not in (None, SERIAL_DATES, SAS_DATES) and (day := _read_as(text, str(self.reading))):
            return day
        if self._epoch and (_SERIAL.fullmatch(text) or (self.reading == SAS_DATES and re.fullmatch(r"\d{1,4}", text))):
            self._numbers.add(text)
            return self._epoch + timedelta(int(float(text)))
        if readings := _both_orders(text):
            order = self._order()
            self.used.add(order)
            if order not in readings:
                raise ValueError(text)
            return readings[order]
        period = read_period(in_full := _with_century(text))
        if in_full != text:
            self.short_year = self.short_year or (text, period.start)
        is_year_alone = period.frequency == "yearly" and self.column.kind is not Kind.PERIOD
        # Under a stated format only an ISO date may differ from it, as a workbook's true dates do.
        is_other_form = self.reading not in (None, DAY_FIRST, MONTH_FIRST) and text[:10] != str(period.start)
        if is_year_alone or is_other_form:
            raise ValueError(text)
        return period.start

    def _order(self) -> str:
        if self.reading is None:
            return self.evidence.leader or DAY_FIRST
        # A stated order holds whatever the separator. Any other stated format admits neither order.
        return {"%d%m": DAY_FIRST, "%m%d": MONTH_FIRST}.get(self.reading[:2] + self.reading[3:5], "")
