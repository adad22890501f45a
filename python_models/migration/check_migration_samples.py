from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.gate import run_gate
from lienhouse.quality.migration import sample_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    return run_gate(
        session,
        "samples",
        sample_checks(read_settings(dbt.ref("settings"))),
        transition_counts=dbt.ref("transition_counts"),
        samples=dbt.ref("migration_samples"),
        loan_patterns=dbt.ref("loan_patterns"),
    )
