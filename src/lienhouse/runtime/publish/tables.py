"""Copies the public tables into a database file of their own, and into Parquet."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from lienhouse.sql import identifier, literal

# BI drivers lag behind DuckDB, and a 1.x client cannot open the storage format of 2.0.
STORAGE_VERSION = "v1.1.0"
# Sorting makes a table pleasant to browse. A longer one is only ever queried.
MOST_ROWS_SORTED = 100_000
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

    def parquet_path(self, folder: Path) -> Path:
        return folder / self.schema / f"{self.name}.parquet"


def write_tables(
    con: DuckDBPyConnection,
    tables: Sequence[PublicTable],
    database: Path,
    parquet: Path,
    is_simulated: bool,
    kept: Sequence[PublicTable] = (),
) -> None:
    """`kept` are already in both, as they should be. Any other table that the database holds is dropped."""
    tables = [table for table in tables if table not in kept]
    label = SIMULATED_LABEL if is_simulated else ""
    owner = con.cursor()
    owner.execute(f"attach {literal(database)} as published (storage_version {literal(STORAGE_VERSION)})")
    try:
        # A cursor of its own: dbt's transaction may write to the private database alone.
        with con.cursor() as writer:
            writer.begin()
            held = writer.sql("select schema_name, table_name from duckdb_tables() where database_name = 'published'")
            for schema, name in set(held.fetchall()) - {(table.schema, table.name) for table in kept}:
                writer.execute(f"drop table {identifier('published', schema, name)}")
            for table in tables:
                _copy_table(writer, table, label)
            writer.commit()
            for table in tables:
                _write_parquet(writer, table, parquet, label)
            writer.execute("checkpoint published")
    finally:
        owner.execute("detach published")
        owner.close()


def _copy_table(con: DuckDBPyConnection, table: PublicTable, label: str) -> None:
    target = identifier("published", table.schema, table.name)
    con.execute(f"create schema if not exists {identifier('published', table.schema)}")
    if table.types_if_empty:
        columns = ", ".join(f"{identifier(name)} {kind}" for name, kind in table.types_if_empty.items())
        con.execute(f"create table {target} ({columns})")
    else:
        is_large = con.sql(f"select 1 from {table.relation} limit 1 offset {MOST_ROWS_SORTED}").fetchall()
        con.execute(f"create table {target} as from {table.relation} {'' if is_large else 'order by all'}")
    comments = [f"comment on table {target} is {literal(label + table.description.strip())}"]
    for column, description in table.columns.items():
        comments.append(f"comment on column {target}.{identifier(column)} is {literal(description.strip())}")
    con.execute(";".join(comments))


def _write_parquet(con: DuckDBPyConnection, table: PublicTable, folder: Path, label: str) -> None:
    path = table.parquet_path(folder)
    path.parent.mkdir(parents=True, exist_ok=True)
    con.execute(
        f"copy {identifier('published', table.schema, table.name)} to {literal(path)} "
        f"(format parquet, kv_metadata {{description: {literal(label + table.description.strip())}}})"
    )
