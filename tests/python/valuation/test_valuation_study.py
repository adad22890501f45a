import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.errors import InputError
from lienhouse.studies.valuation.long_run import EXPECTED_SIGNS, fit_valuation, summarise, value_place
from support.simulations import closed_in_a_year, housing_market, valuation_trials

SETTINGS = {
    "valuation_fundamentals": list(EXPECTED_SIGNS),
    "valuation_min_quarters": 40,
    "valuation_max_lags": 2,
    "valuation_lag_criterion": "bic",
    "valuation_test_level": 0.01,
}


def economy(n=160, adjustment=-0.3, elasticity=1.5):
    rng = np.random.default_rng(3)
    income, stock = rng.normal(0.004, 0.01, (2, n)).cumsum(axis=1)
    price = np.zeros(n)
    for t in range(1, n):
        gap = price[t - 1] - elasticity * income[t - 1] + stock[t - 1]
        price[t] = price[t - 1] + 0.003 + adjustment * gap + rng.normal(0, 0.004)
    return pd.DataFrame(
        {
            "geo": "XA",
            "quarter": pd.date_range("1980-01", periods=n, freq="QS"),
            "log_price": price,
            "log_income": income,
            "log_housing_stock": stock,
            "real_rate_pct": np.nan,
            "macroprudential_index": np.nan,
        }
    )


def value(sample, **settings):
    outputs = fit_valuation(sample, SETTINGS | settings)
    return outputs["models"].iloc[0], outputs["coefficients"]


def test_uses_and_names_the_fundamentals_that_exist():
    model, coefficients = value(economy())
    assert (model.status, model.fundamentals) == ("ok", "log_income, log_housing_stock")
    assert "real_rate_pct (absent)" in model.dropped_terms
    errors = (coefficients["estimate"][1:] - [1.5, -1, -0.3]) / coefficients["std_error"][1:]
    assert errors.abs().max() < 3.5
    assert model.yearly_adjustment == pytest.approx(1 - 0.7**4, abs=0.03)


def test_no_cointegration_is_said_and_gives_no_standard_errors():
    model, coefficients = value(economy(adjustment=0))
    assert (model.status, model.is_cointegrated, model.is_equilibrium) == ("fell_back", False, False)
    assert "no cointegration" in model.reason
    assert coefficients["std_error"].isna().all()


def test_a_sign_against_theory_warns():
    assert "against theory for log_income" in value(economy(elasticity=-1))[0].reason


@pytest.mark.parametrize("n", [1, 2, 39])
def test_a_short_history_is_not_estimable(n):
    model, coefficients = value(economy(n))
    assert (model.status, len(coefficients)) == ("not_estimable", 0)
    assert "40 unbroken quarters" in model.reason


def test_a_missing_quarter_is_not_bridged():
    model, _ = value(economy().drop(index=30))
    assert model.first_quarter == pd.Timestamp("1987-10-01")
    assert "30 quarters across the break" in model.reason


def test_a_short_fundamental_is_given_up_before_the_model_is():
    sample = economy()
    sample.loc[150:, "real_rate_pct"] = np.arange(10) % 3
    model, _ = value(sample)
    assert (model.status, model.fundamentals) == ("warning", "log_income, log_housing_stock")
    assert "real_rate_pct (too short" in model.reason


@pytest.mark.parametrize(
    ("term", "values"),
    [
        ("real_rate_pct", lambda rows: 2.0),
        ("real_rate_pct", lambda rows: 0.01 * rows.index),
        ("real_rate_pct", lambda rows: 3 * rows["log_income"]),
        ("real_rate_pct", lambda rows: 1.0 * (rows.index == 159)),
        ("real_rate_pct", lambda rows: 1.0 * (rows.index == 0)),
        ("macroprudential_index", lambda rows: 1.0),
        ("macroprudential_index", lambda rows: 1.0 * (rows.index == 159)),
    ],
)
def test_a_degenerate_series_is_dropped_and_listed(term, values):
    model, _ = value(economy().assign(**{term: values}))
    assert (model.fundamentals, model.is_equilibrium) == ("log_income, log_housing_stock", True)
    assert term in model.reason


def test_flat_prices_are_not_estimable():
    assert value(economy().assign(log_price=4.6))[0].status == "not_estimable"


def test_an_unknown_fundamental_is_refused():
    with pytest.raises(InputError, match="gdp"):
        value(economy(), valuation_fundamentals=["gdp"])


@pytest.mark.slow
@given(st.floats(-15, 15), st.floats(-15, 15))
def test_rebasing_an_index_changes_no_slope(price_base, income_base):
    sample = economy(80)
    rebased = sample.assign(log_price=sample["log_price"] + price_base, log_income=sample["log_income"] + income_base)
    slopes = [list(value(rows, valuation_max_lags=0)[1]["estimate"][1:]) for rows in (sample, rebased)]
    assert slopes[0] == pytest.approx(slopes[1], rel=1e-6)


@pytest.mark.slow
def test_at_most_ten_of_a_hundred_unrelated_places_get_a_figure():
    trials = valuation_trials(100, n_quarters=60, adjustment=0, n_fundamentals=1)
    assert trials["published"].sum() <= 10
    assert trials["sound"].sum() <= 3


def test_related_places_are_found_and_their_intervals_cover():
    trials = valuation_trials(30, n_quarters=120, adjustment=-0.15, n_fundamentals=1).mean()
    assert trials["published"] > 0.75
    assert trials[["slopes", "gap", "speed"]].min() > 0.85


def test_the_speed_of_closing_a_gap_allows_for_momentum():
    series, _ = housing_market(np.random.default_rng(1), 2000, adjustment=-0.055, n_fundamentals=1)
    model = summarise(value_place(series, SETTINGS | {"valuation_bootstrap_draws": 99}))
    # Without the momentum of 0.6, the same adjustment would close 20%.
    assert closed_in_a_year(-0.055, 0.6) == pytest.approx(0.339, abs=0.001)
    assert model["yearly_adjustment"] == pytest.approx(0.339, abs=0.04)


def test_a_sign_against_theory_keeps_a_figure_out_of_capital():
    models = [value(economy(elasticity=elasticity))[0] for elasticity in (1.5, -1)]
    assert [(model.is_equilibrium, model.is_sound) for model in models] == [(True, True), (True, False)]
