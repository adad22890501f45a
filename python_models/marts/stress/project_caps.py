from typing import Any

from lienhouse.models import read_frame
from lienhouse.stress.assumptions import checked
from lienhouse.stress.caps import project_sample
from lienhouse.stress.warehouse import joined, read_engine, read_paths


def model(dbt: Any, session: Any) -> Any:
    checked("lending_caps", read_frame(dbt.ref("lending_caps")))
    engine = read_engine(
        dbt.ref("projection_model"),
        dbt.ref("macro_months"),
        dbt.ref("projection_costs_in_use"),
        dbt.ref("scenario_catalogue"),
    )
    sample = dbt.ref("cap_sample")
    loans = joined(dbt.ref("loans"), sample.select("lender_id, loan_id, attributes").distinct())
    reported = dbt.ref("originations").filter("basis = 'history'")
    loans = joined(loans, reported.select("lender_id, loan_id, has_arrears_status, can_cure"))
    return project_sample(engine, read_frame(sample), loans.df(), read_paths(dbt.ref("scenario_paths")))
