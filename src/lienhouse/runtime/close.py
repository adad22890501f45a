"""Finds the first month of the panel that this build's inputs change, so that earlier months can be kept.

The schema `panel_state` remembers the last build's snapshot files and loans. Its ledger says, for each panel
model, before which month its rows still hold. This module only ever moves those months back; a model moves its
own forward, in the transaction that writes its rows.
"""

import datetime as dt
import glob
import hashlib
from collections.abc import Callable
from pathlib import Path

import duckdb
import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.macros import Macros
from lienhouse.models import Settings
from lienhouse.project import package_folder, running_project
from lienhouse.settings import EVERY_SETTING

EVERYTHING = dt.date.min
# These can change from month to month, so a model that keeps its rows must not rely on them.
UNWATCHED = ("source_file", "source_line", "is_defaulted", "default_date", "resolution_date", "realised_loss")
SQL_FOLDERS = ("macros", "models/staging", "models/input", "models/panel", "models/core")
EMPTY_STATE = """
    drop schema if exists panel_state cascade;
    create schema panel_state;
    create table panel_state.ledger (model varchar, valid_before date, built_before date);
    create table panel_state.parts (path varchar, first_month date, last_month date);
    create table panel_state.loans (terms ubigint);
    create table panel_state.rules (digest varchar);
"""

Cause = tuple[str, dt.date]


def update_ledger(
    session: DuckDBPyConnection, settings: Settings, loans: DuckDBPyRelation, definitions: DuckDBPyRelation
) -> pd.DataFrame:
    """Move the ledger back to the first changed month. Returns a row for each cause, with its month."""
    # An agency's loan gives its monthly rows their lender, even if another source restates it.
    # The release's project has no column that says so.
    is_keyed = "is_keyed_by_id" if "is_keyed_by_id" in loans.columns else "source_name in ('fannie_mae', 'freddie_mac')"
    loans = loans.filter(f"not is_superseded or ({is_keyed} and is_latest_version)")
    rules = _digest_rules(settings, definitions.order("all").fetchall())
    if definitions.filter("definition = 'reported'").fetchall():
        # default_events keeps a default of this name only while the source's own date still gives it.
        return _move_back(session, rules, _terms(loans), lambda _: [("a definition named reported", EVERYTHING)])
    return _move_back(session, rules, _terms(loans), lambda con: _changed_inputs(con) + _adopted_rows(con, loans))


def find_changes(
    session: DuckDBPyConnection, settings: Settings, loans: DuckDBPyRelation, set_aside: DuckDBPyRelation
) -> pd.DataFrame:
    """The same, for a copy of the project in which `panel_changes` comes after `set_aside_rows`."""
    rejected = set_aside.filter("reason is not null").select("hash(source_file, source_line)")
    return _move_back(session, _digest_rules(settings), _terms(loans).union(rejected), _changed_inputs)


def _move_back(
    session: DuckDBPyConnection,
    rules: str,
    terms: DuckDBPyRelation,
    find_causes: Callable[[DuckDBPyConnection], list[Cause]],
) -> pd.DataFrame:
    with session.cursor() as con:
        con.begin()
        con.execute(f"create temp table new_loans as {terms.sql_query()}")
        _list_parts(con)
        causes = find_causes(con) if _last_rules(con) == rules else [("settings or code", EVERYTHING)]
        first = min((month for _, month in causes), default=dt.date.max)
        if first == EVERYTHING:
            con.execute(EMPTY_STATE)
            con.execute("insert into panel_state.rules values (?)", [rules])
        con.execute("update panel_state.ledger set valid_before = least(valid_before, ?)", [first])
        for table in ("parts", "loans"):
            con.execute(f"create or replace table panel_state.{table} as from new_{table}")
        con.commit()
    rows = [(cause, "all" if month == EVERYTHING else month.isoformat()) for cause, month in causes]
    return pd.DataFrame(rows or [("nothing", "none")], columns=["cause", "first_month"])


def _terms(loans: DuckDBPyRelation) -> DuckDBPyRelation:
    columns = ", ".join(f'"{column}"' for column in loans.columns if column not in UNWATCHED)
    return loans.select(f"hash({columns}) as terms")


def _changed_inputs(con: DuckDBPyConnection) -> list[Cause]:
    return con.execute(
        """select 'a loan changed or removed', ?
           where exists (from panel_state.loans anti join new_loans using (terms))
           union all
           select 'snapshots', min(first_month)
           from ((from new_parts except from panel_state.parts) union (from panel_state.parts except from new_parts))
           having count(first_month) > 0""",
        [EVERYTHING],
    ).fetchall()


def _adopted_rows(con: DuckDBPyConnection, loans: DuckDBPyRelation) -> list[Cause]:
    """A new loan matters to earlier months only if rows of it were rejected there. An agency's had no lender."""
    if not con.sql("from panel_state.ledger where model = 'set_aside_snapshots'").fetchall():
        return [("no record of the rejected rows", EVERYTHING)]
    return con.sql(
        f"""select 'rejected rows found their loan', min(month)
            from steps.set_aside_snapshots as rejected
            join ({loans.sql_query()}) as loans using (loan_id)
            where is_rejected and coalesce(rejected.lender_id = loans.lender_id, true)
            having count(*) > 0"""
    ).fetchall()


def _list_parts(con: DuckDBPyConnection) -> None:
    """Each landed file of monthly rows: its path, which names its content, and its range of months."""
    parts = con.sql(
        """select path from landing.parts where landed_table in (
               select table_name from duckdb_columns() where schema_name = 'landing' and column_name = 'month')"""
    ).fetchall()
    con.execute("create temp table new_parts (path varchar, first_month date, last_month date)")
    if parts:
        con.execute(
            """insert into new_parts
               select file_name, min(stats_min_value::date), max(stats_max_value::date)
               from parquet_metadata(?) where path_in_schema = 'month' and row_group_num_rows > 0 group by all""",
            [[glob.escape(path) for (path,) in parts]],
        )
    if con.sql("from new_parts where first_month is null or path not in (select path from landing.parts)").fetchall():
        raise RuntimeError("A landed file does not state its range of months.")
    if con.sql("from duckdb_tables() where schema_name = 'landing' and table_name = 'month_digests'").fetchall():
        # A database's table holds all months in one part, so each month of it is known by its own rows.
        con.execute(
            """delete from new_parts where path in (select path from landing.month_digests);
               insert into new_parts select digest, month, month from landing.month_digests"""
        )


def _last_rules(con: DuckDBPyConnection) -> str | None:
    if not con.sql("from duckdb_tables() where schema_name = 'panel_state' and table_name = 'rules'").fetchall():
        return None
    [(digest,)] = con.sql("select max(digest) from panel_state.rules").fetchall()
    return digest


def _digest_rules(settings: Settings, *assumptions: object) -> str:
    """All that decides how rows become the panel, and how the state is laid out."""
    # A project that has Lienhouse as a package may replace any of its models or macros.
    own, package = running_project(), package_folder(running_project())
    paths = sorted(path for folder in SQL_FOLDERS for path in (package / folder).rglob("*.sql"))
    if not paths:
        raise RuntimeError(f"{package} holds no models.")
    if own != package:
        names = {path.name for path in paths}
        paths += sorted((own / "macros").rglob("*.sql"))
        paths += sorted(path for path in (own / "models").rglob("*.sql") if path.name in names)
    models = [path.read_text(encoding="utf-8") for path in paths if "models" in path.relative_to(own).parts]
    read = Macros.read(*dict.fromkeys([own, package])).settings_read("\n".join(models))
    # Only those that this SQL reads, so that a study's setting leaves the panel as it is.
    values = (
        sorted(settings.items()) if EVERY_SETTING in read else [(name, settings.get(name)) for name in sorted(read)]
    )
    digest = hashlib.sha256(repr((values, assumptions, duckdb.__version__)).encode())
    for path in [*paths, Path(__file__)]:
        digest.update(path.read_bytes())
    return digest.hexdigest()
