"""The rules that compare rows of one landed file: duplicates, disagreements, and each loan's earliest row."""

import glob
from pathlib import Path

import duckdb
import numpy as np
import pyarrow.parquet as pq

from lienhouse.intake.columns import Layout
from lienhouse.intake.stray_months import Tally
from lienhouse.sql import identifier

# Sorting hashes in memory is the quickest proof that no key repeats. A longer file's are grouped, and may spill.
MOST_KEYS_IN_MEMORY = 8_000_000


def scratch_connection(folder: Path) -> duckdb.DuckDBPyConnection:
    """For the rules that compare a file's rows: it spills to disk, so memory does not grow with the file."""
    spill = str(folder / "spill")
    return duckdb.connect(config={"memory_limit": "512MB", "temp_directory": spill, "threads": 2})


def quote(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def scan(paths: list[Path]) -> str:
    """SQL that reads exactly these files, whatever characters their folders have in their names."""
    files = ", ".join(quote(glob.escape(str(path))) for path in paths)
    return f"read_parquet([{files}], hive_partitioning = false)"


def _listed(names: list[str] | tuple[str, ...]) -> str:
    return ", ".join(map(identifier, names))


def collapse(connection: duckdb.DuckDBPyConnection, rows: Path, conflicts: Path, layout: Layout) -> tuple[int, int]:
    """Leaves one row a key in `rows`. Gives the numbers of exact duplicates and of rows that disagree."""
    key = _listed(layout.key)
    # Only a household's loan can lack its identifier, and then it has no key.
    keyed = f'{scan([rows])} where "{layout.key[-1]}" is not null'
    hashes = f"select hash({key}) as key_hash from {keyed}"
    if pq.read_metadata(rows).num_rows <= MOST_KEYS_IN_MEMORY:
        in_order = np.sort(connection.sql(hashes).fetchnumpy()["key_hash"])
        if (in_order[1:] != in_order[:-1]).all():
            return 0, 0
    connection.execute(f"create or replace temp table shared_keys as {hashes} group by key_hash having count(*) > 1")
    if connection.execute("select count(*) from shared_keys").fetchall() == [(0,)]:
        return 0, 0
    names = [name for name in connection.sql(f"from {scan([rows])}").columns if not name.startswith("source_")]
    content = ", ".join(f"{quote(name + '=')} || {identifier(name)}" for name in names)
    connection.execute(f"""
        create or replace temp table surplus as
        with versions as (
            select *, min(source_line) over (partition by {_listed(names)}) as version_line
            from {keyed} and hash({key}) in (from shared_keys)
        ),
        compared as (
            select
                *,
                min(version_line) over (partition by {key}) as first_line,
                max(version_line) over (partition by {key}) as last_line
            from versions
        )
        select
            source_file,
            source_line,
            first_line < last_line as disagrees,
            if(version_line = first_line, last_line, first_line) as other_line,
            if(first_line < last_line, concat_ws(', ', {content}), null) as content
        from compared
        where first_line < last_line or source_line > first_line
    """)
    reason = f"'has the same {', '.join(layout.key)} as line ' || other_line || ' but other values'"
    rejected = f"source_file as file, source_line as line, {reason} as reason, content"
    _copy(connection, f"select {rejected} from surplus where disagrees", conflicts)
    _copy(connection, f"from {scan([rows])} anti join surplus using (source_line)", rows)
    n_rows, n_conflicts = connection.execute("select count(*), count(content) from surplus").fetchall()[0]
    return n_rows - n_conflicts, n_conflicts


def keep_last_dated(connection: duckdb.DuckDBPyConnection, rows: Path, layout: Layout, day: str) -> int:
    """Leaves each loan's rows of its last day in each month. Gives the number of earlier rows."""
    n_rows = pq.read_metadata(rows).num_rows
    last = f'"{day}" is not distinct from max("{day}") over (partition by {_listed(layout.key)})'
    return int(n_rows) - _copy(connection, f'select * exclude ("{day}") from {scan([rows])} qualify {last}', rows)


def short_terms(connection: duckdb.DuckDBPyConnection, rows: Path) -> tuple[int, int, int, float] | None:
    """If nearly all mortgages have terms that would suit years: their number, first line, its term and their amount."""
    found = connection.execute(
        f"""select count(*) filter (is_short), min(source_line) filter (is_short),
                arg_min(term_months, source_line) filter (is_short), sum(original_amount) filter (is_short)
            from (select *, term_months <= 50 as is_short from {scan([rows])} where product = 'mortgage')
            having avg(is_short::integer) > 0.9"""
    ).fetchall()
    return found[0] if found else None


def split_loans(connection: duckdb.DuckDBPyConnection, rows: Path, target: Path, loans: Layout) -> int:
    """Writes each loan's earliest complete row to `target`. Gives the number of loans."""
    key = _listed(loans.key)
    is_complete = " and ".join(f'"{name}" is not null' for name in loans.required)
    outcomes = "".join(f", arg_max({name}, month) as {name}" for name in loans.outcomes)
    # These show whether an identifier has passed to a new loan.
    watched = ("origination_date", "original_amount")
    latest = "".join(f", arg_max({name}, month) as last_{name}" for name in watched)
    kept = "".join(f", last_{name}" for name in watched)
    columns = ", ".join(f'{"loans" if name in loans.outcomes else "months"}."{name}"' for name in loans.names)
    query = f"""
        with loans as (
            select
                arg_min(source_line, month) filter ({is_complete}) as first_line,
                max(month) as last_month {outcomes} {latest}
            from {scan([rows])}
            group by {key}
        )
        select {columns}, source_file, source_line, month as first_month, loans.last_month {kept}
        from {scan([rows])} as months
        inner join loans on months.source_line = loans.first_line
    """
    return _copy(connection, query, target)


def list_incomplete(
    connection: duckdb.DuckDBPyConnection, rows: Path, target: Path, loans: Layout, labels: dict[str, str]
) -> list[tuple[str, int, int]]:
    """Writes the loans that lack a needed column on every row. Gives each such column's loans and first line."""
    names = [name for name in (*loans.required, *loans.expected) if name not in loans.key]
    if "lender_id" not in loans.key or not any(_has_nulls(rows, name) for name in names):
        return []
    lacks = ", ".join(f'case when count("{name}") = 0 then {quote(labels.get(name, name))} end' for name in names)
    query = f"""select lender_id, loan_id, coalesce({lacks}) as lacks, min(source_line) as line
                from {scan([rows])} group by lender_id, loan_id having lacks is not null"""
    _copy(connection, query, target)
    return connection.execute(
        f"select lacks, count(*), min(line) from {scan([target])} group by 1 order by 1"
    ).fetchall()


def _has_nulls(rows: Path, name: str) -> bool:
    metadata = pq.read_metadata(rows)
    at = metadata.schema.names.index(name)
    groups = (metadata.row_group(number).column(at).statistics for number in range(metadata.num_row_groups))
    return any(statistics is None or statistics.null_count for statistics in groups)


def tally_months(connection: duckdb.DuckDBPyConnection, rows: Path, exit_column: str) -> list[Tally]:
    return connection.execute(
        f"""select lender_id, cast(month as varchar), count(*), count(*) - count({exit_column})
            from {scan([rows])} group by all order by all"""
    ).fetchall()


def _copy(connection: duckdb.DuckDBPyConnection, query: str, target: Path) -> int:
    draft = target.with_suffix(".draft")
    [(n_rows,)] = connection.execute(f"copy ({query}) to {quote(str(draft))} (format parquet)").fetchall()
    draft.replace(target)
    return int(n_rows)
