"""Samples as the fits read them, and fits as rows of the estimates schema."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

import pandas as pd
from duckdb import DuckDBPyRelation

from lienhouse.estimators.results import Fit
from lienhouse.estimators.sample import Limits
from lienhouse.models import Settings, read_frame
from lienhouse.studies.selection.terms import Equation

STUDY = "selection_lgd"
AnyFit = TypeVar("AnyFit", bound=Fit)


@dataclass(frozen=True)
class Drawn:
    """The rows of a sample that are marked is_fitted, and how many there were to draw from."""

    rows: pd.DataFrame
    n_available: int

    @classmethod
    def read(cls, sample: DuckDBPyRelation) -> Self:
        return cls(read_frame(sample.filter("is_fitted")), len(sample))


def read_limits(settings: Settings) -> Limits:
    return Limits(
        min_spare_rows=settings["regression_min_spare_rows"],
        few_rows_per_term=settings["regression_few_rows_per_term"],
        max_missing_share=settings["regression_max_missing_share"],
    )


def annotate(fit: AnyFit, drawn: Drawn, settings: Settings, **equations: Equation) -> AnyFit:
    """Add what the estimator cannot know: the bases of categories, and any sampling."""
    if not fit.is_usable:
        return fit
    bases = {f"{name}_bases": equation.bases for name, equation in equations.items()}
    fit = replace(fit, settings=fit.settings | bases)
    for note in dict.fromkeys(note for equation in equations.values() for note in equation.notes):
        fit = fit.flagged("warning", note)
    if len(drawn.rows) < drawn.n_available:
        fit = replace(fit, settings=fit.settings | {"sample_seed": settings["selection_sample_seed"]})
        reason = f"fitted on a seeded sample of {len(drawn.rows)} of {drawn.n_available} rows"
        fit = fit.flagged("warning", f"{reason} (selection_max_fit_rows)")
    return fit


def estimate_tables(fits: Mapping[str, Fit]) -> dict[str, pd.DataFrame]:
    """The `fits` and `coefficients` outputs."""
    key = {"study": STUDY, "segment": "all"}
    rows: list[dict[str, Any]] = [
        {**key, "specification": name, "r2": fit.r2, "log_likelihood": fit.log_likelihood, **fit.summary()}
        for name, fit in fits.items()
    ]
    coefficients = (fit.coefficients.assign(specification=name, **key) for name, fit in fits.items())
    return {"fits": pd.DataFrame(rows, dtype=object), "coefficients": concatenate(coefficients)}


def concatenate(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    filled = [frame for frame in frames if len(frame)]
    return pd.concat(filled, ignore_index=True) if filled else pd.DataFrame()


def ltv_cuts(bands: pd.DataFrame) -> list[tuple[float, str, str]]:
    """Each cut of the selection_bands seed, with the bands under and over it."""
    ordered = bands[bands["dimension"] == "ltv"].sort_values("upper_bound", na_position="last")
    return list(zip(ordered["upper_bound"], ordered["band"], ordered["band"][1:], strict=False))
