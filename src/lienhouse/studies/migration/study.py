"""The whole study, from its counts to its tables."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from lienhouse.studies.migration import curves, estimates
from lienhouse.studies.migration.fitting import Fits
from lienhouse.studies.migration.specifications import read_specifications


def fit_migration(
    specifications: pd.DataFrame,
    samples: pd.DataFrame,
    groups: pd.DataFrame,
    patterns: pd.DataFrame,
    cohorts: pd.DataFrame,
    settings: Mapping[str, Any],
) -> dict[str, pd.DataFrame]:
    """Nothing here reads a date, so counts cut off at any month give the fits as of that month."""
    fits = Fits(read_specifications(specifications), samples, groups, settings)
    by_horizon = [
        *curves.horizon_curves(fits, patterns, settings),
        *curves.cohort_curves(fits, cohorts, settings),
    ]
    return {
        "fits": _from_rows(estimates.fit_rows(fits, settings)),
        "coefficients": _from_rows(estimates.coefficient_rows(fits)),
        "hazard_ratios": _from_rows(estimates.hazard_ratio_rows(fits)),
        "intensities": _from_rows(estimates.intensity_rows(fits)),
        "intensity_models": _from_rows(estimates.polynomial_rows(fits)),
        "default_curves": _from_frames(by_horizon),
        "default_by_vintage": _from_frames(list(curves.vintage_curves(fits, settings))),
    }


def _from_rows(rows: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    # Object columns keep whole numbers whole beside nulls.
    return pd.DataFrame(list(rows), dtype=object)


def _from_frames(frames: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()
