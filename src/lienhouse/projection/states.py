"""The states of a loan, the moves between them, and the equation that governs each move."""

from typing import NamedTuple

import numpy as np

#: The states in which a loan can open a projection.
OPENING_STATES = ("current", "cured", "late_30", "late_60", "default")
#: The months in default at which each band starts. The last has no end.
BAND_STARTS = (0, 3, 6, 12, 24, 36, 48)
#: The length of a workout that ends in each band, for its severity.
BAND_MONTHS = (2.0, 5.0, 9.5, 18.5, 30.5, 42.5, 66.0)
BANDS = tuple(f"default_{start}" for start in BAND_STARTS)


class Move(NamedTuple):
    origin: str
    destination: str
    equation: str

    @property
    def name(self) -> str:
        return f"{self.origin}_to_{self.destination}"


# A state's moves are tried in this order, each on the loans that made none of the earlier ones. The chances therefore
# sum to one whatever the coefficients are.
ARREARS_MOVES = (
    Move("current", "default", "default"),
    Move("current", "late_30", "fall_behind"),
    Move("current", "repaid", "repay"),
    Move("late_30", "default", "default"),
    Move("late_30", "late_60", "roll"),
    Move("late_30", "repaid", "repay"),
    Move("late_30", "current", "catch_up"),
    Move("late_60", "default", "roll"),
    Move("late_60", "repaid", "repay"),
    Move("late_60", "current", "catch_up"),
    Move("late_60", "late_30", "catch_up"),
)
#: The moves of a loan with no arrears status.
PLAIN_MOVES = (Move("performing", "default", "default"), Move("performing", "repaid", "repay"))
WORKOUT_MOVES = tuple(
    Move(band, destination, equation)
    for band in BANDS
    for destination, equation in (("liquidated", "liquidate"), ("repaid", "repay_in_default"), ("cured", "cure"))
)
MOVES = ARREARS_MOVES + PLAIN_MOVES + WORKOUT_MOVES

#: Equation -> the term_set that it takes from projection_terms, and the multiple of that set's priors. A published
#: effect is on the whole way from current to 90 days, so the moves along that way share it.
EQUATIONS = {
    "default": ("risk", 1.0),
    "fall_behind": ("risk", 0.6),
    "roll": ("risk", 0.2),
    "catch_up": ("risk", -0.2),
    "repay": ("repayment", 1.0),
    "liquidate": ("liquidation", 1.0),
    "repay_in_default": ("repayment_in_default", 1.0),
    "cure": ("risk", -0.4),
    "severity": ("severity", 1.0),
}
WORKOUT_EQUATIONS = ("liquidate", "repay_in_default", "cure", "severity")
#: The share of a shock to all loans that is left a quarter later.
SHOCK_PERSISTENCE = 0.85


def band_of(months_in_default: np.ndarray) -> np.ndarray:
    return np.searchsorted(BAND_STARTS, months_in_default, side="right") - 1
