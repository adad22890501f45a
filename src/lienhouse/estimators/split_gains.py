"""What each candidate split takes off the squared residuals, from running cross-products.

With the rows sorted by the threshold variable, a split adds the columns Z = S * (row is below it),
where S are the switching columns. It explains (Z'e)' (Z'MZ)^+ (Z'e) of the residuals e, where M
removes the model so far. Every factor of that is a running sum, so one pass serves all candidates.
"""

from dataclasses import dataclass

import numpy as np

from lienhouse.estimators.effects import Effects
from lienhouse.estimators.least_squares import Solution
from lienhouse.estimators.screening import eliminate

#: Far under the screening tolerance: a narrow regime holds little of a column's variance, and a
#: pivot of mere rounding noise meets a Z'e of noise, which explains nothing.
PIVOT_FLOOR = 1e-13
NUMBERS_PER_CHUNK = 1_000_000


@dataclass(frozen=True)
class NullModel:
    """The model that a further split is measured against."""

    #: Its terms, with the effects absorbed.
    design: np.ndarray
    effects: Effects
    solution: Solution

    def residuals_of(self, outcomes: np.ndarray) -> np.ndarray:
        """Residuals of other outcomes under this model. Overwrites its argument."""
        whitener = self.solution.whitener
        self.effects.absorb(outcomes)
        outcomes -= self.design @ (whitener @ (whitener.T @ (self.design.T @ outcomes)))
        return outcomes


def split_gains(null: NullModel, switching: np.ndarray, residuals: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Gains by split and by column of `residuals`. Split i has the first ends[i] rows below it.

    The columns of `switching` must have unit length.
    """
    n_switching = switching.shape[1]
    rights = (switching, residuals, null.design)
    widths = np.cumsum([right.shape[1] for right in rights])
    step = max(1, NUMBERS_PER_CHUNK // (n_switching * (widths[-1] + null.effects.n_levels)))
    edges = np.append(0, ends)
    total = np.zeros((n_switching, widths[-1] + null.effects.n_levels))
    gains = []
    for start in range(0, len(ends), step):
        chunk = edges[start : start + step + 1]
        cells = [_products_by_cell(switching, right, chunk) for right in rights]
        running = np.concatenate([*cells, null.effects.sums_by_cell(switching, chunk)], axis=2)
        for cell in running:
            cell += total
            total = cell
        # The chunk is overwritten below, and the next one starts from these sums.
        total = total.copy()
        products, by_term, by_level = np.split(running, widths[1:], axis=2)
        on_effects = null.effects.coordinates(by_level.reshape(-1, null.effects.n_levels))
        for spanned in (by_term @ null.solution.whitener, on_effects.reshape(len(running), n_switching, -1)):
            products[:, :, :n_switching] -= spanned @ spanned.transpose(0, 2, 1)
        explained = eliminate(products, np.full(n_switching, PIVOT_FLOOR))[:, :, n_switching:]
        gains.append(np.einsum("ijk,ijk->ik", explained, explained))
    return np.concatenate(gains)


def _products_by_cell(left: np.ndarray, right: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """left'right within each run of rows. Most runs are one row when few values are tied."""
    products = left[edges[:-1], :, None] * right[edges[:-1], None, :]
    for cell in np.flatnonzero(np.diff(edges) > 1):
        rows = slice(edges[cell], edges[cell + 1])
        products[cell] = left[rows].T @ right[rows]
    return products
