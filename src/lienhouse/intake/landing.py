"""Lands a whole data folder, and shows it to SQL as the schema `landing`."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import duckdb
import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake.across_files import misordered_corrections, warnings_across
from lienhouse.intake.attributes import ATTRIBUTES, attributes_query
from lienhouse.intake.cache import Cache
from lienhouse.intake.databases.extracts import COPIES
from lienhouse.intake.databases.months import MONTH_DIGESTS, digest_months
from lienhouse.intake.discovery import InputFile, discover
from lienhouse.intake.file_landing import Account, land_file
from lienhouse.intake.file_order import file_order
from lienhouse.intake.keys import scan, scratch_connection
from lienhouse.intake.mapping import read_mapping
from lienhouse.intake.plan import plan_file
from lienhouse.intake.sources.catalogue import KINDS, PUBLISHERS, SCHEMAS
from lienhouse.intake.stray_months import Strays, find_strays, strays_of
from lienhouse.pace import report_done

# Each file being read takes a few hundred megabytes.
FILES_AT_ONCE = min(os.cpu_count() or 1, 4)

_FILES = pa.schema(
    dict.fromkeys(["file", "kind", "layout", "landed_table", "sha256"], pa.string())
    | dict.fromkeys(["n_bytes", "n_read", "n_duplicates", "n_rejected", "n_stray"], pa.int64())
    | {"input_table": pa.string(), "file_order": pa.string(), "is_order_doubtful": pa.bool_()}
    | {"currencies": pa.list_(pa.string())}
)
_VIEWS = {table: view for each in PUBLISHERS.values() for table, view in each.views.items()}
_PARTS = pa.schema(dict.fromkeys(["file", "landed_table", "path"], pa.string()))
_NOTES = pa.schema({"file": pa.string(), "note": pa.string(), "is_warning": pa.bool_()})
_NULLED = pa.schema({"file": pa.string(), "column_name": pa.string(), "reason": pa.string(), "n_values": pa.int64()})


def land(connection: duckdb.DuckDBPyConnection, data: Path, landing: Path) -> pa.Table:
    """Reads each new or changed file in `data` into `landing`. Gives one row per file read."""
    contents = discover(data, read_mapping(data), landing / COPIES)
    if not contents.inputs and not contents.problems:
        raise InputError(
            f"{data}: holds no input. Put files in its subfolders ({', '.join(KINDS)}); "
            "`lienhouse inspect` shows what is there."
        )
    cache = Cache(landing.resolve())
    with scratch_connection(landing) as scratch:
        landed = _land_all(contents.inputs, cache, scratch, contents.problems)
        accounts = [account for account, _ in landed]
        parts = [
            (account.file, table, str(folder / name)) for account, folder in landed for table, name in account.parts
        ]
        notes = contents.notes + warnings_across(scratch, accounts, [(table, Path(path)) for _, table, path in parts])
        month_digests = [
            row for file, own in zip(contents.inputs, landed, strict=True) for row in digest_months(scratch, file, *own)
        ]
    doubtful = misordered_corrections(contents.inputs, accounts)
    files, nulled = [], []
    for file, account in zip(contents.inputs, accounts, strict=True):
        facts = {
            "kind": file.kind,
            "sha256": cache.digest(file.source),
            "n_bytes": file.source.path.stat().st_size,
            "file_order": file_order(account.file, file.settings.version),
            "is_order_doubtful": account.file in doubtful,
        }
        files.append(vars(account) | facts)
        notes += [(account.file, note, False) for note in account.notes]
        notes += [(account.file, note, True) for note in account.warnings]
        nulled += [(account.file, *values) for values in account.nulled]
    connection.execute("create schema if not exists landing")
    for table, schema in sorted(SCHEMAS.items(), key=lambda item: item[0] in _VIEWS):
        _create_view(connection, table, schema, [Path(path) for _, name, path in parts if name == table])
    own = [(folder / dict(a.parts)[a.landed_table], a.key, a.attributes) for a, folder in landed]
    _create_view(connection, "attributes", ATTRIBUTES, [], attributes_query(own))
    _create_table(connection, "parts", _PARTS, parts)
    _create_table(connection, "month_digests", MONTH_DIGESTS, month_digests)
    _create_table(connection, "notes", _NOTES, notes)
    _create_table(connection, "nulled_values", _NULLED, nulled)
    cache.prune()
    return pa.Table.from_pylist(files, _FILES)


def _land_all(
    inputs: list[InputFile], cache: Cache, scratch: duckdb.DuckDBPyConnection, problems: list[str]
) -> list[tuple[Account, Path]]:
    """Each file's account and folder. Only all files together show a stray month, so one that has any is read again."""
    landed = []
    with ThreadPoolExecutor(FILES_AT_ONCE) as pool:
        for landing in [pool.submit(cache.fetch, file, partial(_land, file, scratch, {})) for file in inputs]:
            try:
                landed.append(landing.result())
                report_done(len(landed), len(inputs))
            except InputError as error:
                problems.append(str(error))
            except BaseException:
                pool.shutdown(cancel_futures=True)
                raise
    if problems := list(dict.fromkeys(problems)):
        more = [f"... and {len(problems) - 10} more files."] * (len(problems) > 10)
        raise InputError("\n".join(problems[:10] + more))
    strays = find_strays(tally for account, _ in landed for tally in account.months)
    for at, file in enumerate(inputs):
        if own := strays_of(landed[at][0].months, strays, file.settings.keep_stray_months):
            landed[at] = cache.fetch(file, partial(_land, file, scratch, own), sorted(own.items()))
    return landed


def _land(file: InputFile, scratch: duckdb.DuckDBPyConnection, strays: Strays, folder: Path) -> Account:
    with scratch.cursor() as own:
        return land_file(plan_file(file.source, file.kind, file.settings), own, folder, strays)


def _create_view(
    connection: duckdb.DuckDBPyConnection, table: str, schema: pa.Schema, paths: list[Path], query: str | None = None
) -> None:
    types = {"string": "varchar", "date32[day]": "date", "int32": "integer", "int64": "bigint"}
    if paths:
        columns = ", ".join(f'"{name}"' for name in schema.names)
        query = f"select {columns} from {scan(paths)}"
    elif not query:
        columns = ", ".join(f'cast(null as {types.get(str(f.type), f.type)}) as "{f.name}"' for f in schema)
        query = f"select {columns} where false"
    connection.execute(f"create or replace view landing.{table} as {_VIEWS.get(table, str)(query)}")


def _create_table(connection: duckdb.DuckDBPyConnection, table: str, schema: pa.Schema, rows: list) -> None:
    records = [dict(zip(schema.names, row, strict=True)) for row in rows]
    connection.register("landed_records", pa.Table.from_pylist(records, schema))
    connection.execute(f"create or replace table landing.{table} as from landed_records")
    connection.unregister("landed_records")
