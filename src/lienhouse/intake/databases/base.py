"""What every kind of database gives: one read-only snapshot, in which a query's rows come a batch at a time."""

import importlib
import os
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake.mapping import MAPPING_FILE, Table
from lienhouse.sql import identifier

_VARIABLE = re.compile(r"\$(\w+)|\$\{(\w+)\}")
_NAME_PART = re.compile(r'"((?:[^"]|"")+)"|([^."]+)')


@dataclass
class Rows:
    names: list[str]
    batches: pa.RecordBatchReader
    # The positions of numbers that come as text, since they may have more digits than a float holds.
    exact_numbers: list[int] = field(default_factory=list)


class Snapshot(ABC):
    """An open connection. All that is read through it is as the database stood at one moment."""

    title: str

    @abstractmethod
    def read(self, query: str) -> Rows:
        """`query` is in brackets, so that it can stand in a FROM clause and can be nothing but a query."""

    @abstractmethod
    def close(self) -> None: ...

    def confirm(self) -> None:  # noqa: B027 (a file has no connection to lose)
        """Raises if the rows that were just read may have ended early."""

    def explain(self, error: Exception) -> str:
        return first_line(error)

    def query_of(self, name: str, table: Table) -> str:
        if table.query:
            # On lines of its own, in case it ends with a comment.
            return "(\n" + re.sub(r";\s*(--[^\n']*\s*)*$", "", table.query) + "\n)"
        parts = [
            quoted.replace('""', '"') or self.folded(bare) for quoted, bare in _NAME_PART.findall(table.table or name)
        ]
        return f"(select * from {identifier(*parts)})"

    def folded(self, name: str) -> str:
        """The name that the database means by one written without quotes."""
        return name.strip()


def is_variable(stated: str) -> bool:
    return _VARIABLE.fullmatch(stated) is not None


def resolve(database: str, stated: str) -> str:
    """The text itself or, for $NAME, the value of that environment variable."""
    if not (match := _VARIABLE.fullmatch(stated)):
        return stated
    if not (value := os.environ.get(match[1] or match[2])):
        raise InputError(
            f"Database {database}: the environment variable {stated}, named in {MAPPING_FILE}, is not set."
        )
    return value


def file_of(database: str, stated: str, data: Path) -> Path:
    return data / Path(resolve(database, stated)).expanduser()


def check_file(database: str, stated: str, path: Path, kind: str, mark: bytes) -> None:
    """Names the file as the mapping does, since a variable's value may be a connection string given by mistake."""
    try:
        with path.open("rb") as stream:
            start = stream.read(16)
    except OSError as error:
        raise InputError(
            f"Database {database}: {stated} cannot be opened ({error.strerror}). A path starts at the data folder."
        ) from None
    if mark not in start:
        raise InputError(f"Database {database}: {stated} is not a {kind} file. Correct {MAPPING_FILE}.")


def driver(database: str, name: str) -> Any:
    try:
        return importlib.import_module(f"adbc_driver_{name}.dbapi")
    except ImportError:
        raise InputError(
            f"Database {database}: its driver is not installed. In Lienhouse's source folder, run "
            '`pip install ".[databases]"` or `make databases`.'
        ) from None


def first_line(error: Exception) -> str:
    """The database's own words, without the driver's prefixes and its copy of the query."""
    text = re.split(r"\n|\.? ?Query was:", str(error).strip())[0]
    text = re.sub(r"^.*?(?:ERROR|FATAL):\s+|^(?:[A-Z_]+: )?\[\w+\] (?:Failed to \w+ query: )?", "", text)
    return text.rstrip(".! ")[:400]


def within_calendar(value: str, kind: str) -> str:
    """SQL that turns `infinity` into the placeholder date that a file would have, which intake knows."""
    first, last = f"{kind} '0001-01-01'", f"{kind} '9999-12-31'"
    return f"case when {value} > {last} then {last} when {value} < {first} then {first} else {value} end"


def numbered(n_columns: int) -> list[str]:
    """Names that are safe in any SQL, whatever the user's are."""
    return [f"c{at}" for at in range(n_columns)]


def without_first_row(batches: pa.RecordBatchReader) -> Iterator[pa.RecordBatch]:
    for at, batch in enumerate(batches):
        yield batch if at else batch.slice(1)
