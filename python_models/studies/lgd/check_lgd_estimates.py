from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.lgd import estimate_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        estimate_checks(),
        thresholds=dbt.ref("lgd_thresholds"),
        shares=dbt.ref("lgd_r2_shares"),
        scores=dbt.ref("lgd_loan_scores"),
    )
