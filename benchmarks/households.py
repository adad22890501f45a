"""A whole build, from CSV files to the published database, of a survey of 1,000,000 households with its banks."""

import argparse
import resource
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from measure import build

from lienhouse.demo.survey import simulate_banks, simulate_survey
from lienhouse.demo.truth import REGISTER

TARGET_SECONDS, TARGET_GB = 90, 3


def write_survey(folder: Path, n_households: int) -> None:
    rng = np.random.default_rng(1)
    households, loans = simulate_survey(rng, n_households)
    # There is no register, so the banks share the survey's mortgages.
    debts = loans[loans["kind"] == "mortgage"].merge(households, on="household_id")
    mortgages = pd.Series(REGISTER.lender_shares) * (debts["balance"] * debts["weight"]).sum()
    banks = simulate_banks(rng, households, loans, mortgages)
    tables = {"households": households, "household_loans": loans, "banks": banks}
    for name, table in tables.items():
        (folder / name).mkdir(parents=True)
        duckdb.from_df(table).write_csv(str(folder / name / f"{name}.csv"))
    (folder / "simulated.json").write_text("{}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--households", type=int, default=1_000_000)
    n_households = parser.parse_args().households
    with tempfile.TemporaryDirectory() as scratch:
        data, out = Path(scratch, "data"), Path(scratch, "out")
        write_survey(data, n_households)
        measured = build(data, out)
        with duckdb.connect(out / "lienhouse.duckdb", read_only=True) as con:
            [(n_ratios,)] = con.sql("select count(dstcti) from households.ratios").fetchall()
            [(n_policies,)] = con.sql("select count(capital_saved) from households.policies").fetchall()
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"{n_households:,} households: {n_ratios:,} rows of ratios, {n_policies} policy and scenario pairs")
    print(
        f"time    {measured.seconds:6.1f} s   target {TARGET_SECONDS}   ({usage.ru_utime + usage.ru_stime:.0f} CPU s)"
    )
    print(f"memory  {measured.peak_memory_gb:6.2f} GB  target {TARGET_GB}")
    for name, seconds in sorted(measured.nodes.items(), key=lambda node: -node[1])[:8]:
        print(f"  {name:30} {seconds:5.1f} s")


if __name__ == "__main__":
    main()
