from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.capital import capital_checks
from lienhouse.quality.gate import run_gate


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        capital_checks(read_settings(dbt.ref("settings"))),
        weighed=dbt.ref("capital_loans"),
        lenders=dbt.ref("capital_lenders"),
        banks=dbt.ref("input_banks"),
    )
