"""The mart on the demo, whose true chain is known."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lienhouse.demo.truth import MIGRATION
from lienhouse.estimators.markov.exponential import transition_matrices
from lienhouse.studies.migration.specifications import ARREARS
from support.migration import assert_losses_match_scipy
from support.sandbox import Sandbox

IMPAIRMENT = MIGRATION.performing_to_impaired


def test_every_specification_is_fitted_to_the_book_and_its_segments(demo):
    fits = demo.query("from estimates.fits where study = 'migration'")
    by_lender = ["unconditional", "vintage", "buy_to_let", "first_time_buyer", "buyer_type"]
    others = {"rate_and_buyer_type": 1, "vintage_by_region": 9, "vintage_by_country": 3}
    others |= {"rate_by_buyer_type": 1, "buyer_type_by_region": 9}
    assert fits.groupby("specification").size().to_dict() == dict.fromkeys(by_lender, 13) | others
    assert set(fits["status"]) <= {"ok", "warning"}


def test_buyer_and_rate_effects_are_recovered(demo):
    ratios = demo.query(
        "from migration.hazard_ratios where specification = 'rate_and_buyer_type' and vintage_months is not null"
    )
    assert len(ratios) == 12
    for row in ratios.itertuples():
        truth = getattr(MIGRATION, f"{row.from_state}_to_{row.to_state}").effects.get(row.term, 0)
        error = np.log(row.conf_high / row.hazard_ratio) / 1.96
        assert abs(np.log(row.hazard_ratio) - truth) < 3 * error < 0.3


def test_the_vintage_hump_is_recovered(demo):
    terms = demo.query(
        "from estimates.coefficients where study = 'migration' and specification = 'vintage' and segment = 'all'"
    ).set_index("term")
    for name in ("vintage", "vintage_squared"):
        term, truth = terms.loc[f"performing_to_impaired:{name}"], getattr(IMPAIRMENT, name)
        assert abs(term["estimate"] - truth) < 3 * term["std_error"] < abs(truth) / 2
    curve = demo.query(
        "from migration.default_by_vintage where specification = 'vintage' and segment = 'all' order by vintage_months"
    ).set_index("vintage_months")["default_probability"]
    assert 40 < curve.idxmax() < 70
    assert curve.max() > 1.4 * max(curve.iloc[0], curve.iloc[-1])


def test_region_effects_are_recovered(demo):
    rows = demo.query(
        """from migration.intensities
           where specification = 'vintage_by_region' and segment != 'all' and from_state = 'performing'"""
    )
    truth = rows["segment"].map(lambda region: IMPAIRMENT.effects.get(region, 0))
    misses = np.log(rows["intensity"]) - truth
    errors = np.log(rows["conf_high"] / rows["intensity"]) / 1.96
    assert (abs(misses - np.average(misses, weights=errors**-2)) < 3 * errors).all()
    assert np.corrcoef(np.log(rows["intensity"]), truth)[0, 1] > 0.9


def test_the_three_estimators_agree_and_the_bootstrap_band_is_as_wide_as_the_delta_one(demo):
    curves = demo.query("from migration.default_curves where segment = 'all' and from_state = 'performing'")
    assert curves.groupby("estimator")["horizon_months"].max().tolist() == [120] * 3
    at_36 = curves[curves["horizon_months"] == 36].set_index("estimator")
    width = at_36["conf_high"] - at_36["conf_low"]
    assert at_36.loc["duration", "interval_method"] == "bootstrap"
    assert width["duration"] == pytest.approx(width["panel"], rel=0.1)
    assert list(at_36["default_probability"]) == pytest.approx([at_36.loc["panel", "default_probability"]] * 3, rel=0.1)


def test_losses_match_a_matrix_exponential(demo):
    assert_losses_match_scipy(demo, n_loans=15)


def test_the_last_composition_is_the_book_that_is_valued(demo):
    composition = demo.query("select sum(n_loans), sum(balance) from migration.book_composition where report = 'last'")
    book = demo.query("from migration.book_losses where segment = 'all' and occupancy = 'all' order by scenario")
    assert book[["n_loans", "valued_exposure"]].to_numpy() == pytest.approx(np.tile(composition, (2, 1)), abs=0.01)
    assert book["expected_loss"].is_monotonic_increasing


def test_the_first_composition_is_the_first_month_of_the_panel(demo):
    first = demo.query("select sum(n_loans), sum(balance) from migration.book_composition where report = 'first'")
    panel = demo.query(
        "select count(*), sum(balance) from core.loan_months where month = '2006-01-01' and exit_reason is null"
    )
    assert first.to_numpy() == pytest.approx(panel.to_numpy(), abs=0.01)


@pytest.fixture(scope="module")
def sandbox(demo):
    return Sandbox(demo)


@given(st.tuples(st.floats(-16, 3), st.floats(-16, 3) | st.just(-np.inf), st.floats(-16, 3)))
@example((-3.0, -np.inf, -3.0))
@example((-3.0, -40.0, -3.0 + 1e-9))
@example((-16.0, -16.0, -16.0))
def test_sql_matches_the_matrix_exponential_at_equal_eigenvalues_and_tiny_intensities(sandbox, logs):
    cell = {"specification": "s", "segment": "all", "loan_group": "all", "vintage": 0, "vintage_squared": 0}
    models = pd.DataFrame(ARREARS.moves, columns=["from_state", "to_state"]).assign(**cell, intercept=logs)
    loans = pd.DataFrame({"state": ["impaired", "performing"]}).assign(
        fitted_specification="s", fitted_segment="all", loan_group="all", vintage_months=5
    )
    sandbox.fill(intensity_models=models.replace(-np.inf, np.nan), loan_scores=loans)
    paths = sandbox.run("migration_default_paths")
    expected = transition_matrices(ARREARS, np.outer(np.exp(logs), [12, 24, 36]))[[1, 0], 2]
    np.testing.assert_allclose(paths["cumulative_probability"], expected.ravel(), rtol=1e-8)
