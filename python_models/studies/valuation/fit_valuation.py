from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.valuation.long_run import fit_valuation


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_valuation_samples")
    return stack(fit_valuation(read_frame(dbt.ref("valuation_sample")), read_settings(dbt.ref("settings"))))
