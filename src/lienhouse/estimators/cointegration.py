"""Small-sample inference on a long-run relation: whether there is one, and how well it is known.

The textbook critical values and standard errors need far more quarters than house price series have. Here the
rank test is the wild bootstrap of Cavaliere, Rahbek and Taylor, and an interval holds the values that a
likelihood-ratio test does not reject, with its critical value from the same kind of bootstrap.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.estimators.error_correction import ADJUSTMENT
from lienhouse.estimators.reduced_rank import ReducedRank, System
from lienhouse.estimators.results import CONFIDENCE, INTERCEPT

_QUARTERS_IN_A_YEAR = 4
#: If fewer draws than this find the relation, those that come nearest make up the number.
_FEWEST_DRAWS = 40
_NORMAL_QUANTILE = special.ndtri((1 + CONFIDENCE) / 2)


def solve(levels: pd.DataFrame, lags: int, shifters: pd.DataFrame) -> ReducedRank:
    """The first column of `levels` is the one that the others explain."""
    return ReducedRank(System((levels - levels.mean()).to_numpy()[None], shifters.to_numpy(dtype=float), lags))


@dataclass(frozen=True)
class Bootstrap:
    #: The size of the rank test.
    level: float = 0.05
    n_draws: int = 399
    seed: int = 1


@dataclass(frozen=True)
class RankTest:
    trace: float
    critical: float
    p_value: float
    is_rejected: bool


def rank_tests(model: ReducedRank, bootstrap: Bootstrap) -> Iterator[RankTest]:
    """The tests of at most 0, 1, ... relations. Each is computed only when asked for."""
    for rank in range(model.system.n_series):
        rng = np.random.default_rng([bootstrap.seed, rank])
        trace, drawn = float(model.trace(rank)[0]), ReducedRank(model.redraw(rank, bootstrap.n_draws, rng)).trace(rank)
        p_value, critical = _p_value(trace, drawn), np.quantile(drawn, 1 - bootstrap.level, method="weibull")
        yield RankTest(trace, float(critical), p_value, p_value <= bootstrap.level)


def count_relations(tests: Iterable[RankTest]) -> int:
    """The first rank that is not rejected."""
    return len(list(takewhile(lambda test: test.is_rejected, tests)))


@dataclass(frozen=True)
class Relation:
    """One long-run relation with 95% intervals."""

    #: The intercept, each slope, and the adjustment, as tidy coefficients.
    coefficients: pd.DataFrame
    #: The share of a gap that closes in a year, and the ends of its interval.
    yearly_adjustment: tuple[float, float, float]
    #: The slopes that are not rejected form an ellipse with this centre and shape.
    _centre: np.ndarray
    _shape: np.ndarray
    _means: pd.Series
    #: How far the sample's mean gap may lie from zero.
    _level_margin: float

    @property
    def adjustment(self) -> float:
        return float(self.coefficients["estimate"].iloc[-1])

    def gap_intervals(self, rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
        """The ends of the interval on each row's log gap. They allow for the slopes and for the level."""
        centred = (rows[self._means.index] - self._means).to_numpy()
        price, fundamentals = centred[:, 0], centred[:, 1:]
        gap = price - fundamentals @ self.coefficients["estimate"].to_numpy()[1:-1]
        middle = price - fundamentals @ self._centre
        reach = np.sqrt(((fundamentals @ self._shape) * fundamentals).sum(axis=1))
        below, above = gap - (middle - reach), middle + reach - gap
        return gap - np.hypot(below, self._level_margin), gap + np.hypot(above, self._level_margin)


def estimate_relation(model: ReducedRank, means: pd.Series, test: RankTest, bootstrap: Bootstrap) -> Relation | None:
    """The relation that `test`, of no relation, has found. None if the data put no bound on its slopes.

    `means` are those of the series and shifters, by name. A relation is estimated only where the test finds it,
    which is where chance has made it look strong. So the draws come from a weaker one, by as much as the test is
    marginal, and only those in which the test would find it are kept.
    """
    strength = np.sqrt(max(1 - test.critical / test.trace, 0))
    drawn = _draws_that_find_it(model, strength, test, bootstrap)
    vector = model.relations[0, :, 0] / model.relations[0, 0, 0]
    units, related = np.eye(len(vector)), drawn.system.related
    # The ratios at the true value of each slope, and of the last gap. The largest critical value serves them all.
    functions = [*(np.tile(unit, (len(related), 1)) for unit in units[1:]), related[:, -1] - related.mean(axis=1)]
    by_function = [drawn.restriction_ratio(each - np.outer(each @ vector, units[0])) for each in functions]
    ratios = max(by_function, key=lambda each: np.quantile(each, CONFIDENCE))
    ellipse = _ellipse(model, float(np.quantile(ratios, CONFIDENCE)))
    if ellipse is None:
        return None
    centre, shape = ellipse
    slopes, reach = -vector[1:], np.sqrt(np.diag(shape))
    p_values = [_p_value(model.restriction_ratio(unit[None])[0], ratios) for unit in units[1:]]

    adjustment, yearly = _speeds(model)[0]
    # A margin as wide as the draws' errors allows for their bias as well as their spread.
    margin, yearly_margin = np.quantile(np.abs(_speeds(drawn) - _speeds(model, strength)), CONFIDENCE, axis=0)
    coefficients = pd.DataFrame(
        {
            "term": [INTERCEPT, *means.index[1:], ADJUSTMENT],
            "estimate": np.r_[means.iloc[0] - means.to_numpy()[1:] @ slopes, slopes, adjustment],
            "std_error": np.r_[np.nan, reach, margin] / _NORMAL_QUANTILE,
            "p_value": np.r_[np.nan, p_values, 2 * special.ndtr(-_NORMAL_QUANTILE * abs(adjustment) / margin)],
            "conf_low": np.r_[np.nan, centre - reach, adjustment - margin],
            "conf_high": np.r_[np.nan, centre + reach, adjustment + margin],
        }
    )
    level_margin = _NORMAL_QUANTILE * float((related @ vector).mean(axis=1).std())
    speed = (yearly, yearly - yearly_margin, yearly + yearly_margin)
    return Relation(coefficients, speed, centre, shape, means, level_margin)


def _draws_that_find_it(model: ReducedRank, strength: float, test: RankTest, bootstrap: Bootstrap) -> ReducedRank:
    system = model.redraw(1, bootstrap.n_draws, np.random.default_rng(bootstrap.seed), strength)
    traces = ReducedRank(system).trace(0)
    is_kept = traces >= min(test.critical, np.sort(traces)[-_FEWEST_DRAWS:][0])
    return ReducedRank(replace(system, levels=system.levels[is_kept]))


def _ellipse(model: ReducedRank, critical_ratio: float) -> tuple[np.ndarray, np.ndarray] | None:
    """The slopes s within the critical ratio are those with (s - centre)' inverse(shape) (s - centre) <= 1."""
    least_share = 1 - (1 - model.shares[0, 0]) * np.exp(critical_ratio / model.system.n_rows)
    form = least_share * model.total[0] - model.explained[0]
    try:
        np.linalg.cholesky(form[1:, 1:])
    except np.linalg.LinAlgError:
        return None
    inverse = np.linalg.inv(form[1:, 1:])
    centre = inverse @ form[1:, 0]
    return centre, inverse * max(form[0, 1:] @ centre - form[0, 0], 0)


def _speeds(model: ReducedRank, strength: float = 1) -> np.ndarray:
    """Each sample's adjustment, and the share of a gap that prices close in a year from rest, all else held."""
    dynamics = model.dynamics(1, strength)
    adjustment = dynamics.correction[:, 0, 0]
    momentum = dynamics.momentum[:, :: model.system.n_series, 0]
    gap, changes = np.ones(len(adjustment)), np.zeros_like(momentum)
    for _ in range(_QUARTERS_IN_A_YEAR):
        change = adjustment * gap + (momentum * changes).sum(axis=1)
        gap, changes = gap + change, np.column_stack([change, changes])[:, : momentum.shape[1]]
    return np.column_stack([adjustment, 1 - gap])


def _p_value(statistic: float, drawn: np.ndarray) -> float:
    return (1 + int((drawn >= statistic).sum())) / (1 + len(drawn))
