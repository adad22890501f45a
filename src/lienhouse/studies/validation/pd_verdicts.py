"""A PD model's back-test, beside the default rate of the window before the cut-off."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lienhouse.estimators.backtests import (
    Concordance,
    area_under_curve,
    brier_score,
    jeffreys_p_value,
    population_stability,
)
from lienhouse.studies.validation.verdicts import Columns, Predictions, Row, is_lower, sentences, verdict

_NO_WINDOW = "No loan that the model covers is reported at the cut-off with a whole horizon of reports after it."
_NO_DEFAULT = "No loan defaulted in the window."
_NO_HISTORY = "There is no whole window before the cut-off, so no benchmark and no development value."
_CHANCE = 0.5


class _Book:
    """The scored loans of one window, as arrays."""

    def __init__(self, rows: Columns, bounds: np.ndarray) -> None:
        predicted, loans, defaults = (rows[name].astype(float) for name in ("predicted", "n_loans", "n_defaults"))
        is_scored = ~np.isnan(predicted)
        #: Over every loan, scored or not.
        self.whole_rate = defaults.sum() / loans.sum() if len(loans) else np.nan
        self.n_unscored = int(loans[~is_scored].sum())
        # Rounded, so that equal PDs tie however they were computed.
        self.predicted = predicted[is_scored].clip(0, 1).round(12)
        self.loans, self.defaults = loans[is_scored], defaults[is_scored]
        self.is_performing = rows["state"][is_scored] == "performing" if "state" in rows else None
        self.grades, self.n_grades = np.searchsorted(bounds, self.predicted), len(bounds)

    def by_grade(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.grades, values, self.n_grades)

    def auc(self, only_performing: bool) -> Concordance:
        rows = self.is_performing if only_performing else slice(None)
        return area_under_curve(self.predicted[rows], self.loans[rows], self.defaults[rows])


def judge_pd(predictions: Predictions, grades: pd.DataFrame) -> tuple[list[Row], list[Row]]:
    """Rows of backtests and of backtest_grades."""
    grades = grades.sort_values("max_pd")
    statistics, by_grade = [], []
    for segment, *windows in predictions.segments():
        before, after = (_Book(rows, grades["max_pd"].to_numpy()) for rows in windows)
        key = {"model": predictions.model, "segment": segment}
        sizes = {"n_obs": int(after.loans.sum()), "n_unscored": after.n_unscored}
        labels = key | sizes | {"kind": "pd", "outcome": predictions.outcome}
        statistics += [row | labels for row in _statistics(before, after, predictions.caveat)]
        by_grade += [key | row for row in _grades(before, after, grades)]
    return statistics, by_grade


def _statistics(before: _Book, after: _Book, caveat: str | None) -> Iterator[Row]:
    areas = ["auc", *([] if after.is_performing is None else ["auc_performing"])]
    n_loans, n_defaults, naive = after.loans.sum(), after.defaults.sum(), before.whole_rate
    if not n_loans:
        reason = sentences(caveat or "The model scores no loan") if after.n_unscored else _NO_WINDOW
        yield from (verdict(name, reason) for name in ("jeffreys", "brier", *areas, "psi"))
        return
    reason = sentences(None if n_defaults else _NO_DEFAULT, _NO_HISTORY if np.isnan(naive) else None, caveat)
    mean, observed = after.predicted @ after.loans / n_loans, n_defaults / n_loans
    yield verdict(
        "jeffreys",
        reason,
        value=mean,
        benchmark_value=naive,
        observed_value=observed,
        p_value=jeffreys_p_value(mean, n_loans, n_defaults),
        benchmark_p_value=jeffreys_p_value(naive, n_loans, n_defaults),
        beats_benchmark=is_lower(abs(mean - observed), abs(naive - observed)) if n_defaults else None,
    )
    score, naive_score = (brier_score(each, after.loans, after.defaults) for each in (after.predicted, naive))
    is_better = is_lower(score, naive_score) if n_defaults else None
    yield verdict("brier", reason, value=score, benchmark_value=naive_score, beats_benchmark=is_better)
    for name in areas:
        area, earlier = (book.auc(only_performing=name != "auc") for book in (after, before))
        needs = "An AUC needs loans that default and loans that do not."
        yield verdict(
            name,
            needs if np.isnan(area.estimate) else reason,
            value=area.estimate,
            benchmark_value=_CHANCE,
            development_value=earlier.estimate,
            p_value=area.p_value_against(earlier.estimate),
            beats_benchmark=is_lower(_CHANCE, area.estimate),
        )
    if before.loans.sum():
        yield verdict(
            "psi", reason, value=population_stability(before.by_grade(before.loans), after.by_grade(after.loans))
        )
    else:
        yield verdict("psi", _NO_HISTORY)


def _grades(before: _Book, after: _Book, grades: pd.DataFrame) -> Iterator[Row]:
    totals = [after.by_grade(values) for values in (after.loans, after.defaults, after.loans * after.predicted)]
    earlier = [before.by_grade(values) for values in (before.loans, before.defaults)]
    for grade, n_loans, n_defaults, expected, n_before, defaults_before in zip(
        grades.itertuples(), *totals, *earlier, strict=True
    ):
        if n_loans:
            yield {
                "grade": grade.grade,
                "max_pd": grade.max_pd,
                "n_loans": int(n_loans),
                "n_defaults": int(n_defaults),
                "predicted_rate": expected / n_loans,
                "observed_rate": n_defaults / n_loans,
                "benchmark_rate": defaults_before / n_before if n_before else None,
                "p_value": jeffreys_p_value(expected / n_loans, n_loans, n_defaults),
                "reason": None if n_defaults else "The grade has no defaults, so the test cannot find its PD too low.",
            }
