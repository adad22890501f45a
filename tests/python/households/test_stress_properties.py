"""The mart's compiled SQL on made-up surveys."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.households import StressTest, survey

SHOCKS = ["rate_pct", "income_pct", "food_pct", "energy_pct", "inflation_pct"]
seeds = st.integers(0, 10_000)
few = settings(max_examples=5)


def scenarios(**paths):
    rows = pd.DataFrame(paths, index=SHOCKS).T.rename_axis("scenario").reset_index()
    return rows.assign(scenario_set="XA")


@pytest.fixture(scope="module")
def sandbox(demo):
    """For tests that leave the seeds alone."""
    return StressTest(demo)


def test_the_worked_household(sandbox):
    household = pd.DataFrame([{"household_id": "h", "implicate": 1, "weight": 1, "country": "PT"}]).assign(
        tenure="mortgage", gross_income=30_000, food=5_000, utilities=2_000, other_consumption=14_000
    )
    loans = pd.DataFrame(
        {
            "kind": ["mortgage", "consumer"],
            "balance": [100_000, 5_000],
            "annual_principal": [3_000, None],
            "interest_rate_pct": [1.5, None],
            "annual_payment": [None, 1_200],
            "is_floating": [True, False],
        }
    ).assign(household_id="h")
    sandbox.shock(household, loans)
    row = sandbox.run("ratios").set_index("scenario").loc["cost_of_living"]
    assert [row.dsti, row.dsecti, row.dstcti] == pytest.approx([0.286167, 0.594019, 1.027471], abs=5e-7)
    assert [row.debt_service, row.excess] == pytest.approx([10_120, 971.50], abs=0.005)


@few
@given(seeds, st.lists(st.floats(-5, 20), min_size=5, max_size=5), st.floats(0, 30))
def test_a_worse_shock_never_lowers_a_share_at_risk(demo, seed, base, extra):
    sandbox = StressTest(demo)
    worse = {name: np.add(base, extra * step) for name, step in zip(SHOCKS, np.diag([1, -1, 1, 1, 1]), strict=True)}
    sandbox.shock(*survey(seed), household_scenarios=scenarios(base=base, **worse))
    shares = sandbox.shares().dropna()
    for name in SHOCKS:
        change = shares[name] - shares["base"]
        if name not in ("rate_pct", "income_pct"):
            # Prices also move consumption itself, which is the base of these two shares.
            change = change.drop(["consumption", "consumption_cut"], level="measure")
        assert change.min() > -1e-12


@few
@given(seeds, st.floats(1e-5, 1e5))
def test_scaling_all_weights_changes_no_share(sandbox, seed, scale):
    households, loans = survey(seed)
    sandbox.shock(households, loans)
    before = sandbox.shares()
    sandbox.shock(households.assign(weight=households["weight"] * scale), loans)
    pd.testing.assert_series_equal(sandbox.shares(), before, rtol=1e-9)


@few
@given(seeds)
def test_splitting_households_into_half_weight_copies_changes_nothing(sandbox, seed):
    households, loans = survey(seed, n=40)
    sandbox.shock(households, loans)
    shares, effects = sandbox.shares(), sandbox.policy_effects()
    split = households["household_id"].sample(15, random_state=seed)
    households.loc[split.index, "weight"] /= 2

    def with_copies(rows):
        copies = rows[rows["household_id"].isin(split)]
        return pd.concat([rows, copies.assign(household_id=copies["household_id"] + "b")])

    sandbox.shock(with_copies(households), with_copies(loans))
    pd.testing.assert_series_equal(sandbox.shares(), shares, rtol=1e-9)
    pd.testing.assert_frame_equal(sandbox.policy_effects(), effects, rtol=1e-9)


@few
@given(seeds, st.floats(-50, 100), st.floats(-50, 100))
def test_a_wider_shield_never_costs_or_saves_less(demo, seed, food, energy):
    sandbox = StressTest(demo)
    sandbox.shock(*survey(seed), household_scenarios=scenarios(s=[1, 0, food, energy, 0]))
    widening = ["shield_lowest_tercile", "shield_lower_two_terciles", "shield_all"]
    effects = sandbox.policy_effects().loc[widening, ["cost", "households_saved", "mortgage_debt_saved"]]
    assert np.diff(effects, axis=0, prepend=0).min() > -1e-12


def test_a_full_shield_is_the_scenario_without_the_price_rises(demo):
    sandbox = StressTest(demo)
    households, loans = survey(1, n=1_000)
    sandbox.shock(households, loans, household_scenarios=scenarios(dear=[2, 5, 30, 90, 9], cheap=[2, 5, 0, 0, 9]))
    shares = sandbox.shares().xs(("all", "dsecti"), level=("segment", "test"))
    effect = sandbox.policy_effects().loc["shield_all", "dear"]
    for measure in ("households", "mortgage_debt", "consumer_debt"):
        assert effect[f"{measure}_saved"] == pytest.approx(shares["dear", measure] - shares["cheap", measure])
    assert effect["cost"] == pytest.approx(households.eval("weight * (0.3 * food + 0.9 * utilities)").sum())


def test_repeated_implicates_count_each_household_once(sandbox):
    households, loans = survey(2)
    sandbox.shock(households, loans)
    once = sandbox.policy_effects()
    sandbox.shock(*(pd.concat(rows.assign(implicate=n) for n in range(1, 6)) for rows in (households, loans)))
    pd.testing.assert_frame_equal(sandbox.policy_effects(), once, rtol=1e-9)


@few
@given(seeds, st.sampled_from(["dsti", "dsecti", "dstcti"]), st.integers(35, 70))
def test_the_reverse_stress_is_the_least_shock_that_reaches_the_target(demo, seed, test, target_pct):
    sandbox = StressTest(demo)
    target = {"scenario": "initial", "test": test, "measure": "mortgage_debt", "target_share_pct": target_pct}
    sandbox.shock(*survey(seed, n=400), reverse_stress_targets=pd.DataFrame([target]))
    solved = sandbox.run("at_risk", "reverse_stress").query("status == 'solved'")
    assert "income" in set(solved["shock"])
    moves = {"rate": [1, 0, 0, 0, 0], "income": [0, 1, 0, 0, 0], "prices": [0, 0, 1, 1, 0]}
    paths = {
        f"{row.shock}_{side}": np.multiply(moves[row.shock], 100 * row["size"] * factor)
        for _, row in solved.iterrows()
        for side, factor in (("under", 1 - 1e-6), ("over", 1 + 1e-6))
    }
    sandbox.shock(*survey(seed, n=400), household_scenarios=scenarios(**paths))
    shares = sandbox.shares().xs(("all", test, "mortgage_debt"), level=("segment", "test", "measure"))
    for shock in solved["shock"]:
        assert shares[f"{shock}_under"] < target_pct / 100 <= shares[f"{shock}_over"]


def test_ageing_meets_its_targets(demo):
    sandbox = StressTest(demo)
    households, loans = survey(3)

    def totals(**tables):
        sandbox.shock(households, loans, **tables)
        rows = sandbox.run("stress_sample")
        return rows["weight"] @ rows[["income", "mortgage_debt", "consumer_debt", "food", "other_consumption"]]

    before = totals()
    targets = pd.DataFrame([{"income_pct": 12, "debt_pct": 5, "real_consumption_pct": 2, "food_pct": 10}])
    assert list(totals(household_ageing=targets) / before) == pytest.approx([1.12, 1.05, 1.05, 1.122, 1.02])


def test_a_few_gaps_are_left_out_with_a_reason_and_many_give_no_share(sandbox):
    households, loans = survey(4)
    rows = {}
    for n_gaps in (1, 50):
        sandbox.shock(households.assign(food=households["food"].where(households.index >= n_gaps)), loans)
        table = sandbox.run("at_risk").query("scenario == 'initial' and segment == 'all' and measure == 'households'")
        rows[n_gaps] = table.set_index("test")
    assert rows[1].loc["dsecti", "share"] > 0
    assert "is left out: the survey lacks food" in rows[1].loc["dsecti", "reason"]
    assert list(rows[50]["share"].dropna().index) == ["dsti"]


def test_a_survey_with_no_loans_at_all_is_not_taken_as_free_of_debt(sandbox):
    households, loans = survey(5)
    sandbox.shock(households.assign(tenure=None), loans[:0])
    at_risk = sandbox.run("at_risk")
    assert at_risk["share"].isna().all()
    assert at_risk["reason"].str.contains("lacks loans").all()


def test_each_country_is_compared_on_the_shares_that_stressing_it_alone_gives(sandbox):
    surveys, alone = [], {}
    for seed, country in enumerate(["PT", "ES"]):
        households, loans = (rows.assign(household_id=country + rows["household_id"]) for rows in survey(seed))
        surveys.append((households.assign(country=country), loans))
        sandbox.shock(*surveys[-1])
        alone[country] = sandbox.shares().xs("all", level="segment")
    earlier = surveys[0][0].assign(household_id=lambda rows: "old" + rows["household_id"], survey_year=2010)
    sandbox.shock(pd.concat([surveys[0][0], surveys[1][0], earlier]), pd.concat([loans for _, loans in surveys]))
    compared = sandbox.run("country_comparison")
    assert compared.groupby("country")["scenario_set"].first().to_dict() == {"ES": "EA", "PT": "PT"}
    for country, rows in compared.groupby("country"):
        shares = rows.set_index(["scenario", "test", "measure"])["share"]
        assert list(shares) == pytest.approx(list(alone[country][shares.index]))
    counts = sandbox.run("survey_profile").query("tenure == 'all'").set_index(["country", "wave"])["n_households"]
    assert counts.to_dict() == {("ES", "2019"): 150, ("PT", "2010"): 150, ("PT", "2019"): 150}
