from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.scenarios import scenario_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "samples",
        scenario_checks(),
        paths=dbt.ref("scenario_paths"),
        catalogue=dbt.ref("scenario_catalogue"),
    )
