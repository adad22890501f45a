"""The Bank of England's variable paths: a sheet for each scenario, with its history above its projections."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from lienhouse.errors import InputError
from lienhouse.intake.columns import squash
from lienhouse.intake.formats.grid import Row
from lienhouse.intake.scenarios.sheets import HISTORY, Entry, Sheet, text_at

_PLACES = {"uk": "GB", "": "GB", "euroarea": "EA", "us": "US", "hongkong": "HK", "china": "CN", "singapore": "SG"}
_SERIES = {
    "residentialpropertypriceindex": "hpi_nominal",
    "residentialrealestatepriceindex": "hpi_nominal",
    "housepriceindex": "hpi_nominal",
    "unemploymentrate": "unemployment_pct",
    "cpi": "cpi",
    "consumerpriceindex": "cpi",
}
_COLUMNS = {place + name: (series, geo) for place, geo in _PLACES.items() for name, series in _SERIES.items()}
_CURVES = {"ukgovernmentbondyields": "GB", "germangovernmentbondyields": "DE", "usgovernmentbondyields": "US"}
_DIVIDER = re.compile(r"(stress|base|baseline)?(projections?|scenario)")
_QUARTER = re.compile(r"q[1-4]\d{4}|\d{4}q[1-4]|\d{8}")
_TITLE = re.compile(r"variable paths for (?:the )?(.+)", re.IGNORECASE)

Columns = dict[int, tuple[str, str]]


def read(sheets: list[Sheet]) -> Iterator[Entry]:
    titles = (
        _TITLE.search(cell) for sheet in sheets for row in sheet.rows[:5] for cell in row.cells if len(cell) < 200
    )
    title = next((found[1].strip() for found in titles if found), PurePosixPath(sheets[0].file).name.split(".")[0])
    variables = {sheet.title: found for sheet in sheets if (found := _variables(sheet))}
    names = {_name(title, sheet, len(variables)) for sheet in sheets if sheet.title in variables}
    for sheet in sheets:
        name = _name(title, sheet, len(variables))
        if name in names and (found := variables.get(sheet.title) or _yields(sheet)):
            yield from _table(sheet, name, *found)


def _name(title: str, sheet: Sheet, n_scenarios: int) -> str:
    variant = re.sub(r"(?i)macroeconomic variables|yield curves|[()]", "", sheet.title).strip(" -")
    return f"{title} ({variant})" if n_scenarios > 1 and variant else title


def _variables(sheet: Sheet) -> tuple[Row, Columns] | None:
    for header in sheet.rows[:10]:
        names = [re.sub(r"\d+$", "", squash(cell)) for cell in header.cells]  # without footnote marks
        columns = {at: _COLUMNS[name] for at, name in enumerate(names) if name in _COLUMNS}
        if {("hpi_nominal", "GB"), ("unemployment_pct", "GB")} <= set(columns.values()):
            return header, columns
    return None


def _yields(sheet: Sheet) -> tuple[Row, Columns] | None:
    for curves, maturities in zip(sheet.rows[:10], sheet.rows[1:], strict=False):
        if not squash(text_at(maturities, 0)).startswith("maturity"):
            continue
        columns, curve = {}, ""
        for at in range(len(maturities.cells)):
            curve = squash(text_at(curves, at)) or curve
            if curve in _CURVES and re.fullmatch(r"10([.,]0+)?", text_at(maturities, at)):
                columns[at] = ("yield_10y_pct", _CURVES[curve])
        return maturities, columns
    return None


def _table(sheet: Sheet, name: str, header: Row, columns: Columns) -> Iterator[Entry]:
    scenario = HISTORY
    for row in sheet.below(header):
        label = squash(text_at(row, 0))
        if label.startswith(("guidance", "meanreversion", "source", "note")) and scenario != HISTORY:
            return
        if _DIVIDER.fullmatch(label):
            scenario = name
        elif _QUARTER.fullmatch(label) or (scenario == name and any(text_at(row, at) for at in columns)):
            for at, (series, geo) in columns.items():
                yield Entry(scenario, series, geo, text_at(row, 0), text_at(row, at), sheet.cell(row, at))
    if scenario == HISTORY:
        raise InputError(
            f"{sheet.cell(header, 0)}: no row below is headed Projections, so the scenario cannot be told from its "
            "history. Download the workbook again."
        )
