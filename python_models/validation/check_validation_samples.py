from typing import Any

from lienhouse.models import read_settings, setting_rows
from lienhouse.quality.gate import run_gate
from lienhouse.quality.validation import sample_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    return run_gate(
        session,
        "samples",
        sample_checks(),
        settings=setting_rows(read_settings(dbt.ref("settings")), "incidence_default_definition"),
        definitions=dbt.ref("arrears_definitions"),
        scenarios=dbt.ref("ifrs9_scenarios"),
        grades=dbt.ref("pd_grades"),
        chain_counts=dbt.ref("chain_counts"),
        transition_counts=dbt.ref("transition_counts"),
    )
