"""Every specification on every segment, and the pooled model that stands in for a thin cell."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from lienhouse.estimators.markov.fit import LIKELIHOODS
from lienhouse.studies.migration.segments import SegmentFit, fit_segment
from lienhouse.studies.migration.specifications import POOLED, REFERENCE, UNCONDITIONAL, Specification


@dataclass(frozen=True)
class Cell:
    """A loan group of a segment, with the fit whose values it takes: its own, a pooled one, or none."""

    owner: SegmentFit
    group: str
    source: SegmentFit | None

    @property
    def source_group(self) -> str:
        return self.group if self.source and self.source.specification.flags else POOLED

    @property
    def labels(self) -> dict[str, Any]:
        owner, source = self.owner, self.source
        status, reason = "ok", None
        if source is not owner:
            status = "not_converged" if owner.status == "not_converged" else "fell_back" if source else "not_estimable"
            reason = owner.left_out.get(self.group, owner.reason)
        elif owner.reason and not owner.left_out:
            status, reason = owner.status, owner.reason
        return {
            "specification": owner.specification.name,
            "segment": owner.segment,
            "estimator": owner.estimator,
            "loan_group": self.group,
            "status": status,
            "reason": reason,
            "fitted_specification": source.specification.name if source else None,
            "fitted_segment": source.segment if source else None,
        }


class Fits:
    """`groups` lists each specification, segment and loan_group that has loans, with or without pairs."""

    def __init__(
        self,
        specifications: list[Specification],
        samples: pd.DataFrame,
        groups: pd.DataFrame,
        settings: Mapping[str, Any],
    ) -> None:
        self.estimator: str = settings["migration_estimator"]
        self.all = list(self._fit(specifications, samples, groups, settings))
        self._pooled = [fit for fit in self.all if fit.segment == POOLED and fit.fit]
        self.all = [
            replace(fit, status="not_estimable")
            if fit.status == "fell_back" and not self.main_cell(fit).source
            else fit
            for fit in self.all
        ]

    def _fit(
        self,
        specifications: list[Specification],
        samples: pd.DataFrame,
        groups: pd.DataFrame,
        settings: Mapping[str, Any],
    ) -> Iterator[SegmentFit]:
        by_name = {specification.name: specification for specification in specifications}
        counts = dict(iter(samples.groupby(["specification", "segment"])))
        for (name, segment), listed in groups.groupby(["specification", "segment"])["loan_group"]:
            rows, known = counts.get((name, segment), samples[:0]), sorted(set(listed.dropna()))
            for estimator in LIKELIHOODS if name == UNCONDITIONAL else [self.estimator]:
                yield fit_segment(by_name[name], segment, rows, known, estimator, settings)

    @property
    def chosen(self) -> list[SegmentFit]:
        """The fits by the estimator of the settings."""
        return [fit for fit in self.all if fit.estimator == self.estimator]

    def cell(self, owner: SegmentFit, group: str) -> Cell:
        """Tries the segment's own fit, the same specification pooled, then simpler pooled ones."""
        wanted = owner.specification
        pooled = [fit for fit in self._pooled if fit.estimator == owner.estimator]
        same = [fit for fit in (owner, *pooled) if fit.specification == wanted and fit.covers(group)]
        simpler = [fit for fit in pooled if not fit.specification.flags and fit.specification.degree <= wanted.degree]
        simpler.sort(key=lambda fit: -fit.specification.degree)
        return Cell(owner, group, next(iter(same + simpler), None))

    def cells(self, owner: SegmentFit) -> list[Cell]:
        return [self.cell(owner, group) for group in owner.events]

    def main_cell(self, owner: SegmentFit) -> Cell:
        """The group that stands for a fit: the one with no flag, unless only others were fitted."""
        groups = list(owner.vintage_ranges or owner.events) or [REFERENCE]
        return self.cell(owner, REFERENCE if REFERENCE in groups else groups[0])
