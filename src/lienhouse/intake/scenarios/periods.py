"""Turns one path's written periods into the months at which its values stand."""

import re
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from lienhouse.errors import InputError
from lienhouse.intake.parsing.dates import EXCEL_EPOCH, Period, read_period
from lienhouse.intake.scenarios.sheets import Entry

_MONTHS = {"quarterly": 3, "yearly": 12}
_SPACINGS = (3, 6, 12)
_EITHER_ORDER = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?: 0?0:00.*)?")


class Span(NamedTuple):
    """A period's last month, counted from the year 0, and its length."""

    last: int
    length: int

    @property
    def month(self) -> date:
        return date(self.last // 12, self.last % 12 + 1, 1)


def read_spans(entries: list[Entry]) -> list[Span]:
    """A quarter or a year ends in its last month. Dates and months take their length from their spacing."""
    periods = _periods(entries)
    months = [12 * period.start.year + period.start.month - 1 for period in periods]
    dated = sorted({month for month, period in zip(months, periods, strict=True) if period.frequency not in _MONTHS})
    gap = int(np.diff(dated).min()) if len(dated) > 1 else 1
    spacing = gap if gap in _SPACINGS else 1
    # The first day of each quarter stands for that quarter, as it does in macro/.
    opens_period = all(month % spacing == 0 for month in dated) and all(period.start.day == 1 for period in periods)
    spans = []
    for month, period in zip(months, periods, strict=True):
        length = _MONTHS.get(period.frequency or "", spacing)
        spans.append(Span(month + (length - 1) * (period.frequency in _MONTHS or opens_period), length))
    return spans


def _periods(entries: list[Entry]) -> list[Period]:
    """Where day and month could be swapped, the right order is the one that puts the dates in different months."""
    readings, fault = [], None
    for is_day_first in (True, False):
        try:
            readings.append([_period(entry, is_day_first) for entry in entries])
        except InputError as error:
            fault = error
    if not readings:
        raise fault or InputError("No period was given.")
    months = [[period.start.replace(day=1) for period in reading] for reading in readings]
    counts = [len(set(each)) for each in months]
    if counts[0] == counts[-1] and months[0] != months[-1]:
        raise InputError(f"{entries[0].cell}: its date could have the day or the month first. Write it as 2026-03-31.")
    return readings[counts.index(max(counts))]


def _period(entry: Entry, is_day_first: bool) -> Period:
    text = entry.period.removesuffix(".0")
    with suppress(ValueError):
        if found := _EITHER_ORDER.fullmatch(text):
            first, second, year = map(int, found.groups())
            day, month = (first, second) if is_day_first else (second, first)
            period = Period(date(year if year > 99 else 2000 + year, month, day), None)
        elif re.fullmatch(r"\d{5}", text):
            period = Period(EXCEL_EPOCH + timedelta(days=int(text)), None)
        else:
            # A spreadsheet writes March 2026 as Mar-26.
            period = read_period(re.sub(r"^([A-Za-z]{3})-(\d\d)$", r"\1-20\2", text))
        if 1900 <= period.start.year <= 2200:
            return period
    raise InputError(f"{entry.cell}: its period {entry.period!r} is not a month, quarter or year, such as 2026Q1.")
