"""Judges every model's predictions, and lists the models that cannot be judged."""

import datetime as dt
from collections.abc import Iterable, Mapping

import pandas as pd

from lienhouse.studies.validation.lgd_verdicts import judge_lgd
from lienhouse.studies.validation.pd_verdicts import judge_pd
from lienhouse.studies.validation.verdicts import Predictions, Row, verdict

_NOT_TESTABLE = {
    ("selection.expected_lgd", "lgd", "t_test"): (
        "It values past defaults of unknown date at prices up to the sale, so neither it nor the regressions on it "
        "forecast. selection.approximation_errors compares it with true losses."
    ),
    ("households.arrears", "pd", "jeffreys"): "A survey sees each household once, so there is no later outcome.",
}


def run_backtests(
    pd_models: Iterable[Predictions],
    lgd_models: Iterable[Predictions],
    grades: pd.DataFrame,
    cut_offs: Mapping[str, dt.date | None],
) -> dict[str, pd.DataFrame]:
    """The verdicts on these models, and the reasons for those that cannot be tested."""
    untested = [
        verdict(statistic, reason)
        | {"model": name, "segment": "all", "kind": kind, "outcome": None, "cut_off_month": None}
        | {"status": "not_testable"}
        for (name, kind, statistic), reason in _NOT_TESTABLE.items()
    ]
    return judge_models(pd_models, lgd_models, grades, cut_offs, untested)


def judge_models(
    pd_models: Iterable[Predictions],
    lgd_models: Iterable[Predictions],
    grades: pd.DataFrame | None,
    cut_offs: Mapping[str, dt.date | None],
    untested: Iterable[Row] = (),
) -> dict[str, pd.DataFrame]:
    """`cut_offs` has the month for `pd`, and for each measure of loss. Only PD models need `grades`."""
    statistics: list[Row] = []
    by_grade: list[Row] = []
    by_band: list[Row] = []
    coefficients: list[Row] = []
    for is_pd, models in ((True, pd_models), (False, lgd_models)):
        for model in models:
            rows, details = judge_pd(model, grades) if is_pd else judge_lgd(model)
            month = cut_offs.get("pd" if is_pd else model.outcome.split("_")[0])
            statistics += [row | {"cut_off_month": month} for row in rows]
            (by_grade if is_pd else by_band).extend(details)
            coefficients += [row | {"model": model.model} for row in model.coefficients.to_dict("records")]
    tables = {
        "backtests": [*statistics, *untested],
        "backtest_grades": by_grade,
        "backtest_ltv_bands": by_band,
        "backtest_coefficients": coefficients,
    }
    return {name: pd.DataFrame(rows, dtype=object) for name, rows in tables.items()}
