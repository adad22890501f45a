"""What the back-tests share: a model's predictions, and a row of validation.backtests."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.results import Fit
from lienhouse.studies.migration.specifications import POOLED

Row = dict[str, Any]
#: Rows as arrays by name, since frames are slow to cut up this often.
Columns = dict[str, np.ndarray]


@dataclass(frozen=True)
class Predictions:
    """`rows` have segment, period (development or test) and `predicted`, which is null where there is no score."""

    model: str
    outcome: str
    rows: pd.DataFrame
    #: What is wrong with the fit, if anything.
    caveat: str | None = None
    #: Tidy coefficients, with the segment that each was fitted on.
    coefficients: pd.DataFrame = field(default_factory=pd.DataFrame)

    def segments(self) -> Iterator[tuple[str, Columns, Columns]]:
        """The development and test rows of the whole book, and of each lender if there are several."""
        columns = {str(name): values.to_numpy() for name, values in self.rows.items()}
        periods = [(self.rows["period"] == period).to_numpy() for period in ("development", "test")]
        lenders = self.rows.groupby("segment").indices
        for name, rows in ({POOLED: np.arange(len(self.rows))} | (lenders if len(lenders) > 1 else {})).items():
            before, after = (take(columns, rows[is_within[rows]]) for is_within in periods)
            yield name, before, after


def take(columns: Columns, rows: np.ndarray) -> Columns:
    return {name: values[rows] for name, values in columns.items()}


def verdict(statistic: str, reason: str | None = None, **values: Any) -> Row:
    """A statistic's row. With no value it is not estimable, and `reason` says why."""
    row: Row = dict.fromkeys(("value", "benchmark_value", "observed_value", "development_value"), np.nan)
    row |= dict.fromkeys(("p_value", "benchmark_p_value", "beats_benchmark", "n_obs", "n_unscored")) | values
    status = "not_estimable" if np.isnan(row["value"]) else "warning" if reason else "ok"
    return row | {"statistic": statistic, "status": status, "reason": reason}


def is_lower(value: float, benchmark: float) -> bool | None:
    return None if np.isnan(value) or np.isnan(benchmark) else bool(value < benchmark)


def sentences(*reasons: str | None) -> str | None:
    return " ".join(f"{reason[0].upper()}{reason[1:].rstrip('.')}." for reason in reasons if reason) or None


def linear_index(fit: Fit, matrix: pd.DataFrame) -> pd.Series:
    """The intercept, and each of the matrix's terms that was estimated."""
    slopes = fit.estimates[fit.estimates.index.isin(matrix.columns)]
    return fit.estimates["intercept"] + matrix[slopes.index] @ slopes
