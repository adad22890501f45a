from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.validation.chains import fit_chains


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_validation_samples")
    return stack(fit_chains(read_frame(dbt.ref("chain_counts")), read_settings(dbt.ref("settings"))))
