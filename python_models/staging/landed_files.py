from typing import Any

from lienhouse.intake import land
from lienhouse.runtime.workspace import Workspace


def model(dbt: Any, session: Any) -> Any:
    workspace = Workspace.from_environment()
    return land(session, workspace.data, workspace.landing)
