from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.migration.assumptions import check_assumptions
from lienhouse.studies.migration.study import fit_migration


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_migration_samples")
    settings = read_settings(dbt.ref("settings"))
    seeds = {
        "specifications": read_frame(dbt.ref("migration_specifications")),
        "scoring_order": read_frame(dbt.ref("migration_scoring_order")),
        "costs": read_frame(dbt.ref("migration_costs")),
        "price_scenarios": read_frame(dbt.ref("migration_price_scenarios")),
    }
    check_assumptions(seeds, settings["migration_horizon_years"])
    outputs = fit_migration(
        seeds["specifications"],
        samples=read_frame(dbt.ref("migration_samples")),
        groups=read_frame(dbt.ref("migration_cells").select("specification, segment, loan_group").distinct()),
        patterns=read_frame(dbt.ref("bootstrap_patterns")),
        cohorts=read_frame(dbt.ref("cohort_counts")),
        settings=settings,
    )
    return stack(outputs)
