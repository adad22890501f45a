import numpy as np
import pandas as pd
import pytest

from lienhouse.demo.truth import VALUATION
from support.sandbox import Sandbox
from support.simulations import closed_in_a_year


@pytest.fixture(scope="module")
def europe(build_once, shared):
    """Macro series alone. The households mart is built too, to show that it needs no survey."""
    arguments = ("--select", "+path:models/studies/valuation", "+path:models/studies/households")
    return build_once("europe_valuation", shared / "data" / "europe", *arguments, "--indirect-selection", "cautious")


def test_the_demo_recovers_its_long_run_relation(demo):
    terms = demo.query("from estimates.coefficients where study = 'valuation' and term != 'intercept'").set_index(
        "term"
    )
    true = {
        "log_income": VALUATION.income,
        "log_housing_stock": VALUATION.housing_stock,
        "real_rate_pct": VALUATION.real_rate_pct,
        "macroprudential_index": VALUATION.macroprudential,
        "adjustment": VALUATION.adjustment,
    }
    assert ((terms["estimate"] - pd.Series(true)) / terms["std_error"]).abs().max(skipna=False) < 3
    assert demo.value("select (geo, status, cointegration_rank) from valuation.long_run_models") == ("XA", "ok", 1)


def test_overvaluation_is_the_price_over_the_fitted_relation(demo):
    slopes = demo.query("from estimates.coefficients where study = 'valuation'").set_index("term")["estimate"]
    rows = demo.query("from valuation.overvaluation join valuation.valuation_sample using (geo, quarter)")
    slopes = slopes.drop("adjustment")
    expected = np.exp(rows["log_price"] - rows.assign(intercept=1)[slopes.index] @ slopes) - 1
    assert len(rows) == 156
    assert list(rows["overvaluation"]) == pytest.approx(list(expected))
    assert rows.eval("conf_low < overvaluation < conf_high").all()


def test_the_demos_interval_holds_the_true_speed(demo):
    low, high = demo.value("select (yearly_adjustment_low, yearly_adjustment_high) from valuation.long_run_models")
    assert low < closed_in_a_year(VALUATION.adjustment, VALUATION.momentum) < high


def test_price_to_income_is_worked_out_where_no_series_gives_it(demo):
    sandbox = Sandbox(demo)
    with demo.connect(private=True) as con:
        fit = con.sql("from steps.fit_valuation").df()
    sample = demo.query("from valuation.valuation_sample order by quarter")
    sandbox.fill(fit_valuation=fit, valuation_sample=sample)
    rows = sandbox.run("long_run_models", "overvaluation").set_index("quarter")
    ratio = np.exp(sample["log_price"] - sample["log_income"] + sample["log_housing_stock"]).set_axis(sample["quarter"])
    assert list(rows["price_to_income_gap"]) == pytest.approx(list((ratio / ratio.mean() - 1)[rows.index]))
    assert set(rows["price_to_income_source"]) == {"income_per_dwelling"}


def test_the_example_buyer_pays_the_textbook_annuity(demo):
    row = demo.query("from valuation.affordability where buyer = 'example_high_rate' and rate_shock_bp = 300").iloc[0]
    discounted = row.instalment * (1 + 0.062 / 12) ** -np.arange(1.0, 361)
    assert discounted.sum() == pytest.approx(160_000)


def test_the_us_gap_shows_the_bubble_and_the_bust_but_is_not_sound(us_households):
    model = us_households.query("from valuation.long_run_models").iloc[0]
    assert (model.fundamentals, model.is_sound) == ("log_income, log_housing_stock, real_rate_pct", False)
    gaps = us_households.query("from valuation.overvaluation").set_index("quarter")["gap"]
    assert gaps.idxmax().year in (2005, 2006)
    assert gaps.idxmin().year in (2011, 2012)


def test_portugal_has_only_income_and_no_cointegration_with_it(europe):
    model = europe.query("from valuation.long_run_models where geo = 'PT'").iloc[0]
    assert (model.fundamentals, model.is_cointegrated) == ("log_income", False)
    rows = europe.query("from valuation.overvaluation where geo = 'PT'")
    assert (len(rows), rows["gap"].count(), rows["overvaluation"].count()) == (148, 148, 0)
    assert rows["reason"].str.contains("no cointegration").all()
    assert rows.sort_values("quarter")["price_to_income_gap"].dropna().iloc[-1] > 0


def test_portugals_price_to_rent_matches_pandas(europe, shared):
    series = pd.read_csv(shared / "data/europe/macro/europe_series.csv").sort_values("period")
    values = series.query("geo == 'PT' and series == 'price_to_rent'")["value"]
    found = europe.query("from valuation.price_ratios where geo = 'PT' and ratio = 'price_to_rent' order by quarter")
    assert list(found["z_score"]) == pytest.approx(list((values - values.mean()) / values.std()))


def test_without_a_survey_the_household_tables_are_empty_and_say_why(europe):
    assert europe.value("select count(*) from households.at_risk") == 0
    assert europe.value("select bool_and(status = 'not_run' and reason like '%survey%') from steps.households_coverage")
