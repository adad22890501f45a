"""Log-likelihoods of the cells, with analytic derivatives in each cell's log intensities."""

from typing import NamedTuple

import numpy as np

from lienhouse.estimators.markov.cells import Cells
from lienhouse.estimators.markov.exponential import transition_derivatives


class Likelihood(NamedTuple):
    value: float
    gradient: np.ndarray  # (move, cell)
    information: np.ndarray  # (move, move, cell): minus the second derivatives


def panel_likelihood(cells: Cells, log_intensities: np.ndarray) -> Likelihood:
    """States seen only at reporting dates: each pair contributes expm(gap Q)[from, to]."""
    rates = np.exp(log_intensities) * cells.gaps
    matrices, first, second = transition_derivatives(cells.chain, rates, order=2)
    is_seen = cells.pairs > 0
    probabilities = np.where(is_seen, matrices, 1.0)
    scores = first / probabilities
    weighted = scores * cells.pairs
    curvature = np.einsum("mnrsc,rsc->mnc", second, cells.pairs / probabilities)
    return Likelihood(
        value=float((cells.pairs * np.log(probabilities)).sum()),
        gradient=weighted.sum(axis=(1, 2)),
        information=np.einsum("mrsc,nrsc->mnc", weighted, scores) - curvature,
    )


def duration_likelihood(cells: Cells, log_intensities: np.ndarray) -> Likelihood:
    """Every move taken as seen. Without covariates the maximum is at moves / time at risk."""
    expected = np.exp(log_intensities) * cells.time_at_risk
    return Likelihood(
        value=float((cells.events * log_intensities - expected).sum()),
        gradient=cells.events - expected,
        information=np.eye(len(expected))[:, :, None] * expected,
    )
