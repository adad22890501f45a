"""What the register sees of each path: arrears, forbearance and how the loan ends."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from lienhouse.demo.chain import DEFAULT, IMPAIRED, MONTHS_OF_WARNING, PERFORMING, Paths, simulate_paths
from lienhouse.demo.draws import N_MONTHS, happens
from lienhouse.demo.economy import Economy, look_up
from lienhouse.demo.truth import REGISTER

EXIT_REASONS = ("repaid", "sold", "liquidated")
REPAID, SOLD, LIQUIDATED = range(3)
STILL_OPEN = -1
_NEVER = 10_000
_MONTHS_IMPAIRED, _MONTHS_DEFAULT = 3, 12
_SHORT_ARREARS_PER_IMPAIRMENT, _SECOND_MISS_CHANCE = 2.5, 0.25
_FORBORNE_CURE_SHARE, _FORBEARANCE_MONTHS = 0.3, 12


@dataclass(frozen=True)
class Histories:
    """Matrices are age in months by loan, and mean nothing past a loan's `last_age`."""

    states: np.ndarray
    missed_instalments: np.ndarray
    is_forborne: np.ndarray
    last_age: np.ndarray
    exit_code: np.ndarray

    def first_age_in(self, state: int) -> np.ndarray:
        """The age at which each loan is first reported in this state or a worse one, else NaN."""
        age = _first_true(self.states >= state)
        last_with_a_state = self.last_age - np.isin(self.exit_code, (REPAID, SOLD))
        return np.where(age <= last_with_a_state, age, np.nan)


def simulate_histories(rng: np.random.Generator, loans: pd.DataFrame, economy: Economy) -> Histories:
    # Run past the last month, so that its short arrears include loans on their way to impairment.
    paths = simulate_paths(rng, loans, economy, N_MONTHS + _MONTHS_IMPAIRED)
    states = paths.states
    exit_ages = _exit_ages(rng, loans, paths, economy)
    age_at_end = N_MONTHS - 1 - loans["month"].to_numpy()
    exit_age = exit_ages.min(axis=0)
    return Histories(
        states=states,
        missed_instalments=_missed_instalments(rng, paths),
        is_forborne=_forbearance(rng, states),
        last_age=np.minimum(exit_age, age_at_end),
        exit_code=np.where(exit_age <= age_at_end, exit_ages.argmin(axis=0), STILL_OPEN),
    )


def _first_true(events: np.ndarray) -> np.ndarray:
    return np.where(events.any(axis=0), events.argmax(axis=0), _NEVER)


def _exit_ages(rng: np.random.Generator, loans: pd.DataFrame, paths: Paths, economy: Economy) -> np.ndarray:
    """The age at which each kind of exit would come, were it the only kind."""
    states = paths.states
    default_age = _first_true(states == DEFAULT)
    draws = rng.random(states.shape, dtype="float32")
    prepaid = 1 + _first_true(paths.prepays)
    sold = 1 + _first_true((states != DEFAULT) & (draws > 1 - REGISTER.monthly_sale))
    term = loans["term_months"].to_numpy()
    matured = np.where(default_age < term, _NEVER, term)
    mean_workout = look_up(economy, "foreclosure_months", loans["region"], loans["origination_date"].to_numpy())
    liquidated = default_age + 1 + rng.negative_binomial(6, 6 / (5 + mean_workout))
    return np.stack([np.minimum(prepaid, matured), sold, liquidated])


def _missed_instalments(rng: np.random.Generator, paths: Paths) -> np.ndarray:
    states = paths.states
    missed = np.zeros(states.shape, dtype="int16")
    for age in range(1, len(states)):
        before = missed[age - 1]
        # Arrears that pass have the same drivers as those that lead to an impairment.
        impairment = paths.impairment_chances[min(age - 1 + MONTHS_OF_WARNING, len(states) - 1)]
        chance = np.where(before == 1, _SECOND_MISS_CHANCE, _SHORT_ARREARS_PER_IMPAIRMENT * impairment * (before == 0))
        missed[age] = np.choose(
            states[age],
            [
                (before + 1) * happens(rng, chance, len(before)),
                (before + 1).clip(_MONTHS_IMPAIRED, _MONTHS_DEFAULT - 1),
                (before + 1).clip(_MONTHS_DEFAULT),
            ],
        )
    # Arrears build up over the months before an impairment.
    impairs = (states[:-1] == PERFORMING) & (states[1:] >= IMPAIRED)
    ages, loan = np.nonzero(impairs)
    for months_before in range(_MONTHS_IMPAIRED - 1):
        earlier = ages - months_before
        can_miss = (earlier > 0) & (states[earlier, loan] == PERFORMING)
        missed[earlier[can_miss], loan[can_miss]] = np.minimum(_MONTHS_IMPAIRED - 1 - months_before, earlier[can_miss])
    return missed


def _forbearance(rng: np.random.Generator, states: np.ndarray) -> np.ndarray:
    is_forborne = np.zeros(states.shape, dtype=bool)
    age, loan = np.nonzero((states[:-1] == IMPAIRED) & (states[1:] == PERFORMING))
    granted = happens(rng, _FORBORNE_CURE_SHARE, len(age))
    for month in range(1, _FORBEARANCE_MONTHS + 1):
        is_forborne[np.minimum(age[granted] + month, len(states) - 1), loan[granted]] = True
    return is_forborne
