"""What became of the loans on a past book, and the simple forecasts that the model is held against."""

import numpy as np
import pandas as pd

from lienhouse.projection.counts import step_months
from lienhouse.projection.economy import month_numbers
from lienhouse.projection.layout import STATES


def with_outcomes(books: pd.DataFrame) -> pd.DataFrame:
    """Adds `ending` (default, repayment or unknown), and the months from the cut-off to it and to any sale."""
    cut_off = month_numbers(books["cut_off_month"])
    default, repaid, followed, sale = (
        month_numbers(books[name]) - cut_off
        for name in ("default_month", "repaid_month", "followed_until", "sale_month")
    )
    endings = [~np.isnan(default), ~np.isnan(repaid)]
    return books.assign(
        ending=np.select(endings, ["default", "repayment"], "unknown"),
        months_to_end=np.maximum(np.select(endings, [default, repaid], followed), 0).astype(np.int64),
        months_to_sale=sale,
    )


def observed_rate(loans: pd.DataFrame, outcome: str, horizon: int) -> float:
    """The share that ended so within the horizon. A loan that was sold counts until then (Aalen and Johansen)."""
    months, weights = np.minimum(loans["months_to_end"].to_numpy(), horizon + 1), loans["weight"].to_numpy()

    def by_month(rows: pd.Series | bool) -> np.ndarray:
        return np.bincount(months, weights * rows, horizon + 2)

    at_risk = np.maximum(by_month(True)[::-1].cumsum()[::-1], 1e-300)
    staying = np.cumprod(1 - by_month(loans["ending"] != "unknown") / at_risk)
    return float((np.append(1, staying[:-1]) * by_month(loans["ending"] == outcome) / at_risk)[: horizon + 1].sum())


def known_outcomes(loans: pd.DataFrame, outcome: str, horizon: int) -> pd.Series:
    """Whether each loan ended so within the horizon, for those of which that is known."""
    known = loans[(loans["ending"] != "unknown") | (loans["months_to_end"] >= horizon)]
    return (known["ending"] == outcome) & (known["months_to_end"] <= horizon)


def observed_loss(loans: pd.DataFrame, horizon: int) -> float:
    """Losses on sales within the horizon, over the opening balance. An unreported loss is taken to be like the rest."""
    amounts = loans["balance"] * loans["weight"]
    sold = loans["months_to_sale"] <= horizon
    known = sold & loans["loss"].notna()
    if not known.any():
        return np.nan if sold.any() else 0.0
    severity = (loans["loss"] * loans["weight"])[known].sum() / amounts[known].sum()
    return float(severity * amounts[sold].sum() / amounts.sum())


def roll_rates(steps: pd.DataFrame, cut_off: pd.Timestamp, horizon: int) -> pd.DataFrame:
    """Where loans in each arrears state end up, if the moves of the last twelve months go on."""
    recent = steps[steps["from_state"].isin(STATES[:3]) & (steps["end_month"] > cut_off - pd.DateOffset(years=1))]
    if recent.empty:
        return pd.DataFrame(np.nan, STATES, STATES)
    gaps = step_months(recent)
    gap = np.bincount(gaps, recent["weight"]).argmax()
    counts = recent[gaps == gap].groupby(["from_state", "to_state"])["weight"].sum().unstack()
    counts = counts.reindex(index=STATES, columns=STATES).fillna(0).to_numpy()
    counts = counts + np.diag(counts.sum(axis=1) == 0)
    matrix = np.linalg.matrix_power(counts / counts.sum(axis=1, keepdims=True), round(horizon / gap))
    return pd.DataFrame(matrix, STATES, STATES)
