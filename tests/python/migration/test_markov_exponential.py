import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import expm, expm_frechet

from lienhouse.estimators.markov.chain import Chain
from lienhouse.estimators.markov.exponential import transition_derivatives, transition_matrices
from support.markov import THREE


@st.composite
def chains_with_rates(draw):
    states = tuple(range(draw(st.integers(2, 5))))
    possible = [(r, s) for r in states for s in states if r != s]
    moves = draw(st.lists(st.sampled_from(possible), min_size=1, max_size=7, unique=True))
    logs = draw(st.lists(st.floats(-12, 4), min_size=2 * len(moves), max_size=2 * len(moves)))
    return Chain(states, tuple(moves)), np.exp(logs).reshape(len(moves), 2)


@given(chains_with_rates())
def test_matrices_and_first_derivatives_match_scipy(case):
    chain, rates = case
    matrices, first = transition_derivatives(chain, rates, order=1)
    for cell, column in enumerate(rates.T):
        generator = chain.generator(column)
        assert matrices[..., cell] == pytest.approx(expm(generator), abs=1e-12)
        for move, direction in enumerate(np.diag(column)):
            expected = expm_frechet(generator, chain.generator(direction), compute_expm=False)
            assert first[move, ..., cell] == pytest.approx(expected, abs=1e-11)


@given(chains_with_rates())
def test_second_derivatives_match_differences_of_the_first(case):
    chain, rates = case
    second = transition_derivatives(chain, rates, order=2)[2]
    for move, nudge in enumerate(np.exp(1e-5 * np.eye(len(rates)))[:, :, None]):
        above, below = (transition_derivatives(chain, r, order=1)[1] for r in (rates * nudge, rates / nudge))
        assert second[move] == pytest.approx((above - below) / 2e-5, abs=1e-7)


def test_equal_eigenvalues_give_the_erlang_distribution():
    matrix = transition_matrices(THREE, np.array([[0.7], [0.0], [0.7]]))[..., 0]
    assert matrix[0] == pytest.approx([np.exp(-0.7), 0.7 * np.exp(-0.7), 1 - 1.7 * np.exp(-0.7)], rel=1e-14)


def test_tiny_intensities_keep_their_digits():
    matrix = transition_matrices(THREE, np.array([[1e-15], [1e-14], [3e-15]]))[..., 0]
    assert matrix[0, 2] == pytest.approx(1e-15 * 3e-15 / 2, rel=1e-12, abs=0)


def test_a_very_fast_cure_leaves_rows_that_sum_to_one():
    matrix = transition_matrices(THREE, np.array([[0.1], [1e9], [1e9]]))[..., 0]
    assert matrix.sum(axis=1) == pytest.approx(1, abs=1e-14)
    assert matrix[0, 2] == pytest.approx(-np.expm1(-0.05), rel=1e-6)


def test_a_cell_does_not_depend_on_the_others_in_its_block():
    rates = np.exp(np.random.default_rng(1).uniform(-8, 3, (3, 2000)))
    together = transition_derivatives(THREE, rates, order=2)
    for whole, alone in zip(together, transition_derivatives(THREE, rates[:, -1:], order=2), strict=True):
        assert whole[..., -1:] == pytest.approx(alone, rel=1e-10)
