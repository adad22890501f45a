"""Landing a register from each kind of database, against the same rows from CSV. It starts its own PostgreSQL server.

Usage: python benchmarks/databases.py [LOANS]
"""

import csv
import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import duckdb

from intake import CLEAN, MONTHS, report, write_register

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
from support.databases import PASSWORD, postgresql_server

TABLE = """create table snapshots (lender_id text, loan_id text, month date, balance numeric(12, 2),
    days_past_due integer, overdue_amount numeric(12, 2), is_forborne boolean)"""


def main(n_loans):
    print(f"{n_loans:,} loans by {MONTHS} months, in one table. CPU time leaves out the server's.")
    with tempfile.TemporaryDirectory() as name, postgresql_server() as server:
        folder = Path(name)
        rows = folder / "csv" / "snapshots" / "register.csv"
        write_register(rows, n_loans, CLEAN, ",", "utf-8", "\n")
        server.run(f"{TABLE};\n\\copy snapshots from '{rows}' csv header\nvacuum analyze;")
        with duckdb.connect(folder / "bank.duckdb") as con:
            con.execute(f"{TABLE}; copy snapshots from '{rows}' (header)")
        with closing(sqlite3.connect(folder / "bank.sqlite")) as con, con, rows.open() as lines:
            con.execute(TABLE)
            next(lines)
            con.executemany("insert into snapshots values (?, ?, ?, ?, ?, ?, ?)", csv.reader(lines))

        os.environ["PGPASSWORD"] = PASSWORD
        from_csv = report("CSV", "land", folder / "csv", folder / "out")
        for engine, place in {
            "postgresql": server.address,
            "duckdb": "../bank.duckdb",
            "sqlite": "../bank.sqlite",
        }.items():
            data, out = folder / engine, folder / f"out_{engine}"
            data.mkdir()
            (data / "mapping.yml").write_text(f"databases: {{bank: {{{engine}: {place}, tables: {{snapshots: }}}}}}")
            report(engine, "land", data, out, from_csv, "(target: 2x CSV)")
            report(f"{engine}, unchanged", "land", data, out)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 550_000)
