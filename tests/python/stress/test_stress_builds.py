"""The published stress, capital and cap tables against separate sums, and their SQL on made-up rows."""

import numpy as np
import pandas as pd
import pytest

from lienhouse.commands.cli import main
from lienhouse.models import read_settings
from lienhouse.quality.capital import bank_checks, capital_checks
from lienhouse.quality.stress import stress_checks
from support.gates import plant, statuses
from support.sandbox import Sandbox

ONE = "lender_id = 'Basalt Bank'"
TABLES = {
    "paths": "stress.paths",
    "run_off": "steps.stress_run_off",
    "outcomes": "steps.stress_outcomes",
    "grid": "stress.grid",
    "attribution": "stress.attribution",
    "caps": "stress.lending_caps",
    "provisions": f"provisions.loans where {ONE}",
    "projected": f"projection.loans where {ONE}",
    "flows": "projection.flows",
    "weighed": f"capital.loans where {ONE}",
    "lenders": "capital.lenders",
    "banks": "steps.input_banks",
}
FAULTS = {
    "bank_capital_is_plausible": "update banks set cet1 = 14.5",
    "every_allowance_has_its_risk_weights": "update weighed set irb_risk_weight = 'nan' where ltv > 1",
    "banks_agree_with_the_register": "update lenders set bank_mortgage_exposure = 44 * exposure",
    "banks_are_the_registers_lenders": "update banks set bank_id = upper(bank_id)",
    "mortgages_weigh_less_than_their_bank": "update lenders set bank_risk_weighted_assets = exposure / 100",
    "stress_stocks_follow_from_flows": "update paths set cured = 0 where year = 2",
    "stress_opens_with_the_provisions": "update provisions set allowance = allowance + 1",
    "stress_has_the_projections_flows": "update flows set loss = 1.01 * loss",
    "stress_defaults_follow_the_loans_pds": "update projected set default_probability_12m = default_probability_36m",
    "a_worse_scenario_costs_more": "update paths set impairment = 0 where scenario = 'severe'",
    "static_book_keeps_its_size": "update paths set exposure = exposure / 2 where year = 3",
    "stress_sample_is_close_to_the_book": "update outcomes set sampling_error = 0.2",
    "stress_drivers_add_up": "delete from attribution where driver = 'unemployment'",
    "a_cap_that_binds_no_loan_changes_nothing": "update caps set share_of_loans_affected = 0",
    "stress_grid_rises_with_the_shock": "update grid set loss_rate = 0 where price_fall_pct = 40",
}


@pytest.fixture(scope="module")
def gate(demo):
    with demo.connect(private=True) as con:
        checks = [*bank_checks(), *capital_checks(read_settings(con.table("meta.settings"))), *stress_checks()]
        tables = {name: con.sql(f"from {table}").df() for name, table in TABLES.items()}
    return {check.name: check for check in checks}, tables | {"paths": tables["paths"].query(ONE.replace("=", "=="))}


def test_the_demo_passes_every_check_and_its_banks_hold_its_register(demo, gate):
    assert set(gate[0]) == set(FAULTS)
    found = demo.query("select check_name, status from quality.checks").set_index("check_name")["status"]
    assert found[list(FAULTS)].to_dict() == dict.fromkeys(FAULTS, "pass")
    lenders = demo.query("from capital.lenders")
    assert list(lenders["bank_mortgage_exposure"]) == pytest.approx(list(lenders["exposure"]), rel=1e-3)


@pytest.mark.parametrize("name", FAULTS)
def test_a_check_fires_on_its_fault(gate, name):
    checks, tables = gate
    tables = {table: rows for table, rows in tables.items() if table in checks[name].query}
    assert statuses([checks[name]], **tables) == {name: "pass"}
    assert statuses([checks[name]], **plant(tables, FAULTS[name])) == {name: checks[name].otherwise}


def test_defaults_npls_and_capital_worsen_with_the_scenario(demo):
    ends = demo.query(
        """select scenario, sum(new_defaults) as defaults, sum(stage_3_exposure) as npl, -sum(cet1) as capital_lost
           from stress.paths where balance_sheet = 'static' and year = 3 group by all"""
    ).set_index("scenario")
    assert (ends.loc[["upside", "baseline", "adverse", "severe"]].diff().dropna() > 0).all(axis=None)


def test_cet1_follows_by_hand_from_the_published_tables(demo):
    bank = demo.query(f"from capital.lenders where {ONE}").iloc[0]
    path = demo.query(
        f"from stress.paths where {ONE} and scenario = 'severe' and balance_sheet = 'static' order by year"
    )
    opening_deductions = bank["backstop_shortfall"] + bank["irb_shortfall"]
    capital = bank["cet1"] + (bank["pre_provision_profit"] - path["impairment"]).cumsum()
    capital -= path["deductions"] - opening_deductions
    assets = bank["bank_risk_weighted_assets"] + path["risk_weighted_assets"] - bank["risk_weighted_assets"]
    assert bank["approach"] == "irb"
    assert list(path["cet1_ratio"]) == pytest.approx(list(capital / assets))


def test_each_segment_adds_up_to_the_run_off(demo):
    whole = demo.value(
        "select sum(impairment) from stress.paths where scenario = 'severe' and balance_sheet = 'run_off'"
    )
    parts = demo.query(
        "select sum(impairment) as total from stress.segments where scenario = 'severe' group by segment"
    )
    assert list(parts["total"]) == pytest.approx([whole] * 3)


def test_the_reverse_test_agrees_with_the_whole_book_on_which_side_of_severe_a_target_lies(demo):
    rows = demo.query(
        """select target, coalesce(multiple, 4) as multiple, peak from stress.reverse
           join (select lender_id, max(loss_rate) as peak from stress.paths
                 where scenario = 'severe' and balance_sheet = 'static' group by all) using (lender_id)
           where measure = 'loss_rate' and abs(peak / target - 1) > 0.1"""
    )
    assert set(rows["multiple"] < 1) == {True, False}
    assert list(rows["multiple"] < 1) == list(rows["peak"] > rows["target"])


def test_the_survey_and_the_register_answer_side_by_side(demo):
    rows = demo.query("from stress.households").set_index("scenario")
    for side in ("survey", "register"):
        rise = rows[f"{side}_extra_default_probability"]
        assert rise["initial"] == 0 < rise["baseline"] < min(rise["tightening"], rise["food_and_energy"])
        assert rows.loc["tightening", f"{side}_share_at_risk"] > rows.loc["baseline", f"{side}_share_at_risk"]


def test_the_ebas_worked_example(small):
    sandbox = Sandbox(small)
    opening = {
        "year": 0,
        "stage_1": 900,
        "stage_2": 80,
        "stage_3": 20,
        "allowance_3": 7,
        "scenario_allowance_3": 0.3 * 20,
    }
    year = {"year": 1, "rated_stage_1": 900, "rated_stage_2": 80, "to_stage_2": 90, "to_stage_1": 16}
    year |= {"stage_1_defaults": 9, "stage_2_defaults": 8, "loss_on_defaults": 0.2 * 17}
    year |= {"stage_1": 1, "allowance_1": 0.02 * 0.25, "stage_2": 1, "allowance_2": 0.05}
    sandbox.fill(stress_run_off=pd.DataFrame([opening, year]).assign(is_sample=False, run="s", lender_id="A"))
    closing = sandbox.run("stress_eba_stocks").iloc[1]
    assert list(closing[["stage_1", "stage_2", "stage_3"]]) == pytest.approx([817, 146, 37])
    assert list(closing[["allowance_1", "allowance_2", "allowance_3"]]) == pytest.approx([4.085, 7.3, 10.4])


def test_the_sample_stands_for_a_skewed_book_and_holds_all_of_a_small_lender(small):
    rng, n = np.random.default_rng(0), 30_000
    loans = pd.DataFrame({"loan_id": np.arange(n).astype(str), "exposure": rng.lognormal(11, 1, n)})
    loans["lender_id"] = np.where(np.arange(n) < 50, "small", "large")
    loans["stage"] = rng.choice([1, 2, 3], n, p=[0.9, 0.099, 0.001])
    loans["downturn_loss"] = loans["exposure"] * rng.beta(0.3, 20, n)
    sandbox = Sandbox(small)
    sandbox.fill(capital_inputs=loans)
    sample = sandbox.run("sampled_loans").merge(loans)
    assert 1800 < len(sample) < 2300
    assert list(sample.query("lender_id == 'small'")["weight"]) == pytest.approx([1] * 50)
    stages = (sample["weight"] * sample["exposure"]).groupby(sample["stage"]).sum()
    assert list(stages) == pytest.approx(list(loans.groupby("stage")["exposure"].sum()))

    def loss_in_another_shock(rows):
        return np.sqrt(rows["downturn_loss"] * rows["exposure"])

    assert sample["weight"] @ loss_in_another_shock(sample) == pytest.approx(
        loss_in_another_shock(loans).sum(), rel=0.01
    )


def test_the_stated_error_of_a_cap_covers_the_whole_books_answer(small):
    """Each of 200 caps draws a sample of its own from the same skewed losses."""
    rng, n = np.random.default_rng(0), 5000
    losses = rng.lognormal(0, 1, n)
    keys = {"basis": "latest", "year": 0, "segment": "other", "scenario": "s", "n_stratum": n, "bound_share": 1.0}
    drawn = [
        pd.DataFrame({"cap": cap, "loss": rng.choice(losses, 1000, replace=False), "capped_loss": 0.0, **keys})
        for cap in [None, *map(str, range(200))]
    ]
    sandbox = Sandbox(small)
    sandbox.fill(
        project_caps=pd.concat(drawn),
        lending_caps=pd.DataFrame({"cap": list(map(str, range(200))), "max_ltv_pct": 80}),
        originations=pd.DataFrame([{"basis": "latest", "year": 0, "segment": "other", "amount": 1, "ltv_pct": 90}]),
    )
    rows = sandbox.run("cap_strata", "cap_effects", "stress_caps").query("segment == 'all' and response == 'no_loan'")
    is_covered = (rows["loss_avoided"] - losses.sum()).abs() < 1.96 * rows["loss_avoided_error"]
    assert len(rows) == 200
    assert 0.91 < is_covered.mean() < 0.99


def test_caps_on_fannie_maes_loans_match_a_separate_count(us_agency):
    loans = us_agency.query("from core.loans")
    ltv = (loans["original_ltv"] + (loans["prior_liens"] / loans["property_value"]).fillna(0)).round(6)
    over = loans[ltv > 0.8]
    caps = us_agency.query("from stress.lending_caps where scenario = 'history' and segment = 'all'")
    caps = caps.set_index(["cap", "response"]).sort_index()
    none, smaller = caps.loc["ltv_80", "no_loan"], caps.loc["ltv_80", "smaller_loan"]
    assert none["share_of_loans_affected"] == pytest.approx(len(over) / len(loans))
    assert none["volume_lost"] == pytest.approx(over["original_amount"].sum())
    assert smaller["volume_lost"] == pytest.approx(
        (over["original_amount"] - 0.8 * over["property_value"]).sum(), rel=1e-4
    )
    assert 0 < smaller["loss_avoided"] < none["loss_avoided"]
    assert none["share_of_loss_avoided"] > none["share_of_volume_lost"]
    # None of these loans runs for over 30 years, and the files give no income.
    assert (caps.loc["term_30_years", ["volume_lost", "defaults_avoided", "loss_avoided"]] == 0).all(axis=None)
    assert caps.loc["loan_to_income_4.5", "volume_lost"].isna().all()
    assert caps.loc["loan_to_income_4.5", "null_reason"].str.contains("annual_income").all()


def test_past_lending_in_a_book_with_no_arrears_defaults_about_as_often_as_it_did(us_rmbs):
    """With the moves of a book that reports arrears, which this one cannot fit, the model gave half as many."""
    expected = us_rmbs.value("select max(expected_defaults) from stress.lending_caps where scenario = 'history'")
    assert expected == pytest.approx(us_rmbs.value("select count(default_date) from core.loans"), rel=0.25)


def test_lending_standards_hold_all_lending_under_each_measure(us_rmbs):
    totals = us_rmbs.query("select sum(amount) as amount from stress.lending_standards group by measure")
    assert list(totals["amount"]) == pytest.approx([us_rmbs.value("select sum(original_amount) from core.loans")] * 4)


def test_inspect_names_the_line_of_a_capital_ratio_given_as_the_amount(tmp_path, capsys):
    (tmp_path / "banks").mkdir()
    (tmp_path / "banks" / "banks.csv").write_text(
        "bank_id,mortgage_exposure,consumer_exposure,risk_weighted_assets,cet1,pre_provision_profit\n"
        "A,8000,900,6000,880,70\nB,8000,900,6000,14.5,70\nC,8000,900,6000,880,70000\n"
    )
    assert main(["inspect", str(tmp_path)]) == 1
    said = capsys.readouterr().err
    assert "banks/banks.csv, line 3: the cet1 of B is 14.50" in said
    assert "line 4: the pre_provision_profit of C" in said
    assert "line 2" not in said
