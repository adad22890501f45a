from typing import Any

from lienhouse.models import read_settings
from lienhouse.stress.warehouse import joined, read_engine, read_paths, read_run_off, shock_sample


def model(dbt: Any, session: Any) -> Any:
    engine = read_engine(
        dbt.ref("projection_model"),
        dbt.ref("macro_months"),
        dbt.ref("projection_costs_in_use"),
        dbt.ref("scenario_catalogue"),
    )
    settings = read_settings(dbt.ref("settings"))
    run_off = read_run_off(engine, dbt.ref("standardised_weights"), dbt.ref("npl_backstop"), settings)
    chances = dbt.ref("weigh_loans").select("lender_id, loan_id, long_run_pd")
    sample = joined(dbt.ref("projection_book"), dbt.ref("capital_inputs"), chances, dbt.ref("sampled_loans"))
    return shock_sample(session, sample, run_off, read_paths(dbt.ref("scenario_paths")), settings)
