"""Monotone boosted trees for default within a year, to show what the equations' simple form leaves unexplained."""

import numpy as np
import pandas as pd

from lienhouse.projection.drivers import places_of
from lienhouse.projection.economy import PRICES, Series, month_number
from lienhouse.projection.layout import STATES
from lienhouse.projection.model import Evaluator
from lienhouse.projection.outcomes import known_outcomes
from lienhouse.projection.reasons import ENOUGH_EVENTS
from lienhouse.projection.specification import SHRUNK, Prior

HORIZON = 12
#: It learns from at most this many loans that defaulted, and as many that did not.
_MOST_ROWS = 15_000


class Challenger:
    """It sees the risk terms at the cut-off and, as the projection does, the economy that followed."""

    def __init__(self, priors: list[Prior], history: Series) -> None:
        self._history = history
        self._terms = {
            (prior.term.column, prior.term.kind, prior.term.level): prior
            for prior in priors
            if prior.term.kind != SHRUNK
        }
        self._signs = np.array([*(prior.sign for prior in self._terms.values()), 1, -1, 1])
        self._past: list[pd.DataFrame] = []

    def remember(self, loans: pd.DataFrame, cut_off: pd.Timestamp) -> None:
        """Keep a year-end's loans and their outcomes, which are known a year later."""
        defaulted = known_outcomes(loans, "default", HORIZON)
        known_from = month_number(cut_off) + HORIZON
        rows = self._features(loans, cut_off).assign(weight=loans["weight"], known_from=known_from)
        self._past.append(rows.loc[defaulted.index].assign(defaulted=defaulted))

    def predict(self, loans: pd.DataFrame, cut_off: pd.Timestamp) -> pd.Series:
        """NaN until enough defaults are known."""
        from sklearn.ensemble import HistGradientBoostingClassifier

        past = pd.concat(self._past) if self._past else pd.DataFrame({"known_from": [], "defaulted": []})
        past = past[past["known_from"] <= month_number(cut_off)]
        if loans.empty or not ENOUGH_EVENTS <= past["defaulted"].sum() < len(past):
            return pd.Series(np.nan, loans.index)
        past = pd.concat(_thinned(rows) for _, rows in past.groupby("defaulted"))
        used = [column for column in range(len(self._signs)) if past[column].nunique() > 1]
        if not used:
            return pd.Series(np.nan, loans.index)
        trees = HistGradientBoostingClassifier(
            max_iter=60,
            max_depth=3,
            max_bins=63,
            min_samples_leaf=100,
            l2_regularization=10,
            monotonic_cst=self._signs[used],
            early_stopping=False,
            random_state=0,
        ).fit(past[used].to_numpy(), past["defaulted"], past["weight"])
        return pd.Series(trees.predict_proba(self._features(loans, cut_off)[used].to_numpy())[:, 1], loans.index)

    def _features(self, loans: pd.DataFrame, cut_off: pd.Timestamp) -> pd.DataFrame:
        values, (codes, places) = Evaluator(loans), places_of(loans)
        months = month_number(cut_off) + np.array([0, HORIZON])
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
        return pd.DataFrame(np.column_stack(columns), loans.index)


def _thinned(rows: pd.DataFrame) -> pd.DataFrame:
    kept = rows.sample(min(len(rows), _MOST_ROWS), random_state=0)
    return kept.assign(weight=kept["weight"] * len(rows) / len(kept))
