from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.households.arrears import fit_arrears


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_household_samples")
    return stack(fit_arrears(read_frame(dbt.ref("arrears_sample")), read_settings(dbt.ref("settings"))))
