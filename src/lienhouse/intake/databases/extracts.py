"""Copies each table out of its database into a private file, which the rest of intake reads as it reads any other.

A table's rows have no order, so they are sorted. The same rows then give the same file, digest and line numbers,
and rows of a new month leave those of earlier months where they were.
"""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from lienhouse.errors import InputError, OutputError
from lienhouse.intake.columns import squash
from lienhouse.intake.databases.base import Rows, Snapshot, file_of, numbered
from lienhouse.intake.databases.files import DuckDB, SQLite
from lienhouse.intake.databases.grid import EXACT_NUMBERS, TableSource
from lienhouse.intake.databases.postgresql import PostgreSQL
from lienhouse.intake.keys import scratch_connection
from lienhouse.intake.mapping import MAPPING_FILE, Database, Mapping, Settings, suggest
from lienhouse.intake.sources.catalogue import KINDS
from lienhouse.intake.sources.esma import field_code

SCENARIOS = "scenarios"
COPIES = "databases"  # in the landing folder
_GROUP_ROWS = 250_000
_SIDE_FILES = ("", ".wal", "-wal", "-shm", "-journal")
_held: set[Path] = set()


@dataclass(frozen=True)
class Extract:
    source: TableSource
    kind: str
    settings: Settings

    @property
    def digest(self) -> str:
        with self.source.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()


def extracts_in(folder: Path, mapping: Mapping) -> list[Extract]:
    """Where `extract` puts each table."""
    extracts = []
    for database, declared in mapping.databases.items():
        for name in declared.tables:
            label, kinds = f"{database}:{name}", [*KINDS, SCENARIOS]
            settings = mapping.settings_for_table(database, name)
            if (kind := settings.kind or name) not in kinds and not settings.ignore:
                raise InputError(
                    f"{MAPPING_FILE}, for {label}: {kind!r} is no kind of input. Set `kind` ({suggest(kind, kinds)})."
                )
            if not settings.ignore:
                path = folder / f"{hashlib.sha256(label.encode()).hexdigest()[:16]}.rows"
                extracts.append(Extract(TableSource(label, path, (), database, name, declared.engine), kind, settings))
    return extracts


def extract(data: Path, mapping: Mapping, folder: Path, only: str | None = None) -> list[Extract]:
    """Reads every table, or those of one kind, into `folder`. Each database is read in one snapshot."""
    extracts = [each for each in extracts_in(folder, mapping) if only in (None, each.kind)]
    if folder in _held:
        return extracts
    shutil.rmtree(folder, ignore_errors=True)
    try:
        for database, declared in mapping.databases.items():
            if own := [each for each in extracts if each.source.database == database]:
                folder.mkdir(parents=True, exist_ok=True)
                with closing(_connect(database, declared, data, folder / "source_spill")) as snapshot:
                    for each in own:
                        _copy(snapshot, declared, each)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return extracts


@contextmanager
def holding(data: Path, mapping: Mapping, folder: Path) -> Iterator[list[Extract]]:
    """Reads the databases once for all that happens inside, so that what is fingerprinted is what is built."""
    extracts = extract(data, mapping, folder)
    _held.add(folder)
    try:
        yield extracts
    finally:
        _held.discard(folder)


@contextmanager
def scenario_tables(data: Path, mapping: Mapping, landing: Path | None) -> Iterator[list[Extract]]:
    """As they were read with the other inputs, if those were landed in `landing`. Otherwise they are read now."""
    landed = [each for each in extracts_in((landing or data) / COPIES, mapping) if each.kind == SCENARIOS]
    if not landed or (landing and all(each.source.path.exists() for each in landed)):
        yield landed
        return
    with tempfile.TemporaryDirectory() as home:
        yield extract(data, mapping, Path(home) / COPIES, SCENARIOS)


def own_files(data: Path, mapping: Mapping) -> set[Path]:
    """The database files that the mapping names, with their journals. They are no inputs themselves."""
    paths = set()
    for database, declared in mapping.databases.items():
        if declared.postgresql is None:
            with suppress(InputError):  # a variable that is not set, which `extract` reports
                path = file_of(database, declared.location, data)
                paths |= {
                    Path(f"{name}{ending}").resolve() for name in (path, path.resolve()) for ending in _SIDE_FILES
                }
    return paths


def _connect(database: str, declared: Database, data: Path, spill: Path) -> Snapshot:
    stated = declared.location
    if declared.postgresql is not None:
        return PostgreSQL(database, stated)
    path = file_of(database, stated, data)
    return SQLite(database, stated, path) if declared.sqlite else DuckDB(database, stated, path, spill)


def _copy(snapshot: Snapshot, declared: Database, target: Extract) -> None:
    source = target.source

    @contextmanager
    def reading() -> Iterator[None]:
        try:
            yield
        except Exception as error:  # each driver has errors of its own, and Arrow passes them on as OSError
            raise InputError(
                f"{source.name}: cannot be read from {snapshot.title}: {snapshot.explain(error)}."
            ) from None

    with reading():
        rows = snapshot.read(snapshot.query_of(source.table, declared.tables[source.table]))
    if twice := [name for name in rows.names if rows.names.count(name) > 1]:
        raise InputError(f"{source.name}: has two columns named {twice[0]!r}. Give each a name of its own.")
    failures: list[InputError] = []

    def batches() -> Iterator[pa.RecordBatch]:
        # An error would not come through DuckDB as it is.
        try:
            with reading():
                for batch in rows.batches:
                    batch.validate(full=isinstance(snapshot, SQLite))  # which alone can store text that is not UTF-8
                    yield batch.rename_columns(numbered(len(rows.names)))
                snapshot.confirm()
        except InputError as error:
            failures.append(error)
            raise

    try:
        _write_sorted(rows, batches(), _month_column(rows.names, target.settings), source.path)
    except (duckdb.Error, OSError, InputError) as error:
        if failures:
            raise failures[0] from None
        raise OutputError(f"{source.name}: its rows could not be stored in {source.path.parent} ({error}).") from None


def _write_sorted(rows: Rows, batches: Iterator[pa.RecordBatch], month: int | None, path: Path) -> None:
    columns = numbered(len(rows.names))
    schema = pa.schema(zip(columns, rows.batches.schema.types, strict=True))
    order = sorted(columns, key=lambda column: column != f"c{month}")
    with scratch_connection(path.parent) as scratch:
        scratch.register("given", pa.RecordBatchReader.from_batches(schema, batches))
        in_order = scratch.sql(f"from given order by {', '.join(order)}").to_arrow_reader(_GROUP_ROWS)
        stored = pa.schema(zip(rows.names, in_order.schema.types, strict=True))
        stored = stored.with_metadata({EXACT_NUMBERS: json.dumps(rows.exact_numbers)})
        with pq.ParquetWriter(path, stored, use_dictionary=False, write_statistics=False, compression="lz4") as writer:
            for batch in in_order:
                writer.write_batch(batch.rename_columns(rows.names))


def _month_column(names: list[str], settings: Settings) -> int | None:
    """Only a close's speed rests on this: rows in another order make it rebuild more months."""
    stated = settings.columns.get("month", "month")
    found = (at for at, name in enumerate(names) if squash(name) == squash(stated) or stated == f"#{at + 1}")
    return next(found, next((at for at, name in enumerate(names) if field_code(name) == "rrel6"), None))
