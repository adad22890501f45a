"""Lifetimes for a register under four scenarios, beside a plain NumPy monthly projection of the same model.

    python benchmarks/projection.py [--loans 550000] [--plain-loans 10000]

The engine runs as it does in a build: from a DuckDB table, in chunks, into another, with the flows and the PD expected
at origination. The plain projection takes an evenly spread part of the same loans, and its time is scaled up.
"""

import argparse
import resource
import sys
import tempfile
import time
from pathlib import Path

import duckdb
import pandas as pd

from lienhouse.projection import project
from lienhouse.projection.warehouse import project_book

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "python"))
from support.plain_projection import PlainProjection
from support.projection import calm_history, random_book, rich_model, scenario

SHOCKS = {"baseline": (0, 0, 0), "upside": (-0.05, -0.5, 0), "adverse": (0.15, 2, 1), "severe": (0.3, 5, 2)}
PART = 50_000


def clocks() -> pd.Series:
    return pd.Series({"wall": time.perf_counter(), "cpu": time.process_time()})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--loans", type=int, default=550_000)
    parser.add_argument("--plain-loans", type=int, default=10_000, help="0 leaves the plain projection out")
    parser.add_argument("--memory-limit", default="500MB", help="DuckDB's, which holds the book and the results")
    options = parser.parse_args()
    model, history = rich_model(), calm_history(growth=0.03)
    paths = {name: scenario(name, *shock, growth=0.03) for name, shock in SHOCKS.items()}
    project(model, random_book(1))  # Compiles the kernel, or loads it.

    with tempfile.TemporaryDirectory() as folder, duckdb.connect(Path(folder) / "book.duckdb") as con:
        con.execute("set memory_limit = ?", [options.memory_limit])
        for first in range(0, options.loans, PART):
            part = random_book(min(PART, options.loans - first), seed=first)
            part["loan_id"] = (part.index + first).astype(str)
            con.execute("insert into book from part" if first else "create table book as from part")

        started = clocks()
        rows = project_book(con, model, con.table("book"), history, pd.concat(paths.values()))
        engine = clocks() - started
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        print(
            f"Engine: {options.loans:,} loans in {engine.wall:.0f} s ({engine.cpu:.0f} s of CPU), {peak / 1e9:.2f} GB"
        )
        if not options.plain_loans:
            return

        chosen = f"loan_id::bigint % {max(options.loans // options.plain_loans, 1)} = 0"
        book = con.table("book").filter(chosen).df()
        losses = dict(rows.filter(chosen).aggregate("scenario, sum(expected_loss_lifetime)").fetchall())

    started = clocks()
    for name, path in paths.items():
        loss = PlainProjection(model, book, history, path).expected()[0]["expected_loss_lifetime"].sum()
        print(f"{name}: the engine's loss differs from the plain one's by {losses[name] / loss - 1:+.3%}")
    plain = (clocks() - started) * options.loans / len(book)
    print(f"Plain NumPy, scaled up from {len(book):,} loans: {plain.wall:.0f} s ({plain.cpu:.0f} s of CPU)")
    print(f"The engine is {plain.wall / engine.wall:.1f} times as fast, and {plain.cpu / engine.cpu:.1f} times by CPU")


if __name__ == "__main__":
    main()
