"""What kind of thing each series is, and how a path in it is expressed as a change from its start."""

import numpy as np

N_MONTHS = 480
BUILT_NAMES = ("baseline", "upside", "adverse", "severe", "overvaluation_correction")
INDICES = (
    "hpi_nominal",
    "hpi_real",
    "cpi",
    "disposable_income_real",
    "gdp",
    "gdp_per_capita",
    "housing_stock",
    "price_to_income",
    "price_to_rent",
)
INTEREST_RATES = ("mortgage_rate_pct", "yield_10y_pct", "swap_2y_pct")
# Every country has these paths, and starts from these levels if nothing gives it others.
ASSUMED_STARTS = {"hpi_nominal": 100.0, "unemployment_pct": 6.0, "yield_10y_pct": 3.0}
# These have paths wherever they have a history. Any other series has one only if a scenario names it.
USUAL_SERIES = (*ASSUMED_STARTS, "mortgage_rate_pct", "swap_2y_pct", "cpi", "disposable_income_real")
IMPAIRMENT_MULTIPLE = "impairment_multiple"
LEAST_UNEMPLOYMENT_PCT = 0.5


def to_scale(series: str, values: np.ndarray | float) -> np.ndarray:
    """The scale on which changes add up: logs for an index, and points for a rate."""
    return np.log(values) if series in INDICES else np.asarray(values, dtype=float)


def from_start(series: str, start: float, changes: np.ndarray) -> np.ndarray:
    if series in INDICES:
        return start * np.exp(changes)
    floor = min(start, LEAST_UNEMPLOYMENT_PCT) if series == "unemployment_pct" else -np.inf
    return np.maximum(start + changes, floor)
