"""The Parquet files through which DuckDB and Spark pass tables to each other."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from lienhouse.runtime.workspace import Workspace
from lienhouse.sql import identifier, literal


def table_folder(workspace: Workspace, schema: str, name: str) -> Path:
    """Spark's own layout for a warehouse folder."""
    return workspace.spark_storage / f"{schema}.db" / name


def share_table(con: DuckDBPyConnection, schema: str, name: str, folder: Path) -> None:
    """Put one of DuckDB's tables where Spark can read it. Landed files are already Parquet, and go as they are."""
    folder.mkdir(parents=True)
    parts = con.execute("select path from landing.parts where landed_table = ?", [name]).fetchall()
    if schema == "landing" and parts:
        link_files([Path(path) for (path,) in parts], folder)
    else:
        con.execute(f"copy (from {identifier(schema, name)}) to {literal(folder / 'part-0.parquet')} (format parquet)")


def link_files(paths: Iterable[Path], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, path in enumerate(sorted(paths)):
        link_file(path, folder / f"part-{number}.parquet")


def link_file(path: Path, target: Path) -> None:
    """A hard link where the file system allows, and a copy where it does not."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.link(path, target)
    except OSError:
        shutil.copyfile(path, target)
