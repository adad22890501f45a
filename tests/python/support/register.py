"""A small random register with the awkward parts: gaps, unknown statuses, zeroed balances and exits."""

import numpy as np
import pandas as pd

FIRST_MONTH = pd.Timestamp("2015-01-01")
LENDERS = ["North", "Caixa d'Água <b>{{ 1 }}</b>", "=South"]


def month(number):
    return FIRST_MONTH + pd.DateOffset(months=int(number))


def make_register(seed, n_loans=240, n_months=24):
    """Frames of loans, snapshots and macro series in the input layout."""
    rng = np.random.default_rng(seed)
    starts = rng.integers(-40, n_months - 1, n_loans)
    loans = pd.DataFrame(
        {
            "lender_id": rng.choice(LENDERS, n_loans),
            "loan_id": [f"{number:04}" for number in range(n_loans)],
            "origination_date": [month(start) for start in starts],
            "original_amount": rng.integers(50, 300, n_loans) * 1000.0,
            "original_ltv_pct": rng.choice([45.0, 65, 80, 95, 100, 115], n_loans),
            "country": "PT",
            "region": rng.choice(["PT170", "PT111"], n_loans),
            "borrower_id": [f"b{number}" for number in rng.integers(0, n_loans, n_loans)],
            "term_months": 300,
            "interest_rate_pct": rng.choice([3.0, 4.5], n_loans),
            "buyer_type": rng.choice(["first_time", "buy_to_let", "other"], n_loans),
            "purpose": rng.choice(["purchase", "construction"], n_loans, p=[0.9, 0.1]),
            "product": rng.choice(["mortgage", "card"], n_loans, p=[0.92, 0.08]),
        }
    )
    rows = [
        row
        for loan, start in zip(loans.itertuples(), starts, strict=True)
        for row in _history(rng, loan, range(max(start, 0), n_months))
    ]
    columns = ["lender_id", "loan_id", "month", "balance", "days_past_due", "overdue_amount", "exit_reason"]
    snapshots = pd.DataFrame(rows, columns=columns).astype({"days_past_due": "Int64", "exit_reason": "str"})
    return {"loans": loans, "snapshots": snapshots, "macro": _macro(rng)}


def _history(rng, loan, numbers):
    days = 0
    for age, number in enumerate(numbers):
        if days:
            days = 0 if rng.random() < 0.15 else days + int(rng.choice([30, 30, 120]))
        elif rng.random() < 0.05:
            days = 30
        drawn = min(1, (age + 1) / 4) if loan.purpose == "construction" else 1
        balance = rng.choice([round(loan.original_amount * drawn * 0.997**age, 2), 0, np.nan], p=[0.96, 0.02, 0.02])
        leaves = rng.random() < (0.2 if days >= 360 else 0.01)
        reason = ("liquidated" if days else str(rng.choice(["repaid", "sold"]))) if leaves else None
        status = None if rng.random() < 0.02 else days
        overdue = days * 40.0 if loan.lender_id == LENDERS[0] else np.nan
        if leaves or rng.random() > 0.04:
            yield loan.lender_id, loan.loan_id, month(number), balance, status, overdue, reason
        if leaves:
            return


def _macro(rng):
    quarters = pd.date_range("2000-01-01", "2020-10-01", freq="QS")
    series = {
        "hpi_nominal": 100 * np.exp(rng.normal(0, 0.02, len(quarters)).cumsum()),
        "cpi": 100 * 1.004 ** np.arange(len(quarters)),
        "yield_10y_pct": rng.uniform(1, 5, len(quarters)),
    }
    return pd.concat(
        pd.DataFrame({"series": name, "geo": "PT", "period": quarters, "value": values.round(3)})
        for name, values in series.items()
    ).reset_index(drop=True)


def rows_of(register, number):
    """The snapshots of one month."""
    return register["snapshots"][register["snapshots"]["month"] == month(number)]


def write_csv(frame, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    frame.to_csv(path, index=False)


def write_register(folder, register):
    """One snapshot file a month."""
    write_csv(register["loans"], folder / "loans" / "loans.csv")
    write_csv(register["macro"], folder / "macro" / "series.csv")
    for day, rows in register["snapshots"].groupby("month"):
        write_csv(rows, folder / "snapshots" / f"{day:%Y-%m}.csv")
    return folder


def write_small(folder):
    """The register behind the `small` build. Part of one month is restated, and one seed replaced."""
    register = make_register(seed=1)
    restated = rows_of(register, 8).head(20).assign(days_past_due=120)
    write_csv(restated, folder / "snapshots" / "2015-09_restated.csv")
    definitions = pd.DataFrame({"definition": ["dpd_90", "dpd_180", "dpd_360"], "days_past_due": [90, 180, 360]})
    write_csv(definitions, folder / "assumptions" / "arrears_definitions.csv")
    return write_register(folder, register)
