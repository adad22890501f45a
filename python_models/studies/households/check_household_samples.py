from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.households import sample_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    return run_gate(
        session,
        "samples",
        sample_checks(),
        survey_summary=dbt.ref("survey_summary"),
        survey_items=dbt.ref("survey_items"),
        stress_sample=dbt.ref("stress_sample"),
        input_household_loans=dbt.ref("input_household_loans"),
        input_banks=dbt.ref("input_banks"),
    )
