"""Finds the first month of the panel that this build's inputs change, so that earlier months can be kept.

The schema `panel_state` remembers the last build's snapshot files and loans. Its ledger says, for each panel
model, before which month its rows still hold. This module only ever moves those months back; a model moves its
own forward, in the transaction that writes its rows.
"""

import datetime as dt
import glob
import hashlib
from collections.abc import Iterable
from pathlib import Path

import duckdb
import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.models import Settings
from lienhouse.project import running_project

EVERYTHING = dt.date.min
# These can change from month to month, and no model that keeps its rows reads them.
UNWATCHED = ("source_file", "source_line", "is_defaulted", "default_date", "resolution_date", "realised_loss")
STATE = """
    create schema if not exists panel_state;
    create table if not exists panel_state.ledger (model varchar, valid_before date, built_before date);
    create table if not exists panel_state.parts (path varchar, set_aside hugeint, first_month date, last_month date);
    create table if not exists panel_state.loans (terms ubigint);
    create table if not exists panel_state.rules (digest varchar);
"""


def find_changes(
    session: DuckDBPyConnection, settings: Settings, loans: DuckDBPyRelation, set_aside: DuckDBPyRelation
) -> pd.DataFrame:
    """Move the ledger back to the first changed month. Returns a row for each cause, with its month."""
    terms = ", ".join(f'"{column}"' for column in loans.columns if column not in UNWATCHED)
    with session.cursor() as con:
        con.begin()
        con.execute(STATE)
        con.execute(f"create temp table new_loans as select hash({terms}) as terms from ({loans.sql_query()})")
        con.execute("create temp table new_rules as select ? as digest", [_digest_rules(settings)])
        _list_parts(con, set_aside)
        causes = con.execute(
            """select 'settings or code' as cause, $everything as month
               where exists (from new_rules except from panel_state.rules)
               union all
               select 'a loan changed or removed', $everything
               where exists (from panel_state.loans anti join new_loans using (terms))
               union all
               select 'snapshots', min(first_month)
               from ((from new_parts except from panel_state.parts)
                   union (from panel_state.parts except from new_parts))
               having count(first_month) > 0""",
            {"everything": EVERYTHING},
        ).fetchall()
        if causes:
            first = min(month for _, month in causes)
            if first == EVERYTHING:
                con.execute("delete from panel_state.ledger")
            con.execute("update panel_state.ledger set valid_before = least(valid_before, ?)", [first])
        for table in ("parts", "loans", "rules"):
            con.execute(f"create or replace table panel_state.{table} as from new_{table}")
        con.commit()
    rows = [(cause, "all" if month == EVERYTHING else month.isoformat()) for cause, month in causes]
    return pd.DataFrame(rows or [("nothing", "none")], columns=["cause", "first_month"])


def _list_parts(con: DuckDBPyConnection, set_aside: DuckDBPyRelation) -> None:
    """Each landed file of monthly rows: its path, which names its content, and which of its lines are not loaded.

    A new loan matters to earlier months only if rows of it were rejected before, and that shows here.
    """
    parts = con.sql(
        """select path from landing.parts where landed_table in (
               select table_name from duckdb_columns() where schema_name = 'landing' and column_name = 'month')"""
    ).fetchall()
    con.execute("create temp table spans (path varchar, first_month date, last_month date)")
    if parts:
        con.execute(
            """insert into spans
               select file_name, min(stats_min_value::date), max(stats_max_value::date)
               from parquet_metadata(?) where path_in_schema = 'month' and row_group_num_rows > 0 group by all""",
            [[glob.escape(path) for (path,) in parts]],
        )
    if con.sql("from spans anti join landing.parts using (path) union from spans where first_month is null").fetchall():
        raise RuntimeError("A landed file does not state its range of months.")
    con.execute(
        f"""create temp table new_parts as
            select path, coalesce(lines, 0) as set_aside, first_month, last_month
            from spans join landing.parts using (path)
            left join (select source_file as file, sum(hash(source_line)) as lines
                       from ({set_aside.sql_query()}) group by all) using (file)"""
    )


def _digest_rules(settings: Settings) -> str:
    """All that decides how rows become the panel."""
    digest = hashlib.sha256(repr((sorted(settings.items()), duckdb.__version__)).encode())
    for path in _project_sql(("macros", "models/staging", "models/panel", "models/core")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _project_sql(folders: Iterable[str]) -> list[Path]:
    paths = sorted(path for folder in folders for path in (running_project() / folder).rglob("*.sql"))
    if not paths:
        raise RuntimeError(f"{running_project()} holds no models.")
    return paths
