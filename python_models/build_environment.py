from typing import Any

from lienhouse.publish.provenance import describe_environment
from lienhouse.workspace import Workspace


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("settings")
    return describe_environment(Workspace.from_environment())
