from typing import Any

from lienhouse.models import read_frame, read_settings
from lienhouse.studies.validation.horizon_paths import horizon_paths


def model(dbt: Any, session: Any) -> Any:
    return horizon_paths(
        read_frame(dbt.ref("path_cells")),
        models=read_frame(dbt.ref("intensity_models")),
        four_state=read_frame(dbt.ref("four_state_intensities")),
        settings=read_settings(dbt.ref("settings")),
    )
