"""The seeds projection_terms, projection_moves and projection_costs as objects. A mistake names its row."""

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.errors import InputError
from lienhouse.estimators import design
from lienhouse.projection.drivers import MOVING_DRIVERS, OUTCOMES
from lienhouse.projection.model import SEED, Term
from lienhouse.projection.states import EQUATIONS, MOVES, WORKOUT_EQUATIONS

SHRUNK = "shrunk"
KINDS = (*(kind for kind in design.KINDS if kind != "categories"), SHRUNK)
COSTS = ("forced_sale_discount_pct", "sale_costs_pct", "carrying_costs_pct", "price_spread_pct")
#: With priors off, a prior is centred on zero and made this many times wider. It then only keeps a slope finite.
_WIDENING = 10


@dataclass(frozen=True)
class Prior:
    """A term before it is fitted. The term's estimate is the prior's mean, and a NaN centre is the sample's mean."""

    term: Term
    sd: float
    sign: int = 0
    scale: str | None = None
    source: str | None = None


@dataclass(frozen=True)
class Specification:
    #: Equation -> its terms.
    terms: dict[str, list[Prior]]
    #: Move -> the mean and standard deviation of its log-odds.
    levels: dict[str, tuple[float, float]]
    uses_priors: bool

    @property
    def columns(self) -> set[str]:
        return {prior.term.column for priors in self.terms.values() for prior in priors}


def shipped_seed(name: str) -> pd.DataFrame:
    """A seed as it comes with the package, for callers that have no warehouse."""
    package = Path(__file__).resolve().parents[1]
    project = package / "dbt_project" if (package / "dbt_project").is_dir() else package.parents[1]
    return pd.read_csv(project / "seeds" / "projection" / f"{name}.csv")


def read_specification(
    terms: pd.DataFrame | None = None, moves: pd.DataFrame | None = None, use_priors: bool = True
) -> Specification:
    """A seed that is not given is the shipped one."""
    sets: dict[str, dict[str, Prior]] = {term_set: {} for term_set, _ in EQUATIONS.values()}
    for row in _rows(shipped_seed(SEED) if terms is None else terms):
        prior = _prior(row, tuple(sets))
        if sets[row["term_set"]].setdefault(prior.term.name, prior) is not prior:
            raise InputError(f"{SEED}: the term_set {row['term_set']} has two terms named {prior.term.name}.")
    by_equation = {
        name: [
            _for_equation(prior, multiple, use_priors)
            for _, prior in sorted(sets[term_set].items())
            if prior.term.column != ("was_in_default" if name in WORKOUT_EQUATIONS else "months_in_default")
        ]
        for name, (term_set, multiple) in EQUATIONS.items()
    }
    return Specification(by_equation, _levels(shipped_seed("projection_moves") if moves is None else moves), use_priors)


def costs_by_loan(costs: pd.DataFrame | None, countries: pd.Series) -> np.ndarray:
    """Each loan's components of severity as fractions: one row for each of COSTS."""
    by_country: dict[str | None, list[float]] = {}
    for row in _rows(shipped_seed("projection_costs") if costs is None else costs):
        where = f"projection_costs, {row['country'] or 'the row with no country'}"
        for name in COSTS:
            if row[name] is None or not 0 <= row[name] < 100:
                raise InputError(f"{where}: {name} is {row[name]}, but must be at least 0 and under 100.")
        if row["country"] in by_country:
            raise InputError(f"{where}: there are two such rows.")
        by_country[row["country"]] = [row[name] / 100 for name in COSTS]
    codes, names = pd.factorize(countries, use_na_sentinel=False)
    if None not in by_country and (lacking := [name for name in names if name not in by_country]):
        raise InputError(f"projection_costs has no row for {lacking[0]}. Add one, or a row with no country.")
    table = [by_country[name if name in by_country else None] for name in names]
    return np.array(table).reshape(-1, len(COSTS))[codes].T


def _rows(seed: pd.DataFrame) -> list[dict[str, Any]]:
    return seed.astype(object).where(seed.notna(), None).to_dict("records")


def _prior(row: dict[str, Any], term_sets: tuple[str, ...]) -> Prior:
    def require(holds: object, otherwise: str) -> None:
        if not holds:
            raise InputError(f"{SEED}, term {row['term']!r} of {row['term_set']}: {otherwise}.")

    column, kind, mean, sign = row["column_name"], row["kind"] or "number", row["prior"] or 0.0, row["sign"] or 0
    require(row["term"] and column, "every row needs a term and a column_name")
    require(row["term_set"] in term_sets, f"term_set must be one of {', '.join(term_sets)}")
    require(kind in KINDS, f"kind must be one of {', '.join(KINDS)}")
    require(column not in OUTCOMES, f"{column} is not known at the start of a step, so it cannot explain one")
    require(kind == "number" or column not in MOVING_DRIVERS, f"{column} takes kind number, with lower and upper")
    require(sign in (-1, 0, 1), "sign must be 1, -1 or blank")
    require(math.isfinite(mean) and mean * sign >= 0, "the prior must be a number that agrees with the sign")
    require(row["prior_sd"] is not None and 0 <= row["prior_sd"] < math.inf, "prior_sd must be zero or more")
    require(row["prior_scale"] in (None, "fico"), "prior_scale must be fico or blank")
    centre = math.nan if row["centre"] is None else row["centre"]
    level = None if row["level"] is None else str(row["level"])
    term = Term(row["term"], column, kind, level, row["lower"], row["upper"], centre, float(mean))
    require(term.bounds[0] < term.bounds[1], "lower must be below upper")
    return Prior(term, row["prior_sd"], int(sign), row["prior_scale"], row["source"])


def _for_equation(prior: Prior, multiple: float, use_priors: bool) -> Prior:
    prior = replace(
        prior,
        term=replace(prior.term, estimate=prior.term.estimate * multiple + 0.0),
        sign=prior.sign if multiple > 0 else -prior.sign,
    )
    if use_priors or prior.sd == 0 or prior.term.kind == SHRUNK:
        return prior
    return replace(prior, term=replace(prior.term, estimate=0.0), sd=prior.sd * _WIDENING, source=None)


def _levels(moves: pd.DataFrame) -> dict[str, tuple[float, float]]:
    levels = {}
    names = [move.name for move in MOVES]
    for row in _rows(moves):
        name = f"{row['from_state']}_to_{row['to_state']}"
        where = f"projection_moves, {row['from_state']} to {row['to_state']}"
        if name not in names or name in levels:
            raise InputError(f"{where}: the move is unknown, or is listed twice.")
        if not (0 < (row["monthly_pct"] or 0) < 100 and 0 < (row["prior_sd"] or 0) < math.inf):
            raise InputError(f"{where}: monthly_pct must be above 0 and under 100, and prior_sd above 0.")
        levels[name] = float(special.logit(row["monthly_pct"] / 100)), row["prior_sd"]
    if lacking := [name for name in names if name not in levels]:
        raise InputError(f"projection_moves has no row for {lacking[0].replace('_to_', ' to ')}.")
    return levels
