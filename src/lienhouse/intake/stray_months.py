"""Finds months that cannot be a lender's report: a mistyped year, or a report of which only a few rows have come."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from statistics import median

# A book smaller than this can lose most of its loans in one month by chance.
_LEAST_LOANS = 20
_THIN_SHARE = 0.2
_FAR_MONTHS = 12
# This many thin reports at the usual interval are a book that has shrunk.
_SETTLED_REPORTS = 3

Tally = tuple[str, str, int, int]  # a lender, a month, its rows and those of them that stay on the book
Strays = dict[tuple[str, str], str]  # the reason, by lender and month


@dataclass
class _Report:
    month: date
    n_rows: int = 0
    n_open: int = 0

    def months_since(self, other: "_Report") -> int:
        return 12 * (self.month.year - other.month.year) + self.month.month - other.month.month


def find_strays(tallies: Iterable[Tally]) -> Strays:
    lenders: dict[str, dict[str, _Report]] = defaultdict(dict)
    for lender, month, n_rows, n_open in tallies:
        report = lenders[lender].setdefault(month, _Report(date.fromisoformat(month)))
        report.n_rows += n_rows
        report.n_open += n_open
    strays = {}
    for lender, by_month in lenders.items():
        reports = [by_month[month] for month in sorted(by_month)]
        for stray, whole in _before_first(reports) + _after_last(reports):
            strays[lender, stray.month.isoformat()] = (
                f"month {stray.month:%Y-%m} has only {stray.n_rows:,} row(s) of this lender, against "
                f"{whole.n_rows:,} in {whole.month:%Y-%m}, so it is no report (see `keep_stray_months`)"
            )
    return strays


def strays_of(tallies: list[Tally], strays: Strays, are_kept: bool) -> Strays:
    """Those that one file has rows of, and that its mapping does not keep."""
    return {
        (lender, month): strays[lender, month]
        for lender, month, *_ in tallies
        if (lender, month) in strays and not are_kept
    }


def _after_last(reports: list[_Report]) -> list[tuple[_Report, _Report]]:
    whole, gaps, suspects = reports[0], list[int](), list[_Report]()
    n_expected = whole.n_open
    for report in reports[1:]:
        usual, gap = median(gaps or [1]), report.months_since(whole)
        is_thin = whole.n_open >= _LEAST_LOANS and report.n_rows < _THIN_SHARE * whole.n_open
        is_far = gap > max(_FAR_MONTHS, 2 * usual) and report.n_rows <= n_expected / 2
        is_settled = len(suspects) >= _SETTLED_REPORTS - 1 and (
            report.months_since(suspects[1 - _SETTLED_REPORTS]) <= usual * (_SETTLED_REPORTS - 1)
        )
        if (is_thin or is_far) and not is_settled:
            suspects.append(report)
        else:
            gaps.append(gap)
            # A row with a mistyped year is missing from its own month, so the month before counts too.
            whole, suspects, n_expected = report, [], max(report.n_open, min(whole.n_open, report.n_open + 1))
    # Rows sent between a quarterly lender's reports make no other loan overdue, and do no harm.
    return [(report, whole) for report in suspects if report.months_since(whole) >= median(gaps or [1])]


def _before_first(reports: list[_Report]) -> list[tuple[_Report, _Report]]:
    for at, report in enumerate(reports[1 : _SETTLED_REPORTS + 1], 1):
        is_apart = report.months_since(reports[at - 1]) > _FAR_MONTHS and report.n_rows >= _LEAST_LOANS
        if is_apart and sum(early.n_rows for early in reports[:at]) < _THIN_SHARE * report.n_rows:
            return [(early, report) for early in reports[:at]]
    return []
