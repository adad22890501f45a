"""An LGD model's back-test, beside the mean of the losses known at the cut-off."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lienhouse.estimators.backtests import generalised_auc, paired_t_p_value
from lienhouse.studies.validation.verdicts import Columns, Predictions, Row, is_lower, sentences, take, verdict

#: The twelve classes of the generalised AUC.
CLASS_EDGES = np.array([0.05, *(np.arange(1, 11) / 10)])
FEW_LOSSES = 20
_CHANCE = 0.5


def judge_lgd(predictions: Predictions) -> tuple[list[Row], list[Row]]:
    """Rows of backtests and of backtest_ltv_bands."""
    statistics, bands = [], []
    labels = {"model": predictions.model, "kind": "lgd", "outcome": predictions.outcome}
    for segment, before, after in predictions.segments():
        naive = before["observed"].mean() if len(before["observed"]) else np.nan
        fitted, scored = (take(each, ~np.isnan(each["predicted"])) for each in (before, after))
        n_later, n_scored = len(after["observed"]), len(scored["observed"])
        sizes = {"segment": segment, "n_obs": n_scored, "n_unscored": n_later - n_scored}
        if n_scored:
            rows = list(_statistics(fitted, scored, naive, predictions.caveat))
        else:
            lack = predictions.caveat or "No later loss has what the model needs."
            reason = lack if n_later else "No loss of this kind became known after the cut-off."
            rows = [verdict(name, reason) for name in ("t_test", "rmse", "mae", "gauc")]
        statistics += [row | labels | sizes for row in rows]
        if segment == "all":
            bands += [row | {"model": predictions.model} for row in _bands(scored, naive)]
    return statistics, bands


def _statistics(before: Columns, after: Columns, naive: float, caveat: str | None) -> Iterator[Row]:
    observed, predicted = after["observed"], after["predicted"]
    errors, naive_errors = observed - predicted, observed - naive
    reason = sentences(
        f"only {len(errors)} losses are judged" if len(errors) < FEW_LOSSES else None,
        "no loss was known by the cut-off, so there is no benchmark" if np.isnan(naive) else None,
        caveat,
    )
    yield verdict(
        "t_test",
        reason,
        value=predicted.mean(),
        benchmark_value=naive,
        observed_value=observed.mean(),
        p_value=paired_t_p_value(errors),
        benchmark_p_value=paired_t_p_value(naive_errors),
        beats_benchmark=is_lower(abs(errors.mean()), abs(naive_errors.mean())),
    )
    for name, power in (("rmse", 2), ("mae", 1)):
        size, naive_size = (np.mean(np.abs(each) ** power) ** (1 / power) for each in (errors, naive_errors))
        yield verdict(name, reason, value=size, benchmark_value=naive_size, beats_benchmark=is_lower(size, naive_size))
    area = generalised_auc(predicted, observed, CLASS_EDGES)
    earlier = generalised_auc(before["predicted"], before["observed"], CLASS_EDGES).estimate
    yield verdict(
        "gauc",
        "Every prediction falls in one class." if np.isnan(area.estimate) else reason,
        value=area.estimate,
        benchmark_value=_CHANCE,
        development_value=earlier,
        p_value=area.p_value_against(earlier),
        beats_benchmark=is_lower(_CHANCE, area.estimate),
    )


def _bands(after: Columns, naive: float) -> Iterator[Row]:
    bands = np.where(pd.isna(after["ltv_band"]), "unknown", after["ltv_band"])
    for band in sorted(set(bands)):
        rows = take(after, bands == band)
        errors = rows["observed"] - rows["predicted"]
        yield {
            "ltv_band": band,
            "n_losses": len(errors),
            "predicted_lgd": rows["predicted"].mean(),
            "observed_lgd": rows["observed"].mean(),
            "mean_error": errors.mean(),
            "benchmark_error": rows["observed"].mean() - naive,
            "p_value": paired_t_p_value(errors),
        }
