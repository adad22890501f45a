"""Macro series: a bust then a boom in XA, a bubble in XB, and a safe yield in XC."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from lienhouse.demo.truth import REGISTER, SLUMP, VALUATION

MONTHS = pd.date_range("1980-01", REGISTER.last_month, freq="MS")
QUARTERS = MONTHS[::3]
YEARS = MONTHS[::12]

Economy = dict[tuple[str, str], pd.Series]
"""Series by name and geography."""

_YIELDS = {
    "XA": {1980: 9, 1998: 4.8, 2006: 3.9, 2010: 4.5, 2012: 11, 2015: 2.6, 2020: 3.0},
    "XB": {1980: 9, 1998: 4.6, 2006: 3.8, 2010: 4.2, 2012: 6.3, 2015: 1.8, 2020: 1.2},
    "XC": {1980: 7, 1998: 4.4, 2006: 3.7, 2010: 2.9, 2012: 1.6, 2015: 0.5, 2020: -0.3},
}
_SWAP = {1980: 8, 1998: 4, 2005: 2.6, 2008: 4.5, 2010: 1.5, 2016: -0.1, 2018: 0, 2020: 2.5}
_UNEMPLOYMENT = {1980: 7, 2000: 5.5, 2008: 8, 2013: 16, 2020: 7}
_REAL_INCOME = {1980: 0, 2007: 0.58, 2012: 0.45, 2017: 0.78, 2020: 0.81}
_REAL_RATE = {1980: 4, 2005: 2, 2011: 4, 2017.5: 0.5, 2020: 5}
_BUBBLE = {1980: 0, 1997: 0.1, 2002: 0.45, 2007.5: 1.0, 2013.5: 0.42, 2020: 0.62}
_MACROPRUDENTIAL_ACTIONS = {"1999-01": 1, "2003-07": -1, "2009-01": 1, "2014-04": -1, "2018-07": 1}
_GDP_PER_CAPITA_IN_1980 = 3_000
_POPULATION = 10_000_000


def simulate_economy(rng: np.random.Generator) -> Economy:
    economy: Economy = {}
    for country, points in _YIELDS.items():
        economy["yield_10y_pct", country] = _wander(rng, MONTHS, points, 0.08)
    for country in ("XA", "XB"):
        economy["swap_2y_pct", country] = _wander(rng, MONTHS, _SWAP, 0.05)
        economy["cpi", country] = 100 * np.exp(_wander(rng, QUARTERS, {1980: -0.8, 2020: 0.1}, 0.002))
        economy["unemployment_pct", country] = _wander(rng, QUARTERS, _UNEMPLOYMENT, 0.15)
    economy |= _fundamentals(rng, economy["cpi", "XA"])
    economy["hpi_real", "XB"] = 50 * np.exp(_wander(rng, QUARTERS, _BUBBLE, 0.007))
    for country in ("XA", "XB"):
        economy |= _national_series(rng, economy, country)
    for region in REGISTER.region_shares:
        economy |= _regional_series(rng, economy, region)
    return {key: values.round(4) for key, values in economy.items()}


def macro_table(economy: Economy) -> pd.DataFrame:
    stacked = pd.concat(dict(sorted(economy.items())), names=["series", "geo", "period"])
    return stacked.rename("value").reset_index()


def look_up(economy: Economy, series: str, geos: pd.Series, dates: np.ndarray) -> np.ndarray:
    """Each place's value in the period that holds its date."""
    found = np.empty(len(geos))
    for geo, rows in geos.groupby(geos).indices.items():
        found[rows] = economy[series, str(geo)].asof(pd.DatetimeIndex(dates[rows]))
    return found


def market_rate(economy: Economy, country: str) -> pd.Series:
    """The rate against which a loan's own is judged."""
    return economy.get(("mortgage_rate_pct", country), economy["yield_10y_pct", country])


def _wander(rng: np.random.Generator, periods: pd.DatetimeIndex, points: Mapping, step: float) -> pd.Series:
    """A random walk tied to the given values at the given years."""
    time = (periods.year + (periods.month - 1) / 12).to_numpy()
    walk = rng.normal(0, step, len(time)).cumsum()
    years = list(points)
    corrections = np.array(list(points.values())) - np.interp(years, time, walk)
    return pd.Series(walk + np.interp(time, years, corrections), periods)


def _fundamentals(rng: np.random.Generator, cpi: pd.Series) -> Economy:
    income = _wander(rng, QUARTERS, _REAL_INCOME, 0.012)
    stock = _wander(rng, QUARTERS, {1980: 0, 2020: 0.46}, 0.008)
    real_rate = _wander(rng, QUARTERS, _REAL_RATE, 0.3)
    actions = pd.Series(0.0, QUARTERS)
    actions[pd.to_datetime(list(_MACROPRUDENTIAL_ACTIONS))] = list(_MACROPRUDENTIAL_ACTIONS.values())
    fundamental = (
        VALUATION.income * income
        + VALUATION.housing_stock * stock
        + VALUATION.real_rate_pct * real_rate
        + VALUATION.macroprudential * actions.cumsum()
    )
    inflation_pct = 100 * (cpi / cpi.shift(4) - 1)
    return {
        ("hpi_real", "XA"): 70 * np.exp(_correct_towards(rng, fundamental)),
        ("disposable_income_real", "XA"): 55 * np.exp(income),
        ("housing_stock", "XA"): 3_500 * np.exp(stock),
        ("mortgage_rate_pct", "XA"): (real_rate + inflation_pct).dropna(),
        ("macroprudential_action", "XA"): actions,
    }


def _correct_towards(rng: np.random.Generator, fundamental: pd.Series) -> pd.Series:
    target = fundamental.to_numpy()
    price = np.full(len(target), target[0])
    shocks = rng.normal(0, VALUATION.noise, len(target))
    change = 0.0
    for t in range(1, len(target)):
        change = VALUATION.adjustment * (price[t - 1] - target[t - 1]) + VALUATION.momentum * change + shocks[t]
        price[t] = price[t - 1] + change
    return pd.Series(price, fundamental.index)


def _national_series(rng: np.random.Generator, economy: Economy, country: str) -> Economy:
    real_prices, cpi = economy["hpi_real", country], economy["cpi", country]
    income = np.exp(_wander(rng, QUARTERS, _REAL_INCOME, 0.004))
    real_rents = np.exp(_wander(rng, QUARTERS, {1980: 0, 2020: 0.3}, 0.003))
    per_capita = (_GDP_PER_CAPITA_IN_1980 * income * cpi / cpi.iloc[0]).resample("YS").mean()
    return {
        ("hpi_nominal", country): real_prices * cpi / 100,
        ("price_to_income", country): 1.8 * real_prices / income,
        ("price_to_rent", country): 1.3 * real_prices / real_rents,
        ("gdp_per_capita", country): per_capita,
        ("gdp", country): (per_capita * _POPULATION).round(-6),
    }


def _regional_series(rng: np.random.Generator, economy: Economy, region: str) -> Economy:
    country = region[:2]
    tied = dict.fromkeys(range(1980, 2021, 8), 0)
    swing = rng.uniform(0.8, 1.3)
    real_prices = 100 * (economy["hpi_real", country] / 100) ** swing * np.exp(_wander(rng, QUARTERS, tied, 0.012))
    wealth = rng.uniform(0.75, 1.3) * np.exp(_wander(rng, YEARS, tied, 0.012))
    slack = rng.uniform(0.7, 1.3) * np.exp(_wander(rng, QUARTERS, tied, 0.025))
    slump = (region == SLUMP.region) * np.interp(QUARTERS.year + (QUARTERS.month - 1) / 12, SLUMP.years, (0, 1))
    real_prices *= (1 + SLUMP.price_change) ** slump
    return {
        ("hpi_real", region): real_prices,
        ("hpi_nominal", region): real_prices * economy["cpi", country] / 100,
        ("gdp_per_capita", region): economy["gdp_per_capita", country] * wealth,
        ("unemployment_pct", region): economy["unemployment_pct", country] * slack
        + SLUMP.unemployment_rise_pct * slump,
        ("foreclosure_months", region): pd.Series(float(rng.integers(9, 25)), YEARS),
    }
