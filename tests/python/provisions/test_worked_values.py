"""Loans with flat, known hazards, valued by the projection itself, against sums that can be done by hand."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import logit

from lienhouse.projection import Model, project
from lienhouse.projection.economy import Series
from lienhouse.projection.model import Equation, Term
from lienhouse.projection.states import EQUATIONS, MOVES
from lienhouse.provisions.calibration import calibrate
from lienhouse.provisions.cecl import with_reversion
from lienhouse.provisions.drift import compare_books, stability_index
from lienhouse.provisions.revaluation import Basis, Scenarios, weighted_losses

MONTH = pd.Timestamp("2020-01-01")
NEVER = -40.0


def flat_model(default, repayment=0.0, terms=()):
    """Yearly chances. Every default is soon sold, and loses a quarter of its balance."""
    leaves = 1 - (1 - default - repayment) ** (1 / 12)
    defaults = leaves * default / (default + repayment)
    levels = {move.name: 40.0 if move.destination == "liquidated" else NEVER for move in MOVES}
    levels["performing_to_default"] = logit(defaults)
    levels["performing_to_repaid"] = logit((leaves - defaults) / (1 - defaults)) if repayment else NEVER
    equations = {
        name: Equation(
            {move.name: levels[move.name] for move in MOVES if move.equation == name},
            tuple(terms) if name == "default" else (),
        )
        for name in EQUATIONS
    }
    return Model(equations | {"severity": Equation({"severity": logit(0.25)})})


def bullet(balance, term, age=0):
    facts = {"lender_id": "A", "loan_id": "1", "country": "PT", "month": MONTH, "state": "current"}
    terms = {"term_months": term, "interest_rate": 0.0, "is_interest_only": True, "has_arrears_status": False}
    contract = MONTH - pd.DateOffset(months=age)
    return pd.DataFrame([facts | terms | {"balance": balance, "original_amount": balance, "contract_month": contract}])


def losses(model, loans):
    still = Scenarios({"still": 1.0}, {"still": Series()}, {})
    return weighted_losses(Basis(model, None, still), {"now": still}, loans, Series(), MONTH).iloc[0]


def test_illustrative_example_8_of_ifrs_9():
    assert losses(flat_model(0.005), bullet(1e6, 120))["now_expected_loss_12m"] == pytest.approx(1250, rel=1e-4)


def test_cecl_is_the_lifetime_loss_net_of_prepayment():
    found = losses(flat_model(0.01, 0.10), bullet(1e5, 36))
    assert found["now_cecl_loss"] == pytest.approx(670.525, rel=1e-4)
    assert found["now_expected_loss_12m"] == pytest.approx(250, rel=1e-4)


def test_the_pd_at_origination_is_for_the_window_that_remains():
    survival = 1 - np.array([0, 0.01, 0.025, 0.045, 0.07, 0.10])
    steps = np.diff(logit(1 - (survival[1:] / survival[:-1]) ** (1 / 12)))
    terms = [
        Term(f"year_{year}", "loan_age_months", lower=12 * year - 1, upper=12 * year, estimate=step)
        for year, step in enumerate(steps, 1)
    ]
    drivers = project(flat_model(0.01, terms=terms), bullet(1e5, 60, age=24), with_origination=True).drivers
    reference = drivers["origination_default_probability_lifetime"].item()
    assert (round(100 * reference, 2), round(0.16 / reference, 2)) == (7.69, 2.08)


def test_cecl_follows_the_forecast_and_then_reverts_in_a_straight_line():
    months = pd.date_range(MONTH, periods=9, freq="MS")
    paths = pd.concat(
        pd.DataFrame({"scenario": "x", "series": name, "geo": "PT", "month": months, "value": values})
        for name, values in {
            "unemployment_pct": [5, 7, 9, 11, 13, 11, 9, 7, 5.0],
            "hpi_nominal": np.exp(np.cumsum([0, -0.1, -0.1, -0.3, -0.3, 0, 0, 0, 0.02])),
        }.items()
    )
    found = with_reversion(paths, forecast_months=2, reversion_months=4).groupby("series")["value"].agg(list)
    assert found["unemployment_pct"] == [5, 7, 9, 8, 7, 6, 5, 5, 5]
    assert np.diff(np.log(found["hpi_nominal"])) == pytest.approx([-0.1, -0.1, -0.07, -0.04, -0.01, 0.02, 0.02, 0.02])


@pytest.mark.parametrize(("multiple", "status"), [(1, "in_line"), (2, "too_low"), (0.5, "too_high")])
def test_calibration_finds_a_known_gap_in_a_weighted_sample(multiple, status):
    chance, rng = 1 - 0.9 ** (1 / 12), np.random.default_rng(1)
    n_defaults = rng.binomial(50_000, multiple * chance)
    steps = bullet(1e5, 120).iloc[[0] * (n_defaults + 500)].reset_index(drop=True)
    is_default = steps.index < n_defaults
    steps = steps.assign(
        from_state="performing",
        to_state=np.where(is_default, "default", "performing"),
        weight=np.where(is_default, 1, (50_000 - n_defaults) / 500),
        end_month=MONTH + pd.DateOffset(months=1),
    )
    rows = calibrate(flat_model(0.1), steps, Series()).set_index(["outcome", "period"])
    assert rows.loc[("default", "2020Q1")].equals(row := rows.loc[("default", "all")])
    assert (row["predicted"], row["observed"], row["status"]) == (pytest.approx(50_000 * chance), n_defaults, status)


def test_drift_is_the_stability_index_less_what_chance_gives():
    assert stability_index([500, 500, 0], [100, 900, 0])[0] == pytest.approx(0.4 * np.log(5) + 0.4 * np.log(1.8))
    books = [{"x": {"n_loans": counts, "mean": 1}} for counts in ([500, 500, 0], [100, 900, 0], [1, 3, 0], [0, 0, 900])]
    assert [compare_books(books[0], book)[0]["status"] for book in books] == ["stable", "far", "stable", "far"]
