"""One specification fitted to one segment, leaving out the loan groups that are too thin."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.fit import fit_intensities
from lienhouse.estimators.markov.result import MarkovFit
from lienhouse.studies.migration.specifications import ARREARS, POOLED, UNCONDITIONAL, Specification

_CURE = ARREARS.moves.index(("impaired", "performing"))
_EVENT_NAMES = ("impairments", "cures", "defaults")


@dataclass(frozen=True, eq=False)
class SegmentFit:
    specification: Specification
    segment: str
    estimator: str
    status: str
    reason: str | None
    #: Loan group -> its moves, for every group of the segment.
    events: dict[str, np.ndarray]
    #: Loan group -> why it has no model of its own.
    left_out: dict[str, str]
    #: None unless the status is ok or warning.
    fit: MarkovFit | None = None
    #: Loan group -> the vintages at which each move was at risk, as (lowest or highest, move).
    vintage_ranges: dict[str, np.ndarray] = field(default_factory=dict)
    mean_vintage: float = np.nan

    def covers(self, group: str) -> bool:
        return self.fit is not None and group in self.vintage_ranges

    @property
    def model(self) -> MarkovFit:
        if self.fit is None:
            raise ValueError(f"{self.specification.name} has no estimates for {self.segment}.")
        return self.fit

    @property
    def predicts_default(self) -> bool:
        """With no impairment or no default seen, a probability of zero would only reflect the sample."""
        return self.fit is not None and bool(np.delete(self.fit.events, _CURE).all())

    def loadings(self, group: str, vintages: np.ndarray) -> np.ndarray:
        """Each move's polynomial stays flat beyond the vintages at which that move was at risk."""
        lowest, highest = self.vintage_ranges[group][:, :, None]
        seen = np.clip(vintages, lowest, highest)
        return self.model.loadings(self.specification.covariates(group, seen))


def fit_segment(
    specification: Specification,
    segment: str,
    rows: pd.DataFrame,
    groups: list[str],
    estimator: str,
    settings: Mapping[str, Any],
) -> SegmentFit:
    """`rows` are the segment's counts. `groups` also lists loan groups that have loans but no pairs."""
    labels, vintages = (
        rows["loan_group"].to_numpy(dtype=object),
        rows["vintage_months"].to_numpy(dtype=float, na_value=0),
    )
    origins, n_pairs = ARREARS.positions(rows["from_state"]), rows["n_pairs"].to_numpy(dtype=float)
    moves = ARREARS.routes[origins, ARREARS.positions(rows["to_state"])] * n_pairs[:, None]
    members = {group: labels == group for group in groups}
    events = {group: moves[member].sum(axis=0) for group, member in members.items()}

    needed = settings["migration_min_events"] * (specification.degree + 1)
    thin = {group: _shortfall(count, needed) for group, count in events.items() if count.min() < needed}
    is_last_resort = (specification.name, segment) == (UNCONDITIONAL, POOLED)
    left_out = {} if is_last_resort else thin
    kept = [group for group in groups if group not in left_out]

    def failed(status: str, reason: str) -> SegmentFit:
        reasons = dict.fromkeys(kept, reason) | left_out
        return SegmentFit(specification, segment, estimator, status, reason, events, reasons)

    if not groups:
        return failed("fell_back", "No reported loan has the buyer type or rate type that the specification needs.")
    if not kept:
        return failed("fell_back", _list_groups(left_out))

    is_kept = np.logical_or.reduce([members[group] for group in kept])
    covariates = specification.covariates(labels[is_kept], vintages[is_kept])
    counts = {name: rows[name].to_numpy()[is_kept] for name in ("from_state", "to_state", "n_pairs")}
    frame = pd.DataFrame({**counts, "gap": rows["gap_months"].to_numpy()[is_kept], **covariates})
    fit = fit_intensities(ARREARS, frame, list(covariates), estimator, settings["migration_max_iterations"])
    if not fit.has_estimates or fit.unbounded_terms:
        return failed("not_converged" if fit.status == "not_converged" else "fell_back", str(fit.reason))

    reason = " ".join(filter(None, [fit.reason, _list_groups(thin)])) or None
    ranges = {group: _vintage_ranges(vintages[members[group]], origins[members[group]]) for group in kept}
    mean_vintage = float(np.average(vintages[is_kept], weights=n_pairs[is_kept]))
    status = "warning" if reason else "ok"
    return SegmentFit(specification, segment, estimator, status, reason, events, left_out, fit, ranges, mean_vintage)


def _shortfall(events: np.ndarray, needed: int) -> str:
    short = [f"{name} {count:.0f}" for name, count in zip(_EVENT_NAMES, events, strict=True) if count < needed]
    return f"Too few events ({', '.join(short)}; {needed} of each needed)."


def _list_groups(reasons: Mapping[str, str]) -> str:
    return " ".join(reason if group == POOLED else f"Group {group}: {reason}" for group, reason in reasons.items())


def _vintage_ranges(vintages: np.ndarray, origins: np.ndarray) -> np.ndarray:
    at_risk = [vintages[origins == origin] if origin in origins else vintages for origin in ARREARS.origins]
    return np.array([[seen.min() for seen in at_risk], [seen.max() for seen in at_risk]])
