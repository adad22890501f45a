"""Threshold regression (Hansen 2000): the splits of one variable that leave the least squared residuals."""

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd

from lienhouse.estimators.least_squares import solve
from lienhouse.estimators.results import Outcome
from lienhouse.estimators.sample import DEFAULT_LIMITS, Limits, Sample, flag_dropped, prepare_sample
from lienhouse.estimators.split_gains import NullModel, split_gains
from lienhouse.estimators.threshold_inference import (
    accepted_range,
    bootstrap_p_value,
    critical_value,
    robust_scale,
)

Form = Literal["intercept", "all"]
#: Each split found is refitted, and must explain what the search said to within this share.
REFIT_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Search:
    """How to search."""

    #: Whether only the intercept changes at a threshold, or every coefficient.
    form: Form = "intercept"
    n_splits: int = 2
    #: Candidates lie between these quantiles. They bound the grid, not the size of a regime.
    grid: tuple[float, float] = (0.10, 0.90)
    #: With more distinct values, this many are searched, and then all those around the best.
    max_candidates: int = 5_000
    confidence: float = 0.95
    n_draws: int = 0
    seed: int = 1


@dataclass(frozen=True, kw_only=True)
class Split(Outcome):
    """One threshold, given those found before it. Rows at or under it form the lower regime."""

    threshold: float | None = None
    #: The outer ends of the values that the likelihood ratio accepts, robust to heteroskedasticity.
    interval: tuple[float, float] | None = None
    plain_interval: tuple[float, float] | None = None
    #: Bootstrap p-value of "no threshold beyond the earlier ones".
    p_value: float | None = None
    n_obs: int = 0
    n_below: int | None = None
    ssr_before: float | None = None
    ssr: float | None = None
    #: candidate, n_below, ssr, lr (robust) and lr_plain, for each value searched.
    profile: pd.DataFrame = field(default_factory=pd.DataFrame)


def find_thresholds(
    outcome: pd.Series,
    design: pd.DataFrame,
    variable: pd.Series,
    search: Search,
    *,
    effects: pd.DataFrame | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> list[Split]:
    """Find `search.n_splits` thresholds in turn, holding the earlier ones. Effects never switch."""
    sample = prepare_sample(outcome, design, effects, variable, limits, sort_by_required=True)
    report = flag_dropped(sample.report) if sample.report.is_usable else sample.report
    blank = Split(status=report.status, reason=report.reason, n_obs=report.n_obs)
    if not blank.is_usable:
        return [blank] * search.n_splits
    searcher = _Searcher(sample, variable.to_numpy(dtype=float)[sample.positions], search)
    return [searcher.next_split(blank) for _ in range(search.n_splits)]


class _Searcher:
    """Works on rows sorted by the variable, so a split is just the number of rows below it."""

    def __init__(self, sample: Sample, variable: np.ndarray, search: Search) -> None:
        self.search, self.variable = search, variable
        self.values = sample.values
        self.values -= self.values.mean(axis=0)
        self.effects = sample.effects()
        self.held: list[int] = []
        self.switching = self._switching(with_terms=search.form == "all")
        self.null = self._fit()

    def next_split(self, blank: Split) -> Split:
        before = self.null
        ssr_before = before.solution.residual_squares
        ends = self._candidates()
        if before.solution.is_exact:
            return blank.flagged("not_estimable", "the model already explains the outcome exactly")
        if not len(ends):
            reason = f"no value in the grid leaves {self._min_rows} rows in each regime"
            return blank.flagged("not_estimable", reason)

        grid = _thin(ends, self.search.max_candidates)
        gains = self._gains(grid)
        p_value = bootstrap_p_value(before, self.switching, grid, gains.max(), self.search.n_draws, self.search.seed)
        if len(grid) < len(ends):
            grid, gains = self._refine(ends, grid, gains)
        if len(grid) < len(ends):
            blank = blank.flagged("warning", f"searched {len(grid)} of {len(ends)} distinct values")
        end = int(grid[gains.argmax()])
        if end in (ends[0], ends[-1]):
            blank = blank.flagged("warning", "the best split is at the edge of the grid")

        # Let the old design go before a wider one is built.
        del before, self.null
        self.held.append(end)
        self.null = self._fit()
        refit_gain = ssr_before - self.null.solution.residual_squares
        if abs(refit_gain - gains.max()) > REFIT_TOLERANCE * ssr_before:
            blank = blank.flagged("warning", "a regime's terms are nearly collinear, so the search is inexact")
        found = replace(blank, p_value=p_value, n_below=end, ssr_before=ssr_before)
        return self._with_profile(found, grid, gains.max() - gains)

    @property
    def _min_rows(self) -> int:
        """Hansen's rule: two rows more than the coefficients that switch."""
        return self.switching.shape[1] + 2

    def _switching(self, with_terms: bool) -> np.ndarray:
        n_rows, n_terms = len(self.values), self.values.shape[1] - 1 if with_terms else 0
        columns = np.ones((n_rows, 1 + n_terms), order="F")
        columns[:, 1:] = self.values[:, :n_terms]
        columns /= np.sqrt(np.einsum("ij,ij->j", columns, columns))
        return columns

    def _fit(self) -> NullModel:
        n_terms, width = self.values.shape[1] - 1, self.switching.shape[1]
        values = np.zeros((len(self.values), n_terms + width * len(self.held) + 1), order="F")
        values[:, :n_terms], values[:, -1] = self.values[:, :-1], self.values[:, -1]
        for order, end in enumerate(self.held):
            start = n_terms + order * width
            values[:end, start : start + width] = self.switching[:end]
        return NullModel(values[:, :-1], self.effects, solve(values, self.effects))

    def _candidates(self) -> np.ndarray:
        ends = np.flatnonzero(np.diff(self.variable)) + 1
        low, high = np.quantile(self.variable, self.search.grid)
        is_allowed = (self.variable[ends - 1] >= low) & (self.variable[ends - 1] <= high)
        for edge in (0, *self.held, len(self.variable)):
            is_allowed &= np.abs(ends - edge) >= self._min_rows
        return ends[is_allowed]

    def _gains(self, ends: np.ndarray) -> np.ndarray:
        return split_gains(self.null, self.switching, self.null.solution.residuals[:, None], ends)[:, 0]

    def _refine(self, ends: np.ndarray, grid: np.ndarray, gains: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Add the values beside the best of a thinned grid, best first, up to as many again."""
        after = np.searchsorted(grid, ends).clip(1, len(grid) - 1)
        promise = np.maximum(gains[after - 1], gains[after])
        unseen = np.flatnonzero(~np.isin(ends, grid))
        extra = np.sort(ends[unseen[np.argsort(-promise[unseen], kind="stable")[: len(grid)]]])
        grid, gains = np.append(grid, extra), np.append(gains, self._gains(extra))
        order = np.argsort(grid)
        return grid[order], gains[order]

    def _with_profile(self, split: Split, ends: np.ndarray, excess: np.ndarray) -> Split:
        solution, end = self.null.solution, self.held[-1]
        ssr, candidates = solution.residual_squares, self.variable[ends - 1]
        # An exact fit has no noise to scale by; the floor leaves only the best value accepted.
        floor = np.finfo(float).eps * solution.total_squares / len(self.variable)
        lr = excess / max(self._robust_scale(), floor)
        lr_plain = excess / max(ssr / len(self.variable), floor)
        cut = critical_value(self.search.confidence)
        profile = {
            "candidate": candidates,
            "n_below": ends,
            "ssr": ssr + excess,
            "lr": lr,
            "lr_plain": lr_plain,
        }
        return replace(
            split,
            threshold=float(self.variable[end - 1]),
            interval=accepted_range(candidates, lr, cut),
            plain_interval=accepted_range(candidates, lr_plain, cut),
            ssr=ssr,
            profile=pd.DataFrame(profile),
        )

    def _robust_scale(self) -> float:
        """Measured within the regime that the latest split divided."""
        *earlier, end = self.held
        rows = slice(
            max((edge for edge in earlier if edge < end), default=0),
            min((edge for edge in earlier if edge > end), default=None),
        )
        solution = self.null.solution
        jumps = self.switching[rows] @ solution.slopes[-self.switching.shape[1] :]
        distances = self.variable[rows] - self.variable[end - 1]
        return robust_scale(jumps, solution.residuals[rows], distances, self.search.form == "intercept")


def _thin(ends: np.ndarray, limit: int) -> np.ndarray:
    """At most about `limit` splits, evenly spaced by rows, with both sides of any large tie."""
    if len(ends) <= limit:
        return ends
    picks = np.searchsorted(ends, np.linspace(ends[0], ends[-1], limit))
    repeated = picks[1:][np.diff(picks) == 0]
    return ends[np.union1d(picks, (repeated - 1).clip(min=0))]
