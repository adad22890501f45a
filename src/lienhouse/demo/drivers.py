"""How each loan's score, equity and economy move its chances of falling behind and of repaying."""

import numpy as np
import pandas as pd

from lienhouse.demo.draws import N_MONTHS, first_days, linear_index
from lienhouse.demo.economy import Economy, market_rate
from lienhouse.demo.schedule import schedule
from lienhouse.demo.truth import DRIVERS

_YEAR = 12


class LoanDrivers:
    """The terms that `truth.Drivers` names, for every loan at any age."""

    def __init__(self, loans: pd.DataFrame, economy: Economy) -> None:
        self._loans = loans
        self._region, regions = pd.factorize(loans["region"])
        self._month = loans["month"].to_numpy()
        # The calendar opens a year early, for price growth.
        dates = pd.DatetimeIndex(first_days(np.arange(-_YEAR, N_MONTHS)))
        self._prices = np.array([economy["hpi_nominal", region].asof(dates) for region in regions])
        self._unemployment = np.array([economy["unemployment_pct", region].asof(dates) for region in regions])
        self._rates = np.array([market_rate(economy, region[:2]).asof(dates) for region in regions])
        self._spread = loans["interest_rate_pct"].to_numpy() - self._at(self._rates, 0)
        self._is_fixed = (loans["rate_type"] == "fixed").to_numpy()
        self._value = (loans["property_value"] * loans["original_amount"] / loans["financed"]).to_numpy()

    def terms(self, age: int) -> pd.DataFrame:
        n = len(self._loans)
        prices = self._at(self._prices, age)
        _, balance = schedule(self._loans, np.arange(n), np.full(n, age))
        ltv = balance / (self._value * prices / self._at(self._prices, 0))
        rate_change = self._at(self._rates, age) - self._at(self._rates, 0)
        return pd.DataFrame(
            {
                "credit_score": self._loans["credit_score"].to_numpy(),
                "current_ltv_pct": np.minimum(100 * ltv, DRIVERS.ltv_cap_pct),
                "unemployment_pct": self._at(self._unemployment, age),
                "price_growth_pct": 100 * (prices / self._at(self._prices, age, years_before=1) - 1),
                "spread_pct": self._spread,
                "rate_incentive_pct": self._spread - self._is_fixed * rate_change,
            }
        )

    def risks(self, age: int) -> tuple[np.ndarray, np.ndarray]:
        """Each loan's relative chance of arrears and of repayment, before either is scaled to the book's mean."""
        terms = self.terms(age)
        return np.exp(linear_index(DRIVERS.arrears, terms)), np.exp(linear_index(DRIVERS.repayment, terms))

    def _at(self, series: np.ndarray, age: int, years_before: int = 0) -> np.ndarray:
        return series[self._region, np.minimum(self._month + age, N_MONTHS - 1) + _YEAR * (1 - years_before)]


def with_mean_one(risk: np.ndarray, weight: np.ndarray, group: np.ndarray) -> np.ndarray:
    """The risks, scaled to a weighted mean of one in each group."""
    total, weighted = np.bincount(group, weight)[group], np.bincount(group, weight * risk)[group]
    return np.divide(risk * total, weighted, out=np.ones(len(risk)), where=weighted > 0)
