"""Chains, simulated counts and a slow, plain likelihood for the Markov tests."""

import numpy as np
import pandas as pd
from scipy.linalg import expm

from lienhouse.estimators.markov.chain import Chain

THREE = Chain((1, 2, 3), ((1, 2), (2, 1), (2, 3)))
WITH_REPAID = Chain((1, 2, 3, 4), ((1, 2), (1, 4), (2, 1), (2, 3), (2, 4)))


def counts_of(matrix, gap=1, **covariates):
    """A frame of counts from a matrix whose states are 1, 2, ..."""
    rows = [(r + 1, s + 1, n) for (r, s), n in np.ndenumerate(np.asarray(matrix))]
    return pd.DataFrame(rows, columns=["from_state", "to_state", "n_pairs"]).assign(gap=gap, **covariates)


def simulate_counts(chain, intensities, starts, rng=None, gap=1, **covariates):
    """Where loans starting in each state are after `gap`. Without `rng`, the expected counts."""
    matrix = expm(gap * chain.generator(np.asarray(intensities)))[: len(starts)].clip(min=0)
    matrix *= chain.reachable[: len(starts)]
    counts = rng.multinomial(starts, matrix) if rng else np.asarray(starts)[:, None] * matrix
    return counts_of(counts, gap, **covariates)


def plain_log_likelihood(chain, counts, coefficients, names=()):
    """`coefficients` has a row for each move: its intercept, then one for each name."""
    total = 0.0
    for row in counts[counts["n_pairs"] > 0].to_dict("records"):
        intensities = np.exp(coefficients @ [1, *(row[name] for name in names)])
        matrix = expm(row["gap"] * chain.generator(intensities))
        total += row["n_pairs"] * np.log(matrix[row["from_state"] - 1, row["to_state"] - 1])
    return total
