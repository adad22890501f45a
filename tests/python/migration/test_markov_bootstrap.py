import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import expm
from scipy.stats import chisquare, ks_2samp

from lienhouse.estimators.markov.bootstrap import bootstrap_intensities, curve_bands
from lienhouse.estimators.markov.resampling import resample_totals
from support.markov import THREE


@pytest.fixture(scope="module")
def loans():
    """Moves and months of 400 loans: quiet ones, a frequent pattern, and rare ones."""
    rng = np.random.default_rng(1)
    quiet = np.column_stack([np.zeros((270, 3)), rng.integers(0, 60, 270), np.zeros(270)])
    cures, defaults = rng.poisson(0.8, 80), rng.integers(0, 2, 80)
    rare = np.column_stack([cures + 1, cures, defaults, rng.integers(1, 60, 80), rng.integers(1, 20, 80)])
    return np.vstack([quiet, np.tile([1, 0, 1, 5, 9], (50, 1)), rare]).astype(int)


def draw(loans, n_draws, seed=1):
    return bootstrap_intensities(THREE, loans[:, :3], loans[:, 3:], np.ones(len(loans)), n_draws, seed)


def test_the_bootstrap_agrees_with_a_plain_resampling_of_loans(loans):
    totals = loans[np.random.default_rng(2).integers(len(loans), size=(10_000, len(loans)))].sum(axis=1)
    plain = totals[:, :3] / totals[:, [3, 4, 4]]
    draws = draw(loans, 20_000)
    assert min(ks_2samp(ours, theirs).pvalue for ours, theirs in zip(draws, plain.T, strict=True)) > 0.01
    assert np.corrcoef(draws) == pytest.approx(np.corrcoef(plain.T), abs=0.04)

    default = expm(36 * np.array([THREE.generator(row) for row in plain]))[:, :, 2]
    expected = np.quantile(default, [0.025, 0.975], axis=0)
    assert curve_bands(THREE, draws, 3, 36)[:, :, -1] == pytest.approx(expected, rel=0.015)


def test_three_loans_give_the_exact_multinomial():
    totals = resample_totals(np.array([[1, 0], [4, 0], [0, 1]]), np.ones(3, int), 54_000, np.random.default_rng(1))
    outcomes, seen = np.unique(totals, axis=1, return_counts=True)
    every = np.array([[1, 0], [4, 0], [0, 1]])[np.indices((3, 3, 3)).reshape(3, -1)].sum(axis=0)
    possible, ways = np.unique(every.T, axis=1, return_counts=True)
    assert outcomes.tolist() == possible.tolist()
    assert chisquare(seen, 2000 * ways).pvalue > 0.01


@given(st.integers(0, 10_000), st.sampled_from([2, 300, 10**6]), st.sampled_from([2, 100, 10_000]))
def test_totals_have_the_mean_and_variance_of_resampling(seed, largest, most_loans):
    rng = np.random.default_rng(seed)
    patterns = rng.integers(1, largest + 1, (12, 4))
    patterns[:4] = np.outer(rng.integers(0, 200, 4), [1, 0, 0, 0])
    n_loans = rng.integers(1, most_loans, 12)
    totals = resample_totals(patterns, n_loans, 4000, rng)
    spread = np.sqrt(n_loans.sum() * np.diag(np.cov(patterns.T, fweights=n_loans, ddof=0)))
    assert (np.abs(totals.mean(axis=1) - n_loans @ patterns) <= 5 * spread / np.sqrt(4000)).all()
    assert totals.std(axis=1) == pytest.approx(spread, rel=0.07)


def test_every_resample_has_as_many_loans_as_the_book_even_past_16_bits():
    patterns = np.column_stack([np.ones(70_000, int), np.arange(1, 70_001)])
    totals = resample_totals(patterns, np.ones(70_000, int), 30, np.random.default_rng(1))
    assert (totals[0] == 70_000).all()
    assert totals[1].mean() == pytest.approx(patterns[:, 1].sum(), rel=0.002)


def test_the_seed_decides_the_draws_and_the_order_of_loans_does_not(loans):
    assert np.array_equal(draw(loans, 50), draw(loans[::-1], 50))
    assert not np.array_equal(draw(loans, 50), draw(loans, 50, seed=2))


def test_a_resample_with_a_default_but_no_impaired_time_is_left_out():
    draws = draw(np.array([[1, 0, 1, 4, 0], [1, 1, 0, 4, 2]]), 4000)
    assert np.isfinite(draws).all()
    assert draws.shape[1] == pytest.approx(3000, rel=0.05)


def test_times_must_be_whole():
    with pytest.raises(ValueError, match="whole"):
        draw(np.array([[1, 0, 1, 4.5, 2]]), 10)
