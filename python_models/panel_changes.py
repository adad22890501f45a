from typing import Any

from lienhouse.close import find_changes
from lienhouse.models import read_settings


def model(dbt: Any, session: Any) -> Any:
    return find_changes(session, read_settings(dbt.ref("settings")), dbt.ref("input_loans"), dbt.ref("set_aside_rows"))
