"""What the build is measured against. Run as `baselines.py copy|sorted|pandas DATA OUT`; prints the seconds taken."""

import sys
import time
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

KEY = ["lender_id", "loan_id"]


def bare_copy(data: Path, out: Path) -> None:
    """The snapshots from CSV to Parquet, with guessed types and no checks."""
    con = duckdb.connect(config={"memory_limit": "2GB"})
    con.read_csv(str(data / "snapshots" / "*.csv")).write_parquet(str(out / "copy.parquet"))


def sorted_copy(data: Path, out: Path) -> None:
    """The same with each row's previous arrears, which is the least that pairs of states need."""
    con = duckdb.connect(config={"memory_limit": "2GB"})
    rows = con.read_csv(str(data / "snapshots" / "*.csv"))
    previous = "lag(days_past_due) over (partition by loan_id, lender_id order by month) as previous_days"
    rows.select(f"*, {previous}").write_parquet(str(out / "sorted.parquet"))


def pandas_script(data: Path, out: Path) -> None:
    """States, defaults and pair counts, vectorised and in memory, with no checks."""
    types = {"lender_id": "category", "exit_reason": "category"}
    panel = pd.concat(
        [pd.read_csv(path, dtype=types, parse_dates=["month"]) for path in sorted((data / "snapshots").iterdir())],
        ignore_index=True,
    )
    loans = pd.concat([pd.read_csv(path, parse_dates=["origination_date"]) for path in (data / "loans").iterdir()])
    rate = loans["interest_rate_pct"] / 1200
    loans["instalment"] = loans["original_amount"] * rate / (1 - (1 + rate) ** -loans["term_months"])
    loans["loan"] = np.arange(len(loans))
    cell = ["lender_id", "region", "buyer_type", "rate_type"]
    loans = loans.astype(dict.fromkeys(cell, "category"))
    panel = panel.merge(loans[[*cell, "loan_id", "loan", "instalment", "origination_date"]], on=KEY)
    panel = panel.sort_values(["loan", "month"], ignore_index=True)

    days, is_liquidated = panel["days_past_due"], panel["exit_reason"] == "liquidated"
    has_state = is_liquidated | (panel["exit_reason"].isna() & days.notna())
    in_default = (has_state & (is_liquidated | (days >= 360))).groupby(panel["loan"]).cummax()
    panel["state"] = pd.Series(np.select([in_default, days >= 90], [3, 2], 1)).where(has_state)
    panel["number"] = 12 * panel["month"].dt.year + panel["month"].dt.month
    panel["exposure"] = panel["balance"].where(panel["balance"] > 0).groupby(panel["loan"]).ffill()
    panel["overdue"] = np.ceil(days / 30) * panel["instalment"]
    history = panel.groupby("loan")[["state", "number", "overdue"]]
    back, two_back = history.shift(), history.shift(2)

    has_run = (back["overdue"] > 0) & (two_back["overdue"] > 0) & (panel["number"] - two_back["number"] == 2)
    definitions = {
        "dpd_90": is_liquidated | (days >= 90),
        "dpd_360": is_liquidated | (days >= 360),
        "overdue_3m_2pct": has_run & (panel["overdue"] >= 0.02 * panel["exposure"]),
    }
    defaults = pd.concat(
        panel[is_met].drop_duplicates("loan")[[*KEY, "month", "exposure"]].assign(definition=name)
        for name, is_met in definitions.items()
    )
    granted = 12 * panel["origination_date"].dt.year + panel["origination_date"].dt.month
    pairs = panel[[*cell, "state"]].assign(
        from_state=back["state"], gap=panel["number"] - back["number"], vintage=back["number"] - granted
    )
    panel[[*KEY, "month", "balance", "days_past_due", "state"]].to_parquet(out / "states.parquet")
    defaults.to_parquet(out / "defaults.parquet")
    pairs.groupby(list(pairs.columns)).size().rename("n_pairs").reset_index().to_parquet(out / "pairs.parquet")


if __name__ == "__main__":
    started = time.perf_counter()
    {"copy": bare_copy, "sorted": sorted_copy, "pandas": pandas_script}[sys.argv[1]](
        Path(sys.argv[2]), Path(sys.argv[3])
    )
    print(time.perf_counter() - started)
