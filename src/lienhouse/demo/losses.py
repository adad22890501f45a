"""Each mortgage's outcome as the lender reports it: default, resolution and realised loss."""

import numpy as np
import pandas as pd

from lienhouse.demo.chain import DEFAULT, IMPAIRED
from lienhouse.demo.draws import first_days, linear_index
from lienhouse.demo.economy import Economy, look_up
from lienhouse.demo.histories import LIQUIDATED, Histories
from lienhouse.demo.truth import REALISED_LOSS


def with_outcomes(
    rng: np.random.Generator, loans: pd.DataFrame, histories: Histories, economy: Economy
) -> pd.DataFrame:
    default_age = histories.first_age_in(DEFAULT)
    is_resolved = histories.exit_code == LIQUIDATED
    loss_rate = _expected_loss_rate(loans, economy) + rng.normal(0, REALISED_LOSS.noise, len(loans))
    month = loans["month"].to_numpy()
    return loans.assign(
        is_defaulted=~np.isnan(histories.first_age_in(IMPAIRED)),
        default_date=pd.Series(first_days(month + np.nan_to_num(default_age))).mask(np.isnan(default_age)),
        resolution_date=pd.Series(first_days(month + histories.last_age)).where(is_resolved),
        realised_loss=(loss_rate * loans["original_amount"]).round(2).where(is_resolved),
    )


def loss_flags(loans: pd.DataFrame) -> pd.DataFrame:
    """The flags that `truth.RealisedLoss` names, from the columns of a loans file."""
    return pd.DataFrame(
        {
            "low_documentation": loans["is_low_documentation"],
            "second_lien": loans["has_second_lien"],
            "investor": loans["buyer_type"] == "buy_to_let",
            "cash_out": loans["purpose"] == "cash_out",
            **{kind: loans["property_type"] == kind for kind in ("condominium", "manufactured", "multi_unit")},
        }
    )


def _expected_loss_rate(loans: pd.DataFrame, economy: Economy) -> np.ndarray:
    def years_before(series: str, years: int) -> np.ndarray:
        dates = first_days(loans["month"].to_numpy() - 12 * years)
        return look_up(economy, series, loans["region"], dates)

    weights = REALISED_LOSS.house_price_growth
    prices = [years_before("hpi_nominal", years) for years in range(len(weights) + 1)]
    return (
        REALISED_LOSS.intercept
        + REALISED_LOSS.ltv_pct * 100 * (loans["financed"] / loans["property_value"]).to_numpy()
        + REALISED_LOSS.interest_rate_pct * loans["interest_rate_pct"].to_numpy()
        + REALISED_LOSS.foreclosure_months * years_before("foreclosure_months", 0)
        + linear_index(REALISED_LOSS.flags, loss_flags(loans))
        + sum(weight * (prices[lag] / prices[lag + 1] - 1) for lag, weight in enumerate(weights))
    )
