"""The project's own layout: scenario, series and geo, then period and value, or else a column for each period."""

import re
from collections.abc import Iterator
from contextlib import suppress

from lienhouse.errors import InputError
from lienhouse.intake.columns import simplify, squash
from lienhouse.intake.formats.grid import Row
from lienhouse.intake.parsing.words import read_country, read_place
from lienhouse.intake.scenarios.sheets import Entry, Sheet, history_or, text_at
from lienhouse.intake.sources.input_layout import KNOWN_SERIES

GROWTH = "_growth_pct"
_LABELS = ("scenario", "series", "geo")
_ALIASES = {"month": "period", "date": "period", "year": "period", "quarter": "period", "country": "geo"}
_SERIES = {squash(name): name for known in KNOWN_SERIES for name in (known, known + GROWTH)}


def read(sheets: list[Sheet]) -> Iterator[Entry]:
    for sheet in sheets:
        for header in sheet.rows[:30]:
            names = [squash(cell) for cell in header.cells]
            names = [name if _ALIASES.get(name) in names else _ALIASES.get(name, name) for name in names]
            if sum(name in names for name in (*_LABELS, "period", "value")) >= 3:
                yield from _table(sheet, header, names)
                break


def _table(sheet: Sheet, header: Row, names: list[str]) -> Iterator[Entry]:
    periods = [at for at, name in enumerate(names) if re.search(r"\d\d", name)]
    is_wide = bool(periods) and "value" not in names
    needed = _LABELS if is_wide else (*_LABELS, "period", "value")
    for name in needed:
        if names.count(name) != 1:
            raise InputError(
                f"{sheet.cell(header, 0)}: the header {'repeats' if name in names else 'lacks'} the column {name}. "
                "A scenario file has the columns scenario, series, geo, period and value."
            )
    for row in sheet.below(header):
        if row.cells == header.cells:
            continue
        if any(cell.strip() for cell in row.cells[len(names) :]):
            raise InputError(f"{sheet.cell(row, len(names))}: the row has more cells than the header. Correct it.")
        scenario, series, geo = (_label(sheet, row, names, name) for name in _LABELS)
        series = _SERIES.get(squash(series), series)
        is_growth = simplify(series).endswith(GROWTH)
        for at in periods if is_wide else [names.index("value")]:
            period = text_at(header, at) if is_wide else _label(sheet, row, names, "period")
            yield Entry(
                history_or(scenario),
                series.removesuffix(GROWTH),
                _place(geo),
                period,
                text_at(row, at),
                sheet.cell(row, at),
                is_growth,
            )


def _label(sheet: Sheet, row: Row, names: list[str], name: str) -> str:
    if not (text := " ".join(text_at(row, names.index(name)).split())):
        raise InputError(f"{sheet.cell(row, names.index(name))}: the {name} is blank. Fill it in on every row.")
    return text


def _place(text: str) -> str:
    if len(text) > 3 and not re.search(r"[\d-]", text):
        with suppress(ValueError):
            return read_country(text)
    return read_place(text)
