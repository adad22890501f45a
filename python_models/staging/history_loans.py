from typing import Any

from lienhouse.models import read_settings
from lienhouse.provisions.history import read_archived_loans
from lienhouse.runtime.data_folder import history_folder


def model(dbt: Any, session: Any) -> Any:
    month = read_settings(dbt.ref("settings"))["reporting_month"]
    with history_folder(session, dbt.ref("host_inputs"), month) as folder:
        loans = read_archived_loans(session, folder, dbt.ref("history_files"))
    return loans
