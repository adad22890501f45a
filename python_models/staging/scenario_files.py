from typing import Any

from lienhouse.intake.scenarios import read_scenarios
from lienhouse.runtime.workspace import Workspace


def model(dbt: Any, session: Any) -> Any:
    # The demo's folder is written when it is first landed.
    dbt.ref("landed_files")
    return read_scenarios(Workspace.from_environment().data)
