"""Says what became of a dbt run, and leaves a failed build's checks and rejected rows as CSV."""

import csv
import datetime as dt
import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypedDict

from duckdb import DuckDBPyConnection

from lienhouse.runtime.resource_errors import advise
from lienhouse.runtime.workspace import Workspace

CHECK_COLUMNS = ("stage", "check_name", "status", "observed", "marts_at_risk")
STOPPING_STATUSES = ("failure", "could_not_check")
_OWN_ERROR = re.compile(r"^\s*lienhouse\.[\w.]*Error: (.*)", re.MULTILINE | re.DOTALL)
_DBT_WRAPPING = re.compile(
    r"^\w+ Error in .*\n|Invalid Input Error: |\n\s*> (in|called by) .*|(?s:\s*Possible solutions:.*)"
)


class Node(TypedDict):
    """One model, seed or test of the run."""

    name: str
    kind: str
    status: str
    message: str
    relation: str


@dataclass
class Vouched:
    """What `lienhouse build` knows of the nodes that it leaves out of a run of dbt."""

    is_active: bool = False
    # Each model that is up to date, with its table.
    relations: dict[str, str] = field(default_factory=dict)
    # The tables that are published already as they now stand.
    published: set[str] = field(default_factory=set)
    # The month of each SCHEMA.TABLE that is not refreshed every month, and a digest of its files if they are older.
    months: dict[str, dt.date] = field(default_factory=dict)
    earlier_data: str | None = None

    def clear(self) -> None:
        vars(self).update(vars(Vouched()))


vouched = Vouched()


def report_outcome(workspace: Workspace, con: DuckDBPyConnection, nodes: Sequence[Node], gates: Sequence[str]) -> str:
    # Only tables that are up to date count: the private database still holds the last run's.
    ran = {node["name"] for node in nodes}
    built = {name: relation for name, relation in vouched.relations.items() if name not in ran}
    built |= {node["name"]: node["relation"] for node in nodes if node["status"] == "success"}
    broken = [node for node in nodes if node["status"] in ("error", "fail")]
    if not broken:
        return _describe_success(workspace, con, built)

    checks = [
        row
        for gate in gates
        if gate in built
        for row in con.sql(f"select {', '.join(CHECK_COLUMNS)} from {built[gate]}").fetchall()
    ]
    checks += [_as_check(node) for node in broken if not node["name"].startswith("gate_is_open")]
    rejected = _rejected_rows(con, built["rejected_rows"]) if "rejected_rows" in built else []
    try:
        shutil.rmtree(workspace.failed, ignore_errors=True)
        workspace.failed.mkdir()
        _write_csv(workspace.failed / "checks.csv", CHECK_COLUMNS, checks)
        _write_csv(workspace.failed / "rejected_rows.csv", ("file", "line", "reason", "content"), rejected)
        evidence = f"Its checks and rejected rows are in {workspace.failed}"
    except OSError as error:
        shutil.rmtree(workspace.failed, ignore_errors=True)
        evidence = f"Its checks and rejected rows could not be written to {workspace.failed}: {error.strerror}."

    kept = " The last good result is unchanged." if workspace.database.exists() else ""
    causes = [f"  {row[1]}: {row[3]}" for row in checks if row[2] in STOPPING_STATUSES]
    lines = [f"The build failed, and nothing was published.{kept}", *causes, evidence]
    return "\n".join(filter(None, [*lines, advise(lines)]))


def _describe_success(workspace: Workspace, con: DuckDBPyConnection, built: dict[str, str]) -> str:
    if "publish" not in built or not con.sql(f"from {built['publish']} where is_published").fetchall():
        return "Nothing was published: that takes a `dbt build` of every model and data test."
    from lienhouse.report.summary import summarise

    return summarise(workspace.out)


def plain_message(message: str) -> str:
    """An error without dbt's wrapping, or Python's."""
    own = _OWN_ERROR.search(message)
    return (own.group(1) if own else _DBT_WRAPPING.sub("", message)).strip()


def _as_check(node: Node) -> tuple[str, ...]:
    crashed = node["kind"] == "test" and node["status"] == "error"
    return ("build", node["name"], "could_not_check" if crashed else "failure", plain_message(node["message"]), "all")


def _rejected_rows(con: DuckDBPyConnection, relation: str) -> Iterator[Sequence[object]]:
    rows = con.execute(f"select file, line, reason, content from {relation} order by file, line")
    while batch := rows.fetchmany(10_000):
        yield from batch


def _write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows([_as_text(cell) for cell in row] for row in rows)


def _as_text(cell: object) -> object:
    """These files get opened in spreadsheets, which would run a cell that looks like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
