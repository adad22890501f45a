from typing import Any

from lienhouse.models import read_settings, setting_rows
from lienhouse.quality.gate import run_gate
from lienhouse.quality.lgd import sample_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    return run_gate(
        session,
        "samples",
        sample_checks(),
        settings=setting_rows(read_settings(dbt.ref("settings")), "lgd_default_definition"),
        definitions=dbt.ref("arrears_definitions"),
        variants=dbt.ref("lgd_variants"),
        loans=dbt.ref("loans"),
        losses=dbt.ref("lgd_losses"),
        collateral=dbt.ref("lgd_collateral_sample"),
        realised=dbt.ref("lgd_realised_sample"),
    )
