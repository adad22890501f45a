"""Splits a file that holds several tables into inputs of their own: its sheets, and months laid out as columns.

Each part is named like a member of an archive, as `book.xlsx/Jan` or `wide.csv/2024-01`.
"""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.formats.workbook import filled_sheets
from lienhouse.intake.mapping import MAPPING_FILE, Mapping, Settings
from lienhouse.intake.parsing.dates import MONTH_FIRST, Period, read_heading

Part = tuple[Source, Settings]


def split_sheets(source: Source, mapping: Mapping) -> list[Part]:
    wanted = mapping.sheets_for(source.name)
    if not wanted or not source.is_workbook():
        return [(source, mapping.settings_for(source.name))]
    filled = filled_sheets(source)
    for title in wanted:
        if not any(map(Settings(sheet=title).wants_sheet, filled)):
            raise InputError(f"{source.name}: has no sheet {title!r} with rows. Set `sheet` to one of {filled}.")
    titles = list(filter(Settings(sheet=wanted).wants_sheet, filled))
    parts = []
    for title in titles:
        name = source.name if wanted == [title] else f"{source.name}/{title}"
        parts.append((replace(source, name=name), mapping.settings_for(name, title).merged({"sheet": title})))
    return parts


def split_months(source: Source, settings: Settings, kind: str) -> list[Part]:
    if not settings.months_as_columns:
        return [(source, settings)]
    if kind not in ("snapshots", "macro"):
        raise InputError(f"{MAPPING_FILE}, for {source.name}: `months_as_columns` is for snapshots and macro.")
    target = "month" if kind == "snapshots" else "period"
    grid = open_grid(source, settings, lambda cell: read_heading(cell) is not None)
    rows = [row for row in grid.head if settings.header_line in (None, row.line)] or grid.head
    found = [_month_columns(row.cells, settings, settings.date_format_of(target)) for row in rows]
    at = next((at for at, months in enumerate(found) if len(months) > 1), 0 if found[0] else None)
    if at is None:
        raise InputError(
            f"{source.name}: no row has months as headings, as `months_as_columns` says. "
            "Check its pattern, or give the headings' `date_format`."
        )
    header, months = rows[at], found[at]
    used = [header.cells[place] for columns in months.values() for _, place in columns]
    parts = []
    for period, columns in months.items():
        label = _label(period, target)
        if len(dict(columns)) < len(columns):
            raise InputError(f"{source.name}, line {header.line}: two columns are headed {label}. Remove one.")
        stated = {
            "columns": {name: f"#{place + 1}" for name, place in columns},
            "constants": {target: label} | ({"frequency": label} if kind == "macro" and period.frequency else {}),
            "skip_columns": settings.skip_columns + used,
            "header_line": header.line or None,
        }
        parts.append((replace(source, name=f"{source.name}/{label}"), settings.merged(stated)))
    return parts


def _label(period: Period, target: str) -> str:
    start = period.start
    if target == "month" or period.frequency == "monthly":
        # A quarter's column holds its closing position.
        return f"{start.year}-{start.month + 2 * (period.frequency == 'quarterly'):02}"
    labels = {"quarterly": f"{start.year}Q{(start.month + 2) // 3}", "yearly": str(start.year)}
    return labels.get(str(period.frequency), start.isoformat())


def _month_columns(header: list[str], settings: Settings, form: str | None) -> dict[Period, list[tuple[str, int]]]:
    months = defaultdict(list)
    for name, pattern in settings.month_columns.items():
        shape = re.compile("(.+)".join(map(re.escape, pattern.split("*", 1))), re.I)
        for place, cell in enumerate(header):
            match = shape.fullmatch(cell.strip())
            if match and match.groups() and (period := _period(match[1].strip(), form, name == "value")):
                months[period].append((name, place))
    return months


def _period(text: str, form: str | None, is_series: bool) -> Period | None:
    with suppress(ValueError):
        period = Period(datetime.strptime(text, form or MONTH_FIRST).date(), None if "%d" in str(form) else "monthly")
        if form:
            return period if is_series else Period(period.start.replace(day=1), "monthly")
    found = read_heading(text)
    if found is None or is_series or found.frequency == "quarterly":
        return found
    return None if found.frequency == "yearly" else Period(found.start.replace(day=1), "monthly")
