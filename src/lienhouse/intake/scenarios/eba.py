"""The EU-wide stress test's form: a table for each variable, a row for each country, and years under each scenario."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath

from lienhouse.intake.columns import simplify, squash
from lienhouse.intake.formats.grid import Row
from lienhouse.intake.parsing.words import read_country
from lienhouse.intake.scenarios.sheets import HISTORY, Entry, Sheet, text_at

# By words in the sheet's name or title: the series, and whether it is given as growth.
_VARIABLES = {
    r"(^|_)rre(_|$)|residential|house_prices": ("hpi_nominal", True),
    r"unemployment": ("unemployment_pct", False),
    r"long_term_(interest_)?rate": ("yield_10y_pct", False),
    r"hicp|inflation": ("cpi", True),
}
_GROUPS = {"baseline": "Baseline", "adverse": "Adverse", "historical": HISTORY, "starting_point": HISTORY}
_DERIVED = re.compile("cumulative|deviation|minimum|maximum|increase|latest")
_AREAS = {"euroarea": "EA", "europeanunion": "EU"}
_YEAR = re.compile(r"(?:19|20)\d\d")


def read(sheets: list[Sheet]) -> Iterator[Entry]:
    for sheet in sheets:
        for number, (groups, years) in enumerate(zip(sheet.rows[:15], sheet.rows[1:], strict=False)):
            columns = _columns(groups, years)
            if {scenario for scenario, _ in columns.values()} - {HISTORY}:
                if variable := _variable(sheet, sheet.rows[:number]):
                    yield from _table(sheet, years, columns, *variable)
                break


def _columns(groups: Row, years: Row) -> dict[int, tuple[str, str]]:
    """Each column's scenario and year. A scenario's heading is merged over its years."""
    columns, group = {}, ""
    for at in range(len(years.cells)):
        group = simplify(text_at(groups, at)) or group
        scenario = next((name for start, name in _GROUPS.items() if group.startswith(start)), None)
        if scenario and not _DERIVED.search(group) and _YEAR.fullmatch(text_at(years, at)):
            columns[at] = (scenario, text_at(years, at))
    return columns


def _variable(sheet: Sheet, above: list[Row]) -> tuple[str, bool] | None:
    titles = " ".join(cell for row in above for cell in row.cells if len(cell) < 100)
    for text in (sheet.title, titles, "" if sheet.title else PurePosixPath(sheet.file).stem):
        if re.search(r"(^|_)(cre|commercial|gdp|gva|swap|stock)(_|$)", simplify(text)):
            return None
        for pattern, variable in _VARIABLES.items():
            if re.search(pattern, simplify(text)):
                return variable
    return None


def _table(
    sheet: Sheet, years: Row, columns: dict[int, tuple[str, str]], series: str, is_growth: bool
) -> Iterator[Entry]:
    for row in sheet.below(years):
        geo = _place([text_at(row, at) for at in range(min(columns))])
        if geo and any(re.search(r"\d", text_at(row, at)) for at in columns):
            for at, (scenario, year) in columns.items():
                yield Entry(scenario, series, geo, year, text_at(row, at), sheet.cell(row, at), is_growth)


def _place(labels: list[str]) -> str | None:
    """A row is headed by a name, a code or both. Groups of countries outside Europe have codes that mean others."""
    if re.search("asia|latin|world|emerging", " ".join(labels), re.IGNORECASE):
        return None
    for label in filter(None, reversed(labels)):
        if squash(label) in _AREAS:
            return _AREAS[squash(label)]
        with suppress(ValueError):
            return read_country(label)
    return None
