"""Works out how a file is to be read: its layout, its header, and where each column comes from."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Layout, squash
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Grid, Row, Shape
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.mapping import MAPPING_FILE, Settings, suggest
from lienhouse.intake.sources import agencies, esma, scf
from lienhouse.intake.sources.input_layout import INPUT_LAYOUTS, MACRO
from lienhouse.intake.sources.series_files import as_series_grid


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

    @property
    def found(self) -> set[str]:
        return {*self.positions, *self.settings.constants}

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
            column if column.name in own else replace(column, required=False)
            for column in self.layout.all_columns
        )

    @property
    def unused_headers(self) -> list[str]:
        used = {self.positions.get(column.name) for column in self.columns}
        return [name for at, name in enumerate(self.header) if at not in used and name.strip()]

    @property
    def missing(self) -> list[str]:
        missing = [name for name in self.layout.required if name not in self.found]
        groups = self.layout.alternatives
        if groups and not any(self.found >= set(group) for group in groups):
            missing.append(" or ".join(" and ".join(group) for group in groups))
        return missing

    def check(self) -> None:
        if self.missing:
            raise InputError(
                f"{self.grid.name}: lacks the required column {', '.join(self.missing)}. Its columns are "
                f"{', '.join(self.header[:40])}. Add it, or give it under `columns` or `constants` in "
                f"{MAPPING_FILE}; `lienhouse inspect` drafts one."
            )


def plan_file(source: Source, kind: str, settings: Settings) -> Plan:
    if kind in agencies.GENERATIONS:
        return _agency_plan(open_grid(source, settings, lambda _: False), kind, settings)
    if kind == "scf":
        settings = _with_constants(settings, scf.survey_year(source.name))
        grid = open_grid(source, settings, _matcher(scf.SCF, settings))
        plan = plan_by_header(grid, scf.SCF, settings, scf.ALIASES)
        return replace(plan, title="Survey of Consumer Finances", notes=scf.NOTES[:], is_publishers=True)
    layout = INPUT_LAYOUTS.get(kind, esma.ESMA_MONTHS)
    is_own = _matcher(layout, settings)
    grid = open_grid(source, settings, lambda cell: is_own(cell) or bool(esma.field_code(cell)))
    if kind in ("esma", "loans", "snapshots") and (tape := _esma_plan(grid, kind, settings)):
        return tape
    if layout is MACRO and not settings.columns and (series := as_series_grid(grid)):
        plan = plan_by_header(
            series, MACRO, settings.model_copy(update={"decimal": ".", "header_line": None})
        )
        return replace(plan, title=series.title, is_publishers=True)
    return plan_by_header(grid, layout, settings)


def plan_by_header(
    grid: Grid, layout: Layout, settings: Settings, aliases: dict[str, str] | None = None
) -> Plan:
    _check_names(grid.name, layout, settings)
    settings = _with_constants(settings, _month_from_name(grid.name, layout, settings))
    aliases = {squash(header): squash(name) for header, name in (aliases or {}).items()}
    is_known = _matcher(layout, settings)
    header = _find_header(grid, settings, lambda cell: is_known(cell) or squash(cell) in aliases)
    positions = _bind(grid.name, header, layout, settings, aliases)
    if layout is MACRO and "period" in positions:
        positions["frequency"] = positions["period"]
    body = [row for row in grid.head if row.line > header.line]
    first_line = header.line + 1 + sum(cell.count("\n") for cell in header.cells) * (grid.epoch is None)
    shape = Shape(first_line, _widths(header.cells, body), tuple(sorted(set(positions.values()))))
    plan = Plan(grid, layout.table, layout, settings, shape, positions, header.cells)
    if n_above := sum(row.line < header.line for row in grid.head):
        plan.notes.append(f"The header is on line {header.line}; {n_above} row(s) above it were not read.")
    return plan


def _agency_plan(grid: Grid, kind: str, settings: Settings) -> Plan:
    generation, width, rows = agencies.recognise(kind, grid)
    if settings.columns:
        raise InputError(
            f"{grid.name}: its columns are known by position. Remove `columns` from {MAPPING_FILE}."
        )
    _check_names(grid.name, generation.layout, settings)
    positions = {name: number - 1 for name, number in generation.fields.items() if number <= width}
    stated = {
        "decimal": settings.decimal or ".",
        "date_format": settings.date_format or generation.date_format,
    }
    settings = _with_constants(settings, generation.constants).model_copy(update=stated)
    shape = Shape(rows[0].line, (width,), tuple(sorted(set(positions.values()))))
    title = f"{generation.title}, {width} columns"
    return Plan(grid, title, generation.layout, settings, shape, positions, is_publishers=True)


def _esma_plan(grid: Grid, kind: str, settings: Settings) -> Plan | None:
    for row in grid.head:
        if found := esma.recognise(row.cells):
            layout, aliases = found
            plan = plan_by_header(
                grid, layout, settings.model_copy(update={"header_line": row.line}), aliases
            )
            if layout.repeated and not plan.repeats_loans:
                raise InputError(
                    f"{grid.name}: lacks the field RREL1, RREL23, RREL29 or RREL84. Export the whole tape."
                )
            return replace(plan, title="ESMA Annex 2", no_data=esma.NO_DATA, is_publishers=True)
    if kind == "esma":
        raise InputError(
            f"{grid.name}: has {len(grid.head[0].cells)} columns, and none is headed RREL3 or RREC2. "
            "Give an Annex 2 tape whose header holds the field codes."
        )
    return None


def _matcher(layout: Layout, settings: Settings) -> Callable[[str], bool]:
    names = {
        squash(name) for name in [*(column.name for column in layout.all_columns), *settings.columns.values()]
    }
    return lambda cell: len(cell) < 200 and squash(cell) in names


def _find_header(grid: Grid, settings: Settings, is_known: Callable[[str], bool]) -> Row:
    if settings.header_line:
        for row in grid.head:
            if row.line == settings.header_line:
                return row
        raise InputError(f"{grid.name}: line {settings.header_line} holds no header. Correct `header_line`.")
    if grid.head[0].line == 0:
        return grid.head[0]
    n_known = [len({squash(cell) for cell in row.cells if is_known(cell)}) for row in grid.head]
    if max(n_known) > 1:
        return grid.head[n_known.index(max(n_known))]
    # With no names to go by, the header is the first row that is nearly as full as any.
    n_filled = [sum(bool(cell.strip()) for cell in row.cells) for row in grid.head]
    return next(row for row, n in zip(grid.head, n_filled, strict=True) if n >= 0.75 * max(n_filled))


def _bind(
    file: str, header: Row, layout: Layout, settings: Settings, aliases: dict[str, str]
) -> dict[str, int]:
    keys = [aliases.get(squash(cell), squash(cell)) for cell in header.cells]
    taken = {squash(name) for name in settings.columns.values()}
    positions = {}
    for column in layout.all_columns:
        stated = settings.columns.get(column.name)
        if stated is None:
            key = squash(column.name)
            places = [at for at, found in enumerate(keys) if found == key and key not in taken]
        else:
            places = [at for at, cell in enumerate(header.cells) if cell.strip() == stated]
            places = places or [at for at, cell in enumerate(header.cells) if squash(cell) == squash(stated)]
            if not places:
                raise InputError(
                    f"{file}: has no column {stated!r}, which {MAPPING_FILE} gives for {column.name} "
                    f"({suggest(stated, header.cells[:40])})."
                )
        if len(places) > 1:
            raise InputError(
                f"{file}, line {header.line}: columns {places[0] + 1} and {places[1] + 1} are both "
                f"{column.name}. Rename or remove one."
            )
        if places:
            positions[column.name] = places[0]
    return positions


def _widths(header: list[str], body: list[Row]) -> tuple[int, ...]:
    """A delimiter may trail the header, or every row, but one stray field means that cells have slipped."""
    n_named = max(at for at, cell in enumerate(header, 1) if cell.strip())
    widths = list(range(len(header), n_named - 1, -1))
    if body and all(len(row.cells) == len(header) + 1 and not row.cells[-1].strip() for row in body):
        widths.append(len(header) + 1)
    counts = Counter(len(row.cells) for row in body)
    return tuple(sorted(widths, key=lambda width: -counts[width]))


def _check_names(file: str, layout: Layout, settings: Settings) -> None:
    names = [column.name for column in layout.all_columns]
    for key in ("columns", "codes", "constants", "units", "date_format"):
        stated = getattr(settings, key)
        for name in stated if isinstance(stated, dict) else ():
            if name not in names:
                raise InputError(
                    f"{MAPPING_FILE}, for {file}: {name!r} under `{key}` is not a column of {layout.table} "
                    f"({suggest(name, names)}). The name on the left is Lienhouse's, and yours is on the right."
                )


def _with_constants(settings: Settings, constants: dict[str, str]) -> Settings:
    return settings.model_copy(update={"constants": constants | settings.constants})


def _month_from_name(file: str, layout: Layout, settings: Settings) -> dict[str, str]:
    pattern = settings.month_from_name
    if pattern is None:
        return {}
    if "month" not in layout.names:
        raise InputError(
            f"{MAPPING_FILE}, for {file}: `month_from_name` is for snapshots, not {layout.table}."
        )
    shapes = {"%Y": r"\d{4}", "%b": "[A-Za-z]{3}", "%B": "[A-Za-z]{3,9}"}
    parts = re.split("(%.)", pattern)
    regex = "".join(shapes.get(part, r"\d\d" if part.startswith("%") else re.escape(part)) for part in parts)
    for name in reversed(file.split("/")):
        months = set()
        for text in re.findall(rf"(?=(?<!\d)({regex})(?!\d))" if pattern[0] == "%" else f"({regex})", name):
            try:
                months.add(datetime.strptime(text, pattern).date().replace(day=1))
            except ValueError:
                continue
        if len(months) == 1:
            return {"month": months.pop().isoformat()}
        if months:
            break
    raise InputError(
        f"{file}: its name must hold one month as {pattern!r}. Rename it, or correct `month_from_name`."
    )
