"""Covariates of each move, rescaled so that their units and correlation cannot affect the fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from lienhouse.estimators.markov.cells import Cells

_COLLINEAR_BELOW = 1e-9


@dataclass(frozen=True)
class Design:
    """Parameters are those of an orthonormal basis; `to_coefficients` maps them back to the terms."""

    terms: list[tuple[int, int]]  # (move, column), where column 0 is the intercept
    dropped: list[tuple[int, int]]
    basis: np.ndarray  # (cell, parameter)
    to_coefficients: np.ndarray  # (term, parameter)
    membership: np.ndarray  # (move, parameter): 1 where the parameter belongs to the move

    def log_intensities(self, parameters: np.ndarray) -> np.ndarray:
        return (self.membership * parameters) @ self.basis.T

    def gradient(self, by_cell: np.ndarray) -> np.ndarray:
        return ((by_cell @ self.basis) * self.membership).sum(axis=0)

    def information(self, by_cell: np.ndarray) -> np.ndarray:
        moves = self.membership.argmax(axis=0)
        rows = [self.basis[:, moves == move].T @ (by_cell[move, moves].T * self.basis) for move in range(len(by_cell))]
        return np.vstack(rows)


def build_design(cells: Cells, columns_by_move: Sequence[Sequence[int]]) -> Design:
    """A column that is constant or collinear where its move is at risk is dropped; earlier ones win."""
    columns = np.column_stack([np.ones(len(cells.gaps)), cells.covariates])
    terms, dropped, bases, maps = [], [], [], []
    for move, wanted in enumerate(columns_by_move):
        weights = cells.time_at_risk[move] / cells.time_at_risk[move].sum()
        kept, mapping = _orthonormalise(columns[:, wanted] * np.sqrt(weights)[:, None])
        terms += [(move, wanted[at]) for at in kept]
        dropped += [(move, column) for at, column in enumerate(wanted) if at not in kept]
        bases.append(columns[:, [wanted[at] for at in kept]] @ mapping)
        maps.append(mapping)
    membership = np.equal.outer(np.arange(len(maps)), [move for move, _ in terms]).astype(float)
    return Design(terms, dropped, np.hstack(bases), block_diag(*maps), membership)


def _orthonormalise(columns: np.ndarray) -> tuple[list[int], np.ndarray]:
    """The independent columns, and the matrix that makes them orthonormal."""
    norms = np.linalg.norm(columns, axis=0)
    kept = np.flatnonzero(norms > 0).tolist()
    while True:
        triangle = np.linalg.qr(columns[:, kept] / norms[kept], mode="r")
        residuals = np.zeros(len(kept))
        residuals[: len(triangle)] = np.abs(np.diag(triangle))
        if residuals.min() > _COLLINEAR_BELOW:
            return kept, np.linalg.inv(triangle * np.sign(np.diag(triangle))[:, None]) / norms[kept, None]
        del kept[int(np.argmax(residuals <= _COLLINEAR_BELOW))]
