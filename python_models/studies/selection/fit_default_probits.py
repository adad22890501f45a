from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.selection.probits import fit_probits
from lienhouse.studies.selection.records import Drawn


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_selection_samples")
    outputs = fit_probits(
        Drawn.read(dbt.ref("default_probit_sample").filter("is_defaulted is not null")),
        Drawn.read(dbt.ref("approval_probit_sample")),
        read_frame(dbt.ref("selection_terms")),
        read_settings(dbt.ref("settings")),
    )
    return stack(outputs)
