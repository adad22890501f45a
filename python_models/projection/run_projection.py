from typing import Any

from lienhouse.models import read_frame
from lienhouse.projection.warehouse import project_book, read_model


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_scenarios")
    return project_book(
        session,
        read_model(dbt.ref("projection_model")),
        dbt.ref("projection_book"),
        history=read_frame(dbt.ref("macro_months")),
        paths=read_frame(dbt.ref("scenario_paths")),
        costs=read_frame(dbt.ref("projection_costs_in_use")),
    )
