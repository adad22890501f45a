from typing import Any

from lienhouse.runtime.data_folder import land_data_folder


def model(dbt: Any, session: Any) -> Any:
    return land_data_folder(session, dbt.ref("host_inputs"))
