import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit

from lienhouse.estimators.weighted_logit import fit_weighted_logit, mean_prediction, pool_implicates


def simulate(n, seed=0):
    rng = np.random.default_rng(seed)
    design = pd.DataFrame({"x": rng.normal(size=n), "flag": rng.random(n) < 0.4})
    outcome = pd.Series(rng.random(n) < expit(-1 + 0.5 * design["x"] + design["flag"]))
    return outcome, design, pd.Series(rng.lognormal(size=n))


def test_matches_r_survey(shared):
    folder = shared / "reference" / "weighted_logit"
    data, expected = pd.read_csv(folder / "data.csv"), json.loads((folder / "expected.json").read_text())
    design = data[list(expected["coef"])[1:]]
    fit = fit_weighted_logit(data["y"], design, data["pw"])
    assert list(fit.estimates) == pytest.approx(list(expected["coef"].values()), rel=1e-6)
    assert list(fit.std_errors) == pytest.approx(list(expected["se_pweight"].values()), rel=1e-6)
    assert fit.log_likelihood == pytest.approx(expected["loglik_weighted"], rel=1e-9)
    for case in expected["average_predictions"].values():
        found = mean_prediction(fit, design, data["pw"], dict(case["at"]))
        assert found == pytest.approx((case["weighted_mean"], case["se_delta"]), rel=1e-6)


def test_one_flag_gives_the_weighted_rates_of_its_two_groups():
    outcome, design, weights = simulate(500)
    fit = fit_weighted_logit(outcome, design[["flag"]], weights)
    for value in (0, 1):
        group = design["flag"] == value
        rate = np.average(outcome[group], weights=weights[group])
        assert mean_prediction(fit, design, weights, {"flag": value})[0] == pytest.approx(rate)


def test_recovers_known_coefficients():
    fit = fit_weighted_logit(*simulate(20_000))
    assert (np.abs(fit.estimates - [-1, 0.5, 1]) < 3 * fit.std_errors).all()


@given(st.floats(1e-6, 1e6))
def test_the_scale_of_the_weights_changes_nothing(scale):
    outcome, design, weights = simulate(200)
    fits = [fit_weighted_logit(outcome, design, weights * k).coefficients for k in (1, scale)]
    pd.testing.assert_frame_equal(*fits, rtol=1e-6)


def test_separation_gives_a_status_and_no_estimate():
    outcome, design, weights = simulate(300)
    fit = fit_weighted_logit(outcome & ~design["flag"], design, weights)
    assert (fit.status, len(fit.coefficients)) == ("not_estimable", 0)
    assert "perfectly" in fit.reason


def test_a_collinear_term_is_dropped_and_listed():
    outcome, design, weights = simulate(300)
    fit = fit_weighted_logit(outcome, design.assign(twice=2 * design["x"]), weights)
    assert (fit.status, fit.dropped_terms) == ("warning", {"twice": "collinear"})


def test_identical_implicates_are_no_more_precise_than_one():
    fit = fit_weighted_logit(*simulate(300))
    pooled = pool_implicates([fit] * 5)
    pd.testing.assert_frame_equal(pooled.coefficients, fit.coefficients)
    assert pooled.n_obs == 300


def test_disagreement_between_implicates_widens_the_errors():
    a, b = (fit_weighted_logit(*simulate(300, seed)) for seed in (1, 2))
    variance = (a.std_errors**2 + b.std_errors**2) / 2 + 1.5 * (a.estimates - b.estimates) ** 2 / 2
    assert list(pool_implicates([a, b]).std_errors) == pytest.approx(list(variance**0.5))
