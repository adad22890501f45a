"""The fit of one equation: its terms on a sample, their priors, and a shock that all loans share in each quarter."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import linalg

from lienhouse.estimators.bounded_logit import BoundedLogit, Groups
from lienhouse.projection.economy import month_numbers
from lienhouse.projection.model import MISSING, Equation, Evaluator, Term
from lienhouse.projection.specification import SHRUNK, Prior
from lienhouse.projection.states import SHOCK_PERSISTENCE
from lienhouse.scenarios.economy import month_name

#: The standard deviation of the shared shock, in log-odds, and the quarters of evidence that this assumption is worth.
SHOCK_SD, SHOCK_WEIGHT = 0.2, 4
#: Neighbouring levels of an equation depart from their assumptions together, which is how thin states merge.
LEVEL_CORRELATION = 0.7
MISSING_SD = 0.5
#: Smaller lenders or regions beyond this many take no effect of their own.
MOST_GROUPS = 500
#: A driver that is assumed where its source is missing, and the flag that says so.
_ASSUMED_WHEN = {
    "current_ltv_pct": "lacks_property_value",
    "current_debt_service_pct": "lacks_debt_service",
    "rate_incentive_pct": "lacks_interest_rate",
}


class EquationFit:
    """`levels` maps each level to the mean and standard deviation of its prior. Counts have a column for each."""

    def __init__(
        self,
        values: Evaluator,
        rows: np.ndarray,
        priors: list[Prior],
        levels: dict[str, tuple[float, float]],
        correlation: float = LEVEL_CORRELATION,
    ) -> None:
        self.rows, self.levels = rows, levels
        self.weights = values.frame["weight"].to_numpy(float)[rows]
        slopes = [self._centred(values, prior) for prior in priors if prior.term.kind != SHRUNK]
        self.priors = slopes + self._indicators(values, slopes)
        columns = {prior.term.name: prior.term.centred(values.raw(prior.term)[rows]) for prior in self.priors}
        self.free = [prior for prior in self.priors if prior.sd > 0 and columns[prior.term.name].any()]
        offset = sum(prior.term.estimate * columns[prior.term.name] for prior in self.priors if prior.sd == 0)

        groups, self._groups = [], {}
        for prior in priors:
            if prior.term.kind == SHRUNK and prior.sd > 0:
                codes, names = values.groups(prior.term.column)
                sizes = np.bincount(codes[rows] + 1, self.weights, len(names) + 1)[1:]
                kept = np.sort(np.argsort(-sizes, kind="stable")[: min(np.count_nonzero(sizes), MOST_GROUPS)])
                if len(kept) > 1:
                    self._groups[prior.term.column] = [str(name) for name in names[kept]]
                    groups.append(Groups(pd.Index(kept).get_indexer(codes[rows]), np.eye(len(kept)) / prior.sd**2))
        quarters = (month_numbers(values.frame["month"].iloc[rows]).astype(np.int64) + 1) // 3
        first, self._last_quarter = (quarters.min(), int(quarters.max())) if len(rows) else (0, 0)
        self.n_quarters, self.shock_sd = len(np.unique(quarters)), SHOCK_SD
        self._shock_precision = linalg.inv(_fading(self._last_quarter - first + 1, SHOCK_PERSISTENCE))
        groups.append(Groups(quarters - first, self._shock_precision / SHOCK_SD**2))

        means, sds = np.array(list(levels.values())).T
        self.logit = BoundedLogit(
            np.array([columns[prior.term.name] for prior in self.free]).reshape(len(self.free), len(rows)).T,
            np.array([prior.sign for prior in self.free]),
            np.array([*means, *(prior.term.estimate for prior in self.free)]),
            linalg.block_diag(
                linalg.inv(_fading(len(sds), correlation) * np.outer(sds, sds)),
                np.diag([prior.sd**-2.0 for prior in self.free]),
            ),
            groups,
            offset,
        )
        self.parameters = self.logit.mean.copy()
        self.events = self.trials = np.zeros((len(rows), len(levels)))
        self.has_converged = True

    def start_from(self, earlier: Equation | None) -> None:
        if earlier is None:
            self.parameters = self.logit.start(self.events, self.trials)
            return
        known = earlier.levels | {term.name: term.estimate for term in earlier.terms}
        for position, name in enumerate([*self.levels, *(prior.term.name for prior in self.free)]):
            self.parameters[position] = known.get(name, self.parameters[position])

    def step(self) -> float:
        self.parameters, gain = self.logit.step(self.parameters, self.events, self.trials)
        return gain

    def resize_shocks(self) -> bool:
        """Estimate the shocks' standard deviation from their fitted sizes. False once it has settled."""
        n = len(self._shock_precision)
        shocks, covariance = self.parameters[-n:], self.logit.covariance(self.parameters, self.trials)[-n:, -n:]
        n_measured = n - (covariance * self._shock_precision).sum() / self.shock_sd**2
        spread = SHOCK_WEIGHT * SHOCK_SD**2 + shocks @ self._shock_precision @ shocks
        sd = float(np.sqrt(spread / (SHOCK_WEIGHT + n_measured)))
        if abs(np.log(sd / self.shock_sd)) < 0.05:
            return False
        self.shock_sd = sd
        self.logit.scale_last_groups(self._shock_precision / sd**2)
        return True

    def equation(self) -> Equation:
        values = iter(self.parameters.tolist())
        levels = {name: next(values) for name in self.levels}
        fitted = {prior.term.name: next(values) + 0.0 for prior in self.free}
        return Equation(
            levels=levels,
            terms=tuple(
                replace(each.term, estimate=fitted.get(each.term.name, each.term.estimate)) for each in self.priors
            ),
            effects={column: {name: next(values) for name in names} for column, names in self._groups.items()},
            latest_shock=float(self.parameters[-1]),
            latest_month=f"{month_name(3 * self._last_quarter + 2)}-01" if len(self.rows) else None,
        )

    def evidence(self) -> pd.DataFrame:
        """Each level and term: its prior, its estimate, and the share of the prior's variance that the book removed."""
        posterior, sampling = self.logit.variances(self.parameters, self.events, self.trials, self.weights)
        positions = {name: at for at, name in enumerate([*self.levels, *(prior.term.name for prior in self.free)])}
        priors = [
            Prior(Term(name, "", estimate=mean), sd, source="assumed") for name, (mean, sd) in self.levels.items()
        ]
        rows = []
        for prior in priors + self.priors:
            at = positions.get(prior.term.name)
            rows.append(
                {
                    "term": prior.term.name,
                    "prior": prior.term.estimate,
                    "prior_sd": prior.sd,
                    "prior_source": prior.source,
                    "sign": prior.sign,
                    "estimate": prior.term.estimate if at is None else self.parameters[at] + 0.0,
                    "std_error": prior.sd if at is None else np.sqrt(posterior[at] + sampling[at]),
                    "share_from_book": 0.0 if at is None else max(round(1 - posterior[at] / prior.sd**2, 9), 0.0),
                }
            )
        return pd.DataFrame(rows)

    def _centred(self, values: Evaluator, prior: Prior) -> Prior:
        if not np.isnan(prior.term.centre):
            return prior
        raw = values.raw(prior.term)[self.rows]
        known = ~np.isnan(raw)
        if not known.any():
            # With no centre, an effect would move every loan's level.
            return replace(prior, term=replace(prior.term, centre=0.0, estimate=0.0))
        return replace(
            prior, term=replace(prior.term, centre=float(np.average(raw[known], weights=self.weights[known])))
        )

    def _indicators(self, values: Evaluator, priors: list[Prior]) -> list[Prior]:
        """A flag for each column that some of the sample has and some lacks."""
        terms = []
        for column in sorted({prior.term.column for prior in priors}):
            name, flag = f"{column}_missing", _ASSUMED_WHEN.get(column)
            term = Term(name, flag) if flag else Term(name, column, MISSING)
            if 0 < values.raw(term)[self.rows].sum() < len(self.rows):
                terms.append(Prior(term, MISSING_SD))
        return terms


def _fading(size: int, correlation: float) -> np.ndarray:
    return linalg.toeplitz(correlation ** np.arange(size, dtype=float))
