"""Default probability by horizon under each estimator, and by vintage."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.bootstrap import bootstrap_intensities, curve_bands
from lienhouse.estimators.markov.chain import move_name
from lienhouse.estimators.markov.cohort import fit_cohort
from lienhouse.estimators.markov.curves import Probabilities, state_probabilities
from lienhouse.studies.migration.fitting import Fits
from lienhouse.studies.migration.segments import SegmentFit
from lienhouse.studies.migration.specifications import ARREARS, POOLED, UNCONDITIONAL

_STARTS = [ARREARS.states[at] for at in ARREARS.transient]


def horizon_curves(fits: Fits, patterns: pd.DataFrame, settings: Mapping[str, Any]) -> Iterator[pd.DataFrame]:
    """Curves of the specifications without covariates. `patterns` are the loans' moves and months."""
    months = np.arange(1, settings["migration_curve_months"] + 1)

    @cache
    def curve_of(source: SegmentFit) -> tuple[Probabilities, str]:
        curve = state_probabilities(source.model, "default", [(source.model.loadings({}), months)])
        is_resampled = (source.specification.name, source.estimator) == (UNCONDITIONAL, "duration")
        if not (is_resampled and settings["migration_bootstrap_draws"]):
            return curve, "delta"
        draws = _resample(_of_segment(patterns, source.segment), settings)
        if not draws.size:
            return curve, "delta"
        return Probabilities(curve.estimate, *curve_bands(ARREARS, draws, "default", len(months))), "bootstrap"

    for fitted in fits.all:
        if not fitted.specification.has_covariates:
            cell = fits.main_cell(fitted)
            if cell.source and cell.source.predicts_default:
                yield from _curve_frames(cell.labels, months, *curve_of(cell.source))
            else:
                reason = cell.source.reason if cell.source else fitted.reason
                yield from _curve_frames(cell.labels | _not_estimable(reason), months)


def _resample(patterns: pd.DataFrame, settings: Mapping[str, Any]) -> np.ndarray:
    return bootstrap_intensities(
        ARREARS,
        patterns[[f"n_{move_name(move)}" for move in ARREARS.moves]].to_numpy(),
        patterns[[f"months_{state}" for state in _STARTS]].to_numpy(),
        patterns["n_loans"].to_numpy(),
        settings["migration_bootstrap_draws"],
        settings["migration_bootstrap_seed"],
    )


def cohort_curves(fits: Fits, counts: pd.DataFrame, settings: Mapping[str, Any]) -> Iterator[pd.DataFrame]:
    """Curves at whole numbers of windows. A lender with too few loans or defaults takes the pooled one."""
    counts, needed = counts.rename(columns={"window_months": "gap"}), settings["migration_min_events"]
    window = int(counts["gap"].max()) if len(counts) else settings["migration_cohort_months"]
    months = window * np.arange(1, max(settings["migration_curve_months"] // window, 1) + 1)
    pooled = fit_cohort(ARREARS, counts)
    for segment in (fitted.segment for fitted in fits.chosen if fitted.specification.name == UNCONDITIONAL):
        fit = fit_cohort(ARREARS, _of_segment(counts, segment))
        labels: dict[str, Any] = {
            "specification": UNCONDITIONAL,
            "segment": segment,
            "estimator": "cohort",
            "loan_group": POOLED,
        }
        labels |= {
            "status": "ok",
            "reason": fit.reason,
            "fitted_specification": UNCONDITIONAL,
            "fitted_segment": segment,
        }
        counted = [fit.pairs[0, 1:].sum(), fit.pairs[1].sum(), fit.pairs[:, -1].sum()]
        if min(counted) < needed:
            shown = "falls into arrears {:.0f}, impaired starts {:.0f}, defaults {:.0f}".format(*counted)
            labels |= {"status": "warning", "reason": f"Too few events ({shown}; {needed} of each needed)."}
            if segment != POOLED:
                fit, labels = pooled, labels | {"status": "fell_back", "fitted_segment": POOLED}
        if fit.status == "ok" and fit.pairs[:, -1].any() and fit.pairs[0, 1:].any():
            yield from _curve_frames(labels, months, fit.state_probabilities("default", len(months)), "delta")
        else:
            yield from _curve_frames(labels | _not_estimable(fit.reason or labels["reason"]), months)


def _of_segment(rows: pd.DataFrame, segment: str) -> pd.DataFrame:
    return rows if segment == POOLED else rows[rows["segment"] == segment]


def _not_estimable(reason: str | None) -> dict[str, str | None]:
    return {"status": "not_estimable", "reason": reason, "fitted_specification": None, "fitted_segment": None}


def _curve_frames(
    labels: Mapping[str, Any],
    months: np.ndarray,
    curve: Probabilities | None = None,
    method: str | None = None,
) -> Iterator[pd.DataFrame]:
    for at, state in zip(ARREARS.transient, _STARTS, strict=True):
        estimate, low, high = (part[at] for part in curve) if curve else (np.nan,) * 3
        values = {
            "default_probability": estimate,
            "survival": 1 - estimate,
            "conf_low": low,
            "conf_high": high,
        }
        yield pd.DataFrame(
            {**labels, "from_state": state, "horizon_months": months, **values, "interval_method": method}
        )


def vintage_curves(fits: Fits, settings: Mapping[str, Any]) -> Iterator[pd.DataFrame]:
    """A performing loan's default probability over the horizon, at each vintage that its model saw."""
    horizon = 12 * settings["migration_horizon_years"]

    @cache
    def curve_of(source: SegmentFit, group: str) -> dict[str, np.ndarray]:
        lowest, highest = source.vintage_ranges[group][:, 0].astype(int)
        vintages = np.arange(lowest, highest + 1)
        starts, length = (range(horizon), 1) if settings["migration_ages_vintage"] else ([0], horizon)
        periods = [(source.loadings(group, vintages + month), length) for month in starts]
        estimate, low, high = (part[0] for part in state_probabilities(source.model, "default", periods))
        return {
            "vintage_months": vintages,
            "default_probability": estimate,
            "conf_low": low,
            "conf_high": high,
        }

    for cell in (cell for fitted in fits.chosen if fitted.specification.degree for cell in fits.cells(fitted)):
        # A model without vintage has no curve to show; the cell's status is in its polynomials.
        if cell.source and cell.source.specification.degree:
            labels = {name: value for name, value in cell.labels.items() if name not in ("reason", "estimator")}
            yield pd.DataFrame({**labels, **curve_of(cell.source, cell.source_group), "horizon_months": horizon})
