"""Refuses a path that has a hole, gives a period twice, or is in the wrong unit."""

from itertools import pairwise
from typing import NamedTuple

from lienhouse.errors import InputError
from lienhouse.intake.scenarios.periods import Span
from lienhouse.intake.scenarios.sheets import Entry
from lienhouse.scenarios.series import INDICES

# The least and greatest value that is believed, and the size under which a whole path must be fractions.
_LIMITS = {
    "unemployment_pct": (0.5, 50, 0),
    "mortgage_rate_pct": (-2, 60, 0.25),
    "yield_10y_pct": (-5, 60, 0),
    "swap_2y_pct": (-5, 60, 0),
    "impairment_multiple": (0.01, 100, 0),
}
_GROWTH_LIMITS = {"hpi_nominal": (-60, 50, 0.5), "hpi_real": (-60, 50, 0.5)}
_OTHER_GROWTH = (-80, 100, 0)
_LARGEST_STEP = (0.4, 1.5)


class Point(NamedTuple):
    entry: Entry
    span: Span
    value: float


def check_path(points: list[Point], is_publishers: bool) -> None:
    """`points` are one scenario's values of one series and place, in order of time."""
    for before, point in pairwise(points):
        entry, gap = point.entry, point.span.last - point.span.length - before.span.last
        path = f"{entry.series} for {entry.geo} in the scenario {entry.scenario!r}"
        if gap < 0:
            raise InputError(f"{entry.cell}: {path} is given twice for {entry.period}; see also {before.entry.cell}.")
        if gap > 0:
            raise InputError(
                f"{entry.cell}: {path} has a hole between {before.entry.period} and {entry.period}. "
                "Add the missing periods."
            )
        if entry.is_growth != before.entry.is_growth:
            raise InputError(f"{entry.cell}: {path} mixes levels and growth rates. Give one or the other.")
    _check_unit(points, is_publishers)


def _check_unit(points: list[Point], is_publishers: bool) -> None:
    first = points[0].entry
    if first.is_growth and first.series not in INDICES:
        raise InputError(f"{first.cell}: {first.series} cannot be given as growth. Only {', '.join(INDICES)} can.")
    if first.series in INDICES and not first.is_growth:
        return _check_index(points)
    limits = _GROWTH_LIMITS.get(first.series, _OTHER_GROWTH) if first.is_growth else _LIMITS.get(first.series)
    if limits is None:
        return None
    low, high, fraction = limits
    what = f"{'yearly growth of ' * first.is_growth}{first.series}"
    for entry, _, value in points:
        if not low <= value <= high:
            raise InputError(
                f"{entry.cell}: {value:g} is implausible for {what}, which must lie between {low:g} and {high:g}. "
                "Check the unit: write 5 for 5%."
            )
    # A supervisor's flat path for one small country is no sign of fractions.
    is_marked = is_publishers or any("%" in point.entry.value for point in points)
    if not is_marked and 0 < max(abs(point.value) for point in points) < fraction:
        raise InputError(
            f"{first.cell}: every value of {what} is under {fraction:g} in size, which looks like fractions. "
            f"Write 5 for 5%, or add a percent sign if {points[0].value:g}% is meant."
        )
    return None


def _check_index(points: list[Point]) -> None:
    advice = f"Give the index's level, or name the series {points[0].entry.series}_growth_pct for yearly growth."
    for entry, _, value in points:
        if value <= 0 or "%" in entry.value:
            raise InputError(f"{entry.cell}: {entry.value} cannot be the level of {entry.series}. {advice}")
    for before, point in pairwise(points):
        if not _LARGEST_STEP[0] <= point.value / before.value <= _LARGEST_STEP[1]:
            raise InputError(
                f"{point.entry.cell}: {point.entry.series} moves from {before.value:g} to {point.value:g} in one "
                f"period, which suggests another base or unit. {advice}"
            )
