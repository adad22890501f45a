from typing import Any

from lienhouse.runtime.publish.provenance import describe_environment
from lienhouse.runtime.workspace import Workspace


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("settings")
    return describe_environment(Workspace.from_environment())
