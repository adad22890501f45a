"""The engine against a plain monthly projection, a loan-by-loan simulation, and rules that must always hold."""

import json
from dataclasses import replace

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from lienhouse.errors import InputError
from lienhouse.projection import Model, project, through_the_cycle
from lienhouse.projection.warehouse import project_book
from support.builds import PROJECT
from support.plain_projection import PlainProjection
from support.projection import NOW, calm_history, loans_like, random_book, rich_model, scenario

MODELS = {"fitted": rich_model(), "components": rich_model(with_severity=False)}
MODEL, HISTORY = MODELS["fitted"], calm_history()
CRASH = scenario("crash", price_fall=0.3, unemployment_rise=5, rate_rise=2, growth=0.02)
EVERY_STATE = (0.4, 0.15, 0.15, 0.15, 0.15)
RISKS = ["default_probability_12m", "default_probability_36m", "default_probability_lifetime"]
LOSSES = ["expected_loss_12m", "expected_loss_lifetime"]


@pytest.mark.parametrize("name", MODELS)
def test_it_equals_a_plain_monthly_projection(name):
    book = random_book(150, states=EVERY_STATE, longest_term=180)
    loans, flows = PlainProjection(MODELS[name], book, HISTORY, CRASH).expected()
    found = project(MODELS[name], book, HISTORY, CRASH, monthly=True)
    assert_frame_equal(found.loans[loans.columns], loans, rtol=1e-8, atol=1e-7)
    by_month = found.flows.groupby("month")[flows.columns].sum()
    assert by_month.to_numpy() == pytest.approx(flows[: len(by_month)].to_numpy(), abs=1e-3)


@pytest.mark.parametrize("name", MODELS)
def test_longer_steps_move_the_books_loss_by_under_half_a_percent(name):
    book = random_book(500)
    quick, exact = (project(MODELS[name], book, HISTORY, CRASH, monthly=each).loans for each in (False, True))
    assert quick[LOSSES + RISKS].sum().to_numpy() == pytest.approx(exact[LOSSES + RISKS].sum().to_numpy(), rel=0.005)


@pytest.mark.slow
def test_it_agrees_with_a_simulation_of_each_loan():
    book = random_book(4000, states=EVERY_STATE, longest_term=84)
    lives = PlainProjection(MODEL, book, HISTORY, CRASH).simulated(np.random.default_rng(1))
    found = project(MODEL, book, HISTORY, CRASH)
    for name in ("discounted_loss", "new_defaults", "prepaid", "cured"):
        assert abs(lives[name].sum() - found.flows[name].sum()) < 3 * lives[name].std() * len(book) ** 0.5, name
    for name, horizon in zip(RISKS, (12, 36, 999), strict=True):
        chances = found.loans[name]
        assert abs((lives["first_default"] <= horizon).sum() - chances.sum()) < 3 * (chances @ (1 - chances)) ** 0.5
    early = lives["discounted_loss"] * (lives["first_default"] <= 12)
    assert abs(early.sum() - found.loans["expected_loss_12m"].sum()) < 3 * early.std() * len(book) ** 0.5


@settings(max_examples=10)
@given(st.integers(0, 10**6), st.floats(0, 0.6), st.floats(0, 10), st.floats(-5, 6))
def test_every_balance_is_accounted_for(seed, fall, unemployment, rates):
    book = random_book(20, seed, EVERY_STATE).assign(lender_id="A")
    found = project(MODEL, book, HISTORY, scenario("s", fall, unemployment, rates))
    flows = found.flows
    assert flows["opening_balance"].to_numpy() == pytest.approx(
        [book["balance"].sum(), *flows["closing_balance"][:-1]], abs=1e-3
    )
    assert flows["closing_balance"].iloc[-1] == pytest.approx(0, abs=1e-3)
    in_default = [book.query("state == 'default'")["balance"].sum(), *flows["default_balance"]]
    change = flows.eval("new_defaults - cured - repaid_in_default - liquidated")
    assert np.diff(in_default) == pytest.approx(change.to_numpy(), abs=1e-3)
    assert flows["discounted_loss"].sum() == pytest.approx(found.loans["expected_loss_lifetime"].sum(), abs=1e-2)
    assert (flows.select_dtypes("number") >= 0).all(axis=None)


def test_a_loan_that_matures_has_either_defaulted_or_repaid():
    book = loans_like(term_months=72, state=["current", "cured", "late_30", "late_60"])
    loans = project(MODEL, book, HISTORY, CRASH).loans
    assert loans["default_probability_36m"].tolist() == pytest.approx(loans["default_probability_lifetime"].tolist())
    assert loans.eval("default_probability_36m + repayment_probability_36m").tolist() == pytest.approx([1] * 4)
    assert loans["default_probability_12m"].is_monotonic_increasing


@settings(max_examples=10)
@given(st.sampled_from(list(MODELS)), st.integers(0, 10**6), st.floats(0.01, 0.4))
def test_worse_inputs_never_lower_the_risk(name, seed, size):
    book = random_book(20, seed, EVERY_STATE)
    worse = [
        book.assign(collateral_value=book["collateral_value"] * (1 - size)),
        book.assign(credit_score=book["credit_score"] - 200 * size),
        book.assign(debt_service_to_income_pct=book["debt_service_to_income_pct"] + 50 * size),
    ]
    paths = pd.concat([scenario("a"), scenario("b", price_fall=size), scenario("c", unemployment_rise=20 * size)])
    loans = project(MODELS[name], pd.concat([book, *worse]), HISTORY, paths, with_flows=False).loans
    figures = loans[RISKS + LOSSES].to_numpy().reshape(3, 4, len(book), -1)
    assert (figures >= figures[0, 0] * (1 - 1e-9)).all()


def test_a_rise_in_rates_reaches_only_floating_loans_debt_service():
    book, paths = loans_like(rate_type=["fixed", "variable"]), pd.concat([scenario("a"), scenario("b", rate_rise=4)])
    calm, dear = project(MODEL, book, HISTORY, paths).loans["default_probability_36m"].to_numpy().reshape(2, 2)
    assert dear[1] / calm[1] > dear[0] / calm[0] > 1


@pytest.mark.parametrize("name", MODELS)
def test_a_loan_with_ample_equity_loses_next_to_nothing(name):
    book = loans_like(collateral_value=185_000 / 0.19, state=["current", "default"], months_in_default=[0, 60])
    assert project(MODELS[name], book, HISTORY, CRASH).loans["lgd"].max() < 0.05


@pytest.mark.slow
def test_figures_do_not_depend_on_chunks_threads_or_neighbours():
    book, con = random_book(2500), duckdb.connect()
    whole = project(MODEL, book, HISTORY, CRASH, threads=1, with_origination=True)
    shuffled = project(MODEL, book.sample(frac=1, random_state=0), HISTORY, CRASH, threads=3)
    assert_frame_equal(shuffled.flows, whole.flows, check_exact=True)
    con.execute("create table book as from book")
    rows = project_book(con, MODEL, con.table("book"), HISTORY, CRASH, n_rows=700).df()
    for output, key in (("loans", ["loan_id"]), ("drivers", ["loan_id"]), ("flows", ["lender_id", "month"])):
        expected = getattr(whole, output).set_index(key).select_dtypes("number").sort_index()
        found = rows[rows["output"] == output].set_index(key)[expected.columns].sort_index()
        np.testing.assert_array_equal(found, expected)


def test_the_loss_left_at_a_year_end_is_the_rest_of_the_lifetime_loss():
    book = random_book(60, states=EVERY_STATE).assign(interest_rate=0.0, rate_type="fixed")
    found = project(MODEL, book, HISTORY, CRASH, years=3)
    years = found.years.groupby("year").sum(numeric_only=True)
    left = years.eval("current_loss_lifetime + late_loss_lifetime + default_loss")
    lifetime = found.loans["expected_loss_lifetime"].sum()
    assert (left + years["loss"].cumsum()).tolist() == pytest.approx([lifetime] * 4, rel=1e-4)


def test_origination_pd_is_todays_for_a_loan_that_went_as_expected():
    history, paths = calm_history(growth=0.02), scenario(growth=0.02)
    rate = 0.05 / 12
    on_schedule = 200_000 * (1 - (1 + rate) ** -312) / (1 - (1 + rate) ** -360)
    calm = replace(MODEL, equations={name: replace(each, latest_shock=0) for name, each in MODEL.equations.items()})
    found = project(calm, loans_like(balance=[on_schedule, 1.3 * on_schedule]), history, paths, with_origination=True)
    for window in ("12m", "lifetime"):
        today, then = (
            found.loans[f"default_probability_{window}"],
            found.drivers[f"origination_default_probability_{window}"],
        )
        assert today[0] == pytest.approx(then[0], rel=0.01)
        assert today[1] > 1.3 * then[1]


def test_long_run_pd_ignores_the_present_economy():
    history = calm_history()
    history.loc[history.eval("series == 'unemployment_pct' and month == @NOW", local_dict={"NOW": NOW}), "value"] = 15
    calm, slump = (through_the_cycle(MODEL, loans_like(), each, CRASH, "crash") for each in (HISTORY, history))
    assert slump["long_run_pd"][0] == pytest.approx(calm["long_run_pd"][0])
    assert calm["downturn_lgd"][0] > project(MODEL, loans_like(), HISTORY).loans["lgd"][0]


def test_every_loan_has_figures_or_a_reason():
    book = loans_like(balance=[np.nan, -5, 0, 1e5, 1e5], collateral_value=[1e5] * 4 + [None], term_months=None)
    found = project(MODEL, book, HISTORY, CRASH)
    assert found.loans["null_reason"].notna().tolist() == found.loans["lgd"].isna().tolist() == [True] * 2 + [False] * 3
    assert found.drivers["assumptions"][4] == "an LTV of 80% at origination; a term of 360 months"


@pytest.mark.parametrize(
    ("book", "message"),
    [
        (loans_like().drop(columns="balance"), "no column balance"),
        (loans_like(state="late"), "has the state late"),
        (loans_like(term_months="long"), "term_months of the loans to project must hold numbers"),
    ],
)
def test_a_bad_frame_is_refused(book, message):
    with pytest.raises(InputError, match=message):
        project(MODEL, book)


def test_a_model_survives_json_and_a_damaged_one_is_refused():
    assert Model.from_json(MODEL.to_json()) == MODEL
    for change, message in (({"format_version": 99}, "Upgrade"), ({"equations": {}}, "damaged")):
        with pytest.raises(InputError, match=message):
            Model.from_json(json.dumps(MODEL.to_dict() | change))


def test_the_loan_that_the_manual_works_by_hand(capsys):
    page = (PROJECT / "docs" / "methods" / "projection.md").read_text()
    exec(page.split("```python")[1].split("```")[0], {})
    assert capsys.readouterr().out == "2.64% 28.8% 1,331\n"


def test_an_empty_book_gives_typed_empty_tables():
    con = duckdb.connect()
    con.register("one", loans_like(lender_id="A"))
    con.execute("create table book as from one limit 0")
    rows = project_book(con, MODEL, con.table("book"), HISTORY, CRASH)
    assert rows.select("scenario, month::date, lgd, null_reason, assumptions, loss, output").fetchall() == []
