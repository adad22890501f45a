"""What an approved model predicts a month ahead, against what has happened since it was frozen."""

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.projection.counts import LONGEST_STEP_MONTHS, Counts, step_months
from lienhouse.projection.drivers import with_drivers
from lienhouse.projection.economy import Series, month_numbers
from lienhouse.projection.fitting import SEVERITY_BOUNDS
from lienhouse.projection.model import Equation, Evaluator, Model
from lienhouse.projection.states import ARREARS_MOVES, MOVES, Move

COLUMNS = ["outcome", "period", "n_at_risk", "predicted", "observed", "ratio", "z_score", "status"]
#: A prediction is out of line if it misses by this factor, and by this many standard errors.
TOLERANCE, MOST_ERRORS = 1.25, 3.0
_OUTCOMES = {"default": "default", "cured": "cure", "liquidated": "liquidation"}


def calibrate(model: Model, steps: pd.DataFrame, history: Series) -> pd.DataFrame:
    """`steps` are rows of the model projection_steps: moves between reports, and sales with their severity."""
    is_sale = steps["to_state"] == "loss"
    moves, sales = steps[~is_sale & (step_months(steps) <= LONGEST_STEP_MONTHS)], steps[is_sale]
    parts = _moves(model, with_drivers(moves, history, model.columns)) if len(moves) else []
    if len(sales) and "severity" in model.equations:
        sales, equation = with_drivers(sales, history, model.columns), model.equations["severity"]
        mean = special.expit(equation.levels["severity"] + _index(equation, Evaluator(sales)))
        weights = sales["weight"].to_numpy(float)
        parts.append(_rows("loss", sales, weights, weights * sales["severity"].clip(*SEVERITY_BOUNDS).to_numpy(), mean))
    if not parts:
        return pd.DataFrame(columns=COLUMNS)
    rows = pd.concat(parts)
    sums = pd.concat([rows, rows.assign(period="all")]).groupby(["outcome", "period"], as_index=False).sum()
    sums = sums[sums["n_at_risk"] > 0]
    # The model's own variance holds when events are few, and the residuals' allows for the sample's weights.
    z_score = (sums["observed"] - sums["predicted"]) / np.sqrt(np.maximum(sums["variance"], sums["squares"]))
    ratio = sums["observed"] / sums["predicted"]
    verdicts = [(z_score > MOST_ERRORS) & (ratio > TOLERANCE), (z_score < -MOST_ERRORS) & (ratio < 1 / TOLERANCE)]
    status = np.select(verdicts, ["too_low", "too_high"], "in_line")
    return sums.assign(ratio=ratio, z_score=z_score, status=status)[COLUMNS]


def _moves(model: Model, steps: pd.DataFrame) -> list[pd.DataFrame]:
    counts, values = Counts(steps), Evaluator(steps)
    indices = {name: _index(model.equations[name], values) for name in {move.equation for move in MOVES}}

    def chances(move: Move, rows: np.ndarray) -> np.ndarray:
        return special.expit(model.equations[move.equation].levels[move.name] + indices[move.equation][rows])

    if counts.is_hidden.any():
        counts.infer({move: chances(move, np.flatnonzero(counts.is_hidden)) for move in ARREARS_MOVES})
    dates = steps[["end_month", "weight"]]
    return [
        _rows(outcome, dates.iloc[rows], counts.trials[move], counts.events[move], chances(move, rows))
        for move, rows in counts.rows.items()
        if (outcome := _outcome_of(move))
    ]


def _outcome_of(move: Move) -> str | None:
    if move.equation == "fall_behind":
        return "arrears"
    return "repayment" if move.equation == "repay" else _OUTCOMES.get(move.destination)


def _index(equation: Equation, values: Evaluator) -> np.ndarray:
    """The log-odds beside the level, with the fading shock that the projection gives them."""
    shock = equation.shock_in(month_numbers(values.frame["end_month"]))
    return values.index(equation.terms) + equation.group_effects(values) + shock


def _rows(
    outcome: str, steps: pd.DataFrame, trials: np.ndarray, events: np.ndarray, chance: np.ndarray
) -> pd.DataFrame:
    predicted = trials * chance
    quarters = pd.to_datetime(steps["end_month"]).dt.to_period("Q").array
    figures = {"n_at_risk": trials, "predicted": predicted, "observed": events}
    spread = {"variance": predicted * (1 - chance), "squares": (events - predicted) ** 2}
    sums = pd.DataFrame(figures | spread).groupby(quarters).sum()
    return sums.assign(outcome=outcome, period=sums.index.astype(str)).reset_index(drop=True)
