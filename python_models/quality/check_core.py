from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.core import core_checks, definition_checks
from lienhouse.quality.gate import run_gate
from lienhouse.quality.histories import history_checks
from lienhouse.quality.reports import report_checks
from lienhouse.quality.values import value_checks


def model(dbt: Any, session: Any) -> Any:
    settings = read_settings(dbt.ref("settings"))
    return run_gate(
        session,
        "core",
        core_checks(settings)
        + definition_checks()
        + history_checks(settings)
        + report_checks(settings)
        + value_checks(),
        input_loans=dbt.ref("input_loans"),
        profile=dbt.ref("monthly_profile"),
        loans=dbt.ref("loans"),
        defaults=dbt.ref("defaults"),
        definitions=dbt.ref("arrears_definitions"),
        prices=dbt.ref("house_price_history"),
        observations=dbt.ref("macro_observations"),
        files=dbt.ref("intake_files"),
        statuses=dbt.ref("loan_status"),
        changes=dbt.ref("monthly_changes"),
        doubtful_arrears=dbt.ref("doubtful_arrears"),
        doubtful_balances=dbt.ref("doubtful_balances"),
        series=dbt.ref("macro_quarters"),
    )
