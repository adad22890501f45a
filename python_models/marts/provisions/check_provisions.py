from typing import Any

from lienhouse.models import read_settings
from lienhouse.quality.gate import run_gate
from lienhouse.quality.provisions import provision_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        provision_checks(read_settings(dbt.ref("settings"))),
        book=dbt.ref("loans"),
        staging=dbt.ref("provision_staging"),
        allowances=dbt.ref("provision_loans"),
        totals=dbt.ref("provision_totals"),
        weights=dbt.ref("provision_weights"),
        overlays=dbt.ref("provision_overlay_totals"),
        loan_overlays=dbt.ref("provision_loan_overlays"),
        conditions=dbt.ref("overlay_conditions"),
        attributes=dbt.ref("provision_attributes"),
        segments=dbt.ref("segments"),
        periods=dbt.ref("provision_periods"),
        archives=dbt.ref("input_archives"),
        history=dbt.ref("provision_history"),
        movements=dbt.ref("provision_movements"),
        transfers=dbt.ref("provision_stage_transfers"),
        approved=dbt.ref("provision_approved_model"),
        monitored=dbt.ref("monitor_model"),
        calibration=dbt.ref("provision_model_calibration"),
        drift=dbt.ref("provision_model_drift"),
    )
