"""The cohort estimator: the state at a window's start against the state at its end."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.cells import gather_cells
from lienhouse.estimators.markov.chain import Chain
from lienhouse.estimators.markov.curves import Probabilities, with_intervals
from lienhouse.estimators.results import CONFIDENCE


@dataclass(frozen=True)
class CohortFit:
    """It gives no intensities: the logarithm of an observed matrix need not be a generator."""

    chain: Chain
    status: str
    reason: str | None
    window: float
    pairs: np.ndarray  # (from, to)

    @property
    def matrix(self) -> np.ndarray:
        """Transition probabilities over one window."""
        if self.status != "ok":
            raise ValueError(f"The fit has no estimates: {self.reason}")
        totals = self.pairs.sum(axis=1, keepdims=True)
        return np.divide(self.pairs, totals, out=np.eye(len(totals)), where=totals > 0)

    def state_probabilities(self, state: Hashable, n_windows: int, level: float = CONFIDENCE) -> Probabilities:
        """The probability of being in `state` after 1, 2, ... windows. Each row is taken as multinomial."""
        matrix, size = self.matrix, len(self.chain.states)
        totals = np.maximum(self.pairs.sum(axis=1), 1)
        probability = np.eye(size)[self.chain.positions([state])[0]]
        gradient = np.zeros((size, size, size))  # (starting state, from, to)
        estimates, errors = np.zeros((size, n_windows)), np.zeros((size, n_windows))
        for window in range(n_windows):
            gradient = np.tensordot(matrix, gradient, axes=1) + np.eye(size)[:, :, None] * probability
            probability = matrix @ probability
            centred = gradient - (gradient * matrix).sum(axis=2, keepdims=True)
            estimates[:, window] = probability
            errors[:, window] = np.sqrt((centred**2 * matrix).sum(axis=2) @ (1 / totals))
        return with_intervals(estimates, errors, level)


def fit_cohort(chain: Chain, counts: pd.DataFrame) -> CohortFit:
    """`counts` has from_state, to_state, n_pairs, and the windows' common length as gap."""
    cells = gather_cells(chain, counts)
    if len(cells.gaps) > 1:
        raise ValueError(f"Cohort windows must have one length, not {cells.gaps.tolist()}.")
    pairs = cells.pairs.sum(axis=2)
    for state in chain.transient:
        if not pairs[state].any():
            reason = f"No loan starts a window in the state {chain.states[state]} and is seen at its end."
            return CohortFit(chain, "not_estimable", reason, np.nan, pairs)
    return CohortFit(chain, "ok", None, float(cells.gaps[0]), pairs)
