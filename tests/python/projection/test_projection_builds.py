"""The projection in whole builds: on the demo's known truth, on real loans, and under its checks."""

import numpy as np
import pandas as pd
import pytest

from lienhouse.demo.truth import DRIVERS
from lienhouse.intake.scenarios import read_scenarios
from lienhouse.models import read_frame
from lienhouse.projection import project
from lienhouse.projection.backtests import backtest, predicted_severity
from lienhouse.projection.economy import Series
from lienhouse.projection.fitting import fit_model
from lienhouse.projection.specification import read_specification
from lienhouse.projection.warehouse import read_loans, read_model, read_sample
from lienhouse.quality.projection import projection_checks, scenario_ranges
from lienhouse.scenarios.paths import draw_paths
from support.gates import plant, statuses
from support.projection import calm_history, loans_like, rich_model, scenario
from support.scenarios import SEVERITIES


def inputs(build, use_priors=True, steps="true"):
    specification = read_specification(use_priors=use_priors)
    with build.connect(private=True) as con:
        history = Series(read_frame(con.table("core.macro_months")))
        sample = read_sample(con.table("steps.projection_steps").filter(steps), history, specification)
        return read_loans(con.table("steps.projection_past_books"), specification), sample, history, specification


def test_the_demos_true_effects_are_recovered(demo):
    found = demo.query("from projection.evidence").set_index(["equation", "term"])
    arrears, repayment = DRIVERS.arrears, DRIVERS.repayment
    truth = {
        ("fall_behind", "credit_score"): arrears["credit_score"],
        ("fall_behind", "ltv_to_79"): arrears["current_ltv_pct"],
        ("fall_behind", "ltv_105_to_154"): arrears["current_ltv_pct"],
        ("fall_behind", "unemployment"): arrears["unemployment_pct"],
        ("fall_behind", "price_growth"): arrears["price_growth_pct"],
        ("fall_behind", "spread_at_origination"): arrears["spread_pct"],
        ("repay", "incentive_to_0"): repayment["rate_incentive_pct"],
        ("repay", "ltv_79_to_154"): repayment["current_ltv_pct"],
    }
    for key, effect in truth.items():
        assert abs(found["estimate"][key] - effect) < 3 * found["std_error"][key] < 1.2 * abs(effect), key


def test_in_the_demo_pd_rises_with_arrears_and_follows_what_happened(demo):
    by_state = "select state, avg(default_probability_12m) from projection.loans where scenario = 'baseline' group by 1"
    chances = dict(demo.query(by_state).to_numpy())
    assert chances["current"] < chances["late_30"] < chances["late_60"] < chances["default"] == 1
    tests = demo.query("from projection.backtests where outcome = 'default' and horizon_months = 12")
    means = tests.groupby("segment")[["predicted", "observed", "challenger"]].mean().loc[["all", "late_30", "late_60"]]
    assert means["predicted"].tolist() == pytest.approx(means["observed"].tolist(), rel=0.12)
    assert means["challenger"]["all"] == pytest.approx(means["observed"]["all"], rel=0.3)


@pytest.mark.parametrize("name", ["demo", "small", "us_agency", "us_rmbs"])
def test_every_live_loan_has_a_figure_and_worse_scenarios_cost_more(request, name):
    build = request.getfixturevalue(name)
    totals = build.query(
        "select scenario, count(lgd) n, sum(expected_loss_lifetime) loss from projection.loans group by 1"
    )
    totals = totals.set_index("scenario").loc[["upside", "baseline", "adverse", "severe"]]
    assert set(totals["n"]) == {len(build.query("select 1 from core.loans where is_live and last_balance >= 0"))}
    assert (np.diff(totals["loss"]) > 0).all()


def test_real_defaults_are_projected_better_than_by_the_last_window(us_rmbs):
    tests = us_rmbs.query("from projection.backtests where outcome = 'default' and year(cut_off_month) >= 2005")
    errors = tests.assign(own=abs(tests.eval("predicted - observed")), naive=abs(tests.eval("benchmark - observed")))
    means = errors.groupby("horizon_months")[["own", "naive", "auc"]].mean()
    assert errors.groupby("horizon_months").size().to_dict() == {12: 9, 36: 7}
    assert (means["own"] < [0.65, 0.45] * means["naive"]).all()
    assert means["auc"].min() > 0.65


def test_a_backtest_knows_nothing_that_came_later(us_rmbs):
    books, sample, history, specification = inputs(us_rmbs, steps="end_month < '2008-01-01'")
    books, later = books.query("cut_off_month < '2007'"), sample.steps["end_month"] > "2006-10-01"
    honest = backtest(books, sample, history, specification, n_years=1)
    sample.steps.loc[later, "to_state"] = "default"
    sample.losses.loc[sample.losses["end_month"] > "2006-10-01", "severity"] = 1.0
    assert set(honest["cut_off_month"]) == {pd.Timestamp("2006-10-01")}
    pd.testing.assert_series_equal(
        backtest(books, sample, history, specification, n_years=1)["predicted"], honest["predicted"]
    )


def test_real_losses_after_june_2011(us_rmbs):
    _, sample, _, specification = inputs(us_rmbs, steps="to_state = 'loss'")
    cut_off = pd.Timestamp("2011-06-01")
    later = sample.losses[sample.losses["end_month"] > cut_off]
    errors = predicted_severity(fit_model(sample.until(cut_off), specification).model, later) - later["severity"]
    assert abs(errors.mean()) < 0.04
    assert (errors**2).mean() ** 0.5 <= 0.32


def test_thirteen_calm_months_still_feel_the_federal_reserves_stress(us_rmbs, shared, tmp_path):
    (tmp_path / "scenarios").symlink_to(shared / "data" / "scenarios" / "fed-2026")
    _, sample, history, specification = inputs(us_rmbs, steps="month >= '2014-01-01' and from_state = 'performing'")
    with us_rmbs.connect(private=True) as con:
        book, places = con.table("steps.projection_book").df(), con.table("steps.scenario_book").df()
        macro, studies = con.table("core.macro_months").df(), con.table("scenarios.study_paths").df()
        gaps = con.table("valuation.overvaluation").limit(0).df()
    points = read_scenarios(tmp_path).to_pandas(date_as_object=False)
    drawn = draw_paths(places, macro, SEVERITIES, points, gaps, studies).to_pandas()
    paths = drawn[drawn["scenario"].str.startswith("Supervisory")].explode("path").rename(columns={"path": "value"})
    paths["month"] = np.datetime64(book["month"].max(), "M") + paths.groupby(level=0).cumcount().to_numpy()
    loans = project(fit_model(sample, specification).model, book, history, paths).loans
    calm, severe = loans.groupby("scenario")[["default_probability_36m", "expected_loss_lifetime"]].sum().to_numpy()
    assert (severe > [1.4, 2] * calm).all()


def test_the_published_model_gives_the_published_figures(small):
    with small.connect(private=True) as con:
        model, tables = read_model(con.table("projection.model")), ("core.macro_months", "scenarios.paths")
        found = project(model, con.table("steps.projection_book").df(), *(con.table(name).df() for name in tables))
    [published] = small.query("select sum(expected_loss_lifetime) as loss from projection.loans")["loss"]
    assert found.loans["expected_loss_lifetime"].sum() == pytest.approx(published)


@pytest.fixture(scope="module")
def sound_tables():
    model, book, history = rich_model(), loans_like(lender_id=["A", "B"], place="US"), calm_history()
    found = project(model, book, history, scenario("baseline"))
    model.ranges.update(unemployment_pct=[4, 9])
    test = {"cut_off_month": 1, "horizon_months": 12, "segment": "all", "outcome": "default", "n_loans": 10_000}
    return {
        "book": book,
        "projected": found.loans.assign(basis="fitted"),
        "drivers": found.drivers,
        "flows": found.flows,
        "ranges": scenario_ranges(model, book, history, scenario(unemployment_rise=4)),
        "catalogue": pd.DataFrame({"scenario": ["baseline"]}),
        "evidence": pd.DataFrame({"prior_source": ["FHFA"], "share_from_book": 0.1}),
        "backtests": pd.DataFrame([test | {"predicted": 0.02, "observed": 0.025}]),
        "all_loans": loans_like(lender_id=["A"] * 20, book_status="exited", first_month=1, is_in_default=False),
    }


FAULTS = {
    "projection_covers_the_book": "delete from projected where lender_id = 'A'",
    "projected_figures_are_possible": "update projected set expected_loss_12m = 2 * expected_loss_lifetime",
    "projected_flows_reconcile": "update flows set closing_balance = closing_balance + 5 where month = '2030-01-01'",
    "live_loans_have_figures": "update projected set null_reason = 'No report gives its balance.'",
    "projection_rests_on_the_book": "update projected set basis = 'assumed'",
    "projected_loans_have_their_terms": "update drivers set assumptions = 'a term of 360 months'",
    "priors_suit_the_country": "update book set country = 'PT'",
    "scenarios_stay_within_the_fit": "update ranges set highest = highest + 1",
    "projection_passes_backtests": "update backtests set observed = 0.04",
    "repayments_are_reported": "update all_loans set book_status = 'no_longer_reported'",
}


@pytest.mark.parametrize("check", projection_checks(), ids=lambda check: check.name)
def test_each_check_fires_on_its_fault(sound_tables, check):
    assert statuses([check], **sound_tables) == {check.name: "pass"}
    assert statuses([check], **plant(sound_tables, FAULTS[check.name])) == {check.name: check.otherwise}
