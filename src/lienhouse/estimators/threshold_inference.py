"""Confidence intervals for a threshold, and the test that there is none."""

import numpy as np

from lienhouse.estimators.split_gains import NullModel, split_gains

#: Bounds the memory of the bootstrap: draws are made in batches of this many numbers.
NUMBERS_PER_BATCH = 20_000_000


def critical_value(confidence: float) -> float:
    """The quantile of the likelihood ratio's limiting distribution (Hansen 2000)."""
    return float(-2 * np.log(1 - np.sqrt(confidence)))


def accepted_range(candidates: np.ndarray, ratios: np.ndarray, cut: float) -> tuple[float, float]:
    """The accepted values can have gaps between them; these are their outer ends."""
    accepted = candidates[ratios < cut]
    return float(accepted.min()), float(accepted.max())


def robust_scale(jumps: np.ndarray, residuals: np.ndarray, distances: np.ndarray, is_local: bool) -> float:
    """Hansen's eta squared: the residual variance, weighted by the squared jump between the regimes.

    His programs weigh all rows alike, in effect. Where only the intercept jumps that would be the
    plain variance again, so `is_local` weighs rows by their distance from the threshold, with an
    Epanechnikov kernel and the rule-of-thumb bandwidth.
    """
    weights = jumps**2
    if is_local:
        bandwidth = 2.344 * distances.std() * len(distances) ** -0.2
        # In a gap wider than the bandwidth, the nearest rows above the threshold must still count.
        bandwidth = max(bandwidth, 2 * distances[distances > 0].min())
        weights = weights * (1 - (distances / bandwidth) ** 2).clip(min=0)
    return float(np.average(residuals**2, weights=weights if weights.any() else None))


def bootstrap_p_value(
    null: NullModel, switching: np.ndarray, ends: np.ndarray, gain: float, n_draws: int, seed: int
) -> float | None:
    """How often the best split explains as large a share of residuals whose signs were drawn at random.

    This is the sup-F test under a wild bootstrap with fixed regressors. It allows for
    heteroskedasticity, and takes rows as independent.
    """
    if not n_draws:
        return None
    residuals, generator = null.solution.residuals, np.random.default_rng(seed)
    observed = gain / null.solution.residual_squares
    batch = max(1, NUMBERS_PER_BATCH // len(residuals))
    n_as_large = 0
    for start in range(0, n_draws, batch):
        flips = generator.integers(2, size=(min(batch, n_draws - start), len(residuals)), dtype=bool)
        drawn = null.residuals_of(np.where(flips, residuals, -residuals).T)
        shares = split_gains(null, switching, drawn, ends).max(axis=0) / np.einsum("ij,ij->j", drawn, drawn)
        n_as_large += int((shares >= observed).sum())
    return (1 + n_as_large) / (1 + n_draws)
