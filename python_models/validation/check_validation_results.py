from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.gate import run_gate
from lienhouse.quality.validation import result_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        result_checks(read_settings(dbt.ref("settings"))),
        loans=dbt.ref("loans"),
        incidence=dbt.ref("incidence_curves"),
        losses=dbt.ref("ifrs9_losses"),
        stages=dbt.ref("ifrs9_stages"),
        four_state=dbt.ref("four_state_losses"),
        backtests=dbt.ref("backtests"),
    )
