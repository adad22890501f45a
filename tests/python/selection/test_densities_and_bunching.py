import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lienhouse.estimators.bunching import measure_bunching
from lienhouse.estimators.densities import GRID, modes, rule_of_thumb, share_density

BINS = np.arange(-14, 16)


@given(st.lists(st.floats(0, 1), min_size=1, max_size=40), st.floats(0.01, 0.25))
def test_density_is_the_reflected_sum_of_kernels(values, bandwidth):
    values = np.array(values)
    images = np.concatenate([values, -values, 2 - values])
    expected = stats.norm.pdf(GRID[:, None], images, bandwidth).sum(axis=1) / len(values)
    density = share_density(values, bandwidth)
    assert density == pytest.approx(expected, abs=2e-3 * expected.max())
    assert np.trapezoid(density, GRID) == pytest.approx(1, abs=2e-3)


def test_rule_of_thumb_takes_the_smaller_spread_that_is_not_zero():
    assert rule_of_thumb(np.array([0, 0.4, 0.5, 0.6, 1])) == pytest.approx(0.9 * 0.2 / 1.349 * 5**-0.2)
    assert rule_of_thumb(np.array([0, 0, 0, 0, 1.0])) == pytest.approx(0.9 * 0.2**0.5 * 5**-0.2)


def test_finds_both_modes_of_a_mixture():
    rng = np.random.default_rng(1)
    values = np.append(rng.normal(0.1, 0.03, 1500), rng.normal(0.5, 0.08, 3500)).clip(0, 1)
    found = GRID[modes(share_density(values, 0.03), 0.05)]
    assert found == pytest.approx([0.1, 0.5], abs=0.021)


def test_a_pile_at_an_end_is_a_mode_and_a_ripple_is_not():
    values = np.repeat([0, 0.4, 1], [600, 5, 395])
    assert list(GRID[modes(share_density(values, 0.03), 0.05)]) == [0, 1]


def histogram(seed, level=400):
    """Steep and curved, so that comparing the two sides of the cut would mislead."""
    return pd.Series(np.random.default_rng(seed).poisson(level * np.exp(-BINS / 12 - BINS**2 / 300)), BINS)


def test_bunching_holds_its_size_on_a_sloping_histogram():
    p_values = np.array([measure_bunching(histogram(seed), 2, 5, 15).p_value for seed in range(200)])
    assert 0.005 <= (p_values < 0.05).mean() <= 0.08


def test_bunching_recovers_the_loans_moved_under_the_cut():
    counts = histogram(1)
    moved = counts.loc[1:5] // 2
    counts.loc[1:5] -= moved
    counts.loc[0] += moved.sum()
    result = measure_bunching(counts, 2, 5, 15)
    assert result.n_observed - result.n_expected == pytest.approx(moved.sum(), rel=0.1)
    assert result.p_value < 1e-6


def test_a_heap_like_those_at_other_round_numbers_is_not_significant():
    counts = pd.Series(np.where(BINS % 5, 100, 300), BINS)
    assert measure_bunching(counts, 2, 5, 15).p_value > 0.05


@pytest.mark.parametrize(
    ("counts", "reason"),
    [
        (histogram(1).loc[1:], "each side"),
        (pd.Series(1, BINS), "fewer than 5"),
        (histogram(1)[:0], "each side"),
    ],
)
def test_bunching_on_too_few_loans(counts, reason):
    result = measure_bunching(counts, 2, 5, 15)
    assert (result.status, result.p_value) == ("not_estimable", None)
    assert reason in result.reason
