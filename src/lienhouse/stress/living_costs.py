"""The household study's shocks, carried to loans through their debt service."""

import numpy as np
import pandas as pd

from lienhouse.projection import project
from lienhouse.projection.drivers import ASSUMED_DEBT_SERVICE_PCT
from lienhouse.projection.economy import Series
from lienhouse.stress.capital import numbers, ratio
from lienhouse.stress.years import Engine


def shocked_totals(engine: Engine, loans: pd.DataFrame, baseline: dict[str, Series]) -> pd.DataFrame:
    """Each shock's one-year PD and loss rate by exposure. A loan has a row and a burden_multiple for each shock."""
    if loans.empty:
        return pd.DataFrame()
    derived = ratio(1200 * numbers(loans, "instalment"), numbers(loans, "annual_income"), np.nan)
    before = loans["debt_service_to_income_pct"].fillna(pd.Series(derived)).fillna(ASSUMED_DEBT_SERVICE_PCT)
    shocked = loans.assign(debt_service_to_income_pct=before * loans["burden_multiple"])
    found = project(
        engine.model,
        shocked,
        engine.history,
        baseline,
        costs=engine.costs,
        reporting_month=engine.month,
        with_flows=False,
    ).loans
    amounts = pd.DataFrame(
        {
            "exposure": found["exposure"],
            "default_probability": found["exposure"] * found["default_probability_12m"],
            "loss_rate": found["expected_loss_12m"],
        }
    )
    sums = amounts.mul(loans["weight"], axis=0).groupby(loans["shock"].rename("scenario")).sum()
    return sums.div(sums["exposure"], axis=0).reset_index()
