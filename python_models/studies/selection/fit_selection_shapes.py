from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.selection.shapes import estimate_densities, find_bunching


def model(dbt: Any, session: Any) -> Any:
    settings = read_settings(dbt.ref("settings"))
    losses = read_frame(dbt.ref("elgd_sample").filter("is_fitted").select("cost_share, ltv_band, elgd"))
    histogram, bands = read_frame(dbt.ref("ltv_histogram")), read_frame(dbt.ref("selection_bands"))
    return stack(estimate_densities(losses, settings) | {"bunching": find_bunching(histogram, bands, settings)})
