"""The Basel IRB risk weight of a residential mortgage."""

import numpy as np
from scipy import special


def irb_risk_weight(
    default_probability: float, lgd: float, correlation: float = 0.15, confidence: float = 0.999
) -> float:
    """12.5 times the unexpected loss. Mortgages have no maturity term; floors are the caller's."""
    return float(irb_risk_weights(np.array(default_probability), np.array(lgd), correlation, confidence))


def irb_risk_weights(
    default_probability: np.ndarray, lgd: np.ndarray, correlation: float, confidence: float
) -> np.ndarray:
    """The same for many loans."""
    shifted = special.ndtri(default_probability) + np.sqrt(correlation) * special.ndtri(confidence)
    stressed_probability = special.ndtr(shifted / np.sqrt(1 - correlation))
    return 12.5 * lgd * (stressed_probability - default_probability)
