"""The few lines that end a build: headline figures, warnings, and where the results are."""

import textwrap
from pathlib import Path

from lienhouse.report.headlines import headlines, is_simulated, warnings
from lienhouse.runtime.published import open_published, printable

WARNING_WIDTH = 200


def summarise(out: Path, heading: str = "Published.") -> str:
    with open_published(out) as con:
        lines = ["SIMULATED DATA: no figure below describes a real book.", ""] if is_simulated(con) else []
        lines += [f"  {figure.label:<32}{figure.value:>16}  {figure.detail}" for figure in headlines(con)]
        if found := warnings(con):
            lines += ["", "Warnings, in full in quality.checks:"]
            lines += [f"  {textwrap.shorten(f'{name}: {observed}', WARNING_WIDTH)}" for name, _, observed in found]
        counts = dict(con.sql("select status, count(*) from quality.coverage group by status").fetchall())
    ran, partial, not_run = (counts.get(status, 0) for status in ("ran", "partial", "not_run"))
    why = " quality.coverage says why." if partial or not_run else ""
    lines += [
        "",
        f"Analyses: {ran} ran, {partial} ran in part, {not_run} did not run.{why}",
        f"Report: {out / 'report.html'}",
        f"Tables: {out / 'lienhouse.duckdb'}, and as Parquet beside it",
    ]
    return printable("\n".join([heading, *lines]))
