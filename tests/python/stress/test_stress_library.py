"""The run-off, the shocks and the caps on a made-up book, against the projection called directly."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lienhouse.errors import InputError
from lienhouse.projection import project
from lienhouse.stress import shocks
from lienhouse.stress.capital import weigh
from lienhouse.stress.caps import project_sample
from lienhouse.stress.living_costs import shocked_totals
from lienhouse.stress.years import CAPITAL, by_lender, impairment
from support.stress import MONTH, RULES, book, economy, engine, run_off

pytestmark = pytest.mark.slow
PATHS = {"baseline": economy(), "severe": economy(0.3, 5, 2)}


@pytest.fixture(scope="module")
def stress():
    test = run_off()
    loans = book(test)
    return test, loans, test.follow(loans, PATHS)


def test_every_loans_stocks_follow_from_its_flows(stress):
    _, _, found = stress
    exposure = found["stage_1"] + found["stage_2"] + found["stage_3"]
    resolved = found["repaid_in_default"] + found["liquidated"]
    assert -np.diff(exposure, axis=1) == pytest.approx((found["repaid"] + resolved)[:, 1:])
    assert np.diff(found["stage_3"], axis=1) == pytest.approx(
        (found["new_defaults"] - found["cured"] - resolved)[:, 1:]
    )


def test_the_lenders_sums_are_the_projections_flows(stress):
    test, loans, found = stress
    flows = project(test.engine.model, loans, test.engine.history, PATHS).flows
    flows = flows.assign(year=flows["month"].dt.year - MONTH.year).query("year <= 3")
    expected = flows.groupby(["scenario", "year", "lender_id"])[["new_defaults", "loss"]].sum()
    sums = by_lender(found, loans, list(PATHS)).loc[expected.index, ["new_defaults", "write_offs"]]
    assert sums.to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-6)


def test_the_path_opens_with_todays_capital(stress):
    _, loans, found = stress
    today, opening = weigh(RULES, loans), {name: found[name][1, 0] for name in (*CAPITAL, "backstop_shortfall")}
    assert opening["irb_performing"] + opening["irb_default"] == pytest.approx(today["irb_assets"])
    assert opening["standardised_performing"] + opening["standardised_default"] == pytest.approx(
        today["standardised_assets"]
    )
    assert opening["backstop_shortfall"] == pytest.approx(today["backstop_shortfall"].fillna(0))
    assert opening["backstop_shortfall"].sum() > 0


def test_a_stress_moves_loans_to_stage_2_and_raises_both_risk_weights(stress):
    _, _, found = stress
    performing = (found["stage_1"] + found["stage_2"])[:, 2].sum(axis=1)
    for name, least in (("stage_2", 3), ("irb_performing", 1.2), ("standardised_performing", 1.1)):
        calm, hard = found[name][:, 2].sum(axis=1) / performing
        assert hard > least * calm, name


def test_the_low_risk_exemption_keeps_loans_in_stage_1(stress):
    _, loans, found = stress
    assert run_off(low_risk_pd=0.5).follow(loans, PATHS)["stage_2"][1, 1].sum() < found["stage_2"][1, 1].sum() / 2


@settings(max_examples=5)
@given(st.floats(0, 0.3), st.floats(0, 5), st.floats(0.01, 0.2), st.floats(0.1, 4))
def test_a_worse_scenario_never_costs_less(stress, fall, jobless, further_fall, further_rise):
    test, loans, _ = stress
    paths = {
        "baseline": economy(),
        "bad": economy(fall, jobless),
        "prices": economy(fall + further_fall, jobless),
        "jobs": economy(fall, jobless + further_rise),
    }
    calm, bad, *worse = impairment(test.follow(loans, paths))
    assert (bad >= calm - 1e-6).all()
    assert all((each > bad).all() for each in worse)


def test_a_grid_point_and_a_scaled_scenario_are_as_deep_as_they_say():
    baseline, severe = PATHS.values()
    assert shocks.depth(shocks.grid_point(baseline, 20, 3, 36), ["PT"]) == pytest.approx((0.2, 3))
    assert shocks.depth(shocks.scaled(baseline, severe, 2), ["PT"]) == pytest.approx((1 - 0.7**2, 10))
    assert shocks.drivers_moved(baseline, economy(0.1, 0, 1), []) == ["house_prices", "interest_rates"]
    assert shocks.depth(shocks.mixed(baseline, severe, ["unemployment"]), ["PT"]) == pytest.approx((0, 5))


def test_drivers_share_what_they_do_together():
    drivers = ["a", "b", "c"]
    values = {
        some: np.array(5 + 2 * ("a" in some) + 6 * ({"b", "c"} <= set(some)) + 3 * (len(some) == 3))
        for some in shocks.subsets(drivers)
    }
    assert shocks.shapley_values(drivers, values) == pytest.approx({"a": 3, "b": 4, "c": 4})


@pytest.mark.parametrize("steps", [[0.2], [-10], [100], ["ten"], [True]])
def test_a_grid_step_in_the_wrong_unit_is_refused(steps):
    with pytest.raises(InputError, match="stress_price_falls_pct"):
        shocks.grid_steps("stress_price_falls_pct", steps, 95)


def capped(basis, setting=None, **cap):
    granted = pd.Timestamp("2020-06-01")
    loan = {"lender_id": "A", "loan_id": "1", "country": "PT", "place": "PT", "vintage_year": 2020, "term_months": 360}
    loan |= {"contract_month": granted, "origination_month": granted, "original_amount": 100.0, "original_ltv": 1.0}
    loan |= {"interest_rate": 0.04, "instalment": np.nan, "debt_service_to_income_pct": 50.0}
    row = {"cap": "c", "basis": basis, "year": 0, "segment": "other", "lender_id": "A", "loan_id": "1", "n_stratum": 1}
    row |= {"bound_share": 1.0, "amount_kept": 1.0, "payment_kept": 1.0, "capped_term_months": 360} | cap
    rows = project_sample(setting or engine(), pd.DataFrame([row]), pd.DataFrame([loan]), PATHS)
    return rows.to_pandas().set_index("scenario"), loan


def test_a_capped_loan_loses_what_a_smaller_loan_on_the_same_property_would():
    found, loan = capped("latest", amount_kept=0.8, payment_kept=0.9, capped_term_months=300)
    smaller = loan | {"original_amount": 80, "balance": 80, "collateral_value": 100, "debt_service_to_income_pct": 45}
    smaller |= {"term_months": 300, "month": MONTH, "contract_month": MONTH, "origination_month": MONTH}
    expected = project(engine().model, pd.DataFrame([smaller]), engine().history, PATHS).loans.set_index("scenario")
    assert found["capped_loss"].to_dict() == pytest.approx(expected["undiscounted_loss_lifetime"].to_dict())
    assert (found["capped_defaults"] < found["defaults"]).all()


def test_past_lending_meets_the_economy_that_followed():
    calm, crash = (capped("history", engine(fall))[0].loc["history"] for fall in (0, 0.4))
    assert calm["capped_loss"] == calm["loss"]
    assert crash["loss"] > 3 * calm["loss"]


def test_a_loan_that_a_cap_leaves_nothing_of_loses_nothing():
    assert capped("history", amount_kept=0.0, payment_kept=0.0)[0]["capped_loss"].item() == 0


def test_a_household_shock_acts_as_that_much_more_debt_service(stress):
    test, loans, _ = stress
    loans = loans.query("state == 'current'").assign(instalment=500.0, annual_income=24_000.0, weight=2.0)
    rows = [loans.assign(shock=name, burden_multiple=multiple) for name, multiple in (("none", 1), ("dear", 2))]
    rows = pd.concat(rows, ignore_index=True).assign(debt_service_to_income_pct=np.nan)
    found = shocked_totals(test.engine, rows, {"baseline": economy()}).set_index("scenario")["default_probability"]
    direct = project(test.engine.model, loans.assign(debt_service_to_income_pct=50), test.engine.history, PATHS).loans
    direct = direct.query("scenario == 'baseline'")
    assert found["dear"] == pytest.approx(np.average(direct["default_probability_12m"], weights=direct["exposure"]))
    assert found["dear"] > 1.2 * found["none"]
