"""Statistics that judge predicted default probabilities and losses against what happened."""

from typing import NamedTuple

import numpy as np
from scipy import special


class Concordance(NamedTuple):
    estimate: float
    std_error: float

    def p_value_against(self, development: float) -> float:
        """One-sided: small when the ranking is worse than it was in development."""
        return float(special.ndtr((self.estimate - development) / self.std_error)) if self.std_error > 0 else np.nan


UNDEFINED = Concordance(np.nan, np.nan)


def jeffreys_p_value(probability: float, n_loans: float, n_defaults: float) -> float:
    """Beta(D + 1/2, N - D + 1/2) at the PD: small when the PD is too low."""
    return float(special.betainc(n_defaults + 0.5, n_loans - n_defaults + 0.5, probability))


def brier_score(probabilities: np.ndarray | float, n_loans: np.ndarray, n_defaults: np.ndarray) -> float:
    squares = n_defaults * (1 - probabilities) ** 2 + (n_loans - n_defaults) * probabilities**2
    return float(squares.sum() / n_loans.sum())


def area_under_curve(scores: np.ndarray, n_loans: np.ndarray, n_defaults: np.ndarray) -> Concordance:
    """The AUC of grouped loans, ties counting half, with DeLong's standard error."""
    _, level = np.unique(scores, return_inverse=True)
    bad, good = np.bincount(level, n_defaults), np.bincount(level, n_loans - n_defaults)
    if not (bad.sum() and good.sum()):
        return UNDEFINED
    good_below, bad_above = _share_below(good), 1 - _share_below(bad)
    area = float(bad @ good_below / bad.sum())
    if min(bad.sum(), good.sum()) < 2:
        return Concordance(area, np.nan)
    variance = sum(
        counts @ (placements - area) ** 2 / (counts.sum() * (counts.sum() - 1))
        for counts, placements in ((bad, good_below), (good, bad_above))
    )
    return Concordance(area, float(np.sqrt(variance)))


def _share_below(counts: np.ndarray) -> np.ndarray:
    return (counts.cumsum() - counts / 2) / counts.sum()


def population_stability(before: np.ndarray, after: np.ndarray) -> float:
    """The index over counts by grade. Half a loan stands in a grade that is empty on one side only."""
    is_used = (before + after) > 0
    old, new = (np.maximum(counts[is_used], 0.5) / counts.sum() for counts in (before, after))
    return float((new - old) @ np.log(new / old))


def paired_t_p_value(errors: np.ndarray) -> float:
    """One-sided, on realised less predicted: small when losses are underestimated."""
    if len(errors) < 2 or np.ptp(errors) == 0:
        return np.nan
    return float(special.stdtr(len(errors) - 1, -errors.mean() / errors.std(ddof=1) * np.sqrt(len(errors))))


def generalised_auc(predicted: np.ndarray, realised: np.ndarray, edges: np.ndarray) -> Concordance:
    """(1 + Somers' D) / 2 between LGD classes, among pairs whose predicted classes differ."""
    table = np.zeros((len(edges) + 1, len(edges) + 1))
    np.add.at(table, (np.digitize(predicted, edges), np.digitize(realised, edges)), 1)
    others = len(predicted) - table.sum(axis=1, keepdims=True)
    n_pairs = (table * others).sum()
    if not n_pairs:
        return UNDEFINED
    order = np.sign(np.subtract.outer(np.arange(len(table)), np.arange(len(table))))
    net_agreeing = order @ table @ order.T
    somers = (table * net_agreeing).sum() / n_pairs
    std_error = np.sqrt((table * (net_agreeing - somers * others) ** 2).sum()) / n_pairs
    return Concordance(float(1 + somers) / 2, float(std_error))
