"""Newton's method on a likelihood of cells, and the covariance at its maximum."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lienhouse.estimators.markov.cells import Cells
from lienhouse.estimators.markov.design import Design
from lienhouse.estimators.markov.likelihood import Likelihood

Objective = Callable[[Cells, np.ndarray], Likelihood]

_TOLERANCE = 1e-8  # the squared length of a step, in standard errors
_MAX_STEP = 4.0  # in any log intensity at risk
_MAX_LOG_RATE = 30.0
_MAX_HALVINGS = 25
_FLAT_VARIANCE = 1e5  # a log intensity this uncertain is not pinned down by the data at all


@dataclass(frozen=True)
class Point:
    parameters: np.ndarray
    value: float
    gradient: np.ndarray
    curvatures: np.ndarray  # eigenvalues of the observed information
    directions: np.ndarray  # its eigenvectors, as columns

    @property
    def noise(self) -> float:
        return max(1e-14 * np.abs(self.curvatures).max(), 1e-100)

    @property
    def variances(self) -> np.ndarray:
        """Absolute values make every step climb, even where the likelihood is not concave."""
        return 1 / np.maximum(np.abs(self.curvatures), self.noise)

    def step(self) -> np.ndarray:
        return self.directions @ (self.variances * (self.gradient @ self.directions))


@dataclass(frozen=True)
class Problem:
    objective: Objective
    cells: Cells
    design: Design

    def evaluate(self, parameters: np.ndarray) -> Point | None:
        """None where the likelihood is zero or overflows."""
        log_intensities = self.design.log_intensities(parameters)
        if (log_intensities + np.log(self.cells.gaps)).max() > _MAX_LOG_RATE:
            return None
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            value, gradient, information = self.objective(self.cells, log_intensities)
        if not (np.isfinite(value) and np.isfinite(information).all()):
            return None
        curvatures, directions = np.linalg.eigh(self.design.information(information))
        return Point(parameters, value, self.design.gradient(gradient), curvatures, directions)

    def maximise(self, point: Point, max_iterations: int) -> tuple[Point, bool]:
        """The last point reached, and whether it is a maximum."""
        for _ in range(max_iterations):
            step = point.step()
            is_close = step @ point.gradient < _TOLERANCE
            better = self._climb(point, step)
            point = better or point
            if is_close:
                return point, bool((point.curvatures[~self.flat_directions(point)] > 0).all())
            if better is None:
                break
        return point, False

    def flat_directions(self, point: Point) -> np.ndarray:
        """Directions in which the likelihood has no finite maximum, or no single one."""
        reach = np.array([self._largest_change(direction) for direction in point.directions.T])
        return reach**2 * point.variances > _FLAT_VARIANCE

    def _largest_change(self, step: np.ndarray) -> float:
        return float(np.abs(self.design.log_intensities(step)[self.cells.time_at_risk > 0]).max())

    def _climb(self, point: Point, step: np.ndarray) -> Point | None:
        step = step * _MAX_STEP / max(self._largest_change(step), _MAX_STEP)
        rounding = 1e-14 * (abs(point.value) + self.cells.pairs.sum())
        for halvings in range(_MAX_HALVINGS):
            trial = self.evaluate(point.parameters + step / 2**halvings)
            if trial is not None and trial.value >= point.value - rounding:
                return trial
        return None
