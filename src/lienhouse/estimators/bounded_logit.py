"""A binomial logit on weighted counts, with normal priors, constrained signs and shrunk group effects.

Several outcomes may share the slopes and group effects, each with a level of its own. Counts may be fractions, so the
same code fits a fractional logit. The estimate is the posterior mode.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize, sparse, special

_MAX_HALVINGS = 30


@dataclass(frozen=True)
class Groups:
    """One effect for each group. A row whose code is -1 takes none."""

    codes: np.ndarray
    #: The inverse of the effects' prior covariance.
    precision: np.ndarray


class BoundedLogit:
    """Parameters are ordered as levels, slopes, then each set of group effects.

    `events` and `trials` have one row for each row of `regressors`, and one column for each level. `mean` and
    `precision` are the prior of the levels and slopes. A slope's sign is 1, -1, or 0 where it is free.
    """

    def __init__(
        self,
        regressors: np.ndarray,
        signs: np.ndarray,
        mean: np.ndarray,
        precision: np.ndarray,
        groups: Sequence[Groups] = (),
        offset: np.ndarray | float = 0.0,
    ) -> None:
        n_rows, n_slopes = regressors.shape
        self.regressors, self.offset = regressors, offset
        self.n_levels = len(mean) - n_slopes
        self.n_fixed = len(mean)
        self.precision = linalg.block_diag(precision, *(each.precision for each in groups))
        self.mean = np.concatenate([mean, np.zeros(len(self.precision) - len(mean))])
        self.signs = np.zeros(len(self.mean))
        self.signs[self.n_levels : self.n_fixed] = signs
        self._cell, self._members = _cells(groups, n_rows)
        self._sum_by_cell = sparse.csr_array(
            (np.ones(n_rows), (self._cell, np.arange(n_rows))), shape=(self._members.shape[0], n_rows)
        )

    def scale_last_groups(self, precision: np.ndarray) -> None:
        """Give the last set of group effects another prior."""
        self.precision[-len(precision) :, -len(precision) :] = precision

    def log_odds(self, parameters: np.ndarray) -> np.ndarray:
        levels, slopes, effects = np.split(parameters, [self.n_levels, self.n_fixed])
        index = self.offset + self.regressors @ slopes + (self._members @ effects)[self._cell]
        return index[:, None] + levels

    def start(self, events: np.ndarray, trials: np.ndarray) -> np.ndarray:
        """The prior, with each level moved towards the rate observed."""
        parameters = self.mean.copy()
        expected = (trials * special.expit(self.log_odds(parameters))).sum(axis=0)
        parameters[: self.n_levels] += np.log((events.sum(axis=0) + 1) / (expected + 1))
        return parameters

    def step(self, parameters: np.ndarray, events: np.ndarray, trials: np.ndarray) -> tuple[np.ndarray, float]:
        """One Newton step within the constraints, and the rise in the log posterior that it gave."""
        log_odds = self.log_odds(parameters)
        chance = special.expit(log_odds)
        gradient = self._score(events - trials * chance) - self.precision @ (parameters - self.mean)
        hessian = self._information(trials * chance * (1 - chance)) + self.precision
        move = self._constrained_maximum(parameters, gradient, hessian) - parameters
        before = self._log_posterior(parameters, log_odds, events, trials)
        for _ in range(_MAX_HALVINGS):
            moved = parameters + move
            gain = self._log_posterior(moved, self.log_odds(moved), events, trials) - before
            if gain > -1e-8:
                return moved, max(gain, 0.0)
            move /= 2
        return parameters, 0.0

    def fit(
        self, events: np.ndarray, trials: np.ndarray, tolerance: float = 1e-6, max_steps: int = 100
    ) -> tuple[np.ndarray, bool]:
        """The posterior mode, and whether it was reached."""
        parameters = self.start(events, trials)
        for _ in range(max_steps):
            parameters, gain = self.step(parameters, events, trials)
            if gain < tolerance:
                return parameters, True
        return parameters, False

    def covariance(self, parameters: np.ndarray, trials: np.ndarray) -> np.ndarray:
        """The posterior's, ignoring the signs."""
        chance = special.expit(self.log_odds(parameters))
        return linalg.inv(self._information(trials * chance * (1 - chance)) + self.precision)

    def variances(
        self, parameters: np.ndarray, events: np.ndarray, trials: np.ndarray, weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Each parameter's posterior variance, ignoring the signs, and the variance that sampling the rows adds.

        `weights` are the inverses of the rows' chances of being sampled, which the counts already include.
        """
        chance = special.expit(self.log_odds(parameters))
        covariance = self.covariance(parameters, trials)
        noise = self._information((1 - 1 / weights)[:, None] * (events - trials * chance) ** 2)
        return np.diag(covariance), ((covariance @ noise) * covariance).sum(axis=1)

    def _log_posterior(
        self, parameters: np.ndarray, log_odds: np.ndarray, events: np.ndarray, trials: np.ndarray
    ) -> float:
        distance = parameters - self.mean
        normaliser = np.maximum(log_odds, 0) + np.log1p(np.exp(-np.abs(log_odds)))
        return float((events * log_odds - trials * normaliser).sum() - distance @ self.precision @ distance / 2)

    def _score(self, residuals: np.ndarray) -> np.ndarray:
        by_row = residuals.sum(axis=1)
        by_group = self._members.T @ (self._sum_by_cell @ by_row)
        return np.concatenate([residuals.sum(axis=0), by_row @ self.regressors, by_group])

    def _information(self, weights: np.ndarray) -> np.ndarray:
        by_row = weights.sum(axis=1)
        weighted = self.regressors * by_row[:, None]
        members, by_cell = self._members, self._sum_by_cell
        level_slope = weights.T @ self.regressors
        group_level, group_slope = members.T @ (by_cell @ weights), members.T @ (by_cell @ weighted)
        group_group = (members.T @ members.multiply((by_cell @ by_row)[:, None])).toarray()
        return np.block(
            [
                [np.diag(weights.sum(axis=0)), level_slope, group_level.T],
                [level_slope.T, self.regressors.T @ weighted, group_slope.T],
                [group_level, group_slope, group_group],
            ]
        )

    def _constrained_maximum(self, parameters: np.ndarray, gradient: np.ndarray, hessian: np.ndarray) -> np.ndarray:
        """The top of the quadratic. With the signed slopes last, they are a small non-negative least squares."""
        order = np.argsort(self.signs != 0, kind="stable")
        signs = self.signs[order]
        n_free = int((signs == 0).sum())
        root = linalg.cholesky(hessian[np.ix_(order, order)], check_finite=False)
        target = root @ parameters[order] + linalg.solve_triangular(root, gradient[order], trans="T")
        signed = np.empty(0)
        if n_free < len(order):
            signed = signs[n_free:] * optimize.nnls(root[n_free:, n_free:] * signs[n_free:], target[n_free:])[0]
        free = linalg.solve_triangular(root[:n_free, :n_free], target[:n_free] - root[:n_free, n_free:] @ signed)
        return np.concatenate([free, signed])[np.argsort(order)]


def _cells(groups: Sequence[Groups], n_rows: int) -> tuple[np.ndarray, sparse.csr_array]:
    """Each row's combination of groups, and which effects each combination takes."""
    key = np.zeros(n_rows, dtype=np.int64)
    for each in groups:
        key = np.unique(key * (len(each.precision) + 1) + each.codes + 1, return_inverse=True)[1]
    _, first, cell = np.unique(key, return_index=True, return_inverse=True)
    blocks = [sparse.csr_array((len(first), 0))]
    for each in groups:
        codes = each.codes[first]
        taken = np.flatnonzero(codes >= 0)
        blocks.append(
            sparse.csr_array((np.ones(len(taken)), (taken, codes[taken])), shape=(len(first), len(each.precision)))
        )
    return cell, sparse.hstack(blocks, format="csr")
