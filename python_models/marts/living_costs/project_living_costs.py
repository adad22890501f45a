from typing import Any

from lienhouse.models import read_frame, stack
from lienhouse.stress.living_costs import shocked_totals
from lienhouse.stress.warehouse import joined, read_engine, read_paths


def model(dbt: Any, session: Any) -> Any:
    engine = read_engine(
        dbt.ref("projection_model"),
        dbt.ref("macro_months"),
        dbt.ref("projection_costs_in_use"),
        dbt.ref("scenario_catalogue"),
    )
    shocks = dbt.ref("shocked_loans").select("scenario as shock, lender_id, loan_id, burden_multiple")
    loans = read_frame(joined(dbt.ref("projection_book"), dbt.ref("sampled_loans"), shocks))
    baseline = read_paths(dbt.ref("scenario_paths").filter("scenario = 'baseline'"))
    return stack({"totals": shocked_totals(engine, loans, baseline)})
