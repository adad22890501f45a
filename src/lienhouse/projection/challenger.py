"""Monotone boosted trees for default within a year, to show what the equations' simple form leaves unexplained."""

import numpy as np
import pandas as pd

from lienhouse.projection.drivers import places_of
from lienhouse.projection.economy import PRICES, Series
from lienhouse.projection.layout import STATES
from lienhouse.projection.model import Evaluator
from lienhouse.projection.outcomes import DEFAULT, Cohort
from lienhouse.projection.reasons import ENOUGH_EVENTS
from lienhouse.projection.specification import SHRUNK, Prior

HORIZON = 12
#: It learns from at most this many loans that defaulted, and as many that did not.
_MOST_ROWS = 8000
_EDGES = np.linspace(0, 1, 41)


class Challenger:
    """It sees the risk terms at the cut-off and, as the projection does, the economy that followed."""

    def __init__(self, priors: list[Prior], history: Series) -> None:
        self._history = history
        slopes = [prior for prior in priors if prior.term.kind != SHRUNK]
        self._terms = {(prior.term.column, prior.term.kind, prior.term.level): prior for prior in slopes}
        self._signs = np.array([*(prior.sign for prior in self._terms.values()), 1, -1, 1])
        #: By cut-off: the loans' features, their weights, and which did and did not default.
        self._past: dict[int, tuple[np.ndarray, ...]] = {}

    def remember(self, loans: pd.DataFrame, cohort: Cohort, cut_off: int) -> None:
        self._past[cut_off] = (self._features(loans, cut_off), cohort.weights, *cohort.outcomes(DEFAULT, HORIZON))

    def predict(self, cut_off: int) -> np.ndarray | None:
        """For the loans of a cut-off, from the earlier ones whose outcomes were known by then. None if too few were."""
        known = [rows for month, rows in self._past.items() if month + HORIZON <= cut_off]
        if not known or not len(self._past[cut_off][0]):
            return None
        features, weights, *classes = (np.concatenate(each) for each in zip(*known, strict=True))
        if min(rows.sum() for rows in classes) < ENOUGH_EVENTS:
            return None
        draws, kept = np.random.default_rng(0), []
        for rows in map(np.flatnonzero, classes):
            kept.append(draws.permutation(rows)[:_MOST_ROWS])
            weights[rows] *= len(rows) / len(kept[-1])
        rows = np.concatenate(kept)
        # The trees would find their own bins, but with weights that takes longer than growing them.
        present = (column[~np.isnan(column)] for column in features[rows].T)
        edges = [np.unique(np.quantile(each, _EDGES)) if len(each) else each for each in present]
        used = [column for column, each in enumerate(edges) if len(each) > 1]
        if not used:
            return None

        def binned(values: np.ndarray) -> np.ndarray:
            bins = np.column_stack([np.searchsorted(edges[column], values[:, column]) for column in used])
            return np.where(np.isnan(values[:, used]), np.nan, bins)

        from sklearn.ensemble import HistGradientBoostingClassifier
        from threadpoolctl import threadpool_limits

        trees = HistGradientBoostingClassifier(
            max_iter=50,
            learning_rate=0.15,
            max_depth=3,
            min_samples_leaf=50,
            l2_regularization=10,
            monotonic_cst=self._signs[used],
            early_stopping=False,
        )
        with threadpool_limits(1, "openmp"):
            trees.fit(binned(features[rows]), classes[0][rows], weights[rows])
            return trees.predict_proba(binned(self._past[cut_off][0]))[:, 1]

    def _features(self, loans: pd.DataFrame, cut_off: int) -> np.ndarray:
        values, (codes, places) = Evaluator(loans), places_of(loans)
        months = cut_off + np.array([0, HORIZON])
        prices, unemployment = (
            np.array([self._history.at(name, place, months) for place in places]).reshape(-1, 2)[codes]
            for name in (PRICES, "unemployment_pct")
        )
        columns = [
            *(values.raw(prior.term) for prior in self._terms.values()),
            np.maximum(pd.Index(STATES).get_indexer(loans["state"]), 0),
            prices[:, 1] / prices[:, 0],
            unemployment[:, 1] - unemployment[:, 0],
        ]
        return np.column_stack(columns)
