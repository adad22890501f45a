"""The provisions' time beside the projection's, on a large book: python benchmarks/provisions.py OUTPUT_FOLDER.

The folder is a finished build with an earlier archive, such as the demo's. Its live loans are copied under new
identifiers until there are enough, and the models then run one after another, as dbt compiled them.
"""

import argparse
import math
import resource
import runpy
import shutil
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

import duckdb

from lienhouse.project import bundled_project, described

PROJECT = bundled_project()
COPIED = ("core.loans", "steps.projection_book", "steps.history_loans")
PARTS = {
    "projection": ["run_projection", "projection_loans", "projection_drivers", "projection_flows"],
    "allowances": [
        *("project_cecl", "provision_staging", "provision_attributes", "overlay_scopes", "provision_loan_overlays"),
        *("provision_loans", "provision_overlay_totals", "provision_totals", "provision_vintages"),
        *("provision_segments", "provision_scenario_totals", "ifrs9_losses", "ifrs9_stages"),
    ],
    "movements": [
        *("revalue_loans", "provision_loan_movements", "provision_movements", "provision_stage_transfers"),
        *("provision_history", "check_provisions"),
    ],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("--loans", type=int, default=550_000)
    arguments = parser.parse_args()
    work = arguments.out / ".work"
    with tempfile.TemporaryDirectory() as scratch:
        con = duckdb.connect(shutil.copy(work / "work.duckdb", scratch), config={"memory_limit": "2GB"})
        relations = _relations(con)
        _run(con, "run_projection", relations, work)  # compiles the kernel
        [(n_loans,)] = con.sql("select count(*) from steps.projection_book").fetchall()
        n_copies = math.ceil(arguments.loans / n_loans)
        for table in COPIED:
            con.execute(
                f"""create or replace table {table} as select original.* replace (loan_id || '-' || copy as loan_id)
                    from {table} as original, range({n_copies}) as copies (copy)"""
            )
        print(f"{n_loans * n_copies:,} live loans")
        for part, names in PARTS.items():
            times = {name: _run(con, name, relations, work) for name in names}
            cpu, wall = map(sum, zip(*times.values(), strict=True))
            slowest = ", ".join(f"{name} {each[0]:.1f}" for name, each in times.items() if each[0] >= 0.5)
            print(f"{part}: {cpu:.1f} CPU s, {wall:.1f} s ({slowest})", flush=True)
        [(is_same,)] = con.sql("select bool_and(is_same_model) from steps.revalue_loans").fetchall()
        print(f"The model has {'not ' * is_same}changed since the archive.")
        if is_same:
            con.execute("update projection.costs set sale_costs_pct = sale_costs_pct + 1")
            print(
                "revalue_loans if it has: {:.1f} CPU s, {:.1f} s".format(*_run(con, "revalue_loans", relations, work))
            )
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6:.1f} GB")


def _relations(con: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """By the name of the model or seed."""
    aliases = {
        (folder.name, model["config"]["alias"]): model["name"]
        for folder in [
            PROJECT / "models/scenarios",
            PROJECT / "models/projection",
            *(PROJECT / "models/marts").iterdir(),
        ]
        for model in described(folder, "models")
        if "alias" in model.get("config", {})
    }
    tables = con.sql("select table_schema, table_name from information_schema.tables where table_schema != 'landing'")
    return {aliases.get(table, table[1]): ".".join(table) for table in tables.fetchall()}


def _run(con: duckdb.DuckDBPyConnection, name: str, relations: dict[str, str], work: Path) -> tuple[float, float]:
    """CPU seconds and seconds."""
    python = next((PROJECT / "python_models").rglob(f"{name}.py"), None)
    model = runpy.run_path(str(python))["model"] if python else None
    cpu, wall = time.process_time(), time.perf_counter()
    if model:
        rows = model(SimpleNamespace(ref=lambda other: con.sql(f"from {relations[other]}")), con)
        con.register("returned", rows)
        query = "from returned"
    else:
        query = next(path for path in (work / "target" / "compiled").rglob(f"{name}.sql") if path.is_file()).read_text()
    con.execute(f"create or replace table {relations[name]} as {query}")
    return time.process_time() - cpu, time.perf_counter() - wall


if __name__ == "__main__":
    main()
