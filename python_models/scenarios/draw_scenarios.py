from typing import Any

from lienhouse.models import read_frame, read_settings
from lienhouse.scenarios.paths import draw_paths


def model(dbt: Any, session: Any) -> Any:
    settings = read_settings(dbt.ref("settings"))
    return draw_paths(
        places=read_frame(dbt.ref("scenario_book")),
        macro=read_frame(dbt.ref("macro_months")),
        severities=read_frame(dbt.ref("scenario_severities")),
        points=read_frame(dbt.ref("input_scenarios")),
        overvaluation=read_frame(dbt.ref("overvaluation").filter("is_sound")),
        study_paths=read_frame(dbt.ref("scenario_study_paths")),
        wanted_studies=settings["scenarios_from_studies"],
    )
