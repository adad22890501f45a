"""Simulates a seasoned national register over a short window, one file a month, in the demo's economy."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from lienhouse.demo.economy import macro_table, simulate_economy
from lienhouse.demo.truth import Register

LAST_MONTH = np.datetime64("2016-12")
MONTHLY_TURNOVER = 0.005
MONTHLY_MISS, MONTHLY_CURE, MONTHLY_LIQUIDATION = 0.006, 0.12, 0.03


def write_register(folder: Path, n_loans: int, n_months: int, seed: int = 1) -> None:
    """About `n_loans` loans in each month: those that leave are replaced by new ones."""
    rng = np.random.default_rng(seed)
    for name in ("loans", "snapshots", "macro"):
        (folder / name).mkdir(parents=True)
    macro_table(simulate_economy(rng)).to_csv(folder / "macro" / "series.csv", index=False)

    months = LAST_MONTH - np.arange(n_months)[::-1]
    book = _grant(rng, folder, months[0], 0, rng.integers(0, 96, n_loans))
    book["days"] = 30 * (rng.random(n_loans) < 0.04) * rng.integers(1, 12, n_loans)
    n_granted = n_loans
    for month in months:
        if month > months[0]:
            n_new = n_loans - len(book)
            book = pd.concat([book, _grant(rng, folder, month, n_granted, np.zeros(n_new, int))], ignore_index=True)
            n_granted += n_new
        book = _report(rng, folder, month, book)
    (folder / "simulated.json").write_text("{}\n")


def _grant(rng: np.random.Generator, folder: Path, month: np.datetime64, first: int, ages: np.ndarray) -> pd.DataFrame:
    n, truth = len(ages), Register()

    def pick(shares: dict[str, float]) -> pd.Categorical:
        return pd.Categorical.from_codes(rng.choice(len(shares), n, p=list(shares.values())), list(shares))

    numbers = pd.Series(np.arange(first, first + n)).astype(str).str.zfill(8)
    amount = np.round(rng.lognormal(11.6, 0.5, n), -2)
    ltv = np.where(rng.random(n) < 0.2, 1, rng.uniform(0.3, 1.25, n))
    region = pick(dict(truth.region_shares))
    loans = pd.DataFrame(
        {
            "lender_id": pick({f"B{i:02}": share for i, share in enumerate(truth.lender_shares.values())}),
            "loan_id": "L" + numbers,
            "origination_date": (month - ages).astype("datetime64[D]").astype(str),
            "original_amount": amount,
            "property_value": np.round(amount / ltv),
            "country": pd.Series(region).str[:2],
            "region": region,
            "borrower_id": "P" + numbers,
            "borrower_age": rng.integers(22, 65, n),
            "term_months": rng.choice([120, 240, 300, 360, 420], n),
            "interest_rate_pct": np.round(rng.uniform(2, 7, n), 2),
            "rate_type": pick({"fixed": 0.3, "tracker": 0.4, "variable": 0.3}),
            "buyer_type": pick({"first_time": 0.3, "buy_to_let": 0.2, "other": 0.5}),
        }
    )
    write_csv(loans, folder / "loans" / f"{month}.csv")
    balance = amount * (1 - ages / loans["term_months"])
    return loans[["lender_id", "loan_id"]].assign(balance=balance, days=0)


def _report(rng: np.random.Generator, folder: Path, month: np.datetime64, book: pd.DataFrame) -> pd.DataFrame:
    """Write one month's file, and return the loans that stay."""
    luck, days = rng.random(len(book)), book["days"].to_numpy()
    is_liquidated = (days >= 360) & (luck < MONTHLY_LIQUIDATION)
    is_repaid = (days == 0) & (luck > 1 - MONTHLY_TURNOVER)
    falls_behind = np.where(days == 0, luck < MONTHLY_MISS, (luck > MONTHLY_CURE) | (days >= 360))
    book = book.assign(days=np.where(falls_behind, days + 30, 0))
    book["balance"] *= np.where(falls_behind, 1, 0.997)
    snapshot = book[["lender_id", "loan_id"]].assign(
        month=f"{month}-01",
        balance=book["balance"].round(2),
        days_past_due=book["days"],
        exit_reason=pd.Categorical.from_codes(is_repaid + 2 * is_liquidated - 1, ["repaid", "liquidated"]),
    )
    write_csv(snapshot, folder / "snapshots" / f"{month}.csv")
    return book[~(is_repaid | is_liquidated)]


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    options = pyarrow.csv.WriteOptions(quoting_style="none", quoting_header="none")
    pyarrow.csv.write_csv(pa.Table.from_pandas(frame, preserve_index=False), path, options)
