from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.capital import bank_checks
from lienhouse.quality.gate import run_gate
from lienhouse.quality.inputs import input_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("accepted_files")
    settings = read_settings(dbt.ref("settings"))
    return run_gate(
        session,
        "inputs",
        [*input_checks(settings), *bank_checks()],
        files=dbt.ref("intake_files"),
        nulled=dbt.ref("nulled_values"),
        notes=dbt.ref("intake_notes"),
        loans=dbt.ref("input_loans"),
        banks=dbt.ref("input_banks"),
        profile=dbt.ref("reporting_profile"),
    )
