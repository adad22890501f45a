"""How a table is to be read: its layout, its header, and where each column comes from."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.columns import Column, Kind, Layout, squash
from lienhouse.intake.file_names import constants_in_path
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Grid, Row, Shape
from lienhouse.intake.guesses import guess_columns
from lienhouse.intake.headers import (
    bind,
    find_header,
    header_below,
    looks_like_data,
    name_matcher,
    places_of,
    row_widths,
)
from lienhouse.intake.mapping import MAPPING_FILE, ROW_NUMBER, Settings, listed, suggest
from lienhouse.intake.parsing.dates import read_heading
from lienhouse.intake.sources.input_layout import MACRO


@dataclass
class Plan:
    grid: Grid
    title: str
    layout: Layout
    settings: Settings
    shape: Shape
    positions: dict[str, int]
    header: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    no_data: str | None = None  # a pattern for the layout's own missing-value codes
    is_publishers: bool = False
    fallbacks: dict[str, int] = field(default_factory=dict)  # the cell that stands in where a column's own is blank
    warnings: list[str] = field(default_factory=list)
    filters: list[tuple[int, list[str], bool]] = field(default_factory=list)  # a cell, values, and whether to keep them

    @property
    def numbered(self) -> set[str]:
        """The columns that take each row's file and line as their value."""
        return {name for name, stated in self.settings.columns.items() if stated == ROW_NUMBER}

    @property
    def month_headings(self) -> list[str]:
        return [cell for cell in self.unused_headers if re.search(r"\d", cell) and read_heading(cell, anywhere=True)]

    @property
    def found(self) -> set[str]:
        return {*self.positions, *self.settings.constants, *self.numbered}

    @property
    def repeats_loans(self) -> bool:
        return self.layout.repeated is not None and self.found >= set(self.layout.repeated.required)

    @property
    def columns(self) -> tuple[Column, ...]:
        """The columns to parse. A repeated column may be blank, since one row of a loan is enough."""
        if not self.repeats_loans:
            return self.layout.columns
        own = self.layout.names
        return tuple(
            column if column.name in own else replace(column, required=False) for column in self.layout.all_columns
        )

    @property
    def unused_headers(self) -> list[str]:
        used = {self.positions.get(column.name) for column in self.columns} | {at for at, _, _ in self.filters}
        skipped = {squash(name) for name in self.settings.skip_columns}
        names = [name.strip() for at, name in enumerate(self.header) if at not in used]
        return [name for name in names if name and squash(name) not in skipped]

    @property
    def guesses(self) -> dict[str, str]:
        """Headers that were not read, by the absent column that each probably is."""
        if self.is_publishers:
            return {}
        loans = self.layout.repeated
        absent = [column.name for column in self.layout.all_columns if column.name not in self.found]
        guesses = guess_columns(self.unused_headers, absent)
        if loans and not {"origination_date", "original_amount"} <= self.found | set(guesses):
            return {name: header for name, header in guesses.items() if name in self.layout.names}
        return guesses

    @property
    def missing_for_loans(self) -> list[str]:
        """What a snapshot file that repeats some of the loans' required columns lacks of the others."""
        required = set(self.layout.repeated.required if self.layout.repeated else ()) - set(self.layout.names)
        return sorted(required - self.found) if required & (self.found | set(self.guesses)) else []

    @property
    def missing(self) -> list[str]:
        missing = [name for name in self.layout.required if name not in self.found]
        groups = self.layout.alternatives
        if groups and not any(self.found >= set(group) for group in groups):
            missing.append(" or ".join(" and ".join(group) for group in groups))
        return missing

    def label(self, name: str) -> str:
        """A column's name, with the file's own header for it if that differs."""
        header = self.header[self.positions[name]].strip() if self.header and name in self.positions else name
        return name if squash(header) == squash(name) else f"{header} ({name})"

    def check(self) -> None:
        if {"month", "period"} & set(self.missing) and len(self.month_headings) > 1:
            raise InputError(
                f"{self.grid.name}: has its months as columns ({', '.join(self.month_headings[:3])}). Say what they "
                f"hold in {MAPPING_FILE}, as `months_as_columns: days_past_due` does, or "
                '`months_as_columns: {balance: "Balance *"}` where * stands for the month in a heading.'
            )
        if self.missing and (line := header_below(self.grid, name_matcher(self.layout, self.settings))):
            raise InputError(
                f"{self.grid.name}: its header is on line {line}, and one is looked for only in the first "
                f"{limits.HEAD_ROWS} rows. Set `header_line: {line}` in {MAPPING_FILE}, or remove the titles."
            )
        if self.missing:
            raise InputError(
                f"{self.grid.name}: lacks the required column {', '.join(self.missing)}. "
                f"It has {len(self.header)} columns: {', '.join(self.header[:40])[:600]}. Add it, or give it "
                f"under `columns` or `constants` in {MAPPING_FILE}; `lienhouse inspect` drafts one."
            )


@dataclass(frozen=True)
class Publisher:
    """A source whose files come in layouts of its own, and have a folder of their own.

    A module of `sources` lists its own in a dictionary PUBLISHERS, by the name of the folder.
    """

    layouts: tuple[Layout, ...]
    plan: Callable[[Source, Settings], Plan]
    # By table, what turns the query on its landed rows into the view that SQL reads.
    views: dict[str, Callable[[str], str]] = field(default_factory=dict)
    # The rest is for `lienhouse inspect`. By a landed column, what the input layout gains if it is filled.
    gives: dict[str, set[str]] = field(default_factory=dict)
    # By table, the key by which its rows find their loan, and the tables that list the loans.
    links: dict[str, tuple[str, tuple[str, ...]]] = field(default_factory=dict)
    currency: str | None = None  # if its files state none


def plan_by_header(grid: Grid, layout: Layout, settings: Settings, aliases: dict[str, str] | None = None) -> Plan:
    check_names(grid.name, layout, settings)
    settings = with_constants(settings, constants_in_path(grid.name, layout, settings))
    aliases = {squash(header): squash(name) for header, name in (aliases or {}).items()}
    is_known = name_matcher(layout, settings)
    required = {squash(settings.columns.get(name, name)) for name in layout.required}
    header = find_header(grid, settings, lambda cell: is_known(cell) or squash(cell) in aliases, required)
    positions = bind(grid.name, header, layout, settings, aliases)
    if layout is MACRO and "period" in positions:
        positions["frequency"] = positions["period"]
    filters = [
        (places_of(grid.name, header, settings.columns.get(name, name), key)[0], listed(values), key == "keep_rows")
        for key in ("keep_rows", "skip_rows")
        for name, values in getattr(settings, key).items()
    ]
    body = [row for row in grid.head if row.line > header.line]
    first_line = header.line + 1 + sum(cell.count("\n") for cell in header.cells) * (grid.epoch is None)
    wanted = tuple(sorted({*positions.values(), *(at for at, _, _ in filters)}))
    shape = Shape(first_line, row_widths(header.cells, body, max(wanted, default=0) + 1), wanted)
    plan = Plan(grid, layout.table, layout, settings, shape, positions, header.cells, skipped_rows(grid, header.line))
    plan.filters, plan.warnings = filters, _data_above(grid, header, settings)
    if plan.missing == ["application_id"] and "application_id" not in plan.guesses:
        plan.settings = settings.merged({"columns": {"application_id": ROW_NUMBER}})
        plan.warnings.append(
            "It has no application_id, so its rows were numbered, and no loan can be linked to them. "
            f'If that is right, give `columns: {{application_id: "{ROW_NUMBER}"}}` in {MAPPING_FILE}.'
        )
    return plan


def _data_above(grid: Grid, header: Row, settings: Settings) -> list[str]:
    width = sum(map(bool, header.cells))
    above = [row for row in grid.head if row.line < header.line and sum(map(bool, row.cells)) >= max(3, 0.75 * width)]
    if settings.header_line or not (rows := list(filter(looks_like_data, above))):
        return []
    return [
        f"{len(rows)} row(s) above the header look like data and were not read, the first on line {rows[0].line}. "
        f"Move them below it or, if they are titles, set `header_line: {header.line}` in {MAPPING_FILE}."
    ]


def skipped_rows(grid: Grid, line: int) -> list[str]:
    n_above = sum(row.line < line for row in grid.head)
    return [f"The table starts on line {line}; {n_above} row(s) above it were not read."] if n_above else []


def check_names(file: str, layout: Layout, settings: Settings) -> None:
    names = [column.name for column in layout.all_columns]
    for column in layout.all_columns:
        if settings.columns.get(column.name) == ROW_NUMBER and column.kind is not Kind.IDENTIFIER:
            raise InputError(f"{MAPPING_FILE}, for {file}: {ROW_NUMBER} is for identifiers, and {column.name} is none.")
    names += settings.attributes
    for key in ("columns", "codes", "constants", "units", "date_format"):
        stated = getattr(settings, key)
        for name in stated if isinstance(stated, dict) else ():
            if name not in names:
                raise InputError(
                    f"{MAPPING_FILE}, for {file}: {name!r} under `{key}` is not a column of {layout.table} "
                    f"({suggest(name, names)}). Lienhouse's name goes on the left, and yours on the right."
                )


def with_constants(settings: Settings, constants: dict[str, str]) -> Settings:
    return settings.model_copy(update={"constants": constants | settings.constants})
