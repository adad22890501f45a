"""The last step of a build: write the release beside the old one, then swap it in."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.report.page import write_report
from lienhouse.runtime.outcome import vouched
from lienhouse.runtime.publish import swap
from lienhouse.runtime.publish.tables import PublicTable, write_tables
from lienhouse.runtime.spark.storage import link_file, link_files, table_folder
from lienhouse.runtime.workspace import Workspace

# Under Spark this table stays a folder of Parquet files: it may be too large for one database file.
PANEL = ("core", "loan_months")


def publish(workspace: Workspace, con: DuckDBPyConnection, plan: DuckDBPyRelation) -> pd.DataFrame:
    """Publish the planned tables, unless this run built or tested only some of them."""
    [(is_whole_build, planned)] = plan.select("is_whole_build, public_tables").fetchall()
    if is_whole_build:
        tables = sorted((PublicTable(**table) for table in json.loads(planned)), key=lambda table: table.relation)
        draft = swap.new_draft(workspace.work)
        try:
            database = draft / workspace.database.name
            if workspace.engine == "spark":
                [panel] = [table for table in tables if (table.schema, table.name) == PANEL]
                tables.remove(panel)
                parts = table_folder(workspace, *PANEL).glob("*.parquet")
                link_files(parts, draft / "parquet" / panel.schema / f"{panel.name}.parquet")
            kept = keep_unchanged(tables, workspace, draft)
            write_tables(con, tables, database, draft / "parquet", workspace.is_simulated, kept)
            write_report(database, draft / "report.html")
            swap.commit(draft, workspace.out)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return pd.DataFrame({"is_published": [is_whole_build]})


def keep_unchanged(tables: Sequence[PublicTable], workspace: Workspace, draft: Path) -> list[PublicTable]:
    """Start the draft from the last release's files, and give the tables that need no writing.

    Not after the panel has changed: little would stay, and the file's free space could hold rows that were removed.
    """
    kept = [table for table in tables if table.relation in vouched.published]
    if not any((table.schema, table.name) == PANEL for table in kept):
        return []
    shutil.copyfile(workspace.database, draft / workspace.database.name)
    for table in kept:
        link_file(table.parquet_path(workspace.out / "parquet"), table.parquet_path(draft / "parquet"))
    return kept
