from typing import Any

from lienhouse.models import read_settings
from lienhouse.runtime.close import update_ledger


def model(dbt: Any, session: Any) -> Any:
    settings = read_settings(dbt.ref("settings"))
    return update_ledger(session, settings, dbt.ref("stg_loans"), dbt.ref("arrears_definitions"))
