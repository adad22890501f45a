from typing import Any

from lienhouse.provisions.frozen import read_frozen
from lienhouse.runtime.data_folder import data_folder


def model(dbt: Any, session: Any) -> Any:
    # The demo's folder is written when it is first landed.
    dbt.ref("landed_files")
    with data_folder(session, dbt.ref("host_inputs"), "model") as folder:
        frozen = read_frozen(folder)
    return frozen
