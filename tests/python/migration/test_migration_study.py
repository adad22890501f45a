"""The study on counts given directly: fallbacks, settings and users' seeds."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lienhouse.errors import InputError
from lienhouse.studies.migration.assumptions import check_assumptions
from lienhouse.studies.migration.specifications import ARREARS
from lienhouse.studies.migration.study import fit_migration
from support.markov import THREE, simulate_counts
from support.migration import yearly_default

SETTINGS = {
    "migration_estimator": "panel",
    "migration_min_events": 5,
    "migration_max_iterations": 50,
    "migration_horizon_years": 3,
    "migration_curve_months": 12,
    "migration_ages_vintage": False,
    "migration_cohort_months": 12,
    "migration_bootstrap_draws": 0,
}
BASE = np.array([0.01, 0.1, 0.05])


def run(intensities, flags=None, size=10_000, rng=None, gap=1, **changes):
    """Fit an unconditional model and one with vintage and flags to the expected counts of each loan group."""
    counts = pd.concat(
        simulate_counts(THREE, rates, [size, size // 10], rng, gap, vintage_months=vintage, loan_group=group)
        for group, rates in intensities.items()
        for vintage in range(10, 60, 10)
    ).rename(columns={"gap": "gap_months"})
    for column in ("from_state", "to_state"):
        counts[column] = np.array(ARREARS.states)[counts[column] - 1]
    samples = pd.concat(
        [counts.assign(specification="unconditional", loan_group="all"), counts.assign(specification="rich")]
    ).assign(segment="all")
    seed = pd.DataFrame({"specification": ["unconditional", "rich"], "vintage_degree": [0, 2], "flags": [None, flags]})
    cohorts = pd.DataFrame(columns=["segment", "from_state", "to_state", "window_months", "n_pairs"])
    return fit_migration(seed, samples[samples["n_pairs"] > 1e-9], samples, pd.DataFrame(), cohorts, SETTINGS | changes)


def rich(frame):
    return frame[frame["specification"] == "rich"]


def test_a_product_of_flags_has_an_effect_of_its_own():
    factors = {"reference": 1, "tracker": 2, "buy_to_let": 3, "buy_to_let+tracker": 9}
    outputs = run({group: BASE * [k, 1, 1] for group, k in factors.items()}, "tracker buy_to_let tracker:buy_to_let")
    ratios = outputs["hazard_ratios"].query("from_state == 'performing'").dropna(subset="vintage_months")
    assert ratios.set_index("term")["hazard_ratio"].to_dict() == pytest.approx(
        {"tracker": 2, "buy_to_let": 3, "tracker:buy_to_let": 1.5}
    )
    cell = outputs["intensity_models"].query("loan_group == 'buy_to_let+tracker'")
    curve = outputs["default_by_vintage"].query("loan_group == 'buy_to_let+tracker'")
    assert curve["vintage_months"].tolist() == list(range(10, 51))
    assert curve["default_probability"].iloc[7] == pytest.approx(yearly_default(cell, "performing", 17)[-1])


def test_a_thin_group_is_left_out_and_the_rest_are_fitted():
    outputs = run({"reference": BASE, "buy_to_let": BASE * [1, 0, 1]}, "buy_to_let")
    [fit] = rich(outputs["fits"]).itertuples()
    assert (fit.status, fit.n_obs) == ("warning", pytest.approx(55_000, abs=1))
    assert "Group buy_to_let: Too few events (cures 0" in fit.reason
    cells = rich(outputs["intensity_models"]).groupby("loan_group")["can_score"].all()
    assert cells.to_dict() == {"buy_to_let": False, "reference": True}


def test_flags_get_no_hazard_ratio_when_the_reference_group_is_thin():
    outputs = run({"reference": BASE * [1, 0, 1], "buy_to_let": BASE, "first_time": BASE}, "buy_to_let first_time")
    assert set(outputs["hazard_ratios"]["term"]) == {"vintage", "vintage_squared"}


def test_a_fit_that_does_not_converge_scores_nothing():
    outputs = run({"all": BASE}, migration_max_iterations=1)
    assert set(outputs["fits"]["status"]) == {"not_converged"}
    assert outputs["coefficients"].empty
    assert not outputs["intensity_models"]["can_score"].any()


def test_a_book_with_no_defaults_gets_no_probability_rather_than_zero():
    outputs = run({"all": BASE * [1, 1, 0]})
    assert not outputs["intensity_models"]["can_score"].any()
    assert outputs["default_curves"]["default_probability"].isna().all()
    assert set(outputs["default_curves"]["status"]) == {"not_estimable"}


def test_a_book_with_no_cures_is_scored_with_a_warning():
    cell = run({"all": BASE * [1, 0, 1]})["intensity_models"].query("can_score")
    assert set(zip(cell["specification"], cell["status"], strict=True)) == {("unconditional", "warning")}
    assert cell["intercept"].isna().tolist() == [False, True, False]


def test_the_estimator_setting_chooses_the_scoring_intensities():
    outputs = run({"all": BASE}, migration_estimator="duration")
    scoring = outputs["intensity_models"].query("specification == 'unconditional'")["intercept"].astype(float)
    listed = outputs["intensities"].query("specification == 'unconditional'").groupby("estimator")["intensity"]
    assert list(np.exp(scoring)) == pytest.approx(list(listed.get_group("duration")))
    assert list(listed.get_group("panel")) == pytest.approx(BASE)


@settings(max_examples=15)
@given(st.integers(0, 10_000), st.sampled_from([1, 12, 40, 300]), st.sampled_from([1, 3, 24]))
def test_any_thin_book_gives_each_missing_number_a_reason(seed, size, gap):
    groups = {"reference": BASE * 3, "buy_to_let": BASE}
    outputs = run(groups, "buy_to_let", size, np.random.default_rng(seed), gap, migration_min_events=1)
    for table, column in [("intensities", "intensity"), ("default_curves", "default_probability")]:
        rows = outputs[table]
        assert (rows["reason"].isna() == (rows["status"] == "ok")).all()
        assert not rows.loc[rows[column].isna(), "status"].isin(["ok", "warning", "fell_back"]).any()


@pytest.mark.parametrize(
    ("seed", "old", "new", "message"),
    [
        ("specifications", "2,first_time", "2,ftb", "flags must be among"),
        ("specifications", "region,2", "county,2", "segment_by must be one of"),
        ("specifications", "region,2", "region,3", "vintage_degree must be one of"),
        ("specifications", "unconditional,lender_id,0", "unconditional,lender_id,1", "must keep the row"),
        ("scoring_order", "buyer_type", "buyer", "specification must be one of"),
        ("scoring_order", "2,vintage", "1,vintage", "same priority"),
        ("costs", "0.40", "40", "fraction from 0 to 1, unlike the row buy_to_let,XB,40"),
        ("costs", "other,,", ",,", "same buyer_type and region"),
        ("price_scenarios", "stress,2", "stress,4", "stress needs every year from 1 to 3"),
        ("price_scenarios", "-18.8", "", "above -100"),
    ],
)
def test_a_slip_in_a_seed_is_named(seed, old, new, message):
    folder = Path(__file__).parents[3] / "seeds" / "studies" / "migration"
    texts = {path.stem.removeprefix("migration_"): path.read_text() for path in folder.glob("*.csv")}
    texts[seed] = texts[seed].replace(old, new)
    with pytest.raises(InputError, match=f"migration_{seed}.csv.*{message}"):
        check_assumptions({name: pd.read_csv(io.StringIO(text)) for name, text in texts.items()}, 3)
