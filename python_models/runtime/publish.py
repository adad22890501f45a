from typing import Any

from lienhouse.runtime.publish.release import publish
from lienhouse.runtime.workspace import Workspace


def model(dbt: Any, session: Any) -> Any:
    return publish(Workspace.from_environment(), session, dbt.ref("release_plan"))
