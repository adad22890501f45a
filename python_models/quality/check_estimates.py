from typing import Any

from lienhouse.quality.estimates import estimate_checks
from lienhouse.quality.gate import run_gate


def model(dbt: Any, session: Any) -> Any:
    return run_gate(session, "estimates", estimate_checks(), fits=dbt.ref("fits"), coefficients=dbt.ref("coefficients"))
