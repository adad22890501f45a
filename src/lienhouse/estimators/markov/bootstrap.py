"""Bands for the duration estimator from resamples of loans, drawn over their distinct patterns."""

from collections.abc import Hashable

import numpy as np

from lienhouse.estimators.markov.chain import Chain
from lienhouse.estimators.markov.exponential import transition_matrices
from lienhouse.estimators.markov.resampling import resample_totals
from lienhouse.estimators.results import CONFIDENCE


def bootstrap_intensities(
    chain: Chain, moves: np.ndarray, times: np.ndarray, n_loans: np.ndarray, n_draws: int, seed: int
) -> np.ndarray:
    """Duration estimates as (move, draw). The order of the patterns does not affect them.

    `n_loans[i]` loans each made `moves[i]` (one count per move) and spent `times[i]` (one whole number per
    transient state). A resample with moves out of a state but no time in it has no estimate and is left out.
    """
    patterns, weights = _distinct_patterns(chain, moves, times, n_loans)
    totals = resample_totals(patterns, weights, n_draws, np.random.default_rng(seed))
    events = totals[: len(chain.moves)]
    at_risk = totals[len(chain.moves) + np.searchsorted(chain.transient, chain.origins)]
    is_defined = ((at_risk > 0) | (events == 0)).all(axis=0)
    return (events / np.maximum(at_risk, 1)).compress(is_defined, axis=1)


def _distinct_patterns(
    chain: Chain, moves: np.ndarray, times: np.ndarray, n_loans: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    if np.shape(moves)[1:] != (len(chain.moves),) or np.shape(times)[1:] != (len(chain.transient),):
        raise ValueError("A pattern needs one count for each move and one time for each transient state.")
    rows = np.column_stack([moves, times, n_loans]).astype(float)
    if not (np.isfinite(rows) & (rows >= 0) & (rows == np.round(rows))).all() or not rows[:, -1].any():
        raise ValueError("Moves, times and loans must be whole and not negative, with at least one loan.")
    rows = rows[rows[:, -1] > 0].astype(np.int64)
    patterns, inverse = np.unique(rows[:, :-1], axis=0, return_inverse=True)
    return patterns, np.bincount(inverse, weights=rows[:, -1]).astype(np.int64)


def percentile_band(draws: np.ndarray, level: float = CONFIDENCE) -> np.ndarray:
    """The equal-tailed band along the last axis, as (low or high, ...), each end being one of the draws."""
    n_draws = draws.shape[-1]
    rank = int((n_draws - 1) * (1 - level) / 2)
    # Two selections of one rank are several times faster than np.quantile.
    ordered = np.partition(draws, rank, axis=-1)
    low = ordered[..., rank].copy()
    ordered.partition(n_draws - 1 - rank, axis=-1)
    return np.array([low, ordered[..., n_draws - 1 - rank]])


def curve_bands(
    chain: Chain, intensities: np.ndarray, state: Hashable, n_periods: int, level: float = CONFIDENCE
) -> np.ndarray:
    """Pointwise bands on being in `state` after 1, 2, ... periods, as (low or high, start, period)."""
    rows = chain.transient
    target = np.eye(len(chain.states))[chain.positions([state])[0]]
    matrices = transition_matrices(chain, intensities)[rows]
    # Absorbing starts never change, so only the transient ones are carried forward.
    among_transient = np.ascontiguousarray(matrices[:, rows])
    absorbed = np.einsum("rsc,s->rc", np.delete(matrices, rows, axis=1), np.delete(target, rows))
    probability = np.repeat(target[rows, None], intensities.shape[1], axis=1)
    spare = np.empty_like(probability)
    bands = np.tile(target[:, None], (2, 1, n_periods))
    for period in range(n_periods):
        np.einsum("rsc,sc->rc", among_transient, probability, out=spare)
        np.add(spare, absorbed, out=probability)
        bands[:, rows, period] = percentile_band(probability, level)
    return bands.clip(0, 1)
