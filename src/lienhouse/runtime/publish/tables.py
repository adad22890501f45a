"""Copies the public tables into a database file of their own, and into Parquet."""

import datetime as dt
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from lienhouse.pace import report_done
from lienhouse.sql import identifier, literal

# BI drivers lag behind DuckDB, and a 1.x client cannot open the storage format of 2.0.
STORAGE_VERSION = "v1.1.0"
# Sorting makes a table pleasant to browse. A longer one is only ever queried.
MOST_ROWS_SORTED = 100_000
# Figures seldom repeat, and the search for those that do takes longer than writing them.
MOST_DICTIONARY_VALUES = 4096
SIMULATED_LABEL = "SIMULATED DATA. "


@dataclass(frozen=True)
class PublicTable:
    schema: str
    name: str
    relation: str
    description: str
    columns: dict[str, str]
    # A subject with no input may not have run, so its tables are made from their contracts.
    types_if_empty: dict[str, str] = field(default_factory=dict)
    # Where the database has the table already, the months whose rows are to be replaced.
    changed_months: Sequence[dt.date] | None = None

    def parquet_path(self, folder: Path) -> Path:
        return folder / self.schema / f"{self.name}.parquet"


def write_tables(
    con: DuckDBPyConnection,
    tables: Sequence[PublicTable],
    database: Path,
    parquet: Path,
    is_simulated: bool,
    kept: Sequence[PublicTable] = (),
    meanwhile: Callable[[DuckDBPyConnection], None] | None = None,
) -> None:
    """`kept` are already in both, as they should be. Any other table that the database holds is dropped.

    `meanwhile` reads the finished database while the Parquet files are written, under the same limit on memory.
    """
    staying = {(table.schema, table.name) for table in tables if table in kept or table.changed_months is not None}
    tables = [table for table in tables if table not in kept]
    label = SIMULATED_LABEL if is_simulated else ""
    owner = con.cursor()
    owner.execute(f"attach {literal(database)} as published (storage_version {literal(STORAGE_VERSION)})")
    try:
        # Cursors of their own: dbt's transaction may write to the private database alone.
        with con.cursor() as writer, con.cursor() as reader, ThreadPoolExecutor(1) as background:
            _drop_all_but(writer, staying)
            sizes = _sizes(writer, tables)
            writer.begin()
            for number, table in enumerate(tables):
                _copy_table(writer, table, label)
                report_done(2 * sum(sizes[: number + 1]), 3 * sum(sizes))
            writer.commit()
            writer.execute("checkpoint published")
            reader.execute("use published")
            reading = background.submit(meanwhile or (lambda _: None), reader)
            for number, table in enumerate(tables):
                _write_parquet(writer, table, parquet, label)
                report_done(2 * sum(sizes) + sum(sizes[: number + 1]), 3 * sum(sizes))
            reading.result()
    finally:
        owner.execute("detach published")
        owner.close()


def _sizes(con: DuckDBPyConnection, tables: Sequence[PublicTable]) -> list[int]:
    """Roughly the work that each table takes, in values. The panel is a view, whose size is not known."""
    listed = con.sql(
        "select database_name, schema_name, table_name, estimated_size * column_count from duckdb_tables()"
    )
    n_values = {identifier(*name): n for *name, n in listed.fetchall()}
    sizes = [200_000 + n_values.get(table.relation, 0) for table in tables]
    return [sum(sizes) // 2 if table.name == "loan_months" else size for table, size in zip(tables, sizes, strict=True)]


def _drop_all_but(con: DuckDBPyConnection, staying: set[tuple[str, str]]) -> None:
    """The checkpoint frees their space for the tables that replace them."""
    held = con.sql("select schema_name, table_name from duckdb_tables() where database_name = 'published'").fetchall()
    drops = [f"drop table {identifier('published', *name)};" for name in set(held) - staying]
    con.execute(f"begin; {''.join(drops)} commit; checkpoint published")


def _copy_table(con: DuckDBPyConnection, table: PublicTable, label: str) -> None:
    target = identifier("published", table.schema, table.name)
    con.execute(f"create schema if not exists {identifier('published', table.schema)}")
    if table.types_if_empty:
        columns = ", ".join(f"{identifier(name)} {kind}" for name, kind in table.types_if_empty.items())
        con.execute(f"create table {target} ({columns})")
    elif table.changed_months is None:
        is_large = con.sql(f"select 1 from {table.relation} limit 1 offset {MOST_ROWS_SORTED}").fetchall()
        con.execute(f"create table {target} as from {table.relation} {'' if is_large else 'order by all'}")
    elif table.changed_months:
        is_changed = f"month in ({', '.join(f'date {literal(month)}' for month in table.changed_months)})"
        con.execute(f"delete from {target} where {is_changed}")
        con.execute(f"insert into {target} from {table.relation} where {is_changed}")
    comments = [f"comment on table {target} is {literal(label + table.description.strip())}"]
    for column, description in table.columns.items():
        comments.append(f"comment on column {target}.{identifier(column)} is {literal(description.strip())}")
    con.execute(";".join(comments))


def _write_parquet(con: DuckDBPyConnection, table: PublicTable, folder: Path, label: str) -> None:
    path = table.parquet_path(folder)
    path.parent.mkdir(parents=True, exist_ok=True)
    con.execute(
        f"copy {identifier('published', table.schema, table.name)} to {literal(path)} "
        f"(format parquet, dictionary_size_limit {MOST_DICTIONARY_VALUES}, "
        f"kv_metadata {{description: {literal(label + table.description.strip())}}})"
    )
