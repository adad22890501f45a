"""Johansen's reduced-rank regression on many samples at once, and samples redrawn from a fitted model.

The model has a free constant. Every array starts with one axis for the samples, so that a bootstrap needs no loop
over its draws.
"""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class System:
    """Series in levels as (sample, quarter, series), and shifters that enter the long-run relations only."""

    levels: np.ndarray
    shifters: np.ndarray
    lags: int

    @property
    def n_series(self) -> int:
        return self.levels.shape[2]

    @property
    def n_rows(self) -> int:
        return self.levels.shape[1] - self.lags - 1

    @property
    def related(self) -> np.ndarray:
        """What a long-run relation is made of: the series, then the shifters."""
        shifters = np.broadcast_to(self.shifters, (len(self.levels), *self.shifters.shape))
        return np.concatenate([self.levels, shifters], axis=2)

    def columns(self) -> np.ndarray:
        """Each row's changes, then last quarter's `related`, then the earlier changes with the latest first."""
        changes, lags = np.diff(self.levels, axis=1), self.lags
        earlier = [changes[:, lags - lag : -lag] for lag in range(1, lags + 1)]
        return np.concatenate([changes[:, lags:], self.related[:, lags:-1], *earlier], axis=2)


@dataclass(frozen=True)
class Dynamics:
    """changes = constant + last quarter's related @ correction + earlier changes @ momentum + residual."""

    correction: np.ndarray
    momentum: np.ndarray


class ReducedRank:
    """The relations that best predict the changes, strongest first."""

    def __init__(self, system: System) -> None:
        self.system = system
        self._columns = system.columns()
        centred = self._columns - self._columns.mean(axis=1, keepdims=True)
        products = centred.mT @ centred
        k = system.n_series
        m = 2 * k + system.shifters.shape[1]
        self._on_earlier = np.linalg.solve(products[:, m:, m:], products[:, m:, :m])
        net = products[:, :m, :m] - products[:, :m, m:] @ self._on_earlier
        self._cross = net[:, k:, :k]
        #: For a relation b, b' explained b / b' total b is the share of its variance that the changes explain.
        self.total = net[:, k:, k:]
        self.explained = self._cross @ np.linalg.solve(net[:, :k, :k], self._cross.mT)
        self.shares, self.relations = _strongest(self.explained, self.total)

    def trace(self, rank: int) -> np.ndarray:
        """The likelihood ratio for at most `rank` relations."""
        return -self.system.n_rows * np.log1p(-self.shares[:, rank : self.system.n_series]).sum(axis=1)

    def restriction_ratio(self, weights: np.ndarray) -> np.ndarray:
        """The likelihood ratio, given one relation b, for `weights @ b = 0`. Each sample has its own weights."""
        allowed = np.linalg.svd(weights[:, None, :])[2][:, 1:]
        best = _strongest(allowed @ self.explained @ allowed.mT, allowed @ self.total @ allowed.mT)[0][:, 0]
        return self.system.n_rows * (np.log1p(-best) - np.log1p(-self.shares[:, 0]))

    def dynamics(self, rank: int, strength: float = 1) -> Dynamics:
        """The model of this rank. `strength` scales the pull towards its relations, and momentum is refitted."""
        relations, k = self.relations[:, :, :rank], self.system.n_series
        correction = strength * relations @ relations.mT @ self._cross
        return Dynamics(correction, self._on_earlier[:, :, :k] - self._on_earlier[:, :, k:] @ correction)

    def redraw(self, rank: int, n_draws: int, rng: np.random.Generator, strength: float = 1) -> System:
        """Samples that follow the first sample's dynamics, from its start, with its residuals given random signs."""
        system, dynamics = self.system, self.dynamics(rank, strength)
        k, lags = system.n_series, system.lags
        correction, momentum = dynamics.correction[0], dynamics.momentum[0]
        unexplained = self._columns[0, :, :k] - self._columns[0, :, k:] @ np.vstack([correction, momentum])
        constant = unexplained.mean(axis=0)
        spare = system.n_rows - 1 - rank - k * lags
        residuals = (unexplained - constant) * np.sqrt(system.n_rows / max(spare, 1))
        signs = rng.choice([-1.0, 1.0], (system.n_rows, n_draws, 1))
        pushes = signs * residuals[:, None] + (constant + system.shifters[lags:-1] @ correction[k:])[:, None]

        levels = np.repeat(system.levels[0][:, None], n_draws, axis=1)
        earlier = np.tile(self._columns[0, 0, k + len(correction) :], (n_draws, 1))
        for quarter, push in enumerate(pushes, start=lags + 1):
            change = push + levels[quarter - 1] @ correction[:k] + earlier @ momentum
            levels[quarter] = levels[quarter - 1] + change
            earlier = np.hstack([change, earlier])[:, : k * lags]
        return System(levels.transpose(1, 0, 2), system.shifters, lags)


def _strongest(explained: np.ndarray, total: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Generalised eigenvalues, largest first, and their vectors as columns scaled so that b' total b = 1."""
    whitener = np.linalg.inv(np.linalg.cholesky(total))
    values, vectors = np.linalg.eigh(whitener @ explained @ whitener.mT)
    return values[:, ::-1].clip(0, 1 - 1e-12), (whitener.mT @ vectors)[:, :, ::-1]
