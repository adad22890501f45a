"""Shapley shares of R2 by group of terms (the LMG decomposition)."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.estimators.least_squares import absorb
from lienhouse.estimators.results import Outcome
from lienhouse.estimators.sample import DEFAULT_LIMITS, Limits, prepare_sample
from lienhouse.estimators.screening import COLLINEAR_SHARE, eliminate

#: Every subset of the groups is solved, so each further group doubles the work.
MAX_GROUPS = 12


@dataclass(frozen=True, kw_only=True)
class Shares(Outcome):
    #: Group -> its mean gain in R2 over all orders of entry. A group with no usable term is left out.
    gains: dict[str, float] = field(default_factory=dict)

    @property
    def shares(self) -> dict[str, float]:
        total = sum(self.gains.values())
        return {group: gain / total for group, gain in self.gains.items()}


def shapley_shares(
    outcome: pd.Series,
    design: pd.DataFrame,
    groups: Mapping[str, str],
    *,
    effects: pd.DataFrame | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Shares:
    """Split what the terms add to the R2 of the effects among their groups (term -> group).

    Collinear terms stay in, so that two groups that carry the same information share the credit.
    """
    sample = prepare_sample(outcome, design, effects, limits=limits)
    result = Shares(status=sample.report.status, reason=sample.report.reason)
    if not result.is_usable:
        return result
    members, names = pd.factorize(pd.Index([groups[term] for term in sample.terms]))
    if len(names) > MAX_GROUPS:
        return result.flagged("not_estimable", f"{len(names)} groups, and the limit is {MAX_GROUPS}")

    _, squares = absorb(sample.values, sample.effects())
    gram = sample.values.T @ sample.values
    subsets = np.arange(2 ** len(names))
    is_in = (subsets[:, None] >> members) & 1
    products = gram[:-1] * is_in[:, :, None]
    products[:, :, :-1] *= is_in[:, None, :]
    r2 = (eliminate(products, COLLINEAR_SHARE * squares[:-1])[:, :, -1] ** 2).sum(axis=1) / squares[-1]
    if r2[-1] <= COLLINEAR_SHARE:
        return result.flagged("not_estimable", "the terms explain nothing")
    gains = {name: _mean_gain(r2, player, len(names)) for player, name in enumerate(names)}
    return Shares(status=result.status, reason=result.reason, gains=gains)


def _mean_gain(r2: np.ndarray, player: int, n_players: int) -> float:
    """`r2` is indexed by subset, with one bit for each player."""
    others = np.flatnonzero((np.arange(len(r2)) >> player) & 1 == 0)
    weights = 1 / (n_players * special.comb(n_players - 1, np.bitwise_count(others)))
    return float(weights @ (r2[others | 1 << player] - r2[others]))
