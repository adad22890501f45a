from itertools import chain
from typing import Any

from lienhouse.models import read_at_most, read_frame, read_settings, stack
from lienhouse.studies.lgd.specifications import read_specifications
from lienhouse.studies.validation.backtests import run_backtests
from lienhouse.studies.validation.lgd_models import lgd_models
from lienhouse.studies.validation.pd_models import chain_models, migration_models, probit_models


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_validation_samples")
    dbt.ref("check_migration_samples")
    settings = read_settings(dbt.ref("settings"))
    books = read_frame(dbt.ref("backtest_cohorts"))
    pd_models = chain(
        migration_models(
            books,
            read_frame(dbt.ref("backtest_pairs")),
            read_frame(dbt.ref("migration_cells")),
            read_frame(dbt.ref("migration_specifications")),
            read_frame(dbt.ref("migration_scoring_order")),
            settings,
        ),
        chain_models(books, read_frame(dbt.ref("chain_counts").filter("is_before_cut_off")), settings),
        probit_models(
            read_frame(dbt.ref("backtest_probit_loans")),
            read_frame(dbt.ref("backtest_applications")),
            read_frame(dbt.ref("selection_terms")),
            settings,
        ),
    )
    loss_models = lgd_models(
        read_specifications(read_frame(dbt.ref("lgd_specifications")), read_frame(dbt.ref("lgd_terms"))),
        read_at_most(dbt.ref("backtest_collateral_sample"), settings["lgd_max_fit_rows"]),
        read_at_most(dbt.ref("backtest_realised_sample"), settings["lgd_max_fit_rows"]),
        settings,
    )
    cut_offs = dict(dbt.ref("backtest_cut_offs").select("measure, cut_off_month").fetchall())
    return stack(run_backtests(pd_models, loss_models, read_frame(dbt.ref("pd_grades")), cut_offs))
