"""Digests each month of a table's landed rows, so that a monthly close can keep the months that are as they were."""

from pathlib import Path

import duckdb
import pyarrow as pa

from lienhouse.intake.databases.grid import TableSource
from lienhouse.intake.discovery import InputFile
from lienhouse.intake.file_landing import Account
from lienhouse.intake.keys import scan
from lienhouse.intake.sources.catalogue import SCHEMAS
from lienhouse.sql import identifier

MONTH_DIGESTS = pa.schema({"path": pa.string(), "month": pa.date32(), "digest": pa.string()})


def digest_months(
    connection: duckdb.DuckDBPyConnection, file: InputFile, account: Account, folder: Path
) -> list[tuple]:
    """Rows of MONTH_DIGESTS. Line numbers count too, since the panel knows the rows that it set aside by them."""
    names = SCHEMAS[account.landed_table].names
    if not isinstance(file.source, TableSource) or "month" not in names:
        return []
    path = folder / dict(account.parts)[account.landed_table]
    columns = ", ".join(identifier(name) for name in names if name != "source_file")
    months = connection.execute(f"select month, count(*), sum(hash({columns})) from {scan([path])} group by month")
    whose = f"{account.file} {account.landed_table} {file.settings.version}"
    return [(str(path), month, f"{whose} {n_rows} {total}") for month, n_rows, total in months.fetchall()]
