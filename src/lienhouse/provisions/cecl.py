"""CECL's economy: each scenario for the forecast period, and then a straight line back to the long run."""

import numpy as np
import pandas as pd

from lienhouse.scenarios.series import INDICES


def with_reversion(paths: pd.DataFrame, forecast_months: int, reversion_months: int) -> pd.DataFrame:
    """Rows of scenario, series, geo, month and value, from the reporting month on.

    Every path ends in the long run, so its last month gives the growth of an index, and the level of a rate.
    """
    paths = paths.sort_values(["scenario", "series", "geo", "month"]).reset_index(drop=True)
    values = paths["value"].to_numpy(dtype=float, copy=True)
    for (_, series, _), rows in paths.groupby(["scenario", "series", "geo"]).indices.items():
        path, n_after = values[rows], len(rows) - forecast_months - 1
        if n_after > 0:
            gone = np.minimum(np.arange(1, n_after + 1) / max(reversion_months, 1), 1)
            if series in INDICES:
                growth = np.diff(np.log(path))
                last = growth[forecast_months - 1] if forecast_months else growth[-1]
                after = path[forecast_months] * np.exp(np.cumsum(last + gone * (growth[-1] - last)))
            else:
                after = path[forecast_months] + gone * (path[-1] - path[forecast_months])
            values[rows[forecast_months + 1 :]] = after
    return paths.assign(value=values)
