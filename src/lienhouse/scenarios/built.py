"""The scenarios that every build has, drawn from a country's own history.

A history is one value a month, oldest first, ending at the starting point. A path is a change from that point
(see `series.to_scale`) for months 0, 1, 2 and so on.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from lienhouse.scenarios.series import INDICES, INTEREST_RATES, N_MONTHS, from_start, to_scale

LONG_RUN_MONTHS = 240
SHORTEST_HISTORY_MONTHS = 120
# An index's long-run yearly growth: assumed where its history is short, and its bounds otherwise.
ASSUMED_GROWTH, GROWTH_BOUNDS = 0.02, (0.0, 0.04)
LARGEST_MOMENTUM = 0.10
MOMENTUM_HALF_LIFE, REVERSION_HALF_LIFE = 12, 36


@dataclass(frozen=True)
class Severity:
    """A row of the seed scenario_severities. A negative share makes a scenario better than the baseline."""

    scenario: str
    months: int
    share_of_worst: float
    least_price_move_pct: float
    least_unemployment_move_pct: float
    rate_rise_pct: float


def baseline_path(series: str, history: pd.Series | np.ndarray, n_months: int = N_MONTHS) -> np.ndarray:
    """The baseline's values for months 0 to `n_months`, as drawn at the end of this monthly history."""
    values = np.asarray(history, dtype=float)
    return from_start(series, values[-1], baseline_changes(series, to_scale(series, values), n_months))


def baseline_changes(series: str, history: np.ndarray, n_months: int = N_MONTHS) -> np.ndarray:
    """An index's growth fades to its long-run rate, unemployment returns to its median, and anything else holds."""
    months = np.arange(n_months + 1)
    recent = history[-LONG_RUN_MONTHS - 1 :]
    if series in INDICES:
        trend = _long_run_growth(recent)
        last_year = (
            np.clip(recent[-1] - recent[-13], -LARGEST_MOMENTUM, LARGEST_MOMENTUM) if len(recent) > 12 else trend
        )
        growth = trend + (last_year - trend) * 0.5 ** (months / MOMENTUM_HALF_LIFE)
        return np.cumsum(growth * (months > 0)) / 12
    if series == "unemployment_pct" and len(recent) > SHORTEST_HISTORY_MONTHS:
        return (np.median(recent) - recent[-1]) * (1 - 0.5 ** (months / REVERSION_HALF_LIFE))
    return np.zeros(n_months + 1)


def shocked_changes(series: str, history: np.ndarray, baseline: np.ndarray, severity: Severity) -> np.ndarray:
    """The shock builds up evenly over the severity's months, and the path then reverts to the long run."""
    n, share = severity.months, severity.share_of_worst
    ramp, before = np.linspace(0, 1, n + 1), baseline[: n + 1]
    if series in INTEREST_RATES:
        return reverting(series, before + severity.rate_rise_pct * ramp, baseline)
    if series not in ("hpi_nominal", "unemployment_pct"):
        return baseline
    worse = -1 if series == "hpi_nominal" else 1
    least = _least_move(series, severity)
    if share < 0:
        trend = _long_run_growth(history[-LONG_RUN_MONTHS - 1 :]) * n / 12 if series in INDICES else 0
        best = largest_move(-worse * history[-LONG_RUN_MONTHS - 1 :], n) - trend
        return reverting(series, before - worse * max(-share * best, least) * ramp, baseline)
    size = max(share * largest_move(worse * history, n), least)
    # Where the baseline is itself a downturn, the shock comes on top of it.
    return reverting(series, worse * (size * ramp + np.maximum(worse * before, 0)), baseline)


def correction_changes(baseline: np.ndarray, overvaluation: float, months: int) -> np.ndarray:
    """House prices lose their overvaluation against the baseline, evenly over these months."""
    gap = np.log1p(overvaluation) * np.linspace(0, 1, months + 1)
    return reverting("hpi_nominal", baseline[: months + 1] - gap, baseline)


def reverting(series: str, changes: np.ndarray, baseline: np.ndarray) -> np.ndarray:
    """A path continued past its end: an index grows as the baseline does, and a rate closes its gap to it."""
    changes = changes[: len(baseline)]
    end = len(changes) - 1
    fade = 1 if series in INDICES else 0.5 ** (np.arange(1, len(baseline) - end) / REVERSION_HALF_LIFE)
    return np.concatenate([changes, baseline[end + 1 :] + (changes[-1] - baseline[end]) * fade])


def largest_move(history: np.ndarray, months: int) -> float:
    """The largest rise from any month to one at most this much later."""
    moves = (np.max(history[lag:] - history[:-lag]) for lag in range(1, min(months, len(history) - 1) + 1))
    return max(0.0, float(max(moves, default=0.0)))


def _least_move(series: str, severity: Severity) -> float:
    if series == "unemployment_pct":
        return severity.least_unemployment_move_pct
    sign = 1 if severity.share_of_worst < 0 else -1
    return abs(float(np.log1p(sign * severity.least_price_move_pct / 100)))


def _long_run_growth(recent: np.ndarray) -> float:
    if len(recent) <= SHORTEST_HISTORY_MONTHS:
        return float(np.log1p(ASSUMED_GROWTH))
    return float(np.clip(12 * (recent[-1] - recent[0]) / (len(recent) - 1), *np.log1p(GROWTH_BOUNDS)))
