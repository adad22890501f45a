"""The fits as tables: coefficients, hazard ratios, intensities, and the polynomials that SQL scores with."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from lienhouse.estimators.markov.chain import move_name
from lienhouse.estimators.markov.result import critical_value
from lienhouse.estimators.results import CONFIDENCE
from lienhouse.studies.migration.fitting import Cell, Fits
from lienhouse.studies.migration.segments import SegmentFit
from lienhouse.studies.migration.specifications import ARREARS, REFERENCE, VINTAGE_TERMS, term_name

Row = dict[str, Any]

_STATISTICS = ("n_obs", "n_clusters", "r2", "r2_adj", "log_likelihood", "aic", "bic", "dropped_terms")


def _key(fitted: SegmentFit) -> Row:
    return {"study": "migration", "specification": fitted.specification.name, "segment": fitted.segment}


def fit_rows(fits: Fits, settings: Mapping[str, Any]) -> Iterator[Row]:
    for fitted in fits.chosen:
        used = {"estimator": fitted.estimator, "min_events": settings["migration_min_events"]}
        row = _key(fitted) | dict.fromkeys(_STATISTICS) | {"status": fitted.status, "reason": fitted.reason}
        if fit := fitted.fit:
            dropped = [f"{move_name(move)}:{name} (constant or collinear)" for move, name in fit.dropped_terms]
            row |= {
                "n_obs": int(fit.n_pairs),
                "log_likelihood": fit.log_likelihood,
                "aic": 2 * len(fit.terms) - 2 * fit.log_likelihood,
                "bic": np.log(fit.n_pairs) * len(fit.terms) - 2 * fit.log_likelihood,
                "dropped_terms": ", ".join(dropped) or None,
            }
        yield row | {"settings": json.dumps(used)}


def coefficient_rows(fits: Fits) -> Iterator[Row]:
    for fitted in fits.chosen:
        for row in fitted.fit.coefficients().to_dict("records") if fitted.fit else []:
            move = row.pop("from_state"), row.pop("to_state")
            yield _key(fitted) | row | {"term": f"{move_name(move)}:{row['term']}"}


def hazard_ratio_rows(fits: Fits) -> Iterator[Row]:
    """A flag's ratio changes with vintage, so it is given at the mean, where the data say most about it."""
    margin = critical_value(CONFIDENCE) * np.array([0, -1, 1])
    for fitted in fits.chosen:
        specification, vintage = fitted.specification, round(fitted.mean_vintage, 0)
        for move, name in fitted.fit.terms if fitted.fit else []:
            # With the reference group left out, a flag would be measured against some other group.
            if name == "intercept" or (REFERENCE in fitted.left_out and name not in VINTAGE_TERMS):
                continue
            is_flag = name in specification.flags and specification.degree > 0
            powers = range(specification.degree + 1)
            weights = {term_name(name, power): vintage**power for power in powers} if is_flag else {name: 1}
            contrast = np.array([weights.get(term, 0) * (of == move) for of, term in fitted.model.terms], float)
            error = fitted.model.standard_errors(contrast[:, None])
            ratio, low, high = np.exp(contrast @ fitted.model.estimates + margin * error)
            yield _key(fitted) | {
                "from_state": move[0],
                "to_state": move[1],
                "term": name,
                "hazard_ratio": ratio,
                "conf_low": low,
                "conf_high": high,
                "vintage_months": int(vintage) if is_flag else None,
            }


def intensity_rows(fits: Fits) -> Iterator[Row]:
    for fitted in fits.all:
        cell = fits.main_cell(fitted)
        values, vintage = np.full((3, len(ARREARS.moves), 1), np.nan), None
        if source := cell.source:
            vintage = round(source.mean_vintage) if source.specification.degree else None
            loadings = source.loadings(cell.source_group, np.array([vintage or 0]))
            values[0], values[1:] = (
                source.model.intensities(loadings),
                source.model.intensity_intervals(loadings),
            )
        for at, (origin, target) in enumerate(ARREARS.moves):
            row = dict(zip(("intensity", "conf_low", "conf_high"), values[:, at, 0], strict=True))
            yield cell.labels | row | {"from_state": origin, "to_state": target, "vintage_months": vintage}


def polynomial_rows(fits: Fits) -> Iterator[Row]:
    """One row for each cell and move. A cell with no model of its own says why, and has no coefficients."""
    for cell in (cell for fitted in fits.chosen for cell in fits.cells(fitted)):
        can_score = cell.source is cell.owner and cell.owner.predicts_default
        for at, (origin, target) in enumerate(ARREARS.moves):
            row = dict.fromkeys([*VINTAGE_TERMS, "min_vintage_months", "max_vintage_months"])
            row |= {
                "from_state": origin,
                "to_state": target,
                "n_events": int(cell.owner.events[cell.group][at]),
            }
            yield cell.labels | row | {"can_score": can_score} | (_polynomial(cell, at) if can_score else {})


def _polynomial(cell: Cell, at: int) -> Row:
    fit, move = cell.owner.model, ARREARS.moves[at]
    if not fit.events[at]:
        return {}
    estimates = dict(zip(fit.terms, fit.estimates, strict=True))
    flags = [None, *cell.owner.specification.flags_of(cell.group)]
    row = {
        column: float(sum(estimates.get((move, term_name(flag, power)), 0) for flag in flags))
        for power, column in enumerate(VINTAGE_TERMS)
    }
    if cell.owner.specification.degree:
        lowest, highest = cell.owner.vintage_ranges[cell.group][:, at]
        row |= {"min_vintage_months": int(lowest), "max_vintage_months": int(highest)}
    return row
