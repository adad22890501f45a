"""A made-up book and economy on which the stress test's library runs without a build."""

import numpy as np
import pandas as pd

from lienhouse.projection import assumed_model, project
from lienhouse.projection.capital import long_run_pds
from lienhouse.projection.economy import Series
from lienhouse.stress.capital import Rules
from lienhouse.stress.years import Engine, RunOff
from support.builds import PROJECT

MONTH = pd.Timestamp("2025-12-01")


def seed(name):
    [path] = (PROJECT / "seeds").rglob(f"{name}.csv")
    return pd.read_csv(path)


RULES = Rules(seed("standardised_weights"), seed("npl_backstop"))


def economy(fall=0.0, jobless=0.0, rates=0.0):
    """Each change builds up over three years, and then holds."""
    months, ramp = pd.date_range(MONTH, periods=481, freq="MS"), np.minimum(np.arange(481) / 36, 1)
    paths = {
        "hpi_nominal": 100 * (1 - fall) ** ramp,
        "unemployment_pct": 5 + jobless * ramp,
        "mortgage_rate_pct": 4 + rates * ramp,
    }
    frames = [pd.DataFrame({"series": name, "geo": "PT", "month": months, "value": v}) for name, v in paths.items()]
    return Series(pd.concat(frames))


def engine(fall_since_2020=0.0):
    months = pd.date_range("2000-01-01", MONTH, freq="MS")
    prices = np.where(months.year > 2020, 100, 100 / (1 - fall_since_2020))
    levels = {"hpi_nominal": prices, "unemployment_pct": 5.0, "mortgage_rate_pct": 4.0}
    frames = [pd.DataFrame({"series": name, "geo": "PT", "month": months, "value": v}) for name, v in levels.items()]
    return Engine(assumed_model(), Series(pd.concat(frames)), None, MONTH)


def run_off(**options):
    return RunOff(engine(), RULES, **options)


def book(test, n=40, seed=0):
    """Rows of projection_book with those of capital_inputs, provided for under an economy that stands still."""
    rng = np.random.default_rng(seed)
    loans = pd.DataFrame(
        {
            "lender_id": rng.choice(["A", "B"], n),
            "loan_id": [f"L{number}" for number in range(n)],
            "country": "PT",
            "place": "PT",
            "month": MONTH,
            "contract_month": pd.to_datetime(rng.integers(2016, 2025, n).astype(str)),
            "original_amount": 100_000.0,
            "balance": rng.uniform(60_000, 100_000, n),
            "collateral_value": rng.uniform(90_000, 200_000, n),
            "term_months": 360,
            "interest_rate": 0.04,
            "rate_type": rng.choice(["fixed", "tracker"], n),
            "state": np.resize(["current"] * 7 + ["late_30", "late_60", "default"], n),
            "months_in_default": 40,
        }
    )
    model, history = test.engine.model, test.engine.history
    found = project(model, loans, history, {"still": economy(), "downturn": economy(0.25, 4)}).loans
    still, downturn = found[:n], found[n:].reset_index(drop=True)
    stage = loans["state"].map({"current": 1, "late_30": 2, "late_60": 2, "default": 3})
    return loans.assign(
        exposure=loans["balance"],
        stage=stage,
        model_allowance=still["expected_loss_12m"].where(stage == 1, still["expected_loss_lifetime"]),
        overlay=0.0,
        origination_pd=still["default_probability_lifetime"],
        stays_in_stage_2=stage == 3,
        long_run_pd=long_run_pds(model, loans, history),
        downturn_lgd=downturn["lgd"],
        liens=0.0,
        appraised_value=loans["collateral_value"],
        market_value=loans["collateral_value"],
        is_income_producing=rng.random(n) < 0.2,
        months_non_performing=np.where(stage == 3, 40, np.nan),
        is_in_backstop=True,
    )
