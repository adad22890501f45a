"""Kernel densities of a share between 0 and 1, and their modes."""

import numpy as np
from scipy import signal
from statsmodels.nonparametric.bandwidths import bw_silverman
from statsmodels.nonparametric.kde import kdensityfft

GRID = np.arange(101) / 100
#: A narrower kernel would fall between the points of the grid.
MIN_BANDWIDTH = 0.01
MAX_BANDWIDTH = 0.25


def rule_of_thumb(values: np.ndarray) -> float:
    """Silverman's 0.9 min(sd, IQR / 1.349) n^(-1/5), with sd alone where the IQR is zero."""
    return float(bw_silverman(values))


def share_density(values: np.ndarray, bandwidth: float) -> np.ndarray:
    """A Gaussian kernel density on GRID, reflected at both ends so that no mass leaves [0, 1]."""
    if not MIN_BANDWIDTH <= bandwidth <= MAX_BANDWIDTH:
        raise ValueError(f"the bandwidth must be from {MIN_BANDWIDTH} to {MAX_BANDWIDTH}")
    if not (len(values) and values.min() >= 0 and values.max() <= 1):
        raise ValueError("a density needs values, all from 0 to 1")
    density, support, _ = kdensityfft(values, bw=bandwidth, gridsize=4096, cut=6)
    images = np.interp([GRID, -GRID, 2 - GRID], support, density, left=0, right=0)
    return images.sum(axis=0).clip(min=0)


def modes(density: np.ndarray, min_prominence: float) -> np.ndarray:
    """Positions of the peaks, ends included, that rise above their valley by this share of the highest."""
    peaks, _ = signal.find_peaks(np.pad(density, 1), prominence=min_prominence * density.max())
    return peaks - 1
