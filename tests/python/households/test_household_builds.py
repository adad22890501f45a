"""Whole builds: the demo, the Survey of Consumer Finances, and a survey with faults in it."""

import pandas as pd
import pytest

from lienhouse.demo import truth
from lienhouse.models import read_settings
from lienhouse.studies.households.arrears import fit_arrears
from support.households import AT_RISK_KEY, StressTest, survey


def write_faulty_survey(folder):
    households, loans = survey(1, n=400)
    households = households.drop(columns=["in_mortgage_arrears", "in_consumer_arrears", "utilities"])
    debt_free = households.index[~households["household_id"].isin(loans["household_id"])]
    households.loc[debt_free[0], "gross_income"] = 0
    households.loc[debt_free[1], "weight"] = -5
    tables = {
        "households/survey.csv": households,
        "household_loans/loans.csv": pd.concat([loans, loans[:1].assign(household_id="nobody")]),
        "assumptions/household_gap_assumptions.csv": pd.DataFrame(
            [{"item": "utilities", "value": 1_500, "income_share": None}]
        ),
    }
    for name, table in tables.items():
        (folder / name).parent.mkdir()
        table.to_csv(folder / name, index=False)


@pytest.fixture(scope="module")
def faulty(build_once):
    arguments = ("--select", "+path:models/studies/households", "--indirect-selection", "cautious")
    return build_once("faulty_survey", write_faulty_survey, *arguments)


def test_bad_rows_are_left_out_and_counted(faulty):
    assert faulty.value("select count(*) from quality.rejected_rows") == 2
    assert faulty.value("select [n_rows, n_no_income, n_stressed] from households.survey_summary") == [399, 1, 398]
    assert faulty.value("select count(distinct household_id) from households.ratios") == 398


def test_an_assumption_is_named_by_exactly_the_results_that_rest_on_it(faulty):
    shares = faulty.query("from households.at_risk where segment = 'all'")
    assert shares["share"].notna().all()
    rests_on_it = (shares["test"] != "dsti") | (shares["measure"] == "consumption")
    assert (shares["assumed_items"] == "utilities").equals(rests_on_it)


def test_a_survey_alone_takes_the_published_pds_and_says_what_the_rest_needs(faulty):
    assert faulty.value("select list(pd_flagged order by kind) from households.arrears_probabilities") == pytest.approx(
        [0.058, 0.053]
    )
    reasons = faulty.query("from steps.households_coverage").set_index("analysis")["reason"]
    assert "banks" in reasons["households_capital"]
    assert "takes EA" in reasons["households_scenarios"]
    assert faulty.value("select bool_and(cost >= 0 and capital_saved is null) from households.policies")


@pytest.mark.parametrize(
    ("kind", "planted"), [("mortgage", truth.MORTGAGE_ARREARS), ("consumer", truth.CONSUMER_ARREARS)]
)
def test_the_demo_recovers_the_arrears_logit_and_its_cut_off(demo, kind, planted):
    terms = demo.query("from estimates.coefficients where study = 'households' and segment = ?", kind).set_index("term")
    true = pd.Series(
        [planted.intercept, planted.vulnerable, *planted.tercile_effects[1:]],
        ["intercept", "is_vulnerable", "tercile_2", "tercile_3"],
    )
    assert ((terms["estimate"] - true) / terms["std_error"]).abs().max(skipna=False) < 3
    best = demo.value(
        "select cut_off from households.cut_off_scan where is_best and ratio = 'dsecti' and kind = ?", kind
    )
    assert best == pytest.approx(planted.cut_off, abs=0.05)


def test_capital_follows_by_hand_from_the_published_tables(demo):
    with demo.connect(private=True) as con:
        banks = con.sql("from steps.input_banks").df()
    odds = demo.query("from households.arrears_probabilities").set_index("kind")
    shares = demo.query("from households.at_risk where segment = 'all' and test = 'dsecti'")
    shares = shares.set_index(["scenario", "measure"])["share"]
    loss = 0
    for kind, default_lgd, correction in (("mortgage", 20.1, 0.2), ("consumer", 45, 0)):
        low, high = odds.loc[kind, ["pd_unflagged", "pd_flagged"]]
        start, end = (low + shares[name, f"{kind}_debt"] * (high - low) for name in ("initial", "adverse"))
        own_pd, lgd = (banks[f"{kind}_pd_pct"] / 100).fillna(start), banks[f"{kind}_lgd_pct"].fillna(default_lgd) / 100
        loss += banks[f"{kind}_exposure"] @ ((own_pd + end - start) * (lgd + correction) - own_pd * lgd)
    found = demo.value(
        "select depletion_bp from households.total_capital where scenario = 'adverse' and price_correction = 'assumed'"
    )
    assert found == pytest.approx(1e4 * loss / banks["risk_weighted_assets"].sum())


def test_every_policy_of_the_demo_costs_something_and_saves_something(demo):
    policies = demo.query("from households.policies where scenario = 'cost_of_living'").set_index("policy")
    figures = ["cost_share_of_gdp", "households_saved", "mortgage_debt_saved", "capital_saved_bp"]
    assert len(policies) == 6
    assert (policies[figures] > 0).all(axis=None)
    assert list(policies["cost_to_banks_bp"].dropna().index) == ["restructuring"]


def test_the_scf_gives_the_figures_of_a_separate_calculation(us_households):
    shares = us_households.query("from households.at_risk").set_index(AT_RISK_KEY).sort_index()["share"]
    shares = shares["initial", "all", "dsti"]
    assert [shares["households"], shares["mortgage_debt"]] == pytest.approx([0.064544, 0.124819], abs=5e-7)
    assert us_households.value("select [n_rows, n_implicates] from households.survey_summary") == [22_975, 5]


def test_what_the_scf_lacks_is_null_with_a_reason(us_households):
    rows = us_households.query("from households.at_risk where segment = 'all' and measure = 'households'")
    rows = rows.set_index(["scenario", "test"])
    assert list(rows["share"].dropna().index) == [("initial", "dsti")]
    assert "utilities" in rows.loc[("initial", "dsecti"), "reason"]
    assert "floating" in rows.loc[("baseline", "dsti"), "reason"]


def test_assumptions_open_the_scf_to_every_scenario_and_to_the_logit(us_households):
    with us_households.connect(private=True) as con:
        households, loans = (con.sql(f"from steps.input_{name}").df() for name in ("households", "household_loans"))
        settings = read_settings(con.sql("from meta.settings"))
    assumed = {"utilities": 4_000, "mortgage_floating_share": 0.1, "consumer_floating_share": 0.3}
    sandbox = StressTest(us_households)
    sandbox.shock(households, loans, household_gap_assumptions=pd.DataFrame(assumed.items(), columns=["item", "value"]))
    rows = sandbox.run("at_risk").query("segment == 'all' and test == 'dsecti' and measure == 'mortgage_debt'")
    assert rows["share"].between(0.05, 0.3).all()
    assert rows["assumed_items"].str.contains("utilities").all()
    odds = fit_arrears(sandbox.run("arrears_sample"), settings | {"arrears_scan_step": 0.3})["probabilities"]
    assert list(odds["status"]) == ["ok", "ok"]
    assert (odds["pd_flagged"] > odds["pd_unflagged"]).all()
