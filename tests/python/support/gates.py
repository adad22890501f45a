"""Runs a gate's checks on given tables, with or without a fault planted in them."""

import duckdb

from lienhouse.quality.gate import run_gate

UNWORDED = "This should hold, and does not:"


def statuses(checks, **tables):
    """Each check's status by name. A planted fault also tries the sentence that reports it."""
    with duckdb.connect() as con:
        results = run_gate(con, "core", checks, **tables).to_pylist()
    assert [row["check_name"] for row in results if UNWORDED in (row["finding"] or "")] == []
    return {row["check_name"]: row["status"] for row in results}


def plant(tables, statement):
    """The frames, after a SQL statement that changes them."""
    with duckdb.connect() as con:
        for name, frame in tables.items():
            con.register("given", frame)
            con.execute(f"create table {name} as from given")
        con.execute(statement)
        return {name: con.table(name).to_arrow_table() for name in tables}
