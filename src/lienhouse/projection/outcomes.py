"""What became of the loans on a past book, and the simple forecasts that the model is held against."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from lienhouse.projection.economy import month_numbers
from lienhouse.projection.layout import STATES

UNKNOWN, DEFAULT, REPAYMENT = range(3)


class Cohort(NamedTuple):
    """Loans that were not in default at a cut-off: each one's weight, how it ended, and after how many months."""

    weights: np.ndarray
    endings: np.ndarray
    months: np.ndarray

    @classmethod
    def of(cls, loans: pd.DataFrame, cut_off: int) -> "Cohort":
        names = ("default_month", "repaid_month", "followed_until")
        default, repaid, followed = (month_numbers(loans[name]) - cut_off for name in names)
        has_ended = [~np.isnan(default), ~np.isnan(repaid)]
        months = np.maximum(np.select(has_ended, [default, repaid], followed), 0).astype(np.int64)
        return cls(loans["weight"].to_numpy(float), np.select(has_ended, [DEFAULT, REPAYMENT], UNKNOWN), months)

    def only(self, rows: np.ndarray) -> "Cohort":
        return Cohort(*(values[rows] for values in self))

    def rate(self, ending: int, horizon: int) -> float:
        """The share that ended so within the horizon. A loan that was sold counts until then (Aalen and Johansen)."""
        months = np.minimum(self.months, horizon + 1)

        def by_month(rows: np.ndarray | bool) -> np.ndarray:
            return np.bincount(months, self.weights * rows, horizon + 2)

        at_risk = np.maximum(by_month(True)[::-1].cumsum()[::-1], 1e-300)
        staying = np.cumprod(1 - by_month(self.endings != UNKNOWN) / at_risk)
        by_then = (np.append(1, staying[:-1]) * by_month(self.endings == ending) / at_risk).cumsum()
        return float(by_then[horizon]) if len(months) else np.nan

    def outcomes(self, ending: int, horizon: int) -> tuple[np.ndarray, np.ndarray]:
        """The loans that are known to have ended so within the horizon, and those that are known not to have."""
        happened = (self.endings == ending) & (self.months <= horizon)
        return happened, ~happened & ((self.endings != UNKNOWN) | (self.months >= horizon))

    def auc(self, chances: np.ndarray, ending: int, horizon: int) -> float:
        """The chance that a loan that ended so was ranked above one that did not. A tie counts half."""
        ranks = np.unique(chances, return_inverse=True)[1]
        yes, no = (np.bincount(ranks, self.weights * rows) for rows in self.outcomes(ending, horizon))
        return float(yes @ (no.cumsum() - no / 2) / (yes.sum() * no.sum())) if yes.any() and no.any() else np.nan


def observed_loss(loans: pd.DataFrame, horizon: int) -> float:
    """Losses on sales within the horizon, over the opening balance. An unreported loss is taken to be like the rest."""
    amounts = loans["balance"] * loans["weight"]
    sold = month_numbers(loans["sale_month"]) - month_numbers(loans["cut_off_month"]) <= horizon
    known = sold & loans["loss"].notna().to_numpy()
    if not known.any():
        return np.nan if sold.any() else 0.0
    severity = (loans["loss"] * loans["weight"])[known].sum() / amounts[known].sum()
    return float(severity * amounts[sold].sum() / amounts.sum())


def roll_rates(steps: pd.DataFrame, cut_off: pd.Timestamp, horizon: int) -> pd.DataFrame:
    """Where loans in each arrears state end up, if the moves of the last twelve months go on."""
    is_recent = steps["from_state"].isin(STATES[:3]) & (steps["end_month"] > cut_off - pd.DateOffset(years=1))
    recent = steps.loc[is_recent, ["from_state", "to_state", "n_months", "weight"]]
    if recent.empty:
        return pd.DataFrame(np.nan, STATES, STATES)
    gaps = recent["n_months"].to_numpy()
    gap = np.bincount(gaps, recent["weight"]).argmax()
    counts = recent[gaps == gap].groupby(["from_state", "to_state"])["weight"].sum().unstack()
    counts = counts.reindex(index=STATES, columns=STATES).fillna(0).to_numpy()
    counts = counts + np.diag(counts.sum(axis=1) == 0)
    matrix = np.linalg.matrix_power(counts / counts.sum(axis=1, keepdims=True), round(horizon / gap))
    return pd.DataFrame(matrix, STATES, STATES)
