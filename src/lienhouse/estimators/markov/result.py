"""A fitted chain, and what follows from its coefficients."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import ndtri

from lienhouse.estimators.markov.chain import Chain, Move
from lienhouse.estimators.results import CONFIDENCE, tidy


def critical_value(level: float) -> float:
    if not 0 < level < 1:
        raise ValueError(f"The confidence level must lie between 0 and 1, not {level}.")
    return float(ndtri(0.5 + level / 2))


@dataclass(frozen=True)
class MarkovFit:
    """Coefficients are on the log intensity, for covariates as given: neither centred nor scaled.

    A move that was never seen has no terms and an intensity of zero. Unless `status` is ok or warning,
    no move has terms.
    """

    chain: Chain
    estimator: str
    status: str
    reason: str | None
    n_pairs: float
    events: np.ndarray  # by move
    terms: list[tuple[Move, str]] = field(default_factory=list)
    estimates: np.ndarray = field(default_factory=lambda: np.zeros(0))
    covariance: np.ndarray = field(default_factory=lambda: np.zeros((0, 0)))
    log_likelihood: float = np.nan
    dropped_terms: list[tuple[Move, str]] = field(default_factory=list)
    unbounded_terms: list[tuple[Move, str]] = field(default_factory=list)

    @property
    def has_estimates(self) -> bool:
        return bool(self.terms)

    def coefficients(self) -> pd.DataFrame:
        """Tidy coefficients by move. A term with no finite maximum has no estimate."""
        is_bounded = np.array([term not in self.unbounded_terms for term in self.terms], dtype=bool)
        estimates = np.where(is_bounded, self.estimates, np.nan)
        errors = np.where(is_bounded, np.sqrt(np.diag(self.covariance)), np.nan)
        table = tidy([name for _, name in self.terms], estimates, errors)
        table.insert(0, "from_state", [move[0] for move, _ in self.terms])
        table.insert(1, "to_state", [move[1] for move, _ in self.terms])
        return table

    def loadings(self, covariates: dict[str, np.ndarray]) -> np.ndarray:
        """Derivatives of the log intensities in the coefficients, as (move, term, cell).

        A covariate is given by cell, or as (move, cell) where its value differs between moves.
        """
        if not self.has_estimates:
            raise ValueError(f"The fit has no estimates: {self.reason}")
        values = {"intercept": np.ones(1), **covariates}
        shape = np.broadcast_shapes((len(self.chain.moves), 1), *map(np.shape, values.values()))
        loadings = np.zeros((shape[0], len(self.terms), shape[1]))
        for at, (move, name) in enumerate(self.terms):
            row = self.chain.moves.index(move)
            loadings[row, at] = np.broadcast_to(values[name], shape)[row]
        return loadings

    def intensities(self, loadings: np.ndarray | None = None) -> np.ndarray:
        """Intensities as (move, cell). A fit without covariates needs no loadings, and has one cell."""
        loadings = self.loadings({}) if loadings is None else loadings
        return np.exp(self.estimates @ loadings) * loadings.any(axis=1)

    def intensity_intervals(self, loadings: np.ndarray, level: float = CONFIDENCE) -> tuple[np.ndarray, np.ndarray]:
        """Bounds as (move, cell), symmetric in the log. A move never seen has none."""
        intensities = self.intensities(loadings)
        factor = np.exp(critical_value(level) * self.standard_errors(loadings))
        factor[intensities == 0] = np.nan
        return intensities / factor, intensities * factor

    def standard_errors(self, gradients: np.ndarray) -> np.ndarray:
        """The delta method, for gradients as (..., term, cell). Unknown where a term is unbounded."""
        variances = np.maximum((gradients * (self.covariance @ gradients)).sum(axis=-2), 0)
        unbounded = [self.terms.index(term) for term in self.unbounded_terms]
        return np.where(gradients[..., unbounded, :].any(axis=-2), np.nan, np.sqrt(variances))
