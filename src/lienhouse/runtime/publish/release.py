"""The last step of a build: write the release beside the old one, then swap it in."""

import json
import shutil
from dataclasses import replace
from functools import partial

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.report.page import write_report_from
from lienhouse.runtime.outcome import vouched
from lienhouse.runtime.publish import swap
from lienhouse.runtime.publish.reuse import PANEL, reuse_last_release
from lienhouse.runtime.publish.tables import PublicTable, write_tables
from lienhouse.runtime.spark.storage import link_files, table_folder
from lienhouse.runtime.workspace import Workspace


def publish(workspace: Workspace, con: DuckDBPyConnection, plan: DuckDBPyRelation) -> pd.DataFrame:
    """Publish the planned tables, unless this run built or tested only some of them."""
    [(is_whole_build, planned)] = plan.select("is_whole_build, public_tables").fetchall()
    if is_whole_build:
        tables = [_with_its_month(PublicTable(**table)) for table in json.loads(planned)]
        tables.sort(key=lambda table: table.relation)
        draft = swap.new_draft(workspace.work)
        try:
            if workspace.engine == "spark":
                # The panel stays a folder of Parquet files: it may be too large for one database file.
                [panel] = [table for table in tables if (table.schema, table.name) == PANEL]
                tables.remove(panel)
                link_files(table_folder(workspace, *PANEL).glob("*.parquet"), panel.parquet_path(draft / "parquet"))
            tables, kept = reuse_last_release(con, tables, workspace, draft)
            database, report = draft / workspace.database.name, partial(write_report_from, path=draft / "report.html")
            write_tables(con, tables, database, draft / "parquet", workspace.is_simulated, kept, report)
            swap.commit(draft, workspace.out)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return pd.DataFrame({"is_published": [is_whole_build]})


def _with_its_month(table: PublicTable) -> PublicTable:
    month = vouched.months.get(f"{table.schema}.{table.name}")
    return replace(table, description=f"As at {month:%B %Y}. {table.description.strip()}") if month else table
