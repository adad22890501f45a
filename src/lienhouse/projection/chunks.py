"""Works through a book in chunks of Arrow rows, here or on a cluster, and keeps the results in DuckDB."""

import os
import uuid
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.pace import report_done
from lienhouse.sql import identifier

CHUNK_ROWS = 25_000
#: The kernel has threads of its own, so more chunks at once would only take memory.
CHUNKS_AT_ONCE = min(os.cpu_count() or 1, 3)
_ORDER = ("country", "place", "contract_month", "lender_id", "loan_id")

#: Gives the same number of frames, with the same columns, for any chunk of loans. A cluster needs it to pickle.
Job = Callable[[pd.DataFrame], Sequence[pd.DataFrame]]
#: Gives each chunk's results, in the order of the chunks.
Executor = Callable[[Job, Iterable[pa.Table]], Iterator[list[pa.Table]]]


def run_job(job: Job, chunk: pa.Table) -> list[pa.Table]:
    frames = job(chunk.to_pandas(date_as_object=False))
    return [pa.Table.from_pandas(frame, preserve_index=False, nthreads=1) for frame in frames]


def on_threads(job: Job, chunks: Iterable[pa.Table]) -> Iterator[list[pa.Table]]:
    running: deque[Future[list[pa.Table]]] = deque()
    with ThreadPoolExecutor(CHUNKS_AT_ONCE) as pool:
        for chunk in chunks:
            running.append(pool.submit(run_job, job, chunk))
            if len(running) > CHUNKS_AT_ONCE:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


#: The runtime puts Spark's here when that is the engine.
executor: Executor = on_threads


def over_book(
    session: DuckDBPyConnection, book: DuckDBPyRelation, job: Job, n_rows: int = CHUNK_ROWS
) -> list[DuckDBPyRelation]:
    """Each of the job's frames for the whole book, as a temporary table, which spills to disk.

    The book must read only stored tables, because a cursor of its own reads it while the session writes.
    """
    n_chunks, names = -(-len(book) // n_rows), list[str]()
    for number, tables in enumerate(executor(job, _chunks(session, book, n_rows))):
        names = names or [f"collected_{uuid.uuid4().hex}" for _ in tables]
        for name, table in zip(names, tables, strict=True):
            statement = f"insert into {name} by name" if number else f"create temporary table {name} as"
            session.from_arrow(table).query("added", f"{statement} from added")
        report_done(number + 1, n_chunks)
    session.execute("drop view if exists added")
    return [session.sql(f"from {name}") for name in names]


def stacked(session: DuckDBPyConnection, *relations: DuckDBPyRelation) -> DuckDBPyRelation:
    """All their rows, with null in the columns that each lacks."""
    return session.sql(" union all by name ".join(f"from ({each.sql_query()})" for each in relations))


def summed(rows: DuckDBPyRelation, *keys: str) -> DuckDBPyRelation:
    """The chunks' totals added up."""
    sums = ", ".join(f"fsum({identifier(name)}) as {identifier(name)}" for name in rows.columns if name not in keys)
    return rows.aggregate(f"{', '.join(keys)}, {sums}", ", ".join(keys))


def _chunks(session: DuckDBPyConnection, book: DuckDBPyRelation, n_rows: int) -> Iterator[pa.Table]:
    """The book's rows by place, so that a chunk needs few paths. An empty book gives one empty chunk."""
    order = ", ".join(name for name in _ORDER if name in book.columns)
    with session.cursor() as cursor:
        batches = cursor.sql(book.order(order).sql_query()).to_arrow_reader(n_rows)
        is_empty = True
        for batch in batches:
            is_empty = False
            yield pa.Table.from_batches([batch])
        if is_empty:
            yield batches.schema.empty_table()
