"""Landing a register from each kind of database, against the same rows from CSV. It starts its own PostgreSQL server.

Usage: python benchmarks/databases.py [LOANS [ENGINE ...]]
"""

import csv
import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import duckdb
import psutil

from intake import CLEAN, MONTHS, report, write_register

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
from support.databases import PASSWORD, postgresql_server

TABLE = """create table snapshots (lender_id text, loan_id text, month date, balance numeric(12, 2),
    days_past_due integer, overdue_amount numeric(12, 2), is_forborne boolean)"""


def load(engine, rows, folder, server):
    """Puts the rows in a database, and gives its place as a mapping names it."""
    path = folder / f"bank.{engine}"
    if engine == "postgresql":
        server.run(f"{TABLE};\n\\copy snapshots from '{rows}' csv header\nvacuum analyze;")
        return server.address
    if engine == "duckdb":
        with duckdb.connect(path) as con:
            con.execute(f"{TABLE}; copy snapshots from '{rows}' (header)")
    else:
        with closing(sqlite3.connect(path)) as con, con, rows.open() as lines:
            con.execute(TABLE)
            next(lines)
            con.executemany("insert into snapshots values (?, ?, ?, ?, ?, ?, ?)", csv.reader(lines))
    return path


def server_seconds(server):
    """The CPU time of its connections that have ended."""
    pid = int((server.home / "data" / "postmaster.pid").read_text().split()[0])
    return sum(psutil.Process(pid).cpu_times()[2:4])


def main(n_loans, engines):
    print(f"{n_loans:,} loans by {MONTHS} months, in one table")
    os.environ["PGPASSWORD"] = PASSWORD
    with tempfile.TemporaryDirectory() as name, postgresql_server() as server:
        folder = Path(name)
        rows = folder / "csv" / "snapshots" / "register.csv"
        write_register(rows, n_loans, CLEAN, ",", "utf-8", "\n")
        from_csv = report("CSV", "land", folder / "csv", folder / "out")
        for engine in engines:
            data, place = folder / engine, load(engine, rows, folder, server)
            data.mkdir()
            (data / "mapping.yml").write_text(f"databases: {{bank: {{{engine}: {place}, tables: {{snapshots: }}}}}}")
            before = server_seconds(server)
            report(engine, "land", data, folder / f"out_{engine}", from_csv, "(target: 2x CSV)")
            if engine == "postgresql":
                print(f"  and {server_seconds(server) - before:.2f} CPU s in the server", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 550_000, sys.argv[2:] or ["postgresql", "duckdb", "sqlite"])
