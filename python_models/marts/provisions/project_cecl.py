from typing import Any

from lienhouse.models import read_settings
from lienhouse.provisions.revaluation import CECL, project_cecl, read_basis


def model(dbt: Any, session: Any) -> Any:
    settings = read_settings(dbt.ref("settings"))
    if settings["cecl_forecast_months"] is None:
        return CECL.empty_table()
    paths = dbt.ref("scenario_paths")
    basis = read_basis(
        dbt.ref("projection_model"), dbt.ref("projection_costs_in_use"), paths, dbt.ref("provision_weights"), settings
    )
    [(month,)] = paths.min("month").fetchall()
    return project_cecl(session, basis, dbt.ref("projection_book"), dbt.ref("macro_months"), month)
