from typing import Any

from lienhouse.models import read_settings
from lienhouse.provisions.history import read_archives, unread_files
from lienhouse.runtime.data_folder import data_folder, history_folder


def model(dbt: Any, session: Any) -> Any:
    # mapping.yml can give a file in these folders another kind.
    landed = {file for (file,) in dbt.ref("landed_files").select("file").fetchall()}
    with data_folder(session, dbt.ref("host_inputs"), "model", "history") as data:
        unread = [file for file in unread_files(data) if file not in landed]
    month = read_settings(dbt.ref("settings"))["reporting_month"]
    with history_folder(session, dbt.ref("host_inputs"), month) as folder:
        archives = read_archives(session, folder, month, unread)
    return archives
