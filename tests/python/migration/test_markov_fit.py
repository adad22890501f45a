import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm

from lienhouse.estimators.markov.chain import Chain
from lienhouse.estimators.markov.cohort import fit_cohort
from lienhouse.estimators.markov.curves import state_probabilities
from lienhouse.estimators.markov.fit import fit_intensities
from support.markov import THREE, WITH_REPAID, counts_of, plain_log_likelihood, simulate_counts

TRUE = np.array([[-5.5, 0.02], [-2.5, -0.01], [-3.0, 0.005]])
ORDINARY = [[9000, 50, 2], [30, 200, 20]]


@pytest.fixture(scope="module")
def counts():
    rng = np.random.default_rng(1)
    return pd.concat(
        simulate_counts(THREE, np.exp(TRUE @ [1, age]), [20_000, 1000], rng, gap, age=age)
        for age in range(0, 100, 10)
        for gap in (1, 3, 12)
    )


def test_known_effects_are_recovered_from_mixed_gaps(counts):
    fit = fit_intensities(THREE, counts, ["age"])
    table = fit.coefficients()
    assert fit.status == "ok"
    assert (np.abs(table["estimate"] - TRUE.ravel()) < 3 * table["std_error"]).all()
    plain = plain_log_likelihood(THREE, counts, fit.estimates.reshape(3, 2), ["age"])
    assert fit.log_likelihood == pytest.approx(plain, rel=1e-12)


@pytest.mark.parametrize(
    ("chain", "intensities", "starts"),
    [
        (THREE, [1e-9, 2e-7, 1e-7], [1e12, 1e10]),
        (Chain((1, 2, 3), ((1, 2), (2, 3))), [0.2, 0.2], [1e4, 1e4]),
        (WITH_REPAID, [0.004, 0.01, 0.07, 0.05, 0.02], [1e5, 1e4]),
        (
            Chain(tuple(range(1, 8)), tuple((s, t) for s in range(1, 7) for t in {1, s + 1} - {s})),
            [0.3] * 11,
            [1e4] * 6,
        ),
    ],
    ids=["tiny", "equal eigenvalues", "two absorbing states", "roll rates"],
)
def test_expected_counts_give_back_their_intensities(chain, intensities, starts):
    fit = fit_intensities(chain, simulate_counts(chain, intensities, starts, gap=2.5))
    assert fit.status == "ok"
    assert fit.intensities()[:, 0] == pytest.approx(intensities, rel=1e-6, abs=0)


@given(st.floats(-8, 8), st.floats(-1000, 1000), st.sampled_from(["panel", "duration"]))
def test_rescaling_a_covariate_leaves_the_likelihood_unchanged(counts, log_scale, shift, estimator):
    scale = 10**log_scale
    plain = fit_intensities(THREE, counts, ["age"], estimator)
    scaled = fit_intensities(THREE, counts.assign(age=(counts["age"] + shift) * scale), ["age"], estimator)
    assert scaled.log_likelihood == pytest.approx(plain.log_likelihood, rel=1e-12)
    assert scaled.estimates[1::2] * scale == pytest.approx(plain.estimates[1::2], rel=1e-6)


def test_duration_with_covariates_is_a_poisson_regression(counts):
    starts = counts[counts["from_state"] == 1]
    poisson = sm.GLM(
        starts["n_pairs"] * (starts["to_state"] > 1),
        sm.add_constant(starts[["age"]]),
        family=sm.families.Poisson(),
        exposure=starts["n_pairs"] * starts["gap"] + 1e-12,
    ).fit(tol=1e-12)
    table = fit_intensities(THREE, counts, ["age"], "duration").coefficients()[:2]
    assert list(table["estimate"]) == pytest.approx(list(poisson.params), rel=1e-7)
    assert list(table["std_error"]) == pytest.approx(list(poisson.bse), rel=1e-6)


def test_duration_counts_a_jump_as_both_moves_and_gives_the_gap_to_the_first_state():
    fit = fit_intensities(THREE, counts_of(ORDINARY, gap=3), estimator="duration")
    assert fit.intensities()[:, 0] == pytest.approx([52 / (3 * 9052), 30 / 750, 22 / 750])


def test_a_jump_with_two_shortest_paths_is_shared_between_them():
    diamond = Chain((1, 2, 3, 4), ((1, 2), (1, 3), (2, 4), (3, 4)))
    assert diamond.routes[0, 3].tolist() == [0.5] * 4


def test_intervals_cover_the_truth_as_often_as_they_claim():
    rng, truth = np.random.default_rng(2), np.array([0.005, 0.08, 0.05])
    default, covered = expm(36 * THREE.generator(truth))[0, 2], []
    for _ in range(200):
        fit = fit_intensities(THREE, simulate_counts(THREE, truth, [20_000, 1000], rng, gap=3))
        low, high = fit.intensity_intervals(fit.loadings({}), 0.8)
        curve = state_probabilities(fit, 3, [(fit.loadings({}), 36)], 0.8)
        covered.append([*((low[:, 0] < truth) & (truth < high[:, 0])), curve[1][0, 0] < default < curve[2][0, 0]])
    assert np.mean(covered, axis=0) == pytest.approx([0.8] * 4, abs=0.08)


def test_changing_covariates_multiply_the_matrices_in_order(counts):
    fit = fit_intensities(THREE, counts, ["age"])
    result = state_probabilities(fit, 3, [(fit.loadings({"age": np.array([age])}), 12) for age in (0, 90)])

    def log_odds(estimates):
        young, old = (expm(12 * THREE.generator(np.exp(estimates.reshape(3, 2) @ [1, a]))) for a in (0, 90))
        return np.log(1 / (1 / (young @ old)[0, 2] - 1))

    slope = np.array([log_odds(fit.estimates + h) - log_odds(fit.estimates - h) for h in 1e-6 * np.eye(6)]) / 2e-6
    upper = log_odds(fit.estimates) + 1.959964 * np.sqrt(slope @ fit.covariance @ slope)
    assert result.estimate[0, 0] == pytest.approx(1 / (1 + np.exp(-log_odds(fit.estimates))))
    assert result.conf_high[0, 0] == pytest.approx(1 / (1 + np.exp(-upper)))


def test_constant_and_collinear_terms_are_dropped_and_listed(counts):
    extended = counts.assign(one=7, none=0, twice=2 * counts["age"] + 1)
    fit = fit_intensities(THREE, extended, ["one", "age", "none", "twice"])
    assert {name for _, name in fit.dropped_terms} == {"one", "none", "twice"}
    assert fit.estimates == pytest.approx(fit_intensities(THREE, counts, ["age"]).estimates)


def test_a_move_never_seen_is_zero_with_a_warning():
    fit = fit_intensities(THREE, counts_of([[9000, 50, 0], [0, 200, 20]]))
    assert (fit.status, fit.intensities()[1, 0]) == ("warning", 0)
    assert "from 2 to 1" in fit.reason


@pytest.mark.parametrize("estimator", ["panel", "duration"])
def test_a_group_with_no_cures_has_an_unbounded_term(estimator):
    groups = pd.concat([counts_of(ORDINARY, flag=0), counts_of([[900, 9, 0], [0, 40, 6]], flag=1)])
    fit = fit_intensities(THREE, groups, ["flag"], estimator)
    assert (fit.status, fit.unbounded_terms) == ("warning", [((2, 1), "flag")])
    assert fit.coefficients()["estimate"].isna().tolist() == [False, False, False, True, False, False]


@pytest.mark.parametrize("matrix", [[[0]], [[50]], [[50, 0, 3]], [[0, 0, 0], [0, 0, 0], [0, 0, 9]]])
def test_counts_that_cannot_be_fitted_give_a_status(matrix):
    fit = fit_intensities(THREE, counts_of(matrix))
    assert (fit.status, fit.has_estimates) == ("not_estimable", False)
    assert fit.reason


def test_a_fit_that_runs_out_of_steps_gives_no_estimates(counts):
    fit = fit_intensities(THREE, counts, ["age"], max_iterations=1)
    assert (fit.status, fit.has_estimates) == ("not_converged", False)


@settings(max_examples=12)
@given(st.lists(st.integers(0, 6), min_size=12, max_size=12), st.sampled_from([1, 12]))
def test_any_thin_counts_give_a_status_and_an_ok_fit_is_finite(numbers, gap):
    groups = pd.concat(counts_of(part, gap, flag=i) for i, part in enumerate(np.reshape(numbers, (2, 2, 3))))
    fit = fit_intensities(THREE, groups, ["flag"])
    assert (fit.status == "ok") == (fit.reason is None)
    assert fit.status != "ok" or np.isfinite(fit.coefficients()[["estimate", "std_error"]]).all(axis=None)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"gap": 0}, "gap must be positive"),
        ({"n_pairs": -1}, "must not be negative"),
        ({"age": np.nan}, "age has missing"),
        ({"to_state": 9}, "state 9"),
        ({"from_state": 3}, "from 3 to 1"),
    ],
)
def test_bad_counts_are_refused(change, message):
    with pytest.raises(ValueError, match=message):
        fit_intensities(THREE, counts_of(ORDINARY, age=1).assign(**change), ["age"])


def test_cohort_intervals_match_resampled_rows():
    rng, pairs = np.random.default_rng(3), np.array([[9000, 400, 100], [300, 200, 500]])
    rows = np.stack([rng.multinomial(row.sum(), row / row.sum(), 20_000) / row.sum() for row in pairs], axis=1)
    matrices = np.concatenate([rows, np.tile([0, 0, 1.0], (20_000, 1, 1))], axis=1)
    expected = np.quantile(np.linalg.matrix_power(matrices, 3)[:, 0, 2], [0.025, 0.975])
    curve = fit_cohort(THREE, counts_of(pairs, gap=12)).state_probabilities(3, 3)
    assert [curve.conf_low[0, 2], curve.conf_high[0, 2]] == pytest.approx(expected, rel=0.01)


def test_a_cohort_with_no_impaired_loan_is_not_estimable():
    assert fit_cohort(THREE, counts_of([[90, 5, 1]], gap=12)).status == "not_estimable"
