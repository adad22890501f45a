"""Fixed effects, absorbed exactly and without iteration."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import sparse

#: All effects but the largest are solved as one dense system, whose cost is cubic in their levels.
MAX_DENSE_LEVELS = 5_000


def level_codes(values: pd.Series | np.ndarray) -> np.ndarray:
    """Levels as 0, 1, 2, ... with none unused."""
    return pd.factorize(values)[0]


def without_singletons(codes: Sequence[np.ndarray], rows: np.ndarray) -> np.ndarray:
    """Narrow a row mask until no row is alone in a level. Dropping one row can strand another."""
    rows = rows.copy()
    while True:
        kept = np.flatnonzero(rows)
        alone = np.zeros(len(kept), dtype=bool)
        for code in codes:
            levels = code[kept]
            alone |= np.bincount(levels)[levels] == 1
        if not alone.any():
            return rows
        rows[kept[alone]] = False


def is_nested(code: np.ndarray, clusters: np.ndarray) -> bool:
    """Whether each level lies within one cluster."""
    cluster_of = np.empty(code.max() + 1, dtype=clusters.dtype)
    cluster_of[code] = clusters
    return bool((cluster_of[code] == clusters).all())


class Effects:
    """The projection on the dummies of some factors, or on a constant if there are none.

    The largest factor is swept out by its means, and the rest by the Schur complement of their
    cross-tabulation, whose rank also counts the levels that are redundant.
    """

    def __init__(self, codes: Sequence[np.ndarray], n_rows: int) -> None:
        self.codes = sorted(codes, key=lambda code: -code.max()) or [np.zeros(n_rows, dtype=np.intp)]
        self._sizes = [int(code.max()) + 1 for code in self.codes]
        self._starts = np.cumsum([0, *self._sizes[:-1]])
        self.n_levels = sum(self._sizes)
        self._counts = np.bincount(self.codes[0])
        first = self._sizes[0]
        self._overlap = sparse.csr_array((first, 0))
        self._whitener = np.empty((0, 0))
        if len(self.codes) > 1:
            dummies = self._dummies(slice(None), np.zeros(n_rows, dtype=np.intp), 1)
            table = (dummies @ dummies.T).tocsr()
            self._overlap = sparse.diags_array(1 / self._counts) @ table[:first, first:]
            schur = table[first:, first:] - table[first:, :first] @ self._overlap
            values, vectors = np.linalg.eigh(schur.toarray())
            is_positive = values > 1e-12 * n_rows
            self._whitener = vectors[:, is_positive] / np.sqrt(values[is_positive])
        self.rank = first + self._whitener.shape[1]

    def absorb(self, columns: np.ndarray) -> None:
        """Replace each column by its residual, in place so that a large design is held once."""
        first = self._sizes[0]
        for column in columns.T:
            sums = np.concatenate([np.bincount(code, weights=column) for code in self.codes])
            rest = self._whitener @ self.coordinates(sums[None, :])[0, first:]
            effects = np.concatenate([sums[:first] / self._counts - self._overlap @ rest, rest])
            for code, start in zip(self.codes, self._starts, strict=True):
                column -= effects[start:].take(code)

    def coordinates(self, sums: np.ndarray) -> np.ndarray:
        """From rows of sums by level to coordinates in an orthonormal basis of the dummies."""
        first, rest = np.split(sums, [self._sizes[0]], axis=1)
        if not rest.size:
            return first / np.sqrt(self._counts)
        return np.hstack([first / np.sqrt(self._counts), (rest - first @ self._overlap) @ self._whitener])

    def sums_by_cell(self, columns: np.ndarray, edges: np.ndarray) -> np.ndarray:
        """Sums by cell, column and level, where cell i is the rows from edges[i] to edges[i + 1]."""
        n_cells = len(edges) - 1
        rows = slice(edges[0], edges[-1])
        dummies = self._dummies(rows, np.repeat(np.arange(n_cells), np.diff(edges)), n_cells)
        return (dummies @ columns[rows]).reshape(n_cells, self.n_levels, -1).transpose(0, 2, 1)

    def _dummies(self, rows: slice, cells: np.ndarray, n_cells: int) -> sparse.csc_array:
        """One matrix row for each cell and level, one matrix column for each row of data."""
        levels = np.column_stack([code[rows] for code in self.codes]) + self._starts
        levels += (cells * self.n_levels)[:, None]
        starts = np.arange(0, levels.size + 1, len(self.codes))
        shape = (n_cells * self.n_levels, len(cells))
        return sparse.csc_array((np.ones(levels.size), levels.ravel(), starts), shape=shape)
