"""Puts the sections together as one HTML file.

The page holds the whole book's tables and sentences as plain HTML. The charts, what the other choices of lender and
scenario show, and Plotly itself are compressed, and report.js unpacks them.
"""

import base64
import gzip
import html
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from lienhouse.report.blocks import Chart, Content, Panel, Section, Table, as_panel, has, shorten
from lienhouse.report.headlines import cautions, tiles
from lienhouse.report.refreshes import dated
from lienhouse.report.scope import Scope, read_scope
from lienhouse.report.sections import (
    affordability,
    book,
    households,
    lending,
    lgd,
    migration,
    overview,
    performance,
    provisions,
    quality,
    scenarios,
    selection,
    stress,
    validation,
)

SECTIONS = (
    book.book,
    provisions.provisions,
    scenarios.scenarios,
    stress.stress,
    lending.lending,
    affordability.affordability,
    performance.performance,
    quality.quality,
)
#: Each with a table that shows the month from which it dates.
APPENDIX = {
    migration.migration: "migration.intensities",
    lgd.collateral: "lgd.losses",
    lgd.housing_cycle: "lgd.losses",
    selection.selection: "selection.expected_lgd",
    households.households: "households.at_risk",
    households.valuation: "valuation.overvaluation",
    validation.validation: "validation.backtests",
}
_SHORT = ' class="short"'


@dataclass(frozen=True)
class _Placed:
    """A panel, with its place in the page's data, what it opens with, and any view for its title and kind."""

    number: int
    panel: Panel
    shown: Content | None
    sample: Content


class _Layout:
    """Numbers the panels as the page takes them, and gathers their views."""

    def __init__(self, scope: Scope, render: Callable[[Content], str]) -> None:
        self.scope, self.render = scope, render
        self.lenders = {lender: i for i, lender in enumerate(scope.lenders)}
        self.scenarios = {scenario: i for i, scenario in enumerate(scope.scenarios)}
        self.panels: list[dict[str, object]] = []

    def place(self, blocks: Sequence[Any]) -> list[_Placed]:
        placed = []
        for panel in (as_panel(block) for block in blocks if block):
            views = {
                f"{self.lenders[lender]}:{self.scenarios.get(scenario, '') if panel.by_scenario else ''}": content
                for (lender, scenario), content in panel.views.items()
                if lender in self.lenders and (scenario in self.scenarios or not panel.by_scenario)
            }
            if views:
                varies = panel.by_lender or panel.by_scenario
                shown = panel.shown(self.scope.scenario)
                placed.append(_Placed(len(self.panels), panel, shown, shown or next(iter(views.values()))))
                self.panels.append({key: self._pack(views[key], varies) for key in sorted(views)})
        return placed

    def _pack(self, content: Content, varies: bool) -> dict[str, object]:
        if isinstance(content, Chart):
            return {"figure": content.figure, "note": content.note}
        packed: dict[str, object] = {"html": self.render(content)} if varies else {}
        if isinstance(content, Table):
            packed |= {"table": [content.columns, *(content.values or content.rows)], "note": content.note}
        return packed

    def packed(self) -> str:
        data = {
            "lenders": list(self.scope.lenders.values()),
            "scenarios": list(self.scope.scenarios.values()),
            "panels": self.panels,
        }
        return _compress(json.dumps(data, separators=(",", ":"), allow_nan=False, default=str))


def _compress(text: str) -> str:
    """Higher levels save a tenth of the size, and take twice as long."""
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=3, mtime=0)).decode()


def _table_html(table: Table) -> str:
    """Written here because a template's loop is several times slower, and a register has thousands of tables."""
    aligned = [' class="number"' if is_number else "" for is_number in table.is_number]

    def cells(row: Sequence[str]) -> str:
        pairs = zip(aligned, row, strict=True)
        return "".join([f"<td{kind or _SHORT * (len(cell) < 11)}>{html.escape(cell)}</td>" for kind, cell in pairs])

    titles = zip(aligned, table.columns, strict=True)
    head = "".join(f'<th scope="col"{kind}>{html.escape(title)}</th>' for kind, title in titles)
    body = "".join(f"<tr>{cells(row)}</tr>" for row in table.rows)
    style = "dense " * (len(table.columns) > 9) + "totalled" * table.has_total
    return f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("lienhouse.report", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"shorten": shorten, "table_html": _table_html}
    return templates


def write_report(database: Path, path: Path) -> None:
    with duckdb.connect(database, read_only=True) as con:
        write_report_from(con, path)


def write_report_from(con: duckdb.DuckDBPyConnection, path: Path) -> None:
    """The connection's default database is a published one."""
    content: Any = _templates().get_template("content.html.jinja").module
    [(build_id, is_simulated, version)] = con.sql(
        "select build_id, is_simulated, lienhouse_version from meta.build"
    ).fetchall()
    scope = read_scope(con)
    layout = _Layout(scope, content.body)

    def placed(sections: Sequence[Section]) -> list[Section]:
        return [replace(each, blocks=layout.place(each.blocks)) for each in sections]  # type: ignore[arg-type]

    parts = {
        "tiles": layout.place(tiles(con)),
        "overview": placed(overview.overview(con)),
        "sections": placed([make(con) for make in SECTIONS]),
        "appendix": placed([dated(con, make(con), table) for make, table in APPENDIX.items()]),
        "warnings": cautions(con),
        "gaps": quality.gaps(con),
        "is_older": not has(con, "projection.loans"),
    }
    page = (
        _templates()
        .get_template("report.html.jinja")
        .render(
            parts,
            build_id=build_id,
            is_simulated=is_simulated,
            version=version,
            scope=scope,
            facts=scope.facts,
            data=layout.packed(),
            plotly=_compress(get_plotlyjs()),
        )
    )
    path.write_text(page, encoding="utf-8")
