"""The cost of the stress test beside the projection's, the error of its sample, and a simulated British book.

stress.py british DATA        writes one tape of 20,000 British loans. Add macro/ and scenarios/, and build it.
stress.py cost OUT [COPIES]   repeats each loan of a built folder, and reruns each model in a process of its own
stress.py sample OUT          reruns the grid and the reverse test on every loan

The last two work on a copy of the private database, and need the manifest that `dbt build` leaves.
"""

import json
import multiprocessing
import resource
import runpy
import shutil
import sys
import tempfile
import time
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path
from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd

from lienhouse.project import bundled_project

GROUPS = {
    **dict.fromkeys(["/run_projection", "/projection_loans", "/projection_drivers", "/projection_flows"], "projection"),
    **dict.fromkeys(["marts/capital/", "marts/stress/"], "stress"),
}
BY_LOAN = (
    *("loans", "loan_histories", "projection_book", "provision_loans", "provision_staging", "provision_attributes"),
)
AFTER_SAMPLE = (
    *("run_shocks", "stress_run_off", "stress_balances", "stress_capital", "stress_outcomes", "stress_grid"),
    *("stress_reverse", "stress_attribution"),
)


def write_british(folder: Path, n: int = 20_000) -> None:
    """Short fixed periods and 1% in default, at the end of 2024. No real book is behind it."""
    rng = np.random.default_rng(1)
    age = np.minimum(rng.exponential(55, n), 179).astype(int)
    granted = np.datetime64("2024-12") - age
    amount, term = rng.lognormal(12, 0.5, n).round(-2), rng.choice([240, 300, 360, 420], n, p=[0.2, 0.35, 0.3, 0.15])
    rate = (np.where(granted > np.datetime64("2022-08"), 4.8, 2.4) + rng.normal(0, 0.4, n)).round(2)
    keys = pd.DataFrame({"lender_id": rng.choice(["Fell Bank", "Moor Society"], n), "loan_id": np.arange(n)})
    loans = keys.assign(
        origination_date=granted.astype("datetime64[D]"),
        original_amount=amount,
        country="GB",
        original_ltv_pct=(20 + 75 * rng.beta(3, 1.5, n)).round(1),
        annual_income=(amount / rng.normal(3.3, 0.8, n).clip(1, 5.5)).round(),
        term_months=term,
        interest_rate_pct=rate,
        rate_type="variable",
        fixed_period_months=rng.choice([24, 60], n),
        buyer_type=rng.choice(["first_time", "buy_to_let", "other"], n, p=[0.25, 0.15, 0.6]),
    )
    growth = 1 + rate / 1200
    tape = keys.assign(
        month="2024-12-01",
        balance=(amount * (growth**term - growth**age) / (growth**term - 1)).round(2),
        days_past_due=np.minimum(rng.choice([0, 30, 60, 180], n, p=[0.98, 0.007, 0.003, 0.01]), 30 * age),
    )
    held = tape.groupby("lender_id")["balance"].sum().round()
    banks = pd.DataFrame({"mortgage_exposure": held, "consumer_exposure": 0, "risk_weighted_assets": 0.5 * held})
    banks = banks.assign(cet1=0.07 * held, capital_approach=["irb", "standardised"]).reset_index(names="bank_id")
    for name, rows in {"loans": loans, "snapshots": tape, "banks": banks}.items():
        (folder / name).mkdir(parents=True)
        rows.to_csv(folder / name / f"{name}.csv", index=False)


def read_models(out: Path) -> dict[str, dict]:
    nodes = json.loads((out / ".work" / "target" / "manifest.json").read_text())["nodes"].values()
    return {node["name"]: node for node in nodes if node["resource_type"] in ("model", "seed")}


def rerun(out: Path, database: Path, name: str) -> tuple[float, float]:
    """CPU seconds, after the imports and the loading of the compiled kernel, and the process's peak memory in GB."""
    models = read_models(out)
    node = models[name]
    with duckdb.connect(database, config={"memory_limit": "1GB", "threads": 2}) as con:
        if node["language"] == "python":
            from lienhouse.projection import assumed_model, project

            model = runpy.run_path(str(bundled_project() / node["original_file_path"]))["model"]
            loan = {"loan_id": "1", "month": "2020-01", "contract_month": "2020-01", "country": "XA"}
            project(assumed_model(), pd.DataFrame([loan | {"balance": 1, "original_amount": 1}]))
            started = time.process_time()
            con.register("result", model(SimpleNamespace(ref=lambda each: con.sql(_from(models[each]))), con))
            query = "from result"
        else:
            query = (out / ".work" / "target" / "compiled" / "lienhouse" / node["original_file_path"]).read_text()
            started = time.process_time()
        con.execute(f"create or replace table {node['relation_name']} as {query}")
    return time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def _from(node: dict) -> str:
    return f"from {node['relation_name']}"


def repeat_loans(out: Path, database: Path, copies: int) -> None:
    models = read_models(out)
    with duckdb.connect(database) as con:
        for table in (models[name]["relation_name"] for name in BY_LOAN):
            con.execute(
                f"""create or replace table {table} as
                    select loans.* replace (loan_id || '/' || range as loan_id)
                    from {table} as loans, range({copies})"""
            )


def measure_cost(out: Path, database: Path, copies: int = 1) -> None:
    totals: Counter[str] = Counter()
    models = read_models(out)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply(repeat_loans, (out, database, copies))
    parents = {name: [ref["name"] for ref in node.get("refs", [])] for name, node in models.items()}
    for name in TopologicalSorter(parents).static_order():
        node = models[name]
        group = next((group for part, group in GROUPS.items() if part in node["original_file_path"]), None)
        if group and node["resource_type"] == "model":
            with multiprocessing.get_context("fork").Pool(1) as pool:
                seconds, peak = pool.apply(rerun, (out, database, name))
            totals[group] += seconds
            print(f"{name}: {seconds:.1f} CPU s, {peak:.2f} GB", flush=True)
    print(dict(totals), f"ratio {totals['stress'] / totals['projection']:.2f} (target at most 2)")


def measure_sample(out: Path, database: Path) -> None:
    def results() -> list[pd.DataFrame]:
        with duckdb.connect(database) as con:
            return [con.sql(f"from stress.{name} order by all").df() for name in ("grid", "reverse", "attribution")]

    sampled = results()
    with duckdb.connect(database) as con:
        print(
            con.sql("select (select count(*) from steps.sampled_loans) as sampled, count(*) from steps.capital_inputs")
        )
        con.execute(
            """create or replace table steps.sampled_loans as
               select lender_id, loan_id, 1.0::double as weight from steps.capital_inputs where exposure > 0"""
        )
    for name in AFTER_SAMPLE:
        rerun(out, database, name)
    whole = results()
    print("stated error:", sampled[0]["sampling_error"].quantile([0.5, 1]).round(4).tolist())
    for label, table, column in (("grid", 0, "impairment"), ("grid", 0, "peak_npl_ratio"), ("reverse", 1, "multiple")):
        errors = (sampled[table][column] / whole[table][column] - 1).abs()
        print(
            f"{label}, {column}: median, 95th and largest relative error",
            errors.quantile([0.5, 0.95, 1]).round(4).tolist(),
        )
    print("drivers: largest error in a share", round((sampled[2]["share"] - whole[2]["share"]).abs().max(), 4))


if __name__ == "__main__":
    part, folder = sys.argv[1], Path(sys.argv[2])
    if part == "british":
        write_british(folder)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            copy = Path(shutil.copy(folder / ".work" / "work.duckdb", scratch))
            {"cost": measure_cost, "sample": measure_sample}[part](folder, copy, *map(int, sys.argv[3:]))
