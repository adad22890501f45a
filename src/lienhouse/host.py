"""Takes a host dbt project's models as inputs.

They are written out as the files of a data folder, and read by the same intake. So they meet the same rules and gates,
and give the same figures, as files do.
"""

import json
import os
import shutil
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.assumption_files import find_problems
from lienhouse.errors import InputError
from lienhouse.intake import land
from lienhouse.intake.mapping import suggest
from lienhouse.intake.sources.catalogue import KINDS
from lienhouse.sql import identifier, literal

# Parquet would turn some of these into floats or bytes, which spoils an identifier, and could not hold others.
_WRITTEN_AS_TEXT = (
    "hugeint",
    "uhugeint",
    "uuid",
    "bignum",
    "list",
    "array",
    "struct",
    "map",
    "union",
    "blob",
    "interval",
)


@dataclass(frozen=True)
class Host:
    session: DuckDBPyConnection
    relations: dict[str, dict[str, str]]  # by kind of input, the model's name and its relation
    files: Path | None
    landing_schema: str

    @classmethod
    def read(cls, session: DuckDBPyConnection, host_inputs: DuckDBPyRelation) -> "Host | None":
        """From the model `host_inputs`. None where the build has a data folder instead."""
        [(is_hosted, relations, files, landing_schema)] = host_inputs.fetchall()
        if not is_hosted:
            return None
        if files and not Path(files).is_dir():
            raise InputError(f"lienhouse_files is {files}, but there is no such folder in {Path.cwd()}.")
        return cls(session, json.loads(relations), Path(files) if files else None, landing_schema)

    @contextmanager
    def folder(self, only: Collection[str] | None = None) -> Iterator[Path]:
        """A data folder with the host's files and models, or with only some kinds of model."""
        known = [*KINDS, "scenarios"]
        for kind in set(self.relations).difference(known):
            raise InputError(f"lienhouse_inputs: {kind!r} is not a kind of input ({suggest(kind, known)}).")
        with tempfile.TemporaryDirectory(prefix="lienhouse-") as scratch:
            folder = Path(scratch) / "data"
            folder.mkdir()
            if self.files:
                shutil.copytree(self.files, folder, copy_function=_link, dirs_exist_ok=True)
                for path in [folder, *folder.rglob("*/")]:
                    path.chmod(0o700)
            for kind, given in self.relations.items():
                if only is None or kind in only:
                    self._write(given["relation"], folder / kind / f"{given['model']}.parquet")
            yield folder

    def land(self) -> pa.Table:
        """Fills the landing schema with tables, since no file outlasts the build. Gives one row per input."""
        with self.folder() as folder, duckdb.connect() as scratch:
            if problems := find_problems(folder):
                raise InputError("\n".join(problems))
            files = land(scratch, folder, folder.with_name("landing"))
            self.session.execute(f"create schema if not exists {identifier(self.landing_schema)}")
            listed = scratch.sql("select table_name from information_schema.tables where table_schema = 'landing'")
            for (table,) in listed.fetchall():
                self.session.register("landed_rows", scratch.table(f"landing.{table}").to_arrow_reader())
                target = identifier(self.landing_schema, table)
                self.session.execute(f"create or replace table {target} as from landed_rows")
                self.session.unregister("landed_rows")
        return files

    def _write(self, relation: str, path: Path) -> None:
        rows = self.session.sql(f"from {relation}")
        columns = [
            f"cast({identifier(name)} as varchar) as {identifier(name)}"
            if kind.id in _WRITTEN_AS_TEXT
            else identifier(name)
            for name, kind in zip(rows.columns, rows.types, strict=True)
        ]
        if path.exists():
            raise InputError(f"lienhouse_files has {path.parent.name}/{path.name}, like the model. Rename the file.")
        path.parent.mkdir(exist_ok=True)
        # In order, so that the same rows give the same build_id.
        self.session.execute(f"copy (select {', '.join(columns)} from {relation} order by all) to {literal(path)}")


def _link(source: str, target: str) -> None:
    try:
        Path(target).symlink_to(os.path.realpath(source))
    except OSError:
        shutil.copyfile(source, target)
