"""A chunk of the projection as a Spark task. Each has a folder, which the build and the executors both reach."""

import pickle
import uuid
from pathlib import Path

import pyarrow as pa
from pyarrow import feather

from lienhouse.errors import InputError
from lienhouse.projection.chunks import run_job

JOB = "job"
_LOANS, _RESULTS, _REFUSAL = "loans.arrow", "results", "refusal.txt"


def write_chunk(chunk: pa.Table, folder: Path) -> Path:
    folder.mkdir()
    feather.write_feather(chunk, folder / _LOANS)
    return folder


def run_chunk(name: str) -> None:
    """Runs on an executor. The results appear by one rename, so a task that was killed can simply run again."""
    folder = Path(name)
    draft = folder / uuid.uuid4().hex
    draft.mkdir()
    job = pickle.loads((folder.parent / JOB).read_bytes())
    try:
        for number, table in enumerate(run_job(job, feather.read_table(folder / _LOANS))):
            feather.write_feather(table, draft / f"{number}.arrow")
    except InputError as error:
        # Spark would try again, and then bury the message in its own.
        (draft / _REFUSAL).write_text(str(error), encoding="utf-8")
    try:
        draft.rename(folder / _RESULTS)
    except OSError:
        if not is_done(folder):
            raise


def is_done(folder: Path) -> bool:
    return (folder / _RESULTS).is_dir()


def read_results(folder: Path) -> list[pa.Table]:
    results = folder / _RESULTS
    if (results / _REFUSAL).exists():
        raise InputError((results / _REFUSAL).read_text(encoding="utf-8"))
    return [feather.read_table(path) for path in sorted(results.iterdir())]
