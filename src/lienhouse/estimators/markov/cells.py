"""Counts of pairs, checked and gathered into cells that share their covariates and gap."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.chain import Chain


@dataclass(frozen=True)
class Cells:
    chain: Chain
    covariates: np.ndarray  # (cell, covariate)
    gaps: np.ndarray  # (cell,)
    pairs: np.ndarray  # (from, to, cell)

    @cached_property
    def events(self) -> np.ndarray:
        """Moves implied by the pairs, as (move, cell)."""
        return np.tensordot(self.chain.routes, self.pairs, axes=([0, 1], [0, 1]))

    @cached_property
    def time_at_risk(self) -> np.ndarray:
        """Time in the state that each move leaves, as (move, cell). A pair's gap goes to its first state."""
        return self.pairs.sum(axis=1)[self.chain.origins] * self.gaps


def gather_cells(chain: Chain, counts: pd.DataFrame, covariates: Sequence[str] = ()) -> Cells:
    """Read rows of from_state, to_state, gap, n_pairs and covariates. Rows may repeat a cell.

    Pairs that start in an absorbing state say nothing about any intensity and are left out.
    """
    names = ["n_pairs", "gap", *covariates]
    values = np.column_stack([counts[name].to_numpy(dtype=float, na_value=np.nan) for name in names])
    for name, column in zip(names, values.T, strict=True):
        if not np.isfinite(column).all():
            raise ValueError(f"The column {name} has missing or infinite values.")
    if (values[:, 0] < 0).any() or (values[:, 1] <= 0).any():
        raise ValueError("n_pairs must not be negative, and gap must be positive.")

    origin, target = chain.positions(counts["from_state"]), chain.positions(counts["to_state"])
    is_impossible = (values[:, 0] > 0) & ~chain.reachable[origin, target]
    if is_impossible.any():
        row = counts[is_impossible].iloc[0]
        raise ValueError(f"No allowed moves lead from {row['from_state']} to {row['to_state']}.")

    is_used = (values[:, 0] > 0) & np.isin(origin, chain.transient)
    keys, cell = _distinct_rows(values[is_used, 1:])
    pairs = np.zeros((len(chain.states), len(chain.states), len(keys)))
    np.add.at(pairs, (origin[is_used], target[is_used], cell), values[is_used, 0])
    return Cells(chain, keys[:, 1:], keys[:, 0], pairs)


def _distinct_rows(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """As np.unique(axis=0, return_inverse=True), which is many times slower."""
    order = np.lexsort(rows.T)
    is_first = np.ones(len(rows), dtype=bool)
    is_first[1:] = (rows[order[1:]] != rows[order[:-1]]).any(axis=1)
    inverse = np.empty(len(rows), dtype=int)
    inverse[order] = np.cumsum(is_first) - 1
    return rows[order[is_first]], inverse
