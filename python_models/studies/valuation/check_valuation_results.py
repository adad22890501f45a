from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.valuation import result_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        result_checks(),
        overvaluation=dbt.ref("overvaluation"),
        lag_choice=dbt.ref("lag_choice"),
        long_run_models=dbt.ref("long_run_models"),
    )
