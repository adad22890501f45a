from typing import Any

from lienhouse.models import read_frame, read_settings
from lienhouse.quality.gate import run_gate
from lienhouse.quality.migration import sample_checks
from lienhouse.studies.migration.assumptions import check_assumptions


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    settings = read_settings(dbt.ref("settings"))
    seeds = {
        "specifications": read_frame(dbt.ref("migration_specifications")),
        "scoring_order": read_frame(dbt.ref("migration_scoring_order")),
        "costs": read_frame(dbt.ref("migration_costs")),
        "price_scenarios": read_frame(dbt.ref("migration_price_scenarios")),
    }
    check_assumptions(seeds, settings["migration_horizon_years"])
    return run_gate(
        session,
        "samples",
        sample_checks(settings),
        transition_counts=dbt.ref("transition_counts"),
        samples=dbt.ref("migration_samples"),
        loan_patterns=dbt.ref("loan_patterns"),
    )
