"""The few lines that end a build: headline figures, warnings, and where the results are."""

from pathlib import Path

import duckdb


def summarise(out: Path) -> str:
    with duckdb.connect(out / "lienhouse.duckdb", read_only=True) as con:
        warnings = con.sql("select check_name, observed from quality.checks where status = 'warning'").fetchall()
    return "\n".join([*(f"Warning: {name}: {observed}" for name, observed in warnings), f"Published to {out}"])
