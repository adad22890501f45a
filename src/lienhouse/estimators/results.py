"""The tidy result that every regression returns."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, get_args

import numpy as np
import pandas as pd
from scipy import special

Status = Literal["ok", "warning", "fell_back", "not_converged", "not_estimable"]
STATUSES_BY_SEVERITY: tuple[Status, ...] = get_args(Status)
INTERCEPT = "intercept"
CONFIDENCE = 0.95


def tidy(terms: Sequence[str], estimates: np.ndarray, std_errors: np.ndarray, df: float | None = None) -> pd.DataFrame:
    """Coefficients with two-sided p-values and 95% intervals: Student's t given `df`, else normal."""
    with np.errstate(divide="ignore", invalid="ignore"):
        statistic = np.abs(estimates / std_errors)
    upper = (1 + CONFIDENCE) / 2
    if df is None:
        tail, quantile = special.ndtr(-statistic), special.ndtri(upper)
    else:
        tail, quantile = special.stdtr(df, -statistic), special.stdtrit(df, upper)
    return pd.DataFrame(
        {
            "term": pd.Series(list(terms), dtype="str"),
            "estimate": estimates,
            "std_error": std_errors,
            "p_value": 2 * tail,
            "conf_low": estimates - quantile * std_errors,
            "conf_high": estimates + quantile * std_errors,
        }
    )


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """How far a result can be trusted. `reason` is set unless the status is ok."""

    status: Status = "ok"
    reason: str | None = None

    @property
    def is_usable(self) -> bool:
        return self.status in ("ok", "warning", "fell_back")

    def flagged(self, status: Status, reason: str) -> Self:
        """A copy with one more caveat: reasons add up, and the worse status stands."""
        return replace(
            self,
            status=max(self.status, status, key=STATUSES_BY_SEVERITY.index),
            reason=f"{self.reason}; {reason}" if self.reason else reason,
        )


@dataclass(frozen=True, kw_only=True)
class Fit(Outcome):
    """A fitted regression, or the reason why there is none."""

    coefficients: pd.DataFrame = field(default_factory=lambda: tidy([], np.empty(0), np.empty(0)))
    covariance: pd.DataFrame = field(default_factory=pd.DataFrame)
    n_obs: int = 0
    n_clusters: int | None = None
    r2: float | None = None
    r2_adj: float | None = None
    log_likelihood: float | None = None
    aic: float | None = None
    bic: float | None = None
    #: Term -> absent, constant or collinear.
    dropped_terms: dict[str, str] = field(default_factory=dict)
    #: Variable -> rows on which it is missing. A row can count under several variables.
    missing_rows: dict[str, int] = field(default_factory=dict)
    #: Term -> its mean over the rows fitted.
    means: dict[str, float] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    #: Term -> its jackknife error over periods, and the years that those span. Only if the fit was given dates.
    period_errors: dict[str, float] = field(default_factory=dict)
    n_years: int | None = None

    @property
    def estimates(self) -> pd.Series:
        return self.coefficients.set_index("term")["estimate"]

    @property
    def std_errors(self) -> pd.Series:
        return self.coefficients.set_index("term")["std_error"]

    def summary(self) -> dict[str, Any]:
        """The fit as one flat row."""
        return {
            "status": self.status,
            "reason": self.reason,
            "n_obs": self.n_obs,
            "n_clusters": self.n_clusters,
            "r2_adj": self.r2_adj,
            "aic": self.aic,
            "bic": self.bic,
            "dropped_terms": describe_dropped(self.dropped_terms) or None,
            "settings": json.dumps(self.settings, sort_keys=True),
        }


def describe_dropped(dropped_terms: dict[str, str]) -> str:
    return ", ".join(f"{term} ({why})" for term, why in dropped_terms.items())
