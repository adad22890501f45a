"""Statistical publishers' downloads, turned into one row per series, place and period."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lienhouse.intake.formats.grid import Grid, Row


class Observation(NamedTuple):
    line: int
    series: str
    geo: str
    period: str
    value: str
    base: str


class SeriesGrid(Grid):
    is_unpivoted = True

    def __init__(self, grid: Grid, title: str, read: Callable[[Grid], Iterator[Observation]]) -> None:
        self.name, self.title, self._grid, self._read = grid.name, title, grid, read
        self.head = [Row(0, list(Observation._fields[1:]))]

    def describe(self) -> str:
        return self._grid.describe()

    def rows(self) -> Iterator[Row]:
        return (Row(line, cells) for line, *cells in self._read(self._grid))


def _fhfa(grid: Grid) -> Iterator[Observation]:
    for line, (state, year, quarter, value) in grid.rows():
        yield Observation(line, "hpi_nominal", f"US-{state}", f"{year}Q{quarter}", value, "")


def as_series_grid(grid: Grid) -> SeriesGrid | None:
    if re.fullmatch(r"[A-Z]{2},\d{4},[1-4],[\d.]+", ",".join(grid.head[0].cells)):
        return SeriesGrid(grid, "FHFA", _fhfa)
    return None
