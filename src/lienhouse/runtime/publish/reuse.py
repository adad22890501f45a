"""Starts a release from the last one's files, so that unchanged data is not written twice."""

import datetime as dt
import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from duckdb import DuckDBPyConnection

from lienhouse.runtime.outcome import vouched
from lienhouse.runtime.publish.tables import PublicTable
from lienhouse.runtime.spark.storage import link_file
from lienhouse.runtime.workspace import Workspace
from lienhouse.sql import identifier, literal

PANEL = ("core", "loan_months")
MOST_MONTHS_REPLACED = 0.5


def reuse_last_release(
    con: DuckDBPyConnection, tables: Sequence[PublicTable], workspace: Workspace, draft: Path
) -> tuple[list[PublicTable], list[PublicTable]]:
    """The tables, with the panel's changed months if it can be brought up to date, and those that need no writing."""
    kept = [table for table in tables if table.relation in vouched.published]
    panel = next((table for table in tables if (table.schema, table.name) == PANEL), None)
    if panel is None or not kept:
        return list(tables), []
    database = draft / workspace.database.name
    shutil.copyfile(workspace.database, database)
    if panel not in kept:
        months = changed_months(con, panel, database)
        if months is None:
            database.unlink()
            return list(tables), []
        tables = [replace(table, changed_months=months) if table == panel else table for table in tables]
    for table in kept:
        link_file(table.parquet_path(workspace.out / "parquet"), table.parquet_path(draft / "parquet"))
    return list(tables), kept


def changed_months(con: DuckDBPyConnection, panel: PublicTable, database: Path) -> list[dt.date] | None:
    """The months whose rows are not as in this database, going by a hash of every value in them.

    None if it is better to start afresh: little would stay, or rows were removed, which the file's free space could
    otherwise go on holding.
    """
    with con.cursor() as reader:
        reader.execute(f"attach {literal(database)} as released (read_only)")
        try:
            sides = [reader.sql(f"from {name}") for name in (identifier("released", *PANEL), panel.relation)]
            if (sides[0].columns, sides[0].types) != (sides[1].columns, sides[1].types):
                return None
            digest = f"month, count(*), sum(hash({', '.join(map(identifier, sides[0].columns))}))"
            old, new = ({month: rest for month, *rest in side.aggregate(digest).fetchall()} for side in sides)
        finally:
            reader.execute("detach released")
    changed = sorted(month for month in new if new[month] != old.get(month))
    has_lost_rows = any(month not in new or new[month][0] < n_rows for month, (n_rows, _) in old.items())
    return None if has_lost_rows or len(changed) > MOST_MONTHS_REPLACED * len(new) else changed
