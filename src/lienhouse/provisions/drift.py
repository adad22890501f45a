"""How a book is spread over its drivers, and how far it has moved since a model was frozen."""

import math
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

#: Each variable, with the edges of its bands. They are fixed, so a frozen model reveals no loan's values.
BANDS = {
    "default_probability_12m": [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25],
    "current_ltv_pct": [20, 40, 50, 60, 70, 80, 90, 100, 120],
    "credit_score": [500, 580, 620, 660, 700, 740, 780, 820],
    "loan_age_months": [12, 24, 36, 60, 84, 120, 180, 240],
    "current_debt_service_pct": [10, 20, 25, 30, 35, 40, 50, 60],
    "rate_incentive_pct": [-2, -1, -0.5, 0, 0.5, 1, 2],
}
#: The usual rule of thumb for the population stability index.
SHIFTED, FAR = 0.1, 0.25

Profile = dict[str, dict[str, Any]]


def describe_book(
    con: DuckDBPyConnection,
    drivers: DuckDBPyRelation,
    loans: DuckDBPyRelation,
    staging: DuckDBPyRelation,
    frozen: Profile | None = None,
) -> Profile:
    """Counts of the loans that are not in default, by band and then with no value. A frozen book gives the bands."""
    bands: dict[str, Any] = {
        name: frozen[name]["edges"] if frozen else edges for name, edges in BANDS.items() if name in (frozen or BANDS)
    }
    book = f"""({drivers.sql_query()})
        join (select lender_id, loan_id, credit_score from ({loans.sql_query()})) using (lender_id, loan_id)
        join (select lender_id, loan_id, default_probability_12m from ({staging.sql_query()}) where stage < 3)
            using (lender_id, loan_id)"""
    profile = {}
    for name, edges in bands.items():
        band = " + ".join(f"({name} >= {float(edge)})::integer" for edge in edges)
        found = con.sql(f"select {band}, count(*), sum({name}) from {book} group by 1 order by 1").fetchall()
        counts = {position: count for position, count, _ in found}
        n_known = sum(count for position, count in counts.items() if position is not None)
        mean = sum(total for _, _, total in found if total is not None) / n_known if n_known else None
        profile[name] = {
            "edges": edges,
            "n_loans": [counts.get(position, 0) for position in [*range(len(edges) + 1), None]],
            "mean": None if mean is None else float(f"{mean:.6g}"),
        }
    return profile


def compare_books(frozen: Profile, now: Profile) -> list[dict[str, Any]]:
    rows = []
    for name in now:
        then, counts = frozen[name]["n_loans"], now[name]["n_loans"]
        index, noise = stability_index(then, counts)
        excess = None if index is None else index - noise
        rows.append(
            {
                "variable": name,
                "frozen_mean": frozen[name]["mean"],
                "mean": now[name]["mean"],
                "frozen_missing_share": then[-1] / sum(then) if sum(then) else None,
                "missing_share": counts[-1] / sum(counts) if sum(counts) else None,
                "stability_index": index,
                "status": "unknown"
                if excess is None
                else ("stable", "shifted", "far")[(excess > SHIFTED) + (excess > FAR)],
            }
        )
    return rows


def stability_index(then: list[int], now: list[int]) -> tuple[float | None, float]:
    """The population stability index, and the value that two samples of one population give on average.

    A band that only one book fills counts half a loan in the other.
    """
    if not sum(then) or not sum(now):
        return None, 0.0
    shares = [(max(a, 0.5) / sum(then), max(b, 0.5) / sum(now)) for a, b in zip(then, now, strict=True) if a or b]
    return sum((b - a) * math.log(b / a) for a, b in shares), (len(shares) - 1) * (1 / sum(then) + 1 / sum(now))
