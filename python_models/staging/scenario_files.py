from typing import Any

from lienhouse.intake.scenarios import read_scenarios
from lienhouse.runtime.data_folder import data_folder, landing_folder


def model(dbt: Any, session: Any) -> Any:
    # The demo's folder is written when it is first landed.
    dbt.ref("landed_files")
    with data_folder(session, dbt.ref("host_inputs"), "scenarios") as folder:
        values = read_scenarios(folder, landing_folder(session, dbt.ref("host_inputs")))
    return values
