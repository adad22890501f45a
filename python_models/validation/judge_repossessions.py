from typing import Any

from lienhouse.models import read_at_most, read_settings, stack
from lienhouse.studies.validation.backtests import judge_models
from lienhouse.studies.validation.lgd_models import formula_models


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_validation_samples")
    cut_offs = dict(dbt.ref("backtest_cut_offs").select("measure, cut_off_month").fetchall())
    settings = read_settings(dbt.ref("settings"))
    losses = read_at_most(dbt.ref("backtest_repossessions"), settings["lgd_max_fit_rows"])
    return stack(judge_models([], formula_models(losses), None, cut_offs))
