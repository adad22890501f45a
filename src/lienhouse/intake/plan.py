"""Works out which layout a file is in, and so how it is to be read."""

from dataclasses import replace

from lienhouse.intake.attributes import with_attributes
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.headers import name_matcher
from lienhouse.intake.mapping import Settings
from lienhouse.intake.sources import esma, series_layouts, state_unemployment
from lienhouse.intake.sources.catalogue import PUBLISHERS
from lienhouse.intake.sources.input_layout import INPUT_LAYOUTS, MACRO
from lienhouse.intake.sources.series_files import SeriesGrid
from lienhouse.intake.table_plan import Plan, plan_by_header, skipped_rows, with_constants

__all__ = ["Plan", "plan_by_header", "plan_file"]


def plan_file(source: Source, kind: str, settings: Settings) -> Plan:
    return with_attributes(_plan_layout(source, kind, settings))


def _plan_layout(source: Source, kind: str, settings: Settings) -> Plan:
    if kind in PUBLISHERS:
        return PUBLISHERS[kind].plan(source, settings)
    layout = INPUT_LAYOUTS[kind]
    is_own = name_matcher(layout, settings)
    grid = open_grid(source, settings, lambda cell: is_own(cell) or bool(esma.field_code(cell)))
    if kind in ("loans", "snapshots") and (tape := esma.plan_tape(grid, settings)):
        return tape
    if (
        layout is MACRO
        and not settings.columns
        and (found := state_unemployment.recognise(grid) or series_layouts.recognise(grid))
    ):
        series, first_row = found
        # FRED's files do not say which place a series is for.
        settings = with_constants(settings, {"geo": "UNSTATED"} if series.title == "FRED" else {})
        settings = settings.model_copy(update={"header_line": None})
        plan = plan_by_header(SeriesGrid(grid, series, first_row), MACRO, settings)
        return replace(plan, title=series.title, notes=skipped_rows(grid, first_row.line), is_publishers=True)
    return plan_by_header(grid, layout, settings)
