"""The Federal Reserve's supervisory scenarios: a file for each scenario and one of history, by quarter."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from lienhouse.errors import InputError
from lienhouse.intake.columns import simplify, squash
from lienhouse.intake.formats.grid import Row
from lienhouse.intake.scenarios.sheets import HISTORY, Entry, Sheet, history_or, text_at

# By the start of the column's heading: the series, and whether it is given as growth.
_COLUMNS = {
    "housepriceindex": ("hpi_nominal", False),
    "unemploymentrate": ("unemployment_pct", False),
    "10yeartreasuryyield": ("yield_10y_pct", False),
    "mortgagerate": ("mortgage_rate_pct", False),
    "cpiinflationrate": ("cpi", True),
    "realdisposableincomegrowth": ("disposable_income_real", True),
}
_DATES = ("date", "obs")


def read(sheets: list[Sheet]) -> Iterator[Entry]:
    for sheet in sheets:
        for header in sheet.rows[:30]:
            names = [squash(cell) for cell in header.cells]
            columns = {
                at: found for at, name in enumerate(names) for key, found in _COLUMNS.items() if name.startswith(key)
            }
            if len(columns) > 1 and set(names) & set(_DATES):
                yield from _table(sheet, header, columns)
                break


def is_international(sheets: list[Sheet]) -> bool:
    """The companion file has foreign growth, inflation and exchange rates, and nothing that a mortgage needs."""
    return any(squash(cell) == "developingasiarealgdpgrowth" for row in sheets[0].rows[:30] for cell in row.cells)


def _table(sheet: Sheet, header: Row, columns: dict[int, tuple[str, bool]]) -> Iterator[Entry]:
    names = [squash(cell) for cell in header.cells]
    period = next(at for at, name in enumerate(names) if name in _DATES)
    for row in sheet.below(header):
        filled = [cell for cell in row.cells if cell.strip()]
        if len(filled) == 1 and len(filled[0].split()) > 4:
            continue  # a footnote
        if not sheet.title and len(row.cells) != len(names) and len(filled) != sum(map(bool, names)):
            raise InputError(
                f"{sheet.cell(row, 0)}: the row has {len(row.cells)} cells, and the header {len(names)}. "
                "The file is truncated or was edited. Download it again."
            )
        name = text_at(row, names.index("scenarioname")) if "scenarioname" in names else _name_from_file(sheet)
        if not name:
            raise InputError(f"{sheet.cell(row, names.index('scenarioname'))}: the scenario's name is blank.")
        for at, (series, is_growth) in columns.items():
            cell = sheet.cell(row, at)
            yield Entry(history_or(name), series, "US", text_at(row, period), text_at(row, at), cell, is_growth)


def _name_from_file(sheet: Sheet) -> str:
    name = sheet.title or PurePosixPath(sheet.file).name.split(".")[0]
    words = simplify(f"{PurePosixPath(sheet.file).name} {sheet.title}")
    if "histor" in simplify(name):
        return HISTORY
    kinds = re.findall("severely_adverse|adverse|baseline", words)
    return f"Supervisory {kinds[-1].replace('_', ' ').title()}" if kinds else name
