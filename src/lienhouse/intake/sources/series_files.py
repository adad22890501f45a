"""A statistical publisher's download, seen as a table of series, place, period and value."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from lienhouse.errors import InputError
from lienhouse.intake.formats.grid import Grid, Row
from lienhouse.intake.parsing.base import BLANKS
from lienhouse.intake.parsing.words import read_frequency
from lienhouse.intake.sources.input_layout import KNOWN_SERIES
from lienhouse.intake.sources.series_layouts import Observation, SeriesLayout
from lienhouse.intake.sources.series_names import identify

_COARSENESS = {None: 0, "weekly": 1, "monthly": 2, "quarterly": 3, "yearly": 4}

Variant = tuple[str, str, str | None]  # the publisher's name, the place and the frequency


class SeriesGrid(Grid):
    is_unpivoted = True

    def __init__(self, grid: Grid, layout: SeriesLayout, first_row: Row) -> None:
        self.name, self.delimiter, self.epoch = grid.name, grid.delimiter, grid.epoch
        self.head = [Row(0, ["series", "geo", "period", "value", "base"])]
        self._grid = grid
        self._layout = layout
        self._first_row = first_row

    def describe(self) -> str:
        return self._grid.describe()

    def rows(self) -> Iterator[Row]:
        for line, (name, geo, period, value, base) in self._observations():
            known = identify(name)
            series = self._names[name, geo, read_frequency(period)]
            value += f"e{known.exponent}" if known.exponent else ""
            yield Row(line, [series, geo or known.geo, period, value, known.base or base])

    def notes(self) -> list[str]:
        names = sorted(set(self._names.values()))
        known = [name for name in names if name in KNOWN_SERIES]
        others = [name for name in names if name not in KNOWN_SERIES]
        notes = [f"Read as {', '.join(known)}."] if known else []
        if others:
            notes.append(
                f"Kept under other names, which no analysis uses unless `codes` in mapping.yml renames them: "
                f"{', '.join(others[:30])}{' and more' * (len(others) > 30)}."
            )
        return self._grid.notes() + notes

    @cached_property
    def _names(self) -> dict[Variant, str]:
        """Where a file has one series in several variants, the finest and fullest takes the plain name."""
        counts = Counter((name, geo, read_frequency(period)) for _, (name, geo, period, *_) in self._observations())
        names: dict[Variant, str] = {}
        taken = set()
        for variant in sorted(
            counts, key=lambda each: (identify(each[0]).rank, _COARSENESS[each[2]], -counts[each], each[0])
        ):
            name, geo, frequency = variant
            known = identify(name)
            place = geo or known.geo
            is_main = (known.series, place) not in taken
            names[variant] = known.series if is_main else f"{name}_{frequency or 'dated'}"
            taken.add((known.series, place))
        return names

    def _observations(self) -> Iterator[tuple[int, Observation]]:
        """A blank in a publisher's table is a period with no observation, and so is no row."""
        first_line, width = self._first_row.line + self._layout.has_header, len(self._first_row.cells)
        rows = (row for row in self._grid.rows() if row.line >= first_line)
        may_be_short = self._layout.may_be_ragged or self.epoch is not None
        for line, cells in rows:
            try:
                if any(cells[width:]) or (len(cells) < width and not may_be_short):
                    raise ValueError(f"it has {len(cells)} fields, not {width}")
                found = list(self._layout.read([cell.strip() for cell in cells[:width]] + [""] * (width - len(cells))))
            except ValueError as error:
                raise InputError(
                    f"{self.name}, line {line}: is not in the layout of {self._layout.title} ({error}). "
                    "The file is truncated or was edited. Download it again."
                ) from error
            yield from ((line, each) for each in found if each.value.lower() not in BLANKS)
