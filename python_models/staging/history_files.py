from typing import Any

from lienhouse.models import read_settings
from lienhouse.provisions.history import read_archives
from lienhouse.runtime.data_folder import history_folder


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("landed_files")
    month = read_settings(dbt.ref("settings"))["reporting_month"]
    with history_folder(session, dbt.ref("host_inputs"), month) as folder:
        archives = read_archives(session, folder, month)
    return archives
