"""`lienhouse build --summary FILE`: what became of a build, as JSON for a scheduler."""

import csv
import json
from pathlib import Path
from typing import Any, Literal

from lienhouse.errors import OutputError
from lienhouse.runtime.published import open_published
from lienhouse.runtime.workspace import Workspace

SUMMARY_VERSION = 1
Outcome = Literal["published", "unchanged", "failed"]

# Each gives one number, if the build published its table.
FIGURES = {
    "n_live_loans": "select sum(n_live_loans) from dimensions.lenders",
    "live_balance": "select sum(live_balance) from dimensions.lenders",
    "n_rejected_rows": "select sum(n_rejected) from quality.intake_files",
    "ifrs9_allowance": "select sum(allowance) from provisions.loans where standard = 'ifrs9'",
    "cecl_allowance": "select sum(allowance) from provisions.loans where standard = 'cecl'",
}


def write_summary(path: Path, workspace: Workspace, outcome: Outcome, message: str, has_checks: bool = False) -> None:
    """`has_checks` says that this build, and not an earlier one, left the folder failed/."""
    summary: dict[str, Any] = {"lienhouse_summary": SUMMARY_VERSION, "outcome": outcome, "message": message}
    if outcome == "failed":
        summary["failures"] = _failures(workspace) if has_checks else []
    else:
        summary |= _published(workspace)
    draft = path.with_name(f".{path.name}.draft")
    try:
        draft.write_text(json.dumps(summary, indent=2, default=str) + "\n", encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise OutputError(
            f"The build's outcome is {outcome}, but {path} cannot be written: {error.strerror}."
        ) from None


def _published(workspace: Workspace) -> dict[str, Any]:
    with open_published(workspace.out) as con:
        tables = {
            name for (name,) in con.sql("select schema_name || '.' || table_name from duckdb_tables()").fetchall()
        }
        [(build_id, is_simulated)] = con.sql("select build_id, is_simulated from meta.build").fetchall()
        [(month,)] = con.sql("select max(last_month) from dimensions.lenders").fetchall()
        warnings = con.sql("select check_name, observed from quality.checks where status = 'warning' order by all")
        figures = {
            name: con.sql(f"select cast(({query}) as double)").fetchall()[0][0]
            for name, query in FIGURES.items()
            if tables.intersection(query.split())
        }
        return {
            "build_id": build_id,
            "is_simulated": is_simulated,
            "reporting_month": month,
            "figures": figures,
            "warnings": [{"check": name, "observed": observed} for name, observed in warnings.fetchall()],
        }


def _failures(workspace: Workspace) -> list[dict[str, str]]:
    path = workspace.failed / "checks.csv"
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["status"] in ("failure", "could_not_check")]
    return [{"check": row["check_name"], "observed": row["observed"]} for row in rows]
