"""The probability of being in a state after some time, with delta-method intervals."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from lienhouse.estimators.markov.exponential import transition_derivatives
from lienhouse.estimators.markov.result import MarkovFit, critical_value
from lienhouse.estimators.results import CONFIDENCE


class Probabilities(NamedTuple):
    """Each array is (starting state, cell)."""

    estimate: np.ndarray
    conf_low: np.ndarray
    conf_high: np.ndarray


def state_probabilities(
    fit: MarkovFit,
    state: Hashable,
    periods: Sequence[tuple[np.ndarray, np.ndarray | float]],
    level: float = CONFIDENCE,
) -> Probabilities:
    """The probability of being in `state` at the end of successive periods.

    A period is its `fit.loadings` and its length, each for one cell or for all. One period with many
    lengths gives a curve; many periods let the covariates change along the way.
    """
    chain = fit.chain
    probability = np.eye(len(chain.states))[:, chain.positions([state])]
    gradient = np.zeros((len(chain.states), len(fit.terms), 1))
    for loadings, length in reversed(periods):
        matrices, derivatives = transition_derivatives(chain, fit.intensities(loadings) * length, order=1)
        by_move = (derivatives * probability).sum(axis=2)
        gradient = np.einsum("rs...,st...->rt...", matrices, gradient)
        gradient = gradient + np.einsum("mr...,mt...->rt...", by_move, loadings)
        probability = (matrices * probability).sum(axis=1)
    return with_intervals(probability, fit.standard_errors(gradient), level)


def with_intervals(probability: np.ndarray, errors: np.ndarray, level: float) -> Probabilities:
    """Intervals symmetric in the log odds, so that they stay between 0 and 1. Exactly 0 or 1 has none."""
    probability = np.clip(probability, 0, 1)
    inside = np.where((probability > 0) & (probability < 1), probability, np.nan)
    margin = critical_value(level) * errors / (inside * (1 - inside))
    low, high = expit(logit(inside) - margin), expit(logit(inside) + margin)
    return Probabilities(probability, np.minimum(low, inside), np.maximum(high, inside))
