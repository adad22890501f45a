from typing import Any

from lienhouse.models import read_settings
from lienhouse.provisions.revaluation import REVALUED, read_basis, revalue


def model(dbt: Any, session: Any) -> Any:
    periods = dbt.ref("provision_periods").filter("is_computed")
    if not periods.fetchall():
        return REVALUED.empty_table()
    basis = read_basis(
        dbt.ref("projection_model"),
        dbt.ref("projection_costs_in_use"),
        dbt.ref("scenario_paths"),
        dbt.ref("provision_weights"),
        read_settings(dbt.ref("settings")),
    )
    return revalue(
        session,
        periods,
        archives=dbt.ref("input_archives"),
        archived_loans=dbt.ref("input_archived_loans"),
        basis=basis,
        book=dbt.ref("projection_book"),
        macro=dbt.ref("macro_months"),
    )
