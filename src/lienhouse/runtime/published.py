"""Opens what a build published."""

from pathlib import Path

import duckdb

from lienhouse.errors import OutputError
from lienhouse.runtime.workspace import Workspace


def open_published(out: Path) -> duckdb.DuckDBPyConnection:
    workspace = Workspace(out)
    if not workspace.database.is_file():
        raise OutputError(f"Nothing is published in {out}. Run `lienhouse build`, or name the folder with --out.")
    try:
        if (out / "format.json").exists():
            workspace.check_format()
        else:
            # The database was copied here by itself, and states its own format.
            with duckdb.connect(workspace.database, read_only=True) as con:
                [(version,)] = con.sql("select format_version from meta.build").fetchall()
            workspace.check_version(version)
        return duckdb.connect(workspace.database, read_only=True)
    except duckdb.Error as error:
        raise OutputError(f"Cannot open {workspace.database}: {error}") from None


def printable(text: str) -> str:
    """Users' text, with nothing left in it that a terminal would obey."""
    return "".join(char if char.isprintable() or char == "\n" else repr(char)[1:-1] for char in text)
