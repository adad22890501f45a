"""Reads the closed periods in the data folder's `history/`."""

import glob
import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.digests import files_under
from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import is_stray
from lienhouse.models import stack, unstack
from lienhouse.provisions.archives import ARCHIVE, TABLES
from lienhouse.provisions.frozen import MODEL, open_model
from lienhouse.provisions.sealed import SHORT_ID, Manifest, folder_named, open_sealed
from lienhouse.sql import literal

LOAN_COLUMNS = {
    **dict.fromkeys(["lender_id", "loan_id", "standard"], "varchar"),
    **dict.fromkeys(["stage", "model_stage"], "integer"),
    **dict.fromkeys(["exposure", "model_allowance", "overlay"], "double"),
}
_OWN_FILES = {ARCHIVE.manifest, *(f"{table}.parquet" for table in TABLES if table != "loans")}


@dataclass(frozen=True)
class Archive:
    folder: Path
    manifest: Manifest

    @property
    def month(self) -> str:
        return self.manifest["reporting_month"]

    @property
    def id(self) -> str:
        return self.manifest["id"][:SHORT_ID]


def find_archives(history: Path | None) -> list[Archive]:
    """Every archive at any depth, checked, in the order of their months."""
    if history is None:
        return []
    by_month: dict[str, Archive] = {}
    for folder in sorted({path.parent for path in files_under(history) if path.name in _OWN_FILES}):
        found = Archive(folder, open_sealed(folder, ARCHIVE, _shown(folder, history)))
        first = by_month.setdefault(found.month, found)
        if first.id != found.id:
            raise InputError(
                f"{_shown(first.folder, history)} and {_shown(folder, history)} are different archives of "
                f"{found.month[:7]}. Keep the one that was booked, and move the other out of {history.name}/."
            )
    return [by_month[month] for month in sorted(by_month)]


def unread_files(data: Path) -> list[str]:
    """The files in model/ and history/ that are beside no manifest, so that nothing here reads them."""
    unread = []
    for name, kind in (("model", MODEL), ("history", ARCHIVE)):
        files = files_under(folder) if (folder := folder_named(data, name)) else []
        homes = {path.parent for path in files if path.name == kind.manifest}
        unread += [path.relative_to(data).as_posix() for path in files if homes.isdisjoint(path.parents)]
    return [name for name in unread if not is_stray(name) and not Path(name).stem.lower().startswith("readme")]


def read_archives(
    con: DuckDBPyConnection, history: Path | None, reporting_month: str | None, unread: Sequence[str] = ()
) -> pa.Table:
    """All but the loans, as stacked outputs. Archives later than the setting reporting_month are passed over."""
    archives = [each for each in find_archives(history) if each.month[:7] <= (reporting_month or "9999")[:7]]
    outputs = {"unread": pd.DataFrame({"file": unread})}
    if history is None or not archives:
        return stack(outputs)
    # An archive that did not open from the one before it needs its movements worked out again, from its own book.
    unlinked = [pair for pair in pairwise(archives) if pair[1].manifest["opening_id"] != pair[0].id]
    with_book = {closing.id for _, closing in unlinked}
    # The last may be of the very month that is being built.
    with_loans = {each.id for pair in [*unlinked, archives[-2:]] for each in pair}
    rows = [
        {
            "reporting_month": each.month,
            "archive_id": each.id,
            "opening_id": each.manifest["opening_id"],
            "folder": each.folder.relative_to(history).as_posix(),
            "is_simulated": each.manifest["is_simulated"],
            "has_loans": each.id in with_loans,
            "has_book": each.id in with_book,
            "basis": _basis(each, history) if each.id in with_loans else None,
        }
        for each in archives
    ]
    outputs["archives"] = pd.DataFrame(rows)
    for table in ("totals", "movements", "stage_transfers"):
        outputs[table] = con.sql(_rows(archives, table, "*")).df()
    lists = "list(month::varchar order by month) as month, list(value order by month) as value"
    for table, keys, wanted in (
        ("scenario_paths", "scenario, series, geo", with_loans),
        ("economy", "series, geo", with_book),
    ):
        if chosen := [each for each in archives if each.id in wanted]:
            found = con.sql(
                f"select period, {keys}, {lists} from ({_rows(chosen, table, '*, $month as period')}) group by all"
            )
            outputs[table] = pd.DataFrame(found.order("all").fetchall(), columns=found.columns)
    return stack(outputs)


def read_archived_loans(con: DuckDBPyConnection, history: Path | None, stacked: DuckDBPyRelation) -> DuckDBPyRelation:
    """The allowances of the archives that open or close a period to be worked out. A closing one brings its book."""
    columns = ", ".join(f"cast(null as {kind}) as {name}" for name, kind in LOAN_COLUMNS.items())
    queries = [f"select cast(null as date) as reporting_month, {columns} where false"]
    for row in unstack(stacked, "archives").to_dict("records"):
        if history is not None and row["has_loans"]:
            folder = history / row["folder"]
            query = f"select {literal(row['reporting_month'])}::date as reporting_month, "
            query += ", ".join(f"loans.{name}" for name in LOAN_COLUMNS)
            source = f"{_scan(folder, 'loans')} as loans"
            if row["has_book"]:
                query += ", if(standard = 'ifrs9', book, null) as book"
                source += f" join {_scan(folder, 'book')} as book using (lender_id, loan_id)"
            queries.append(f"{query} from {source}")
    # A host's files do not outlast this call.
    con.execute(f"create or replace temporary table archived_loans as {' union all by name '.join(queries)}")
    return con.sql("from archived_loans")


def _basis(archive: Archive, history: Path) -> str:
    """The model, costs, weights and settings that its loans were valued with."""
    model = open_model(archive.folder / "model", _shown(archive.folder / "model", history))
    own = {name: archive.manifest[name] for name in ("weights", "settings")}
    return json.dumps({"projection": model["projection"], "costs": model["costs"], **own})


def _rows(archives: Sequence[Archive], table: str, columns: str) -> str:
    return " union all by name ".join(
        f"select {columns.replace('$month', literal(each.month))} from {_scan(each.folder, table)}" for each in archives
    )


def _scan(folder: Path, table: str) -> str:
    return f"read_parquet({literal(glob.escape(str(folder / f'{table}.parquet')))}, hive_partitioning = false)"


def _shown(folder: Path, history: Path) -> str:
    return folder.relative_to(history.parent).as_posix()
