from typing import Any

from lienhouse.models import read_settings, stack
from lienhouse.provisions.monitoring import approved_manifest, monitor


def model(dbt: Any, session: Any) -> Any:
    manifest = approved_manifest(dbt.ref("input_frozen_model"))
    if manifest is None:
        return stack({})
    outputs = monitor(
        session,
        manifest,
        read_settings(dbt.ref("settings")),
        loans=dbt.ref("loans"),
        drivers=dbt.ref("projection_drivers"),
        staging=dbt.ref("provision_staging"),
        steps=dbt.ref("projection_steps"),
        macro=dbt.ref("macro_months"),
        attributes=dbt.ref("loan_attributes"),
    )
    return stack(outputs)
