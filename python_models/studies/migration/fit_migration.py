from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.migration.study import fit_migration


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_migration_samples")
    outputs = fit_migration(
        read_frame(dbt.ref("migration_specifications")),
        samples=read_frame(dbt.ref("migration_samples")),
        groups=read_frame(dbt.ref("migration_cells").select("specification, segment, loan_group").distinct()),
        patterns=read_frame(dbt.ref("bootstrap_patterns")),
        cohorts=read_frame(dbt.ref("cohort_counts")),
        settings=read_settings(dbt.ref("settings")),
    )
    return stack(outputs)
