from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.households import result_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        result_checks(),
        at_risk=dbt.ref("at_risk"),
        policies=dbt.ref("policies"),
        bank_capital=dbt.ref("bank_capital"),
    )
