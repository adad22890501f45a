"""Covariances of least-squares estimates, with the small-sample rules of Stata's reghdfe."""

from collections.abc import Sequence

import numpy as np

from lienhouse.estimators.effects import Effects, is_nested

ROWS_PER_CHUNK = 50_000


def robust_meat(design: np.ndarray, residuals: np.ndarray) -> np.ndarray:
    """The sum of the squared scores of each row, for an intercept and then the design."""
    meat = np.zeros((design.shape[1] + 1,) * 2)
    for start in range(0, len(design), ROWS_PER_CHUNK):
        rows = slice(start, start + ROWS_PER_CHUNK)
        scores = np.column_stack([residuals[rows], design[rows] * residuals[rows, None]])
        meat += scores.T @ scores
    return meat


def clustered_meat(design: np.ndarray, residuals: np.ndarray, clusters: np.ndarray) -> np.ndarray:
    """The sum of the squared scores of each cluster, for an intercept and then the design."""
    scores = np.array([np.bincount(clusters, residuals)] + [np.bincount(clusters, x * residuals) for x in design.T])
    return scores @ scores.T


def absorbed_degrees(effects: Effects, clusters: np.ndarray) -> tuple[int, int]:
    """Degrees of freedom that effects cost the clustered covariance, and the adjusted R2.

    An effect nested in the clusters costs the covariance nothing, but the R2 all its levels.
    """
    free = [code for code in effects.codes if not is_nested(code, clusters)]
    if len(free) == len(effects.codes):
        return effects.rank, effects.rank
    others = Effects(free, len(clusters))
    n_nested_levels = effects.n_levels - sum(int(code.max()) + 1 for code in free)
    return others.rank, others.rank - 1 + n_nested_levels


def lone_terms(design: np.ndarray, terms: Sequence[str], clusters: np.ndarray) -> list[str]:
    """Flags that set apart rows of one cluster only.

    The fit forces that cluster's score to zero, so a sandwich error would look precise and mean nothing.
    """

    def is_lone(column: np.ndarray, usual: float) -> bool:
        apart = column != usual
        return not (apart & (clusters != clusters[apart.argmax()])).any()

    return [term for term, x in zip(terms, design.T, strict=True) if is_lone(x, 0) or is_lone(x, 1)]
