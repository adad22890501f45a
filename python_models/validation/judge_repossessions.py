from typing import Any

from lienhouse.models import read_frame, stack
from lienhouse.studies.validation.backtests import judge_models
from lienhouse.studies.validation.lgd_models import formula_models


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_validation_samples")
    cut_offs = dict(dbt.ref("backtest_cut_offs").select("measure, cut_off_month").fetchall())
    return stack(judge_models([], formula_models(read_frame(dbt.ref("backtest_repossessions"))), None, cut_offs))
