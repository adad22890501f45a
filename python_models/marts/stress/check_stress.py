from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.stress import stress_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        stress_checks(),
        paths=dbt.ref("stress_paths"),
        run_off=dbt.ref("stress_run_off"),
        outcomes=dbt.ref("stress_outcomes"),
        grid=dbt.ref("stress_grid"),
        attribution=dbt.ref("stress_attribution"),
        caps=dbt.ref("stress_caps"),
        provisions=dbt.ref("provision_loans"),
        projected=dbt.ref("projection_loans"),
        flows=dbt.ref("projection_flows"),
    )
