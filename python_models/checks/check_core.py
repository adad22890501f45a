from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.core import core_checks
from lienhouse.quality.gate import run_gate


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "core",
        core_checks(read_settings(dbt.ref("settings"))),
        input_loans=dbt.ref("input_loans"),
        profile=dbt.ref("monthly_profile"),
        loans=dbt.ref("loans"),
        defaults=dbt.ref("defaults"),
        prices=dbt.ref("house_price_history"),
        series=dbt.ref("macro_quarters"),
    )
