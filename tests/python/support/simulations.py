"""Simulations behind the coverage figures of the method pages. benchmarks/intervals.py runs them at full size."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.studies.lgd.price_terms import price_term_errors
from lienhouse.studies.valuation.long_run import EXPECTED_SIGNS, gap_intervals, summarise, value_place

VALUATION_SETTINGS = {
    "valuation_fundamentals": list(EXPECTED_SIGNS),
    "valuation_min_quarters": 40,
    "valuation_max_lags": 4,
    "valuation_lag_criterion": "bic",
    "valuation_test_level": 0.05,
}
SLOPES = {"log_income": 1.5, "log_housing_stock": -1.0, "real_rate_pct": -0.03}
MOMENTUM = 0.6
_BURN_IN = 40


def housing_market(rng, n_quarters, adjustment, n_fundamentals):
    """A place's series and its true log gap. With an adjustment of zero, prices are unrelated to the fundamentals."""
    n = n_quarters + _BURN_IN
    fundamentals = rng.normal([0.004, 0.003, 0], [0.01, 0.003, 0.3], (n, 3)).cumsum(axis=0)[:, :n_fundamentals]
    value = fundamentals @ np.array(list(SLOPES.values()))[:n_fundamentals]
    price, change = np.zeros(n), 0.0
    for t, shock in enumerate(rng.normal(0.001, 0.01, n - 1), start=1):
        change = adjustment * (price[t - 1] - value[t - 1]) + MOMENTUM * change + shock
        price[t] = price[t - 1] + change
    quarters = pd.date_range(end="2019-10", periods=n, freq="QS", name="quarter", unit="s")
    series = pd.DataFrame(fundamentals, quarters, list(SLOPES)[:n_fundamentals]).reindex(columns=list(EXPECTED_SIGNS))
    gap = (price - value)[_BURN_IN:]
    return series.assign(log_price=price)[_BURN_IN:], gap - gap.mean()


def closed_in_a_year(adjustment, momentum):
    gap, change = 1.0, 0.0
    for _ in range(4):
        change = adjustment * gap + momentum * change
        gap += change
    return 1 - gap


def valuation_trials(n_trials, n_quarters, adjustment, n_fundamentals, seed=1):
    """One row per place: whether it got a figure, and if so whether each interval held the truth."""
    rng, rows = np.random.default_rng(seed), []
    for _ in range(n_trials):
        series, gap = housing_market(rng, n_quarters, adjustment, n_fundamentals)
        valued = value_place(series, VALUATION_SETTINGS)
        model = summarise(valued)
        row = {"published": model["is_equilibrium"], "sound": model["is_sound"]}
        if model["is_equilibrium"] and adjustment:
            slopes = valued.fit.coefficients.set_index("term").join(pd.Series(SLOPES, name="true"), how="inner")
            last = gap_intervals(valued, series).iloc[-1]
            speed = closed_in_a_year(adjustment, MOMENTUM)
            row |= {
                "slopes": slopes["true"].between(slopes["conf_low"], slopes["conf_high"]).mean(),
                "gap": last["conf_low"] <= np.expm1(gap[-1]) <= last["conf_high"],
                "speed": model["yearly_adjustment_low"] <= speed <= model["yearly_adjustment_high"],
            }
        rows.append(row)
    return pd.DataFrame(rows, dtype=float)


LAGS = (1, 4, 8, 12, 16, 20, 24)


def placebo_trials(n_trials, outcome, quarters, places, lenders, momentum, seed=1):
    """Regress losses on the lagged growth of made-up prices, which explain nothing.

    Gives the share of 95% intervals that hold zero, under the paper's errors and under ours. Each place's prices
    follow a national path and a smaller one of its own.
    """
    rng, covered = np.random.default_rng(seed), []
    number = quarters.to_numpy(dtype="datetime64[M]").astype(int) // 3
    at, place = number - number.min() + max(LAGS) + _BURN_IN, pd.factorize(places, use_na_sentinel=False)[0]
    terms = [f"hpa_q{lag}" for lag in LAGS]
    for _ in range(n_trials):
        shocks = rng.normal(0, 0.02, (at.max(), 1)) + rng.normal(0, 0.005, (at.max(), place.max() + 1))
        growth = lfilter([1], [1, -momentum], shocks, axis=0)
        design = pd.DataFrame({f"hpa_q{lag}": np.expm1(4 * growth[at - lag, place]) for lag in LAGS}, outcome.index)
        fit = fit_least_squares(outcome, design, errors="clustered", clusters=lenders, dates=quarters)
        tables = {"paper": fit.coefficients[1:], "ours": price_term_errors(fit, terms)}
        covered.append({name: (rows["p_value"] > 0.05).mean() for name, rows in tables.items()})
    return pd.DataFrame(covered).mean()


def book_of_losses(n_loans, n_years, seed=1):
    """Arguments for placebo_trials. Losses follow a slow cycle in the quarter of origination, and defaults crowd
    into the early years."""
    rng = np.random.default_rng(seed)
    at = (4 * n_years * rng.beta(1.2, 2.5, n_loans)).astype(int)
    cycle = lfilter([1], [1, -0.9], rng.normal(0, 0.02, 4 * n_years))
    lenders = rng.integers(12, size=n_loans)
    losses = 0.1 + cycle[at] + rng.normal(0, 0.02, 12)[lenders] + rng.normal(0, 0.12, n_loans)
    quarters = pd.date_range("2006-01", periods=4 * n_years, freq="QS")[at]
    return pd.Series(losses, name="lgd"), pd.Series(quarters), pd.Series(np.zeros(n_loans)), pd.Series(lenders)
