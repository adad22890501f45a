"""The fit of one equation: its terms on a sample, their priors, and a shock that all loans share in each quarter."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import linalg, special

from lienhouse.estimators.bounded_logit import BoundedLogit, Groups
from lienhouse.projection.model import MISSING, Equation, Evaluator, Term
from lienhouse.projection.specification import SHRUNK, Prior
from lienhouse.projection.states import SHOCK_PERSISTENCE
from lienhouse.scenarios.economy import month_name

#: The standard deviation of the shared shock, in log-odds, and the quarters of evidence that this assumption is worth.
SHOCK_SD, SHOCK_WEIGHT = 0.2, 4
LARGEST_SHOCK_SD = 1.0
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
    """`levels` has the mean and standard deviation of each level's prior, and `faced` the rows that each applies to.

    The sample has a `weight` and a `quarter`. Events and trials run through the rows of each level in turn.
    """

    def __init__(
        self,
        values: Evaluator,
        faced: list[np.ndarray],
        priors: list[Prior],
        levels: dict[str, tuple[float, float]],
        correlation: float = LEVEL_CORRELATION,
    ) -> None:
        self.levels, self.rows = levels, np.concatenate(faced)
        self.level_codes = np.repeat(np.arange(len(faced)), [len(rows) for rows in faced])
        self.weights = values.frame["weight"].to_numpy(float)[self.rows]
        self.priors = [self._centred(values, prior) for prior in priors if prior.term.kind != SHRUNK]
        self.priors += self._indicators(values)
        columns = {prior: values.centred(prior.term)[self.rows] for prior in self.priors}
        self._free = [prior for prior in self.priors if prior.sd > 0 and columns[prior].any()]

        means, sds = np.array(list(levels.values())).T
        groups = [Groups(self.level_codes, linalg.inv(_fading(len(sds), correlation) * np.outer(sds, sds)), means)]
        self._groups: dict[str, list[str]] = {}
        for prior in priors:
            if prior.term.kind == SHRUNK and prior.sd > 0:
                groups += self._shrunk(values, prior)
        quarters = values.frame["quarter"].to_numpy(np.int64)[self.rows]
        self._quarters = range(quarters.min(), quarters.max() + 1) if len(quarters) else range(1)
        self.n_quarters, self.shock_sd = len(np.unique(quarters)), SHOCK_SD
        self._shock_precision = linalg.inv(_fading(len(self._quarters), SHOCK_PERSISTENCE))
        self._quarter_codes = quarters - self._quarters.start
        groups.append(Groups(self._quarter_codes, self._shock_precision / SHOCK_SD**2))

        self.logit = BoundedLogit(
            np.array([columns[prior] for prior in self._free]).reshape(len(self._free), len(self.rows)).T,
            signs=np.array([prior.sign for prior in self._free]),
            mean=np.array([prior.term.estimate for prior in self._free]),
            sd=np.array([prior.sd for prior in self._free]),
            groups=groups,
            offset=sum(prior.term.estimate * columns[prior] for prior in self.priors if prior.sd == 0),
        )
        self._names: list[object] = [*(prior.term.name for prior in self._free), *levels]
        self._names += [(column, name) for column, names in self._groups.items() for name in names]
        self._names += self._quarters
        self.parameters = self.logit.mean.copy()
        self.events = self.trials = np.zeros(len(self.rows))
        self.has_converged = True

    def chances(self) -> np.ndarray:
        return special.expit(self.logit.log_odds(self.parameters))

    def start_from(self, earlier: "EquationFit | None") -> None:
        """An earlier fit of the same equation, or else the priors with each level moved to the rate observed."""
        if earlier is not None:
            known = earlier._estimates()
            self.parameters = np.array([known.get(name, start) for name, start in self._estimates().items()])
            self._set_shock_sd(earlier.shock_sd)
            return
        observed, expected = (
            np.bincount(self.level_codes, each, len(self.levels))
            for each in (self.events, self.trials * self.chances())
        )
        self.parameters[self.logit.positions(0)] += np.log((observed + 1) / (expected + 1))

    def step(self) -> float:
        self.parameters, gain = self.logit.step(self.parameters, self.events, self.trials)
        return gain

    def resize_shocks(self) -> bool:
        """Estimate the shocks' standard deviation from their fitted sizes. False once it has settled."""
        at = self.logit.positions(-1)
        shocks, covariance = self.parameters[at], linalg.inv(self.logit.curvature)[at, at]
        n_measured = len(shocks) - (covariance * self._shock_precision).sum() / self.shock_sd**2
        spread = SHOCK_WEIGHT * SHOCK_SD**2 + shocks @ self._shock_precision @ shocks
        sd = min(float(np.sqrt(spread / (SHOCK_WEIGHT + n_measured))), LARGEST_SHOCK_SD)
        if abs(np.log(sd / self.shock_sd)) < 0.05:
            return False
        self._set_shock_sd(sd)
        return True

    def centre_shocks(self) -> None:
        """Move the shocks' mean over the rows into the levels, so that busy quarters weigh more in the long run."""
        levels, shocks = self.logit.positions(0), self.logit.positions(-1)
        mean = np.average(self.parameters[shocks][self._quarter_codes], weights=self.weights)
        self.parameters[levels] += mean
        self.parameters[shocks] -= mean

    def equation(self) -> Equation:
        found, terms = self._estimates(), (prior.term for prior in self.priors)
        return Equation(
            levels={name: found[name] for name in self.levels},
            terms=tuple(replace(term, estimate=found.get(term.name, term.estimate)) for term in terms),
            effects={column: {name: found[column, name] for name in names} for column, names in self._groups.items()},
            latest_shock=found[self._quarters[-1]],
            latest_month=f"{month_name(3 * self._quarters[-1] + 2)}-01" if len(self.rows) else None,
        )

    def evidence(self) -> pd.DataFrame:
        """Each level and term: its prior, its estimate, and the share of the prior's variance that the book removed."""
        posterior, sampling = self.logit.variances(self.parameters, self.events, self.trials, self.weights)
        positions, rows = {name: at for at, name in enumerate(self._names)}, []
        levels = [Prior(Term(name, "", estimate=at), sd, source="assumed") for name, (at, sd) in self.levels.items()]
        for prior in levels + self.priors:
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

    def _estimates(self) -> dict[object, float]:
        return dict(zip(self._names, (self.parameters + 0.0).tolist(), strict=True))

    def _set_shock_sd(self, sd: float) -> None:
        self.shock_sd, at = sd, self.logit.positions(-1)
        self.logit.precision[at, at] = self._shock_precision / sd**2

    def _shrunk(self, values: Evaluator, prior: Prior) -> list[Groups]:
        codes, names = values.groups(prior.term.column)
        sizes = np.bincount(codes[self.rows] + 1, self.weights, len(names) + 1)[1:]
        kept = np.sort(np.argsort(-sizes, kind="stable")[: min(int(np.count_nonzero(sizes)), MOST_GROUPS)])
        if len(kept) < 2:
            return []
        self._groups[prior.term.column] = [str(name) for name in names[kept]]
        return [Groups(pd.Index(kept).get_indexer(codes[self.rows]), np.eye(len(kept)) / prior.sd**2)]

    def _centred(self, values: Evaluator, prior: Prior) -> Prior:
        if not np.isnan(prior.term.centre):
            return prior
        raw = values.raw(prior.term)[self.rows]
        known = ~np.isnan(raw)
        if not known.any():
            # With no centre, an effect would move every loan's level.
            return replace(prior, term=replace(prior.term, centre=0.0, estimate=0.0))
        mean = float(np.average(raw[known], weights=self.weights[known]))
        return replace(prior, term=replace(prior.term, centre=mean))

    def _indicators(self, values: Evaluator) -> list[Prior]:
        """A flag for each column that some of the sample has and some lacks."""
        terms = []
        for column in sorted({prior.term.column for prior in self.priors}):
            name, flag = f"{column}_missing", _ASSUMED_WHEN.get(column)
            term = Term(name, flag) if flag else Term(name, column, MISSING)
            if 0 < values.raw(term)[self.rows].sum() < len(self.rows):
                terms.append(Prior(term, MISSING_SD))
        return terms


def _fading(size: int, correlation: float) -> np.ndarray:
    return linalg.toeplitz(correlation ** np.arange(size, dtype=float))
