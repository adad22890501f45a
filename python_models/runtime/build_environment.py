from typing import Any

from lienhouse.runtime.publish.provenance import describe_build


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("settings")
    return describe_build(session, dbt.ref("host_inputs"))
