"""The regressions of both LGD studies, read from the seeds lgd_specifications and lgd_terms."""

from dataclasses import dataclass, replace
from typing import Any, get_args

import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.design import Design, Term, build_design, read_terms, sample_column
from lienhouse.estimators.least_squares import Errors, fit_least_squares
from lienhouse.estimators.results import Fit
from lienhouse.estimators.sample import Limits

COLLATERAL, HOUSING_CYCLE = "collateral_lgd", "housing_cycle_lgd"
SCORED_MODELS = ("fitted", "fitted_on_exposure", "current_ltv")


@dataclass(frozen=True)
class Specification:
    study: str
    name: str
    outcome: str
    #: Term -> the group that it counts under in the shares of R2.
    terms: dict[Term, str]
    effects: list[str]
    errors: Errors
    #: Columns to cluster by, in order of preference.
    cluster_by: list[str]
    only_segment: str | None
    has_shares: bool
    scores_as: str | None


@dataclass(frozen=True)
class Regression:
    """A specification laid out on one sample."""

    specification: Specification
    sample: pd.DataFrame
    outcome: pd.Series
    design: Design
    effects: pd.DataFrame

    @classmethod
    def lay_out(cls, specification: Specification, sample: pd.DataFrame) -> "Regression":
        where = f"lgd_specifications, {specification.name}"
        for name in (*specification.effects, *specification.cluster_by):
            sample_column(sample, name, where)
        outcome = build_design(sample, [Term(specification.outcome, specification.outcome)], where)
        design = build_design(sample, specification.terms, "lgd_terms")
        return cls(specification, sample, outcome.matrix.iloc[:, 0], design, sample[specification.effects])

    def fit(self, limits: Limits, matrix: pd.DataFrame | None = None) -> Fit:
        """Fit the design, or another matrix on the same rows, and say what was done."""
        matrix = self.design.matrix if matrix is None else matrix
        first, *others = self.specification.cluster_by or [""]
        fit = self._fit(matrix, first, limits)
        for column in others:
            if fit.n_clusters != 1 and (fit.is_usable or self.sample[first].notna().any()):
                break
            other = self._fit(matrix, column, limits)
            if (other.n_clusters or 0) > 1:
                fit = other.flagged("fell_back", f"clustered by {column}, as {first} does not vary")
        for note in self.design.notes if fit.is_usable else []:
            fit = fit.flagged("warning", note)
        return replace(fit, missing_rows=self._by_column(fit.missing_rows))

    def _fit(self, matrix: pd.DataFrame, cluster: str, limits: Limits) -> Fit:
        fit = fit_least_squares(
            self.outcome,
            matrix,
            effects=self.effects,
            errors=self.specification.errors,
            clusters=self.sample[cluster] if cluster else None,
            limits=limits,
            dates=self.sample.get("origination_quarter"),
        )
        used = {"outcome": self.outcome.name, "effects": list(self.effects), "cluster_by": cluster or None}
        return replace(fit, settings=fit.settings | used)

    def _by_column(self, missing_rows: dict[str, int]) -> dict[str, int]:
        """Count a variable once, however many terms are made from it."""
        counts: dict[str, int] = {}
        for name, n_rows in missing_rows.items():
            term = self.design.sources.get(name)
            variable = term.column_name if term and not term.times else name
            counts[variable] = max(n_rows, counts.get(variable, 0))
        return counts


def read_specifications(specifications: pd.DataFrame, terms: pd.DataFrame) -> list[Specification]:
    """Both seeds as objects. A mistake is an InputError that names the seed and the row."""
    term_sets = {
        name: dict(zip(read_terms(rows, "lgd_terms"), rows["share_group"].fillna(name), strict=True))
        for name, rows in terms.groupby("term_set")
    }
    rows = specifications.astype(object).where(specifications.notna(), None).to_dict("records")
    found = [_specification(row, term_sets) for row in rows]
    for model in SCORED_MODELS:
        if sum(each.scores_as == model for each in found) > 1:
            raise InputError(f"lgd_specifications: only one row may have scores_as {model}.")
    return found


def _specification(row: dict[str, Any], term_sets: dict[str, dict[Term, str]]) -> Specification:
    where = f"lgd_specifications, {row['specification']}"

    def check(column: str, value: str | None, choices: tuple[str | None, ...]) -> None:
        if value not in choices:
            allowed = ", ".join(choice or "blank" for choice in choices)
            raise InputError(f"{where}: {column} has {value or 'nothing'!r}. Use one of {allowed}.")

    names, effects, cluster_by = ((row[cell] or "").split() for cell in ("term_sets", "effects", "cluster_by"))
    check("study", row["study"], (COLLATERAL, HOUSING_CYCLE))
    check("errors", row["errors"], get_args(Errors))
    check("scores_as", row["scores_as"], (None, *SCORED_MODELS) if row["study"] == HOUSING_CYCLE else (None,))
    for name in names or [None]:
        check("term_sets", name, tuple(term_sets))
    if (row["errors"] == "clustered") != bool(cluster_by):
        raise InputError(f"{where}: fill in cluster_by when errors is clustered, and only then.")
    if row["specification"] in ("threshold_intercept", "threshold_all"):
        raise InputError(f"{where}: that name is kept for the regression at the thresholds.")
    if not row["outcome"]:
        raise InputError(f"{where}: outcome is blank. Name a column of the sample, such as lgd.")
    return Specification(
        study=row["study"],
        name=row["specification"],
        outcome=row["outcome"],
        terms={term: group for name in names for term, group in term_sets[name].items()},
        effects=list(dict.fromkeys(effects)),
        errors=row["errors"],
        cluster_by=cluster_by,
        only_segment=row["only_segment"],
        has_shares=bool(row["has_shares"]),
        scores_as=row["scores_as"],
    )
