"""The normal distribution in one and two dimensions, on whole arrays and in logs."""

import numpy as np
from scipy import special

#: Below this, Owen's formula has lost too many digits to cancellation.
_TAIL = 1e-6
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)
#: The tail's integral stops where the log of its integrand has fallen this far.
_LOG_FALL = 32.0


def log_density(x: np.ndarray) -> np.ndarray:
    return -(x**2 + np.log(2 * np.pi)) / 2


def mills_ratio(x: np.ndarray) -> np.ndarray:
    """Density over distribution function: Heckman's lambda."""
    return np.exp(log_density(x) - special.log_ndtr(x))


def log_bivariate_cdf(h: np.ndarray, k: np.ndarray, rho: np.ndarray | float) -> np.ndarray:
    """log P(X <= h, Y <= k) for standard normals with correlation strictly between -1 and 1."""
    h, k, rho = np.broadcast_arrays(h, k, rho)
    probability = _owen(h, k, rho)
    result = np.log(probability.clip(_TAIL, 1))
    tail = probability < _TAIL
    result[tail] = _log_tail(np.minimum(h, k)[tail], np.maximum(h, k)[tail], rho[tail])
    return result


def _owen(h: np.ndarray, k: np.ndarray, rho: np.ndarray) -> np.ndarray:
    """Owen's (1956) reduction to his T function."""
    # The formula divides by both limits, and is continuous through zero.
    h, k = (np.where(np.abs(limit) < 1e-100, 1e-100, limit) for limit in (h, k))
    spread = np.sqrt(1 - rho**2)
    return (
        (special.ndtr(h) + special.ndtr(k) - (h * k < 0)) / 2
        - special.owens_t(h, (k / h - rho) / spread)
        - special.owens_t(k, (h / k - rho) / spread)
    )


def _log_tail(low: np.ndarray, high: np.ndarray, rho: np.ndarray) -> np.ndarray:
    """Integrates the density of X times P(Y <= high | X) up to `low`. The integrand is log-concave."""
    spread = np.sqrt(1 - rho**2)
    slope = -low - rho / spread * mills_ratio((high - rho * low) / spread)
    reach = np.sqrt(slope**2 + 2 * _LOG_FALL) - slope
    x = low - reach * (1 + _NODES[:, None]) / 2
    integrand = log_density(x) + special.log_ndtr((high - rho * x) / spread)
    return special.logsumexp(integrand + np.log(_WEIGHTS)[:, None], axis=0) + np.log(reach / 2)
