"""The rows and columns on which least squares, the threshold search and Shapley shares all work."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from lienhouse.estimators.effects import MAX_DENSE_LEVELS, Effects, level_codes, without_singletons
from lienhouse.estimators.results import Fit, describe_dropped
from lienhouse.estimators.screening import complete_rows, is_constant


@dataclass(frozen=True)
class Limits:
    """Where data become too thin."""

    #: With fewer rows to spare beyond the parameters, nothing is fitted.
    min_spare_rows: int = 10
    #: With fewer rows for each term, the fit warns.
    few_rows_per_term: int = 5
    #: With fewer clusters, standard errors are withheld.
    min_clusters: int = 5
    #: With fewer clusters, the fit warns.
    few_clusters: int = 10
    #: With more of the rows lost to missing values, the fit warns.
    max_missing_share: float = 0.10


DEFAULT_LIMITS = Limits()


@dataclass(frozen=True)
class Sample:
    """Complete rows without singletons. `values` holds the terms that vary, then the outcome."""

    values: np.ndarray
    terms: list[str]
    #: The position in the caller's data of each row of `values`.
    positions: np.ndarray
    effect_codes: list[np.ndarray]
    #: What was lost on the way, and whether anything can be fitted.
    report: Fit

    def effects(self) -> Effects:
        return Effects(self.effect_codes, len(self.values))


def prepare_sample(
    outcome: pd.Series,
    design: pd.DataFrame,
    effects: pd.DataFrame | None = None,
    required: pd.Series | None = None,
    limits: Limits = DEFAULT_LIMITS,
    sort_by_required: bool = False,
) -> Sample:
    """Screen rows and terms. `required` is one more variable that each row must have."""
    effects = pd.DataFrame(index=design.index) if effects is None else effects
    if not all(each.index.equals(design.index) for each in (outcome, effects, required) if each is not None):
        raise ValueError("the outcome, the design and the other variables must share one index")
    codes = {name: level_codes(values) for name, values in effects.items()}
    dropped = {f"{name} effects": "absent" for name, code in codes.items() if len(code) and code.max() < 0}
    codes = {name: code for name, code in codes.items() if (code >= 0).any()}
    needs = {name: np.where(code < 0, np.nan, 0) for name, code in codes.items()}
    needs[outcome.name or "outcome"] = outcome
    if required is not None:
        needs[required.name or "grouping"] = required
    complete, absent, missing = complete_rows(design, pd.DataFrame(needs, index=design.index))

    positions = np.flatnonzero(without_singletons(list(codes.values()), complete))
    if sort_by_required and required is not None:
        positions = positions[np.argsort(required.to_numpy(dtype=float)[positions], kind="stable")]
    codes = {name: level_codes(code[positions]) for name, code in codes.items()}
    dropped |= {f"{name} effects": "constant" for name, code in codes.items() if not code.any()}
    values, terms = _gather(outcome, design.drop(columns=list(absent)), positions)
    dropped |= {term: absent.get(term, "constant") for term in design if term not in terms}

    n_complete = int(complete.sum())
    counts = {"n_incomplete": len(design) - n_complete, "n_singletons": n_complete - len(positions)}
    report = Fit(
        n_obs=len(positions),
        dropped_terms=dropped if len(positions) > 1 else absent,
        missing_rows=missing,
        settings=counts,
    )
    sample = Sample(values, terms, positions, [code for code in codes.values() if code.any()], report)
    return replace(sample, report=_judge(sample, len(design), limits))


def flag_dropped(fit: Fit) -> Fit:
    if not fit.dropped_terms:
        return fit
    return fit.flagged("warning", f"dropped {describe_dropped(fit.dropped_terms)}")


def _gather(outcome: pd.Series, design: pd.DataFrame, positions: np.ndarray) -> tuple[np.ndarray, list[str]]:
    """Copy the chosen rows a column at a time, leaving out constant terms."""
    values = np.empty((len(positions), design.shape[1] + 1), order="F")
    terms: list[str] = []
    for term, column in design.items():
        values[:, len(terms)] = column.to_numpy(dtype=float, na_value=np.nan).take(positions)
        if not is_constant(values[:, len(terms)]):
            terms.append(term)
    values[:, len(terms)] = outcome.to_numpy(dtype=float, na_value=np.nan).take(positions)
    return values[:, : len(terms) + 1], terms


def _judge(sample: Sample, n_given: int, limits: Limits) -> Fit:
    report, n_rows = sample.report, len(sample.values)
    if not n_given:
        return report.flagged("not_estimable", "the sample has no rows")
    n_incomplete = report.settings["n_incomplete"]
    if n_incomplete > limits.max_missing_share * n_given:
        counts = ", ".join(f"{name} {count}" for name, count in report.missing_rows.items())
        report = report.flagged("warning", f"{n_incomplete} of {n_given} rows lack a value ({counts})")
    levels = sorted(int(code.max()) for code in sample.effect_codes)
    n_needed = 1 + len(sample.terms) + sum(levels) + limits.min_spare_rows
    if n_rows < n_needed:
        return report.flagged("not_estimable", f"{n_rows} usable rows, and at least {n_needed} are needed")
    if sum(levels[:-1]) > MAX_DENSE_LEVELS:
        reason = f"the effects other than the largest have more than {MAX_DENSE_LEVELS} levels"
        return report.flagged("not_estimable", reason)
    if is_constant(sample.values[:, -1]):
        return report.flagged("not_estimable", "the outcome is the same on every row")
    if not sample.terms:
        return flag_dropped(report).flagged("not_estimable", "no term is left to fit")
    if n_rows < limits.few_rows_per_term * len(sample.terms):
        return report.flagged("warning", f"only {n_rows} rows for {len(sample.terms)} terms")
    return report
