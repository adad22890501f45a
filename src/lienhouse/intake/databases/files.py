"""Databases that are files: DuckDB's, and SQLite's through ADBC."""

from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake.databases.base import (
    Rows,
    Snapshot,
    check_file,
    driver,
    first_line,
    numbered,
    within_calendar,
    without_first_row,
)
from lienhouse.sql import identifier, literal

_BATCH_ROWS = 60_000
_AS_THEY_ARE = {"boolean", "float", "double", "decimal", "varchar"}
_AS_THEY_ARE |= {sign + size for sign in ("", "u") for size in ("tinyint", "smallint", "integer", "bigint")}
_LOCK_WAIT_MILLISECONDS = 10_000


class DuckDB(Snapshot):
    title = "DuckDB"

    def __init__(self, database: str, stated: str, path: Path, spill: Path) -> None:
        check_file(database, stated, path, self.title, b"DUCK")
        limits: dict[str, Any] = {"memory_limit": "512MB", "temp_directory": str(spill), "threads": 2}
        self._connection = duckdb.connect(config=limits | {"autoinstall_known_extensions": False})
        try:
            # Under its usual name, by which its own views may know it.
            self._connection.execute(f"attach {literal(path)} (read_only, type duckdb)")
            [(name,)] = self._connection.sql("select database_name from duckdb_databases() where readonly").fetchall()
            self._connection.execute(f"use {identifier(name)}; begin transaction read only")
        except duckdb.Error as error:
            self.close()
            problem = "another program has it open for writing" if "lock" in str(error) else first_line(error)
            raise InputError(f"Database {database}: {stated} cannot be opened, as {problem}.") from None

    def read(self, query: str) -> Rows:
        if len(self._connection.extract_statements(f"from {query}")) > 1:
            raise duckdb.ParserException("give one query")
        given = self._connection.sql(f"from {query}")
        columns = numbered(len(given.columns))
        values = [f"{_value(column, kind.id)} as {column}" for column, kind in zip(columns, given.types, strict=True)]
        rows = self._connection.sql(f"select {', '.join(values)} from {query} as given ({', '.join(columns)})")
        return Rows(given.columns, rows.to_arrow_reader(_BATCH_ROWS))

    def close(self) -> None:
        self._connection.close()


def _value(column: str, kind: str) -> str:
    if kind == "date":
        return within_calendar(column, "date")
    if kind.startswith("timestamp"):
        return within_calendar(f"{column}::timestamp", "timestamp")
    return column if kind in _AS_THEY_ARE else f"{column}::varchar"


class SQLite(Snapshot):
    title = "SQLite"

    def __init__(self, database: str, stated: str, path: Path) -> None:
        check_file(database, stated, path, self.title, b"SQLite format")
        adbc = driver(database, "sqlite")
        try:
            self._connection = adbc.connect(f"{path.resolve().as_uri()}?mode=ro", autocommit=True)
            self._cursor = self._connection.cursor()
            for statement in (f"pragma busy_timeout = {_LOCK_WAIT_MILLISECONDS}", "begin"):
                self._cursor.execute(statement)
        except adbc.Error as error:
            raise InputError(f"Database {database}: {stated} cannot be opened ({first_line(error)}).") from None

    def read(self, query: str) -> Rows:
        """Any cell can have any type, and the driver guesses from the first rows. So a made-up first row tells it."""
        self._cursor.execute(f"select * from {query} limit 0")
        names = self._cursor.fetch_arrow_table().column_names
        columns = numbered(len(names))
        given = f"with lienhouse_rows ({', '.join(columns)}) as {query}"
        widest = "max(case typeof({}) when 'null' then 0 when 'integer' then 1 when 'real' then 2 else 3 end)"
        self._cursor.execute(f"{given} select {', '.join(map(widest.format, columns))} from lienhouse_rows")
        examples = [{1: "0", 2: "0.5"}.get(width, "''") for width in self._cursor.fetchall()[0]]
        values = [
            _TEXT.format(column) if example == "''" else column
            for column, example in zip(columns, examples, strict=True)
        ]
        self._cursor.adbc_statement.set_options(**{"adbc.sqlite.query.batch_rows": str(_BATCH_ROWS)})
        self._cursor.execute(
            f"{given} select {', '.join(examples)} union all select {', '.join(values)} from lienhouse_rows"
        )
        batches = self._cursor.fetch_record_batch()
        return Rows(names, pa.RecordBatchReader.from_batches(batches.schema, without_first_row(batches)))

    def close(self) -> None:
        self._cursor.close()
        self._connection.close()


# A cast would round a float, and leave bytes that are no text.
_TEXT = "case when typeof({0}) in ('real', 'blob') then quote({0}) else cast({0} as text) end"
