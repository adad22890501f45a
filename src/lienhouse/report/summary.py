"""The few lines that end a build: headline figures, warnings, and where the results are."""

import textwrap
from pathlib import Path

from lienhouse.report.blocks import shorten
from lienhouse.report.headlines import Caution, cautions, headlines, is_simulated
from lienhouse.report.phrases import count
from lienhouse.report.refreshes import kept_note
from lienhouse.runtime.published import open_published, printable

WIDTH = 110


def summarise(out: Path, heading: str = "Published.") -> str:
    with open_published(out) as con:
        lines = ["SIMULATED DATA: no figure below describes a real book.", ""] if is_simulated(con) else []
        lines += [_hang(f"  {figure.label:<30} {figure.value:>14}  ", figure.detail) for figure in headlines(con)]
        lines += _warnings(cautions(con))
        lines += ["", note] if (note := kept_note(con)) else []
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


def _warnings(found: list[Caution]) -> list[str]:
    """Those that could move a headline figure are spaced out, and the rest take a paragraph each."""
    lines = ["", f"{count(len(found), 'warning')}, by the possible effect on these figures:"] if found else []
    for caution in found:
        parts = [f"{shorten(caution.finding)} {caution.reach}", f"Effect: {caution.effect}", f"To do: {caution.advice}"]
        parts[-1] += f" [{caution.check_name}]"
        paragraphs = parts if caution.is_material else [" ".join(parts)]
        lines += [_hang(f"  {'' if i else caution.label:<14}", paragraph) for i, paragraph in enumerate(paragraphs)]
    return lines


def _hang(start: str, text: str) -> str:
    return textwrap.fill(
        " ".join(text.split()),
        WIDTH,
        initial_indent=start,
        subsequent_indent=" " * len(start),
        break_long_words=False,
        break_on_hyphens=False,
    )
