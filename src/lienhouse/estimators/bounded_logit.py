"""A binomial logit on weighted counts, with normal priors, constrained signs and group effects.

Counts may be fractions, so the same code fits a fractional logit. The estimate is the posterior mode.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np
from scipy import linalg, optimize, sparse, special

_MAX_HALVINGS = 30


@dataclass(frozen=True)
class Groups:
    """One effect for each group, with a normal prior. A row whose code is -1 takes none."""

    codes: np.ndarray
    #: The inverse of the prior's covariance.
    precision: np.ndarray
    mean: np.ndarray | float = 0.0


class BoundedLogit:
    """Parameters are ordered as the slopes, then each set of group effects. An intercept is a set of one group.

    `mean` and `sd` are the slopes' priors. A slope's sign is 1, -1, or 0 where it is free.
    """

    def __init__(
        self,
        regressors: np.ndarray,
        signs: np.ndarray,
        mean: np.ndarray,
        sd: np.ndarray,
        groups: Sequence[Groups],
        offset: np.ndarray | float = 0.0,
    ) -> None:
        n_rows, self.n_slopes = regressors.shape
        self.regressors, self.offset = np.ascontiguousarray(regressors), offset
        self._sizes = [len(each.precision) for each in groups]
        self.precision = linalg.block_diag(np.diag(sd**-2.0), *(each.precision for each in groups))
        self.mean = np.concatenate([mean, *(np.broadcast_to(each.mean, len(each.precision)) for each in groups)])
        self.signs = np.concatenate([signs, np.zeros(sum(self._sizes))])
        self._starts = self.n_slopes + np.cumsum([0, *self._sizes])
        self._codes = [np.maximum(each.codes, 0).astype(np.int64) for each in groups]
        self._takes = [(each.codes >= 0).astype(float) for each in groups]
        self._members = sparse.csr_array(
            (
                np.column_stack(self._takes).ravel(),
                (np.column_stack(self._codes) + self._starts[:-1] - self.n_slopes).ravel(),
                np.arange(n_rows + 1) * len(groups),
            ),
            shape=(n_rows, sum(self._sizes)),
        )
        #: The posterior's precision at the start of the last step.
        self.curvature = self.precision

    def positions(self, group_set: int) -> slice:
        """Where a set's effects are among the parameters."""
        return slice(self._starts[:-1][group_set], self._starts[1:][group_set])

    def log_odds(self, parameters: np.ndarray) -> np.ndarray:
        return self.offset + self.regressors @ parameters[: self.n_slopes] + self._members @ parameters[self.n_slopes :]

    def step(self, parameters: np.ndarray, events: np.ndarray, trials: np.ndarray) -> tuple[np.ndarray, float]:
        """One Newton step within the constraints, and the rise in the log posterior that it gave."""
        log_odds = self.log_odds(parameters)
        chance = special.expit(log_odds)
        residuals = events - trials * chance
        gradient = np.concatenate([residuals @ self.regressors, self._members.T @ residuals])
        gradient -= self.precision @ (parameters - self.mean)
        self.curvature = self._information(trials * chance * (1 - chance)) + self.precision
        move = self._constrained_maximum(parameters, gradient) - parameters
        before = self._log_posterior(parameters, log_odds, events, trials)
        for _ in range(_MAX_HALVINGS):
            moved = parameters + move
            gain = self._log_posterior(moved, self.log_odds(moved), events, trials) - before
            if gain > -1e-8:
                return moved, max(gain, 0.0)
            move /= 2
        return parameters, 0.0

    def variances(
        self, parameters: np.ndarray, events: np.ndarray, trials: np.ndarray, weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Each parameter's posterior variance, ignoring the signs, and the variance that sampling the rows adds.

        `weights` are the inverses of the rows' chances of being sampled, which the counts already include.
        """
        chance = special.expit(self.log_odds(parameters))
        covariance = linalg.inv(self._information(trials * chance * (1 - chance)) + self.precision)
        noise = self._information(np.maximum(1 - 1 / weights, 0) * (events - trials * chance) ** 2)
        return np.diag(covariance), ((covariance @ noise) * covariance).sum(axis=1)

    def _log_posterior(
        self, parameters: np.ndarray, log_odds: np.ndarray, events: np.ndarray, trials: np.ndarray
    ) -> float:
        distance = parameters - self.mean
        normaliser = np.maximum(log_odds, 0) + np.log(1 + np.exp(-np.abs(log_odds)))
        return float(events @ log_odds - trials @ normaliser - distance @ self.precision @ distance / 2)

    def _information(self, weights: np.ndarray) -> np.ndarray:
        information, slopes, effects = np.empty_like(self.precision), slice(self.n_slopes), slice(self.n_slopes, None)
        weighted = self.regressors * weights[:, None]
        information[slopes, slopes] = self.regressors.T @ weighted
        information[effects, slopes] = self._members.T @ weighted
        information[slopes, effects] = information[effects, slopes].T
        for one, other in combinations_with_replacement(range(len(self._sizes)), 2):
            shape = self._sizes[one], self._sizes[other]
            pairs = self._codes[one] * shape[1] + self._codes[other]
            block = np.bincount(pairs, weights * self._takes[one] * self._takes[other], shape[0] * shape[1])
            information[self.positions(one), self.positions(other)] = block.reshape(shape)
            information[self.positions(other), self.positions(one)] = block.reshape(shape).T
        return information

    def _constrained_maximum(self, parameters: np.ndarray, gradient: np.ndarray) -> np.ndarray:
        """The top of the quadratic. With the signed slopes last, they are a small non-negative least squares."""
        order = np.argsort(self.signs != 0, kind="stable")
        signs = self.signs[order]
        n_free = int((signs == 0).sum())
        root = linalg.cholesky(self.curvature[np.ix_(order, order)], check_finite=False)
        target = root @ parameters[order] + linalg.solve_triangular(root, gradient[order], trans="T")
        signed = np.empty(0)
        if n_free < len(order):
            signed = signs[n_free:] * optimize.nnls(root[n_free:, n_free:] * signs[n_free:], target[n_free:])[0]
        free = linalg.solve_triangular(root[:n_free, :n_free], target[:n_free] - root[:n_free, n_free:] @ signed)
        return np.concatenate([free, signed])[np.argsort(order)]
