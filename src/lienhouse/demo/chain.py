"""Each mortgage's path through the three states, as if it were never repaid or sold, and when it would prepay."""

from collections import deque
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.linalg import expm

from lienhouse.demo.draws import happens
from lienhouse.demo.drivers import LoanDrivers, with_mean_one
from lienhouse.demo.economy import Economy
from lienhouse.demo.truth import MIGRATION, REGISTER, Move

PERFORMING, IMPAIRED, DEFAULT = 0, 1, 2
TRAITS = ["buyer_type", "rate_type", "region"]
# A loan is 30 and then 60 days late before it is impaired, so the drivers of this many months earlier apply.
MONTHS_OF_WARNING = 2
_MAX_CHANCE = 0.2


@dataclass(frozen=True)
class Paths:
    """Matrices are age in months by loan."""

    states: np.ndarray
    impairment_chances: np.ndarray
    prepays: np.ndarray


def simulate_paths(rng: np.random.Generator, loans: pd.DataFrame, economy: Economy, n_ages: int) -> Paths:
    n = len(loans)
    cell, cells = pd.MultiIndex.from_frame(loans[TRAITS]).factorize()
    region, whole_book = pd.factorize(loans["region"])[0], np.zeros(n, dtype=int)
    reach = expm(generators(list(cells), np.arange(n_ages))).cumsum(axis=-1)
    drivers = LoanDrivers(loans, economy)
    risks = deque([drivers.risks(0)] * MONTHS_OF_WARNING, maxlen=MONTHS_OF_WARNING + 1)
    last_age = np.minimum(n_ages - 1 - loans["month"].to_numpy(), loans["term_months"].to_numpy())
    # Ranking makes frailty uniform among the contracts, so the chain holds whatever approval selected.
    resilience = (loans["frailty"].rank(method="first").to_numpy() - 0.5) / n
    paths = Paths(np.zeros((n_ages, n), "int8"), np.zeros((n_ages, n), "float32"), np.zeros((n_ages, n), bool))
    never_impaired, is_on_book = np.ones(n, dtype=bool), np.ones(n, dtype=bool)
    for age in range(n_ages - 1):
        risks.append(drivers.risks(age))
        (arrears_risk, _), (_, repayment_risk) = risks[0], risks[-1]
        is_performing = paths.states[age] == PERFORMING
        is_at_risk = is_performing & is_on_book & (age < last_age)
        prepayment = REGISTER.monthly_prepayment * with_mean_one(repayment_risk, is_at_risk, whole_book)
        paths.prepays[age] = is_performing & happens(rng, prepayment, n)
        is_on_book &= ~paths.prepays[age]

        usual_chance = 1 - reach[cell, age, PERFORMING, PERFORMING]
        multiple = with_mean_one(arrears_risk, usual_chance * (is_at_risk & is_on_book), region)
        multiple = np.minimum(multiple, _MAX_CHANCE / usual_chance)
        paths.impairment_chances[age] = usual_chance * multiple
        bounds = 1 - (1 - reach[cell, age, paths.states[age]]) * np.where(is_performing, multiple, 1)[:, None]
        draw = np.where(never_impaired, resilience, rng.random(n))
        paths.states[age + 1] = (draw >= bounds[:, PERFORMING]).astype("int8") + (draw >= bounds[:, IMPAIRED])
        never_impaired &= paths.states[age + 1] == PERFORMING
        # Given that the loan stayed, its draw is uniform below the bound: stretch it for next month.
        resilience[never_impaired] /= bounds[never_impaired, PERFORMING]
    return paths


def generators(cells: list[tuple[str, ...]], vintages: np.ndarray) -> np.ndarray:
    """True generator matrices by cell (buyer type, rate type, region) and vintage."""
    moves = {
        (PERFORMING, IMPAIRED): MIGRATION.performing_to_impaired,
        (IMPAIRED, PERFORMING): MIGRATION.impaired_to_performing,
        (IMPAIRED, DEFAULT): MIGRATION.impaired_to_default,
    }
    matrices = np.zeros((len(cells), len(vintages), 3, 3))
    for (origin, destination), move in moves.items():
        intensity = _intensities(move, cells, vintages)
        matrices[..., origin, destination] = intensity
        matrices[..., origin, origin] -= intensity
    return matrices


def _intensities(move: Move, cells: list[tuple[str, ...]], vintages: np.ndarray) -> np.ndarray:
    effects = np.array([sum(move.effects.get(trait, 0.0) for trait in cell) for cell in cells])
    return move.base * np.exp(effects[:, None] + move.vintage * vintages + move.vintage_squared * vintages**2)
