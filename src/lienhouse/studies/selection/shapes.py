"""The distributions: densities of expected LGD with their modes, and bunching in LTV."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.bunching import Bunching, measure_bunching
from lienhouse.estimators.densities import (
    GRID,
    MAX_BANDWIDTH,
    MIN_BANDWIDTH,
    modes,
    rule_of_thumb,
    share_density,
)
from lienhouse.estimators.results import Outcome
from lienhouse.models import Settings
from lienhouse.studies.selection.records import concatenate, ltv_cuts

RULE_OF_THUMB = "rule_of_thumb"


def estimate_densities(losses: pd.DataFrame, settings: Settings) -> dict[str, pd.DataFrame]:
    """`losses` has cost_share, ltv_band and elgd."""
    fixed = _fixed_bandwidths(settings["selection_bandwidths"])
    attempts, curves, peaks = [], [], []
    for segment, values in _segments(losses):
        for rule in RULE_OF_THUMB, *fixed:
            key = segment | {"bandwidth_rule": rule}
            bandwidth, outcome = _bandwidth(values, fixed.get(rule), settings["regression_min_spare_rows"])
            attempts.append(key | {"bandwidth": bandwidth, "n_loans": len(values)} | vars(outcome))
            if bandwidth is None:
                continue
            density = share_density(values, bandwidth)
            curves.append(pd.DataFrame(key | {"elgd": GRID, "density": density}))
            found = sorted(modes(density, settings["selection_mode_prominence"]), key=density.item, reverse=True)
            peaks += [
                key | {"mode_rank": rank, "elgd": GRID[at], "density": density[at]}
                for rank, at in enumerate(found, start=1)
            ]
    return {"bandwidths": pd.DataFrame(attempts), "densities": concatenate(curves), "modes": pd.DataFrame(peaks)}


def _fixed_bandwidths(given: list[Any]) -> dict[str, float]:
    for each in given:
        if not isinstance(each, int | float) or not MIN_BANDWIDTH <= each <= MAX_BANDWIDTH:
            raise InputError(
                f"The setting selection_bandwidths holds {each!r}, "
                f"but each must be a number from {MIN_BANDWIDTH} to {MAX_BANDWIDTH}."
            )
    return {f"{each:g}": each for each in given}


def _segments(losses: pd.DataFrame) -> Iterator[tuple[dict[str, Any], np.ndarray]]:
    for cost_share, at_cost in losses.groupby("cost_share"):
        for band, rows in ("all", at_cost), *at_cost.groupby("ltv_band"):
            yield {"cost_share": cost_share, "ltv_band": band}, rows["elgd"].to_numpy()


def _bandwidth(values: np.ndarray, fixed: float | None, min_loans: int) -> tuple[float | None, Outcome]:
    min_loans = max(min_loans, 2)
    if len(values) < min_loans:
        return None, Outcome().flagged("not_estimable", f"a density needs {min_loans} loans")
    wanted = fixed or rule_of_thumb(values)
    bandwidth = min(max(wanted, MIN_BANDWIDTH), MAX_BANDWIDTH)
    if bandwidth == wanted:
        return bandwidth, Outcome()
    return bandwidth, Outcome().flagged("warning", f"the rule gives {wanted:.2g}, so {bandwidth} is used")


def find_bunching(histogram: pd.DataFrame, bands: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    width = settings["selection_histogram_width"]
    sizes = {name: _whole_bins(settings[f"bunching_{name}"], width) for name in ("window", "hole", "span")}
    rows = []
    for verification, bins in histogram.groupby("income_verification"):
        counts = bins["n_loans"].set_axis((bins["ltv_upper"] / width).round().astype(int))
        for cut, _, _ in ltv_cuts(bands):
            result = _at_cut(counts, _whole_bins(cut, width), **sizes)
            rows.append({"income_verification": verification, "ltv_cut": cut, **vars(result)})
    return pd.DataFrame(rows, dtype=object)


def _at_cut(counts: pd.Series, cut: int | None, window: int | None, hole: int | None, span: int | None) -> Bunching:
    if cut is None or window is None or hole is None or span is None:
        reason = "the cut and the bunching settings must be multiples of selection_histogram_width"
        return Bunching().flagged("not_estimable", reason)
    # Bins under an LTV of zero are not empty bins: there are none.
    return measure_bunching(counts.set_axis(counts.index - cut), window, hole, min(span, cut))


def _whole_bins(length: float, width: float) -> int | None:
    bins = round(length / width, 6)
    return int(bins) if bins.is_integer() else None
