from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.valuation import sample_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    return run_gate(
        session,
        "samples",
        sample_checks(),
        valuation_sample=dbt.ref("valuation_sample"),
    )
