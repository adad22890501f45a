"""The events and trials that each sampled step gives each move, also where reports are more than a month apart."""

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.projection.economy import month_numbers
from lienhouse.projection.layout import STATES
from lienhouse.projection.states import ARREARS_MOVES, BANDS, MOVES, Move, band_of

#: A longer step says too little of the months within it, and is left out.
LONGEST_STEP_MONTHS = 24
_CODES = {name: code for code, name in enumerate((*STATES, "performing", "cured", "liquidated", *BANDS))}


def step_months(steps: pd.DataFrame) -> np.ndarray:
    months = (month_numbers(steps["end_month"]) - month_numbers(steps["month"])).astype(np.int64)
    # Long months can take a loan from under 30 days to 60 in one report. That is two moves.
    skips = (steps["from_state"] == "current") & (steps["to_state"] == "late_60")
    return np.where(skips, np.maximum(months, 2), months)


class Counts:
    """Each move's events and trials by step. A step has trials only for the moves that it may have faced.

    A step with no arrears status ends, on average, halfway through its months. For a longer step between arrears
    states, the months within it are inferred from the moves' chances, which makes the fit an EM algorithm.
    """

    def __init__(self, steps: pd.DataFrame) -> None:
        self._weights, self._months = steps["weight"].to_numpy(float), step_months(steps)
        self._from, self._to = _codes(steps["from_state"]), _codes(steps["to_state"])
        in_default = self._from == _CODES["default"]
        origins = np.where(in_default, _CODES[BANDS[0]] + band_of(steps["months_in_default"].to_numpy()), self._from)
        self.is_hidden = (self._from < _CODES["default"]) & (self._months > 1)
        has_ended = np.isin(self._to, [_CODES["default"], _CODES["repaid"]]) & ~in_default
        months = np.where(has_ended, (self._months + 1) / 2, self._months)

        self.rows: dict[Move, np.ndarray] = {}
        self.events: dict[Move, np.ndarray] = {}
        self.trials: dict[Move, np.ndarray] = {}
        earlier: dict[str, list[int]] = {}
        for move in MOVES:
            faced = origins == _CODES[move.origin]
            if move in ARREARS_MOVES:
                faced |= self.is_hidden
            elif move.destination == "cured":
                faced &= steps["can_cure"].to_numpy()
            rows = self.rows[move] = np.flatnonzero(faced)
            before = earlier.setdefault(move.origin, [])
            known = self._weights[rows] * ~self.is_hidden[rows]
            self.events[move] = known * (self._to[rows] == _CODES[move.destination])
            self.trials[move] = known * (months[rows] - np.isin(self._to[rows], before))
            before.append(_CODES[move.destination])

    def infer(self, chances: dict[Move, np.ndarray]) -> None:
        """Set the expected counts of the longer steps, given each arrears move's chance on them."""
        hidden = np.flatnonzero(self.is_hidden)
        matrix = np.zeros((len(STATES), len(STATES), len(hidden)))
        matrix[range(len(STATES)), range(len(STATES))] = 1
        for move in ARREARS_MOVES:
            origin, destination = STATES.index(move.origin), STATES.index(move.destination)
            matrix[origin, destination] = matrix[origin, origin] * chances[move]
            matrix[origin, origin] -= matrix[origin, destination]

        expected = np.empty_like(matrix)
        for n_months in np.unique(self._months[hidden]):
            rows = np.flatnonzero(self._months[hidden] == n_months)
            expected[..., rows] = _expected_moves(
                matrix[..., rows], self._from[hidden[rows]], self._to[hidden[rows]], n_months
            )
        expected *= self._weights[hidden]
        at_risk = expected.sum(axis=1)
        for move in ARREARS_MOVES:
            origin, own = STATES.index(move.origin), self.is_hidden[self.rows[move]]
            self.events[move][own] = expected[origin, STATES.index(move.destination)]
            self.trials[move][own] = np.maximum(at_risk[origin], 0)
            at_risk[origin] -= self.events[move][own]


def _codes(states: pd.Series) -> np.ndarray:
    codes, names = pd.factorize(states, use_na_sentinel=False)
    if unknown := [name for name in names if name not in _CODES]:
        raise InputError(f"A step has the unknown state {unknown[0]}.")
    return np.array([_CODES[name] for name in names], dtype=np.int64)[codes]


def _expected_moves(matrix: np.ndarray, first: np.ndarray, last: np.ndarray, n_months: int) -> np.ndarray:
    """How often each loan is expected to have made each move, given its first and last states."""
    identity = np.eye(len(matrix))
    forward, backward = [identity[:, first]], [identity[:, last]]
    for _ in range(n_months):
        forward.append(np.einsum("in,ijn->jn", forward[-1], matrix))
        backward.append(np.einsum("ijn,jn->in", matrix, backward[-1]))
    likelihood = np.maximum((forward[-1] * backward[0]).sum(axis=0), 1e-300)
    return np.einsum("tin,tjn->ijn", forward[:-1], backward[-2::-1]) * matrix / likelihood
