"""Least-squares errors for regressors that many rows share through time, such as house price growth.

Clustering by lender takes each lender as a fresh draw of the price path, when all lenders saw the same one. Here
whole periods are left out in turn (the CV3 estimator of MacKinnon, Nielsen and Webb). Unlike the usual sandwich, it
does not shrink when a few periods hold most of the rows.
"""

import numpy as np
from scipy import linalg

#: Price growth has momentum, so neighbouring quarters are not independent either.
_BLOCK_QUARTERS = (1, 4, 8)
_FEWEST_BLOCKS = 5
#: A direction of the design that keeps less than this share of its variation without a period is not identified.
_LEAST_SHARE = 1e-9


def jackknife_periods(
    x: np.ndarray, residuals: np.ndarray, whitener: np.ndarray, quarters: np.ndarray
) -> tuple[np.ndarray, int]:
    """For each column of `x`, the largest of its errors over blocks of each length. Also the number of years.

    `quarters` are whole numbers, four to a year. `x` is centred, with any effects absorbed, and W'(X'X)W = I for the
    whitener W. The intercept is refitted without each period, and the effects are not.
    """
    order = np.argsort(quarters, kind="stable")
    labels, starts = np.unique(quarters[order], return_index=True)
    grams, scores = [], []
    for rows in np.split(order, starts[1:]):
        block = np.column_stack([np.full(len(rows), len(x) ** -0.5), x[rows] @ whitener])
        grams.append(block.T @ block)
        scores.append(block.T @ residuals[rows])
    variances, by_quarter = [], (np.array(grams), np.array(scores))
    for length in _BLOCK_QUARTERS:
        firsts = np.unique(labels // length, return_index=True)[1]
        if length == 1 or len(firsts) >= _FEWEST_BLOCKS:
            changes = _changes(*(np.add.reduceat(sums, firsts) for sums in by_quarter))
            variances.append(((changes[:, 1:] @ whitener.T) ** 2).sum(axis=0))
    return np.sqrt(np.max(variances, axis=0)), len(np.unique(labels // 4))


def _changes(grams: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """How far the whitened estimates move when each period is left out."""
    identity = np.eye(scores.shape[1])
    return np.array([_solve(identity - gram, score) for gram, score in zip(grams, scores, strict=True)])


def _solve(kept: np.ndarray, score: np.ndarray) -> np.ndarray:
    try:
        factor = linalg.cho_factor(kept, check_finite=False)
        if np.diag(factor[0]).min() ** 2 > _LEAST_SHARE:
            return linalg.cho_solve(factor, score, check_finite=False)
    except linalg.LinAlgError:
        pass
    # Some flag is seen in this period only.
    return linalg.pinvh(kept, atol=_LEAST_SHARE) @ score
