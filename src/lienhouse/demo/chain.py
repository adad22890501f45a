"""Each mortgage's path through the three states, as if it were never repaid or sold."""

import numpy as np
import pandas as pd
from scipy.linalg import expm

from lienhouse.demo.truth import MIGRATION, Move

PERFORMING, IMPAIRED, DEFAULT = 0, 1, 2
TRAITS = ["buyer_type", "rate_type", "region"]


def simulate_states(rng: np.random.Generator, loans: pd.DataFrame, n_ages: int) -> np.ndarray:
    """States by age in months (rows) and loan (columns)."""
    cell, cells = pd.MultiIndex.from_frame(loans[TRAITS]).factorize()
    reach = expm(generators(list(cells), np.arange(n_ages))).cumsum(axis=-1)
    # Ranking makes frailty uniform among the contracts, so the chain holds whatever approval selected.
    resilience = (loans["frailty"].rank(method="first").to_numpy() - 0.5) / len(loans)
    states = np.zeros((n_ages, len(loans)), dtype="int8")
    never_impaired = np.ones(len(loans), dtype=bool)
    for age in range(n_ages - 1):
        bounds = reach[cell, age, states[age]]
        draw = np.where(never_impaired, resilience, rng.random(len(loans)))
        states[age + 1] = (draw >= bounds[:, PERFORMING]).astype("int8") + (draw >= bounds[:, IMPAIRED])
        never_impaired &= states[age + 1] == PERFORMING
        # Given that the loan stayed, its draw is uniform below the bound: stretch it for next month.
        resilience[never_impaired] /= bounds[never_impaired, PERFORMING]
    return states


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
