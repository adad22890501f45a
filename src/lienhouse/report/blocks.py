"""What a section is made of. Every block is bounded in size, so the page does not grow with the book."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from duckdb import DuckDBPyConnection

MOST_ROWS = 150
LONGEST_TEXT = 400


@dataclass(frozen=True)
class Chart:
    title: str
    note: str
    figure: dict[str, Any]
    is_wide: bool = False
    kind: str = "chart"


@dataclass(frozen=True)
class Table:
    title: str
    note: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_number: Sequence[bool]
    is_wide: bool = True
    kind: str = "table"


Block = Chart | Table


@dataclass(frozen=True)
class Section:
    anchor: str
    title: str
    introduction: str
    blocks: Sequence[Block | None]
    # Analyses in quality.coverage whose names start with one of these belong here.
    analyses: Sequence[str] = field(default_factory=tuple)


def table(
    con: DuckDBPyConnection,
    title: str,
    query: str,
    formats: Mapping[str, str] | None = None,
    note: str = "",
    is_wide: bool = True,
) -> Table | None:
    """The query's rows under its column names, or None if it has none. `formats` holds format specs by column."""
    result = con.execute(query)
    columns = [column[0] for column in result.description]
    rows = result.fetchmany(MOST_ROWS + 1)
    if not rows:
        return None
    if len(rows) > MOST_ROWS:
        rows, note = rows[:MOST_ROWS], f"{note} The first {MOST_ROWS} rows are shown."
    specs = [(formats or {}).get(column) for column in columns]
    is_number = [any(isinstance(row[i], int | float) for row in rows) for i in range(len(columns))]
    cells = [[show(value, spec) for value, spec in zip(row, specs, strict=True)] for row in rows]
    return Table(title, note, columns, cells, is_number, is_wide)


def show(value: object, spec: str | None = None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return format(value, spec or ("," if isinstance(value, int) else ",.0f" if abs(value) >= 1000 else ".3g"))
    return value.strftime("%b %Y") if isinstance(value, dt.date) else shorten(str(value))


def shorten(text: str, length: int = LONGEST_TEXT) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def has(con: DuckDBPyConnection, name: str, column: str | None = None) -> bool:
    """Whether the database has this SCHEMA.TABLE, and this column. One built by an older project may not."""
    query = """from duckdb_columns() where database_name = current_database()
               and schema_name || '.' || table_name = ? and column_name = coalesce(?, column_name) limit 1"""
    return bool(con.execute(query, [name, column]).fetchall())
