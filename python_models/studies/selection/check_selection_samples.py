from typing import Any

from lienhouse.models import read_settings, setting_rows
from lienhouse.quality.gate import run_gate
from lienhouse.quality.selection import sample_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    return run_gate(
        session,
        "samples",
        sample_checks(),
        settings=setting_rows(read_settings(dbt.ref("settings")), "selection_default_definition"),
        definitions=dbt.ref("arrears_definitions"),
        loans=dbt.ref("loans"),
        cut_off=dbt.ref("cut_off"),
        flags=dbt.ref("default_flags"),
        probit_sample=dbt.ref("default_probit_sample"),
        applications=dbt.ref("approval_probit_sample"),
    )
