from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.gate import run_gate
from lienhouse.quality.selection import result_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        result_checks(read_settings(dbt.ref("settings"))),
        probit_sample=dbt.ref("default_probit_sample"),
        applications=dbt.ref("approval_probit_sample"),
        correlation=dbt.ref("approval_correlation"),
        costs=dbt.ref("selection_costs"),
        losses=dbt.ref("expected_lgd"),
        densities=dbt.ref("elgd_densities"),
        errors=dbt.ref("approximation_errors"),
    )
