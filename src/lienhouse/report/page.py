"""Puts the sections together as one HTML file."""

from pathlib import Path

import duckdb
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from lienhouse.report.blocks import shorten
from lienhouse.report.headlines import headlines, warnings
from lienhouse.report.sections import book, households, lgd, migration, quality, selection, validation

SECTIONS = (
    book.book,
    migration.migration,
    lgd.collateral,
    lgd.housing_cycle,
    selection.selection,
    households.households,
    households.valuation,
    validation.validation,
    quality.quality,
)
# Analyses of one study that lack the same thing are listed once.
GAPS = """
    select min(analysis) || if(count(*) > 1, format(' and {} more', count(*) - 1), ''), reason from quality.coverage
    where status != 'ran' group by reason, regexp_extract(analysis, '^[a-z]*') order by 1
"""


def write_report(database: Path, path: Path) -> None:
    templates = Environment(loader=PackageLoader("lienhouse.report", "."), autoescape=True, undefined=StrictUndefined)
    templates.filters["shorten"] = shorten
    with duckdb.connect(database, read_only=True) as con:
        [(build_id, is_simulated, version)] = con.sql(
            "select build_id, is_simulated, lienhouse_version from meta.build"
        ).fetchall()
        gaps = con.sql(GAPS).fetchall()
        sections = [make(con) for make in SECTIONS]
        page = templates.get_template("report.html.jinja").render(
            build_id=build_id,
            is_simulated=is_simulated,
            version=version,
            headlines=headlines(con),
            warnings=warnings(con),
            sections=sections,
            gaps={
                section.anchor: [gap for gap in gaps if gap[0].startswith(tuple(section.analyses))]
                for section in sections
            },
            plotly=get_plotlyjs(),
        )
    path.write_text(page, encoding="utf-8")
