"""Works out how a file is to be read: its layout, its header, and where each column comes from."""

from dataclasses import dataclass, field, replace

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Layout, squash
from lienhouse.intake.file_names import constants_in_path
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Grid, Shape
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.guesses import guess_columns
from lienhouse.intake.headers import bind, find_header, name_matcher, row_widths
from lienhouse.intake.mapping import MAPPING_FILE, Settings, suggest
from lienhouse.intake.sources import agencies, esma, scf, series_layouts, state_unemployment
from lienhouse.intake.sources.input_layout import INPUT_LAYOUTS, MACRO
from lienhouse.intake.sources.series_files import SeriesGrid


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
            column if column.name in own else replace(column, required=False) for column in self.layout.all_columns
        )

    @property
    def unused_headers(self) -> list[str]:
        used = {self.positions.get(column.name) for column in self.columns}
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

    def check(self) -> None:
        if self.missing:
            raise InputError(
                f"{self.grid.name}: lacks the required column {', '.join(self.missing)}. "
                f"It has {len(self.header)} columns: {', '.join(self.header[:40])[:600]}. Add it, or give it "
                f"under `columns` or `constants` in {MAPPING_FILE}; `lienhouse inspect` drafts one."
            )


def plan_file(source: Source, kind: str, settings: Settings) -> Plan:
    if kind in agencies.GENERATIONS:
        return _agency_plan(open_grid(source, settings, lambda _: False), kind, settings)
    if kind == "scf":
        settings = _with_constants(settings, scf.survey_year(source.name))
        grid = open_grid(source, settings, name_matcher(scf.SCF, settings))
        plan = plan_by_header(grid, scf.SCF, settings, scf.ALIASES)
        return replace(plan, title="Survey of Consumer Finances", notes=scf.NOTES[:], is_publishers=True)
    layout = INPUT_LAYOUTS.get(kind, esma.ESMA_MONTHS)
    is_own = name_matcher(layout, settings)
    grid = open_grid(source, settings, lambda cell: is_own(cell) or bool(esma.field_code(cell)))
    if kind in ("esma", "loans", "snapshots") and (tape := _esma_plan(grid, kind, settings)):
        return tape
    if (
        layout is MACRO
        and not settings.columns
        and (found := state_unemployment.recognise(grid) or series_layouts.recognise(grid))
    ):
        series, first_row = found
        # FRED's files do not say which place a series is for.
        settings = _with_constants(settings, {"geo": "UNSTATED"} if series.title == "FRED" else {})
        settings = settings.model_copy(update={"header_line": None})
        plan = plan_by_header(SeriesGrid(grid, series, first_row), MACRO, settings)
        return replace(plan, title=series.title, notes=_skipped_rows(grid, first_row.line), is_publishers=True)
    return plan_by_header(grid, layout, settings)


def plan_by_header(grid: Grid, layout: Layout, settings: Settings, aliases: dict[str, str] | None = None) -> Plan:
    _check_names(grid.name, layout, settings)
    settings = _with_constants(settings, constants_in_path(grid.name, layout, settings))
    aliases = {squash(header): squash(name) for header, name in (aliases or {}).items()}
    is_known = name_matcher(layout, settings)
    header = find_header(grid, settings, lambda cell: is_known(cell) or squash(cell) in aliases)
    positions = bind(grid.name, header, layout, settings, aliases)
    if layout is MACRO and "period" in positions:
        positions["frequency"] = positions["period"]
    body = [row for row in grid.head if row.line > header.line]
    first_line = header.line + 1 + sum(cell.count("\n") for cell in header.cells) * (grid.epoch is None)
    shape = Shape(first_line, row_widths(header.cells, body), tuple(sorted(set(positions.values()))))
    return Plan(grid, layout.table, layout, settings, shape, positions, header.cells, _skipped_rows(grid, header.line))


def _agency_plan(grid: Grid, kind: str, settings: Settings) -> Plan:
    generation, width, rows = agencies.recognise(kind, grid)
    if settings.columns:
        raise InputError(f"{grid.name}: its columns are known by position. Remove `columns` from {MAPPING_FILE}.")
    _check_names(grid.name, generation.layout, settings)
    positions = {name: number - 1 for name, number in generation.fields.items() if number <= width}
    stated = {"date_format": settings.date_format or generation.date_format}
    settings = _with_constants(settings, generation.constants).model_copy(update=stated)
    shape = Shape(rows[0].line, (width,), tuple(sorted(set(positions.values()))))
    title = f"{generation.title}, {width} columns"
    notes = _skipped_rows(grid, rows[0].line)
    return Plan(grid, title, generation.layout, settings, shape, positions, notes=notes, is_publishers=True)


def _skipped_rows(grid: Grid, line: int) -> list[str]:
    n_above = sum(row.line < line for row in grid.head)
    return [f"The table starts on line {line}; {n_above} row(s) above it were not read."] if n_above else []


def _esma_plan(grid: Grid, kind: str, settings: Settings) -> Plan | None:
    for row in grid.head:
        if found := esma.recognise(row.cells):
            layout, aliases = found
            plan = plan_by_header(grid, layout, settings.model_copy(update={"header_line": row.line}), aliases)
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


def _check_names(file: str, layout: Layout, settings: Settings) -> None:
    names = [column.name for column in layout.all_columns]
    for key in ("columns", "codes", "constants", "units", "date_format"):
        stated = getattr(settings, key)
        for name in stated if isinstance(stated, dict) else ():
            if name not in names:
                raise InputError(
                    f"{MAPPING_FILE}, for {file}: {name!r} under `{key}` is not a column of {layout.table} "
                    f"({suggest(name, names)}). Lienhouse's name goes on the left, and yours on the right."
                )


def _with_constants(settings: Settings, constants: dict[str, str]) -> Settings:
    return settings.model_copy(update={"constants": constants | settings.constants})
