"""Reads one file exactly as a build would, into a folder that is thrown away."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow.parquet as pq

from lienhouse.errors import InputError
from lienhouse.intake.discovery import InputFile
from lienhouse.intake.file_landing import Account, land_file
from lienhouse.intake.keys import scan, scratch_connection
from lienhouse.intake.plan import Plan, plan_file
from lienhouse.intake.sources.catalogue import REJECTED
from lienhouse.intake.stray_months import Strays, find_strays, strays_of


@dataclass
class Trial:
    file: InputFile
    plan: Plan | None = None
    account: Account | None = None
    error: InputError | None = None
    rejections: list[str] = field(default_factory=list)  # the first few
    series: set[str] = field(default_factory=set)
    parts: list[tuple[str, Path]] = field(default_factory=list)  # by table; they last as long as `home` does


def try_file(file: InputFile, home: Path | None = None, strays: Strays | None = None) -> Trial:
    trial = Trial(file)
    with tempfile.TemporaryDirectory() as name, scratch_connection(Path(name)) as connection:
        folder = Path(tempfile.mkdtemp(dir=home or name))
        try:
            trial.plan = plan_file(file.source, file.kind, file.settings)
            trial.account = land_file(trial.plan, connection, folder, strays)
        except InputError as error:
            trial.error = error
            return trial
        trial.parts = [(table, folder / part) for table, part in trial.account.parts]
        for table, path in trial.parts:
            if table == "macro":
                trial.series = set(pq.read_table(path)["series"].unique().to_pylist())
            elif table == REJECTED:
                first = connection.sql(f"select line, reason from {scan([path])} order by line limit 3")
                trial.rejections += [f"line {line}: {reason}" for line, reason in first.fetchall()]
    return trial


def try_files(files: list[InputFile], home: Path) -> list[Trial]:
    """As in a build, a file with rows of a stray month is read a second time."""
    trials = [try_file(file, home) for file in files]
    strays = find_strays(tally for trial in trials if trial.account for tally in trial.account.months)
    for at, trial in enumerate(trials):
        if trial.account and (own := strays_of(trial.account.months, strays, trial.file.settings.keep_stray_months)):
            trials[at] = try_file(trial.file, home, own)
    return trials
