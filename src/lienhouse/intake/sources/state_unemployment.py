"""The Bureau of Labor Statistics' workbook of monthly unemployment by state."""

from collections.abc import Iterator
from functools import cache

from lienhouse.intake.columns import squash
from lienhouse.intake.formats.grid import Grid, Row
from lienhouse.intake.sources.series_layouts import Observation, SeriesLayout

_HEADER = ["fipscode", "stateandarea", "period"]
_WIDTH = 11
_DASHES = "-\N{EN DASH}\N{EM DASH}\N{REPLACEMENT CHARACTER}?"


def recognise(grid: Grid) -> tuple[SeriesLayout, Row] | None:
    """The layout and its first row of data, which lies under a header that is merged over several rows."""
    if not any([squash(cell) for cell in row.cells[:3]] == _HEADER for row in grid.head[:10]):
        return None
    for row in grid.head:
        if len(row.cells) >= _WIDTH and row.cells[0].strip().isdecimal():
            layout = SeriesLayout("BLS state unemployment", _read, has_header=False, may_be_ragged=True)
            return layout, Row(row.line, row.cells[:_WIDTH])
    return None


def _read(cells: list[str]) -> Iterator[Observation]:
    _, area, year, month, *_, rate = cells
    if not any(cells[1:]):
        return  # a footnote
    if not (year.isdecimal() and month.isdecimal() and rate):
        raise ValueError("it lacks a year, a month or a rate")
    # Los Angeles County and New York City are parts of states, and no loan's region.
    if area.lower().endswith((" county", " city")) or not rate.strip(_DASHES):
        return
    if squash(area) not in _states():
        raise ValueError(f"{area!r} is not a state")
    yield Observation("bls_state_unemployment", _states()[squash(area)], f"{year}-{int(month):02}", rate)


@cache
def _states() -> dict[str, str]:
    import pycountry

    return {squash(state.name): state.code for state in pycountry.subdivisions if state.country_code == "US"}
