"""An approved model: written from a published warehouse, and read back from the data folder's `model/`."""

import datetime as dt
import json
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from lienhouse.digests import files_under
from lienhouse.errors import InputError, OutputError
from lienhouse.projection.model import Model
from lienhouse.provisions.drift import describe_book
from lienhouse.provisions.needs import needs_met
from lienhouse.provisions.sealed import (
    SHORT_ID,
    Format,
    Manifest,
    folder_named,
    new_folder,
    open_sealed,
    seal,
    write_manifest,
)

MODEL = Format(
    "lienhouse model",
    version=1,
    manifest="model.json",
    fields=("reporting_month", "is_simulated", "projection", "costs", "settings", "needs", "book"),
)
#: The settings that a model is approved with: how it was fitted, what a default is, and how loans are staged.
APPROVED_SETTINGS = ("projection_", "eba_", "forbearance_", "ifrs9_", "cecl_")
ROW = pa.schema({"model_id": pa.string(), "frozen_month": pa.date32(), "manifest": pa.string()})


def freeze(con: DuckDBPyConnection, folder: Path) -> Manifest:
    """Writes the model that a warehouse was scored with. One that was frozen already keeps its id."""
    month = provisioned_month(con, "freeze")
    with new_folder(folder) as draft:
        if approved := con.sql("select manifest from provisions.approved_model").fetchall():
            manifest: Manifest = json.loads(approved[0][0])
            write_manifest(draft, MODEL, manifest)
            return manifest
        [(document,)] = con.sql("select document from projection.model").fetchall()
        facts = {
            **build_facts(con, month),
            "settings": {name: value for name, value in settings_of(con).items() if name.startswith(APPROVED_SETTINGS)},
            "projection": json.loads(document),
            "costs": records(con, "from projection.costs order by all"),
            "needs": needs_met(
                Model.from_json(document), *map(con.table, ["core.loans", "core.macro_months", "core.loan_attributes"])
            ),
            "book": describe_book(
                con, con.table("projection.drivers"), con.table("core.loans"), con.table("provisions.staging")
            ),
        }
        return seal(draft, MODEL, facts)


def read_frozen(data: Path) -> pa.Table:
    """One row if the data folder holds an approved model, and none if it does not."""
    folder = folder_named(data, "model")
    files = [path for path in files_under(folder) if path.suffix == ".json" and path.name[0] != "."] if folder else []
    if folder is None or not files:
        return ROW.empty_table()
    # The folder that `freeze` wrote may have been copied into model/, and not as model/.
    homes = [path.parent for path in files if path.name == MODEL.manifest] or [folder]
    shown = [home.relative_to(data).as_posix() for home in homes]
    if len(homes) > 1:
        raise InputError(f"{folder.name}/ holds {len(homes)} models, in {' and '.join(shown)}. Keep the one in force.")
    manifest = open_model(homes[0], shown[0])
    row = (manifest["id"][:SHORT_ID], dt.date.fromisoformat(manifest["reporting_month"]), json.dumps(manifest))
    return pa.Table.from_pylist([dict(zip(ROW.names, row, strict=True))], ROW)


def open_model(folder: Path, shown: str) -> Manifest:
    manifest = open_sealed(folder, MODEL, shown)
    try:
        Model.from_dict(manifest["projection"])
    except InputError as error:
        raise InputError(f"{shown}/{MODEL.manifest}: {error}") from None
    return manifest


def provisioned_month(con: DuckDBPyConnection, command: str) -> dt.date:
    """The reporting month of a warehouse, which must have provisions."""
    if not con.sql("from duckdb_tables() where schema_name = 'provisions' and table_name = 'history'").fetchall():
        raise OutputError(
            f"This warehouse has no provisions to {command}: an earlier release or project built it. "
            "Run `lienhouse build` first."
        )
    [(month,)] = con.sql("select max(reporting_month) from provisions.history where archive_id is null").fetchall()
    if month is None:
        raise OutputError(f"There is nothing to {command}: the last build had no live loan.")
    return month


def build_facts(con: DuckDBPyConnection, month: dt.date) -> dict[str, Any]:
    return {"reporting_month": month, **records(con, "select build_id, is_simulated from meta.build")[0]}


def settings_of(con: DuckDBPyConnection) -> dict[str, Any]:
    return {name: json.loads(value) for name, value in con.sql("from meta.settings order by name").fetchall()}


def records(con: DuckDBPyConnection, query: str) -> list[dict[str, Any]]:
    rows = con.sql(query)
    return [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]
