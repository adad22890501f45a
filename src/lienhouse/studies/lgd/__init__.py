"""Runs both LGD studies: each specification on each variant or subsample."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any, TypeVar

import pandas as pd
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from lienhouse.errors import InputError
from lienhouse.estimators.irb import irb_risk_weight
from lienhouse.estimators.results import INTERCEPT, Fit, Outcome
from lienhouse.estimators.sample import Limits
from lienhouse.estimators.shapley import shapley_shares
from lienhouse.models import Settings, read_at_most
from lienhouse.studies.lgd.price_terms import price_term_errors, shared_terms
from lienhouse.studies.lgd.specifications import (
    COLLATERAL,
    HOUSING_CYCLE,
    Regression,
    Specification,
    read_specifications,
)
from lienhouse.studies.lgd.thresholds import (
    INTERCEPT_CAVEAT,
    profile_rows,
    read_searches,
    regime_matrix,
    search_ltv,
    split_row,
)

#: Gives one segment's rows, so that only one is in memory at a time.
SegmentReader = Callable[[str], pd.DataFrame]
Result = TypeVar("Result", bound=Outcome)


def segment_reader(sample: DuckDBPyRelation, column: str, n_most: int | None = None) -> SegmentReader:
    return lambda segment: read_at_most(sample.filter(ColumnExpression(column) == ConstantExpression(segment)), n_most)


def fit_lgd_studies(
    settings: Settings,
    *,
    specifications: pd.DataFrame,
    terms: pd.DataFrame,
    variants: Sequence[str],
    subsamples: Sequence[str],
    collateral_sample: SegmentReader,
    realised_sample: SegmentReader,
) -> dict[str, pd.DataFrame]:
    """Every output of the two studies by name. An output with no rows is left out."""
    wanted = read_specifications(specifications, terms)
    studies = {COLLATERAL: (variants, collateral_sample), HOUSING_CYCLE: (subsamples, realised_sample)}
    _check_names(wanted, {study: segments for study, (segments, _) in studies.items()}, settings)
    run = _Run(settings)
    for study, (segments, read_sample) in studies.items():
        for segment in segments:
            sample = read_sample(segment)
            for specification in wanted:
                if specification.study == study and specification.only_segment in (None, segment):
                    run.analyse(Regression.lay_out(specification, sample), segment)
            del sample  # or it would still be held while the next is read
    run.rows["irb"].append(_irb_row(settings))
    return {name: pd.DataFrame(rows) for name, rows in run.rows.items()}


def _check_names(wanted: list[Specification], segments: dict[str, Sequence[str]], settings: Settings) -> None:
    for each in wanted:
        if each.only_segment not in (None, *segments[each.study]):
            known = ", ".join(segments[each.study])
            raise InputError(f"lgd_specifications, {each.name}: only_segment must be blank or one of {known}.")
    names = [each.name for each in wanted if each.study == COLLATERAL]
    if settings["threshold_specification"] not in names:
        raise InputError(f"The setting threshold_specification must be one of {', '.join(names)}.")


def _irb_row(settings: Settings) -> dict[str, float]:
    """The risk weight is linear in LGD, so SQL needs only its slope."""
    probability = max(settings["irb_pd"], settings["irb_pd_floor"])
    weight = irb_risk_weight(probability, 1, settings["irb_correlation"], settings["irb_confidence"])
    return {"default_probability": probability, "weight_per_lgd": weight}


class _Run:
    """Collects the rows of each output."""

    def __init__(self, settings: Settings) -> None:
        self.limits = Limits(**{each.name: settings[f"regression_{each.name}"] for each in fields(Limits)})
        self.searches = read_searches(settings)
        self.threshold_specification = (COLLATERAL, settings["threshold_specification"])
        self.rows: dict[str, list[dict[str, Any]]] = defaultdict(list)

    def analyse(self, regression: Regression, segment: str) -> None:
        specification = regression.specification
        key = {"study": specification.study, "specification": specification.name, "segment": segment}
        fit = self._explained(regression.fit(self.limits), regression)
        self._add_fit(key, fit, regression)
        if specification.has_shares:
            self._add_shares(key, regression)
        if specification.scores_as and segment == (specification.only_segment or "all") and fit.is_usable:
            self._add_model(regression, fit)
        if (specification.study, specification.name) == self.threshold_specification:
            self._add_thresholds(key, regression)

    def _explained(self, result: Result, regression: Regression) -> Result:
        """Where the defaults were sampled, say so. Where many have no LGD, say why."""
        if sampling := regression.sample.attrs.get("sampling"):
            result = result.flagged("warning", f"{sampling} (lgd_max_fit_rows)")
        reasons = regression.sample.get("null_reason", pd.Series()).value_counts().sort_index()
        if reasons.sum() <= self.limits.max_missing_share * len(regression.sample):
            return result
        counts = ", ".join(f"{reason} {count}" for reason, count in reasons.items())
        return result.flagged("warning", f"lgd is null for {counts}")

    def _add_fit(self, key: dict[str, str], fit: Fit, regression: Regression) -> None:
        self.rows["fits"].append(key | {"r2": fit.r2, "log_likelihood": fit.log_likelihood} | fit.summary())
        self.rows["coefficients"] += [key | row for row in fit.coefficients.to_dict("records")]
        self.rows["missing_values"] += [
            key | {"variable": variable, "n_rows": n_rows} for variable, n_rows in fit.missing_rows.items()
        ]
        if terms := shared_terms(fit, regression.design.sources):
            self.rows["price_term_errors"] += [key | row for row in price_term_errors(fit, terms).to_dict("records")]

    def _add_shares(self, key: dict[str, str], regression: Regression) -> None:
        design = regression.design
        groups = {name: regression.specification.terms[term] for name, term in design.sources.items()}
        result = shapley_shares(
            regression.outcome, design.matrix, groups, effects=regression.effects, limits=self.limits
        )
        self.rows["r2_shares"] += [
            key | {"share_group": group, "share": share, "r2_gain": result.gains[group]}
            for group, share in result.shares.items()
        ]
        analysis = f"{key['study']}.r2_shares.{key['segment']}"
        self.rows["share_coverage"].append({"analysis": analysis, "is_done": result.is_usable, "lack": result.reason})

    def _add_model(self, regression: Regression, fit: Fit) -> None:
        """The fit in the form that SQL scores with, where each category is a flag of its own."""
        for name, estimate in fit.estimates.items():
            if name == INTERCEPT:
                row = {"column_name": None, "kind": INTERCEPT, "level": None, "times": None, "mean": 1.0}
            else:
                term = regression.design.sources[name]
                row = vars(term) | {"mean": fit.means[name]}
                if term.kind == "categories":
                    row |= {"kind": "level", "level": name.removeprefix(f"{term.term}_")}
            model = regression.specification.scores_as
            self.rows["model_terms"].append(row | {"model": model, "term": name, "estimate": estimate})

    def _add_thresholds(self, key: dict[str, str], regression: Regression) -> None:
        for search in self.searches:
            splits = search_ltv(regression, search, self.limits)
            for order, split in enumerate(splits, start=1):
                where = {"variant": key["segment"], "form": search.form, "split_order": order}
                explained = self._explained(split, regression)
                if search.form == "intercept" and split.threshold is not None:
                    explained = explained.flagged("warning", INTERCEPT_CAVEAT)
                self.rows["thresholds"].append(where | split_row(explained))
                self.rows["threshold_profiles"] += [where | row for row in profile_rows(split)]
            if splits[0].is_usable:
                fit = regression.fit(self.limits, regime_matrix(regression, search, splits))
                fit = self._explained(fit, regression)
                self._add_fit(key | {"specification": f"threshold_{search.form}"}, fit, regression)
