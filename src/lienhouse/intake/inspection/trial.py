"""Reads one file exactly as a build would, into a folder that is thrown away."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from lienhouse.errors import InputError
from lienhouse.intake.discovery import InputFile
from lienhouse.intake.file_landing import Account, land_file
from lienhouse.intake.keys import scan, scratch_connection
from lienhouse.intake.plan import Plan, plan_file
from lienhouse.intake.sources.catalogue import REJECTED

_LOAN_KEY = ["lender_id", "loan_id"]


@dataclass
class Trial:
    file: InputFile
    plan: Plan | None = None
    account: Account | None = None
    error: InputError | None = None
    rejections: list[str] = field(default_factory=list)  # the first few
    series: set[str] = field(default_factory=set)
    loans: pa.Table | None = None  # the keys of the loans that it lists
    references: pa.Table | None = None  # the keys on its first rows, if those need a loan from another file


def try_file(file: InputFile) -> Trial:
    trial = Trial(file)
    with tempfile.TemporaryDirectory() as name, scratch_connection(Path(name)) as connection:
        folder = Path(name)
        try:
            trial.plan = plan_file(file.source, file.kind, file.settings)
            trial.account = land_file(trial.plan, connection, folder)
        except InputError as error:
            trial.error = error
            return trial
        for table, part in trial.account.parts:
            if table == "macro":
                trial.series = set(pq.read_table(folder / part)["series"].unique().to_pylist())
            elif table in ("loans", "snapshot_loans"):
                trial.loans = pq.read_table(folder / part, columns=_LOAN_KEY)
            elif table in ("snapshots", "borrowers") and not trial.plan.repeats_loans:
                first_rows = connection.sql(f"select lender_id, loan_id from {scan([folder / part])} limit 1000")
                trial.references = first_rows.to_arrow_table()
            elif table == REJECTED:
                first = connection.sql(f"select line, reason from {scan([folder / part])} order by line limit 3")
                trial.rejections += [f"line {line}: {reason}" for line, reason in first.fetchall()]
    return trial
